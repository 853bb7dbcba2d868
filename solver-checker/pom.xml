<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.quadcut</groupId>
    <artifactId>quadcut-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>solver-checker</artifactId>
  <description>The API of the exact checker, which also holds a certificate against a model.</description>

  <properties>
    <api.absent>false</api.absent>
    <module.name>io.quadcut.checker</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.quadcut</groupId>
      <artifactId>solver-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
