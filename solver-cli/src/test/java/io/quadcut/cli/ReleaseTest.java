package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What programs that were written against the release rely on. Only a new release adds to it. */
class ReleaseTest {
  private static final String TRIM = "../testdata/trim.lp";
  private static final Pattern IMPLEMENTED_BY_THE_SOLVER =
      Pattern.compile("[a-z.]+\\.(Result|BoundResult|Relaxation|CutSink|SolutionSink): .*");

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    Set<String> lost = released();
    assertTrue(lost.size() > 300);
    lost.removeAll(Signatures.all());
    assertEquals(Set.of(), lost);
  }

  /** Either would break a user's class, or a switch without a default. */
  @Test
  void noReleasedTypeHasANewAbstractMethodOrEnumConstant() throws IOException {
    Set<String> released = released();
    List<String> breaks = new ArrayList<>();
    for (String line : Signatures.all()) {
      String type = line.substring(0, line.indexOf(':'));
      boolean isOld = released.stream().anyMatch(old -> old.startsWith(type + ":"));
      boolean isConstant =
          released.contains(type + ": extends java.lang.Enum<" + type + ">")
              && line.contains("static final " + type + " ");
      boolean isAbstract =
          line.contains("abstract ") && !IMPLEMENTED_BY_THE_SOLVER.matcher(line).matches();
      if (isOld && !released.contains(line) && (isConstant || isAbstract)) {
        breaks.add(line);
      }
    }
    assertEquals(List.of(), breaks);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve MODEL --format lp --time-limit 9 --node-limit 99 --gap 0.1 --abs-gap 0.1 --threads 2",
        "solve MODEL --seed 1 --sdp on --cuts rlt --json --stats --quiet --report DIR/a.html",
        "solve MODEL --start DIR/a.sol --track DIR/a.sol --solution DIR/b.sol --verbose",
        "bound MODEL --relaxation rlt --format lp --time-limit 9 --optimum 18.25 --json --stats",
        "bound MODEL --relaxation sdp --report DIR/a.html --quiet --verbose",
        "check MODEL DIR/a.sol --tolerance 1e-3 --format lp",
        "convert MODEL DIR/a.nl --format lp",
        "info MODEL --format lp",
        "cuts --verbose",
        "completion",
        "help solve",
        "--version",
        "-v",
        "-="
      })
  void everyReleasedCallRuns(String call, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.sol"), "rolls 4\nwidth 2.5\n");
    Run run =
        Run.of(
            Stream.of(call.split(" "))
                .map(word -> word.replace("MODEL", TRIM).replace("DIR", folder.toString()))
                .toArray());
    assertEquals(0, run.code(), run.err());
  }

  @Test
  void theJsonKeysStay() {
    Map<?, ?> solve = Run.of("solve", TRIM, "--json", "--stats").json();
    assertHas(solve, "status message objective bound gap nodes seconds solution statistics");
    assertHas(
        ((List<?>) solve.get("statistics")).get(0), "kind name seconds calls found kept gain");
    Map<?, ?> bound =
        Run.of("bound", TRIM, "--relaxation", "rlt", "--optimum", 18.25, "--json", "--stats")
            .json();
    assertHas(bound, "status relaxation bound variables seconds rounds gap_closed statistics");
    assertHas(
        ((List<?>) bound.get("rounds")).get(0), "bound positive_eigenvalues negative_eigenvalues");
  }

  @Test
  void theExitCodesStay(@TempDir Path folder) throws IOException {
    assertEquals(0, Run.of("solve", "../testdata/infeasible.lp").code());
    assertEquals(2, Run.of("solve", TRIM, "--gap", "wide").code());
    assertEquals(2, Run.of("solve", Files.writeString(folder.resolve("bad.lp"), "min +")).code());
    assertEquals(
        3,
        Run.of("check", TRIM, Files.writeString(folder.resolve("a.sol"), "rolls 1\nwidth 1\n"))
            .code());
  }

  @ParameterizedTest
  @ValueSource(strings = {"trim-1.sol", "trim-1.json"})
  void aStoredSolutionOfVersionOneOpens(String name) {
    Map<?, ?> json =
        Run.of(
                "solve",
                TRIM,
                "--json",
                "--node-limit",
                0,
                "--set",
                "heuristic_effort=0",
                "--start",
                "src/test/resources/io/quadcut/cli/" + name)
            .json();
    assertEquals(18.25, (Double) json.get("objective"), 1e-4);
  }

  private static void assertHas(Object object, String keys) {
    assertTrue(
        ((Map<?, ?>) object).keySet().containsAll(List.of(keys.split(" "))), object.toString());
  }

  private static Set<String> released() throws IOException {
    return new TreeSet<>(
        Files.readAllLines(Path.of("src/test/resources/io/quadcut/cli/released-api.txt")));
  }
}
