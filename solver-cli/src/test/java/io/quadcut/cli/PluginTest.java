package io.quadcut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.branch.BranchingRule;
import io.quadcut.cut.CutGenerator;
import io.quadcut.heuristic.PrimalHeuristic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
  private static final String MODEL = "../testdata/points.lp";

  @TempDir Path folder;

  /** Builds a jar with the class Mine, which the tests' own class path does not have. */
  private Path jar(String declared, String body) throws IOException {
    return jar(CutGenerator.class, declared, body);
  }

  private Path jar(Class<?> kind, String declared, String body) throws IOException {
    Path source = folder.resolve("Mine.java");
    Files.writeString(
        source,
        """
        import io.quadcut.branch.*;
        import io.quadcut.cut.*;
        import io.quadcut.heuristic.*;
        import java.util.Optional;
        public class Mine implements CutGenerator, BranchingRule, PrimalHeuristic {
          public String name() { return "Mine"; }
          public Schedule schedule() { return Schedule.ADAPTIVE; }
          public Optional<Branching> branch(Relaxation node) { throw new IllegalStateException(); }
          public void search(Relaxation node, SolutionSink sink) { throw new IllegalStateException(); }
          public String description() { return "my own cuts"; }
          public void separate(Relaxation node, CutSink cuts) { %s }
        }
        """
            .formatted(body));
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", source.toString()));
    Path jar = folder.resolve("my cuts.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("Mine.class"));
      Files.copy(folder.resolve("Mine.class"), out);
      out.putNextEntry(new JarEntry("META-INF/services/" + kind.getName()));
      out.write(declared.getBytes(UTF_8));
    }
    return jar;
  }

  @Test
  void aPluginIsListedChosenAndCounted() throws IOException {
    Path jar = jar("Mine", "cuts.addGlobal(node.original().variable(\"d\").atMost(1.5));");
    String listing = Run.of("cuts", "--plugin", jar).out();
    assertTrue(listing.matches("(?s).*\nMine +adaptive +my own cuts.*"), listing);
    assertTrue(listing.contains("\nrlt "), listing);

    Run run = Run.of("solve", MODEL, "--plugin", jar, "--cuts", "Mine", "--stats", "--json");
    assertTrue(
        ((List<?>) run.json().get("statistics"))
            .stream()
                .map(line -> (Map<?, ?>) line)
                .anyMatch(
                    line -> line.get("name").equals("Mine") && (Double) line.get("found") > 0),
        run.out());
  }

  @Test
  void aPluginThatThrowsIsNamedInOneLine() throws IOException {
    Path jar = jar("Mine", "throw new NoClassDefFoundError(\"its/Library\");");
    Run.of("solve", MODEL, "--plugin", jar, "--cuts", "Mine").assertRefused("Mine");
  }

  @Test
  void aDeclaredClassThatIsMissingIsNamed() throws IOException {
    Run.of("cuts", "--plugin", jar("Mistyped", "")).assertRefused("Mistyped");
  }

  @Test
  void aJarMayHoldABranchingRuleOrAHeuristicAlone() throws IOException {
    Run.of("solve", MODEL, "--cuts", "none", "--plugin", jar(BranchingRule.class, "Mine", ""))
        .assertRefused("the branching rule Mine threw");
    Run.of("solve", MODEL, "--plugin", jar(PrimalHeuristic.class, "Mine", ""))
        .assertRefused("the heuristic Mine threw");
  }
}
