package io.quadcut.internal.relax.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TangentsTest {
  /**
   * One unit is shared by sources that cost f z + c x^2. The perspective's cost is 2 sqrt(f c) for
   * each unit while x / z = sqrt(f / c) is within x's bound. The optimum opens some set and shares
   * by 1 / c.
   */
  @Test
  void perspectiveTangentsReachThePerspectiveBoundAndNeverPassTheOptimum() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(7919L * seed);
      double unit = Math.pow(10, random.nextInt(5) - 2);
      double[] fixed = random.doubles(3, 1, 2).toArray();
      double[] square = random.doubles(3, 1, 2).map(c -> c / 2).toArray();
      Model.Builder builder = Model.builder("sources");
      Sum cost = new Sum();
      Sum supply = new Sum();
      double perspective = Double.POSITIVE_INFINITY;
      for (int j = 0; j < fixed.length; j++) {
        Variable z = builder.binary("z" + j);
        Variable x = builder.continuous("x" + j, 0, 10 * unit);
        builder.require(x.atMost(z.times(unit * (seed % 2 == 0 ? 10 : 100))));
        cost.add(fixed[j], z).add(square[j] / (unit * unit), x, x);
        supply.add(1 / unit, x);
        perspective = Math.min(perspective, 2 * Math.sqrt(fixed[j] * square[j]));
      }
      Model model = builder.require(supply.build().equalTo(1)).minimize(cost.build()).build();

      double bound = boundWithTangents(model);

      assertEquals(perspective, bound, 1e-3, "seed " + seed);
      assertTrue(bound <= perspective + 1e-12 && bound <= optimum(fixed, square), "seed " + seed);
    }
  }

  private static double boundWithTangents(Model model) {
    try (LiftedLp lp =
        new LiftedLp(Problem.of(model), new Deadline(Solver.builder().build().options()))) {
      ProductErrors errors = new ProductErrors(lp, Tolerances.FEASIBILITY);
      for (int round = 0; round < 60; round++) {
        lp.solveFully(Double.POSITIVE_INFINITY);
        errors.measure();
        Tangents.separate(lp, errors);
      }
      return lp.bound();
    }
  }

  private static double optimum(double[] fixed, double[] square) {
    double best = Double.POSITIVE_INFINITY;
    for (int open = 1; open < 1 << fixed.length; open++) {
      double charges = 0;
      double conductance = 0;
      for (int j = 0; j < fixed.length; j++) {
        charges += (open >> j & 1) * fixed[j];
        conductance += (open >> j & 1) / square[j];
      }
      best = Math.min(best, charges + 1 / conductance);
    }
    return best;
  }
}
