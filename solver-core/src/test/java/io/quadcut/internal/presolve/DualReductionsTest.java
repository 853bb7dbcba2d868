package io.quadcut.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.Model;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A grid cannot show that a continuous optimum survives, so these tests solve both ways. */
class DualReductionsTest {
  @Test
  void theOptimumIsTheSameWithAndWithoutThem() {
    Solver.Builder exact = Solver.builder().threads(1).gap(1e-6);
    Solver dual = exact.build();
    Solver primal = exact.lazyConstraints(candidate -> List.of()).build();
    for (int seed = 0; seed < 300; seed++) {
      Model model = RandomModels.model(new Random(7919L * seed), true);
      Result expected = primal.solve(model);
      Result result = dual.solve(model);
      assertEquals(expected.status(), result.status(), "seed " + seed);
      assertEquals(
          expected.objective().orElse(0), result.objective().orElse(0), 1e-3, "seed " + seed);
    }
  }
}
