package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Status;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Searches without heuristics, so that a twin that is lost is not found another way. */
class OrbitalBranchingTest {
  @Test
  void keepsTheOptimumOfIdenticalMachinesInFewerNodes() {
    long with = 0;
    long without = 0;
    for (int seed = 0; seed < 80; seed++) {
      Machines machines = Machines.draw(new Random(7919L * seed));
      Result result = solve(machines, true);
      assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
      assertEquals(
          machines.optimum(),
          result.objective().orElseThrow(),
          1e-4 * machines.optimum(),
          "seed " + seed);
      with += seed < 20 ? result.nodes() : 0;
      without += seed < 20 ? solve(machines, false).nodes() : 0;
    }
    assertTrue(3 * with < 2 * without, with + " nodes against " + without);
  }

  private static Result solve(Machines machines, boolean symmetry) {
    return Solver.builder()
        .threads(1)
        .sdp(SdpMode.OFF)
        .set(Parameter.HEURISTIC_EFFORT, 0.0)
        .set(Parameter.SYMMETRY, symmetry)
        .build()
        .solve(machines.model());
  }
}
