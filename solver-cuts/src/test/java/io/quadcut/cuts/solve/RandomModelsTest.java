package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The whole solver against {@link Oracle}. Set -Dquadcut.seeds for a longer run. */
class RandomModelsTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 400);

  @Test
  void agreesWithTheGeneratorsOn() {
    int infeasible = agreeOnAll(Solver.builder().threads(1));
    assertTrue(infeasible > SEEDS / 30 && infeasible < SEEDS / 3, infeasible + " are infeasible");
  }

  @Test
  void agreesWithTheGeneratorsOff() {
    agreeOnAll(Solver.builder().threads(1).cuts(List.of()).sdp(SdpMode.OFF));
  }

  @Test
  void agreesWithSemidefiniteBoundsOnTwoThreads() {
    agreeOnAll(Solver.builder().threads(2).sdp(SdpMode.ON));
  }

  @Test
  void neverLosesATrackedOptimum() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.of(seed);
      Optional<Solution> optimum = Oracle.solve(model);
      if (optimum.isPresent()) {
        Result result = Solver.builder().threads(1).track(optimum.get()).build().solve(model);
        assertAgrees(model, optimum, result);
      }
    }
  }

  private static int agreeOnAll(Solver.Builder settings) {
    Solver solver = settings.build();
    int infeasible = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.of(seed);
      Optional<Solution> optimum = Oracle.solve(model);
      assertAgrees(model, optimum, solver.solve(model));
      infeasible += optimum.isEmpty() ? 1 : 0;
    }
    return infeasible;
  }

  static void assertAgrees(Model model, Optional<Solution> optimum, Result result) {
    String label = model.name() + ": " + result + " " + result.message();
    assertEquals(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE, result.status(), label);
    if (optimum.isPresent()) {
      int sign = model.sense().sign();
      double best = sign * optimum.get().objective();
      double found = sign * result.objective().orElseThrow();
      double size = Math.max(1, Math.abs(best));
      assertTrue(sign * result.bound().orElseThrow() <= best + 1e-7 * size, label + " for " + best);
      assertTrue(found <= best + 1.01e-4 * size, label + " for " + best);
      assertTrue(found >= best - 1e-4 * size, label + " for " + best);
      assertTrue(model.violationAt(result.solution().orElseThrow().toArray()) <= 1e-6, label);
    }
  }
}
