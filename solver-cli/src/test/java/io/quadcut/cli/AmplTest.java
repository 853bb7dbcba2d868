package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.io.ModelFiles;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmplTest {
  @TempDir Path folder;

  @Test
  void theSolFileHasOnlyTheFilesVariablesAndThenItsCodeAndSuffixes() throws IOException {
    for (String stub : List.of("my.stub", "my.stub.nl")) {
      write(2);
      assertEquals(0, Run.of(folder.resolve(stub), "-AMPL", "threads=1").code());
      List<String> lines = sol();
      assertTrue(lines.get(0).contains("optimal solution; objective 8"), lines.get(0));
      assertEquals(
          List.of(
              "",
              "Options",
              "3",
              "1",
              "1",
              "0",
              "1",
              "1",
              "1",
              "1",
              "0.0",
              "2.0",
              "objno 0 0",
              "suffix 6 1 10 0 0",
              "bestbound",
              "0 8.0"),
          lines.subList(1, 17));
      assertEquals(
          List.of("suffix 4 1 3 0 0", "rc", "0 12.0"),
          lines.subList(lines.size() - 3, lines.size()));
      assertFalse(lines.get(0).contains(":"), lines.get(0));
    }
  }

  @Test
  void anInfeasibleModelHasItsConflictButNoValuesAndExitCodeZero() throws IOException {
    assertEquals(0, Run.of("-s", write(-1)).code());
    assertEquals(
        "1|0|1|0|objno 0 200|suffix 1 1 4 0 0|iis|0 4",
        String.join("|", sol().subList(7, sol().size())));
  }

  @Test
  void anUnresolvedSolveKeepsItsSolution() throws IOException {
    Model.Builder builder = Model.builder("jump");
    Variable x = builder.continuous("x", 0, 1.5);
    ModelFiles.write(
        builder.minimize(builder.quotient(Expression.of(1), x.minus(1))).build(),
        folder.resolve("my.stub.nl"));
    assertEquals(0, Run.of(folder.resolve("my.stub"), "-AMPL", "threads=1").code());
    assertTrue(sol().contains("objno 0 420"), sol().toString());
  }

  @Test
  void aLocalSolveHasACodeOfItsOwn() throws IOException {
    assertEquals(0, Run.of(write(2), "-AMPL", "local=1").code());
    assertTrue(sol().contains("objno 0 405"), sol().toString());
  }

  @Test
  void aParameterIsAKeyword() throws IOException {
    assertEquals(0, Run.of(write(2), "-AMPL", "cutoff=9", "presolve", "0").code());
    assertTrue(sol().contains("objno 0 200"));
    Run.of(write(2), "-AMPL", "cut_effort=-1").assertRefused("cut_effort needs 0 to 100");
    assertTrue(Run.of("-=").out().contains("node_selection=hybrid"));
  }

  @Test
  void anUnboundedModelHasItsCode() throws IOException {
    Model.Builder builder = Model.builder("ray");
    ModelFiles.write(
        builder.maximize(builder.continuous("x")).build(), folder.resolve("my.stub.nl"));
    assertEquals(0, Run.of(folder.resolve("my.stub"), "-AMPL").code());
    assertTrue(sol().contains("objno 0 300"));
  }

  @Test
  void aTimeLimitWithASolutionUsesTheWordsThatJumpLooksFor() throws IOException {
    Path model = folder.resolve("my.stub.nl");
    ModelFiles.write(ModelFiles.read(Path.of("../testdata/maxcut.lp")), model);
    Run.of(model, "-AMPL");
    Run run = Run.of(model, "-AMPL", "time_limit=0", "start=" + folder.resolve("my.stub.sol"));
    assertEquals(0, run.code(), run.err());
    assertTrue(sol().get(0).contains("time limit, feasible solution"), sol().get(0));
    assertTrue(sol().contains("objno 0 402"));
  }

  @Test
  void aFailedCallLeavesNoEarlierAnswerBehind() throws IOException {
    Path model = write(2);
    Run.of(model, "-AMPL");
    Run.of(model, "-AMPL", "time_limt=5").assertRefused("time_limit");
    assertFalse(Files.exists(folder.resolve("my.stub.sol")));
    Run.of(folder.resolve("absent"), "-AMPL").assertRefused("absent.nl: no such file");
  }

  @Test
  void argumentsOverrideTheEnvironment() {
    AmplOptions options = new AmplOptions();
    options.readText(
        "timelim 5 gap = 0.1\n report=\"my run.html\" stats outlev=0 plugin=a.jar wantsol=1");
    options.readWords(List.of("GAP=0.2", "sdp=\"off\"", "plugin=a.jar", "solution=best one.sol"));
    assertEquals(
        Map.of(
            Flag.TIME_LIMIT, List.of("5"),
            Flag.GAP, List.of("0.2"),
            Flag.REPORT, List.of("my run.html"),
            Flag.STATS, List.of(),
            Flag.QUIET, List.of(),
            Flag.PLUGIN, List.of("a.jar"),
            Flag.SDP, List.of("off"),
            Flag.SOLUTION, List.of("best one.sol")),
        options.values());
    assertThrows(UsageException.class, () -> options.readText("gap"));
    assertThrows(UsageException.class, () -> options.readText("report='open"));
  }

  @Test
  void theOptionsAndTheVersionCanBeAskedFor() {
    assertTrue(Run.of("-=").out().contains("time_limit=S"));
    assertTrue(Run.of("-v").out().matches("(?s)Quadcut \\d+\\.\\d+.*"));
  }

  /** Writes the model that maximises n^3 for a whole n from 0 to a limit. */
  private Path write(int limit) throws IOException {
    Model.Builder builder = Model.builder("cube");
    Variable n = builder.integer("n", 0, 9);
    Path file = folder.resolve("my.stub.nl");
    ModelFiles.write(builder.require(n.atMost(limit)).maximize(builder.power(n, 3)).build(), file);
    return file;
  }

  private List<String> sol() throws IOException {
    return Files.readAllLines(folder.resolve("my.stub.sol"));
  }
}
