package io.quadcut.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The Java and the jars that a {@link Resident} process was started from. */
final class Installation {
  private final Path java;
  private final Path jars;
  private final List<Object> stamps;

  /** Notes the present state of the java command, of its runtime, and of a folder of jars. */
  Installation(Path java, Path jars) throws IOException {
    this.java = java;
    this.jars = jars;
    stamps = stamps();
  }

  boolean hasChanged() {
    try {
      return !stamps.equals(stamps());
    } catch (IOException e) {
      return true;
    }
  }

  private List<Object> stamps() throws IOException {
    List<Path> files =
        new ArrayList<>(List.of(java, Path.of(System.getProperty("java.home"), "lib", "modules")));
    try (Stream<Path> listed = Files.list(jars)) {
      listed.sorted().forEach(files::add);
    }
    List<Object> all = new ArrayList<>();
    for (Path file : files) {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      all.add(
          Arrays.asList(
              file, attributes.fileKey(), attributes.size(), attributes.lastModifiedTime()));
    }
    return all;
  }
}
