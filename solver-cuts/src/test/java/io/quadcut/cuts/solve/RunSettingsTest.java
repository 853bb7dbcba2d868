package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Cancellation;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.checker.Checker;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings that are taken over from a solver, and those of one run. */
class RunSettingsTest {
  @TempDir Path folder;

  @Test
  void aBuilderFromASolverKeepsItsSettingsAndListenersAndLeavesItAlone() {
    List<String> heard = new ArrayList<>();
    Solver solver =
        Solver.builder()
            .nodeLimit(0)
            .set(Parameter.HEURISTIC_EFFORT, 0.0)
            .onProgress(progress -> heard.add("progress"))
            .onIncumbent(solution -> heard.add("solution"))
            .build();

    assertEquals(Status.NODE_LIMIT, solver.toBuilder().build().solve(trim(10)).status());
    assertEquals(
        Status.OPTIMAL, solver.toBuilder().nodeLimit(1000).build().solve(trim(10)).status());
    assertEquals(Set.of("progress", "solution"), Set.copyOf(heard));
    assertEquals(Status.NODE_LIMIT, solver.solve(trim(10)).status());
  }

  @Test
  void concurrentRunsOfOneSolverWriteCertificatesOfTheirOwn() throws IOException {
    Solver solver = Solver.builder().threads(1).build();

    List<Result> results =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(
                k -> solver.solve(trim(8 + k), run -> run.certificate(folder.resolve("proof" + k))))
            .toList();

    for (int k = 0; k < results.size(); k++) {
      assertEquals(folder.resolve("proof" + k), results.get(k).certificate().orElseThrow());
      assertEquals(
          results.get(k).objective().orElseThrow(),
          Checker.check(trim(8 + k), folder.resolve("proof" + k)).bound().orElseThrow(),
          1e-2);
    }
    assertEquals(Optional.empty(), solver.solve(trim(8)).certificate());
  }

  /** A search that began now would be cancelled at once, and could rule no constraint out. */
  @Test
  void theConflictOfAnInfeasibleRootIsFoundWithinTheSolve() {
    Model.Builder builder = trim(37).toBuilder();
    Model model = builder.require("idle", builder.variable(0).atLeast(-5)).build();
    Cancellation later = new Cancellation();
    Solver solver = Solver.builder().cancellation(later).build();
    assertEquals(
        Optional.empty(),
        solver.solve(model, run -> run.set(Parameter.NAME_CONFLICT, false)).message());

    Result result = solver.solve(model);
    later.cancel();

    assertTrue(
        result.message().orElseThrow().startsWith("these conflict: the constraint demand;"),
        result.message().toString());
  }

  private static Model trim(double demand) {
    Model.Builder builder = Model.builder("trim");
    Variable width = builder.continuous("width", 0, 4);
    Variable rolls = builder.integer("rolls", 0, 9);
    builder.require("demand", width.times(rolls).atLeast(demand));
    return builder.minimize(width.squared().plus(rolls.times(3))).build();
  }
}
