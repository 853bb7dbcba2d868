package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BranchingMode;
import io.quadcut.LpSolver;
import io.quadcut.NodeSelection;
import io.quadcut.SdpMode;
import io.quadcut.StartOutcome;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.checker.Certification;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.Schedule;
import io.quadcut.io.Format;
import io.quadcut.io.GraphFormat;
import io.quadcut.model.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What programs that were written against the release rely on. Only a new release adds to it. The
 * signatures are held by japicmp, in the profile compatibility.
 */
class ReleaseTest {
  private static final String TRIM = "../testdata/trim.lp";

  /** A new constant would break a user's switch without a default, which japicmp lets pass. */
  @Test
  void noReleasedEnumHasANewConstant() {
    Map<Class<?>, Integer> counts =
        new HashMap<>(
            Map.of(
                BranchingMode.class,
                3,
                LpSolver.class,
                3,
                NodeSelection.class,
                3,
                SdpMode.class,
                3,
                StartOutcome.class,
                3,
                Status.class,
                8,
                Statistic.Kind.class,
                4));
    counts.putAll(
        Map.of(
            CutFate.class,
            6,
            Schedule.class,
            4,
            Format.class,
            5,
            GraphFormat.class,
            2,
            Sense.class,
            2,
            Certification.Outcome.class,
            3));
    counts.forEach(
        (type, count) -> assertEquals(count, type.getEnumConstants().length, type.getName()));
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
}
