package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.PluginException;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.cut.Relaxation;
import io.quadcut.heuristic.PrimalHeuristic;
import io.quadcut.heuristic.SolutionSink;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Users' heuristics, with the built-in ones off. */
class PrimalHeuristicTest {
  private static final int SEEDS = 200;

  @ParameterizedTest
  @EnumSource(names = {"OFF", "ON"})
  void anOfferedOptimumIsTheIncumbentAtTheRootAndOtherPointsDoNoHarm(SdpMode mode) {
    int calls = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.of(seed);
      Optional<Solution> optimum = Oracle.solve(model);
      Random random = new Random(seed);
      Result result =
          bare()
              .sdp(mode)
              .heuristic(
                  () ->
                      new Named(
                          (node, solutions) -> {
                            double[] guess =
                                random
                                    .doubles(model.variables().size(), -3, 3)
                                    .map(Math::rint)
                                    .toArray();
                            assertEquals(
                                model.violationAt(guess) <= 1e-6,
                                solutions.offer(new Solution(model, guess)));
                            optimum.ifPresent(
                                best -> {
                                  assertTrue(solutions.offer(best));
                                  assertEquals(
                                      best.objective(),
                                      node.incumbent().orElseThrow().objective(),
                                      1e-4);
                                });
                          }))
              .build()
              .solve(model);
      RandomModelsTest.assertAgrees(model, optimum, result);
      calls += ParametersTest.calls(result, "mine") > 0 ? 1 : 0;
    }
    assertTrue(calls > SEEDS / 20, calls + " models needed it");
  }

  /** For 8 rolls the least width is 10 / 8. */
  @Test
  void givenIntegersAreCompleted() {
    Model model = trim();
    List<Solution> found = new ArrayList<>();
    bare()
        .onIncumbent(found::add)
        .heuristic(
            () -> (node, solutions) -> solutions.complete(Map.of(model.variable("rolls"), 8.0)))
        .build()
        .solve(model);
    assertTrue(
        found.stream().anyMatch(best -> Math.abs(best.objective() - (1.25 * 1.25 + 3 * 8)) < 1e-6));
  }

  @Test
  void aFaultIsReportedUnderTheHeuristicsName() {
    Model model = trim();
    for (PrimalHeuristic faulty :
        List.<PrimalHeuristic>of(
            (node, solutions) -> solutions.offer(new Solution(trim(), new double[] {4, 4})),
            (node, solutions) -> solutions.complete(Map.of(model.variable(0), Double.NaN)),
            (node, solutions) -> solutions.complete(Map.of(trim().variable(0), 1.0)))) {
      Solver solver = bare().heuristic(() -> new Named(faulty)).build();
      assertTrue(
          assertThrows(PluginException.class, () -> solver.solve(model))
              .getMessage()
              .startsWith("the heuristic mine "));
    }
  }

  private record Named(PrimalHeuristic body) implements PrimalHeuristic {
    @Override
    public void search(Relaxation node, SolutionSink solutions) {
      body.search(node, solutions);
    }

    @Override
    public String name() {
      return "mine";
    }
  }

  private static Solver.Builder bare() {
    return Solver.builder()
        .threads(1)
        .sdp(SdpMode.OFF)
        .set(Parameter.HEURISTIC_EFFORT, 0.0)
        .set(Parameter.PRESOLVE, false);
  }

  private static Model trim() {
    Model.Builder builder = Model.builder("trim");
    Variable width = builder.continuous("width", 0, 4);
    Variable rolls = builder.integer("rolls", 0, 9);
    builder.require(width.times(rolls).atLeast(10));
    return builder.minimize(width.squared().plus(rolls.times(3))).build();
  }
}
