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

  <artifactId>solver-kernel</artifactId>
  <description>The rules of certificates, in exact arithmetic. It depends on nothing.</description>

  <properties>
    <module.name>io.quadcut.kernel</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>ch.obermuhlner</groupId>
      <artifactId>big-math</artifactId>
      <version>${big-math.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
