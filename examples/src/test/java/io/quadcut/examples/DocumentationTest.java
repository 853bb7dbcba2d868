package io.quadcut.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the code. */
class DocumentationTest {
  private static final Pattern JAVA = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern TYPE = Pattern.compile("(?m)^(public |final )*(class|record) ");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)[^)]*\\)");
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
  void theJavaOfAPageCompiles(Path page, @TempDir Path folder) throws IOException {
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
            + "class Page { void run() throws Exception {\n"
            + statements
            + "}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertEquals(0, code, errors.toString(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theLinksOfAPageLeadToFiles(Path page) throws IOException {
    String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
    for (Matcher links = LINK.matcher(prose); links.find(); ) {
      assertTrue(Files.exists(page.resolveSibling(links.group(1))), page + ": " + links.group(1));
    }
  }
}
