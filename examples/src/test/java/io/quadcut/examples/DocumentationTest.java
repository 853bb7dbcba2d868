package io.quadcut.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the code. Its commands and whole programs are run by .ci/try-manual. */
class DocumentationTest {
  private static final Pattern JAVA = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern TYPE = Pattern.compile("(?m)^(public |final )*(class|record) ");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)");
  private static final String IMPORTS =
      """
      import io.quadcut.*;
      import io.quadcut.branch.*;
      import io.quadcut.checker.*;
      import io.quadcut.cut.*;
      import io.quadcut.function.*;
      import io.quadcut.heuristic.*;
      import io.quadcut.io.*;
      import io.quadcut.lifted.*;
      import io.quadcut.model.*;
      import io.quadcut.verify.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      """;

  static List<Path> pages() throws IOException {
    try (Stream<Path> root = Files.list(Path.of(".."));
        Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(root, docs).filter(page -> page.toString().endsWith(".md")).toList();
    }
  }

  /** A page is one program: its types, and one method of its other blocks in their order. */
  @ParameterizedTest
  @MethodSource("pages")
  void theJavaOfAPageRuns(Path page, @TempDir Path folder) throws Exception {
    StringBuilder imports = new StringBuilder(IMPORTS);
    StringBuilder types = new StringBuilder();
    StringBuilder statements = new StringBuilder();
    for (Matcher blocks = JAVA.matcher(Files.readString(page)); blocks.find(); ) {
      IMPORT.matcher(blocks.group(1)).results().forEach(line -> imports.append(line.group()));
      String code = IMPORT.matcher(blocks.group(1)).replaceAll("");
      if (TYPE.matcher(code).find()) {
        types.append(code.replaceAll("(?m)^public ", ""));
      } else {
        statements.append(code);
      }
    }
    Path source = folder.resolve("Page.java");
    Files.writeString(
        source,
        imports
            + "\n"
            + types
            + "public class Page { public static void run() throws Exception {\n"
            + statements
            + "}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertEquals(0, code, errors.toString(UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Page").getMethod("run").invoke(null);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theLinksOfAPageLeadToFilesAndHeadings(Path page) throws IOException {
    String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
    for (Matcher links = LINK.matcher(prose); links.find(); ) {
      Path target = links.group(1).isEmpty() ? page : page.resolveSibling(links.group(1));
      assertTrue(
          Files.exists(target)
              && (links.group(2) == null || anchors(target).contains(links.group(2))),
          page + ": " + links.group());
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9 -]", "")
                    .strip()
                    .replace(' ', '-'))
        .toList();
  }
}
