package io.quadcut.internal.presolve;

import static io.quadcut.numerics.UglyNumbers.above;
import static io.quadcut.numerics.UglyNumbers.below;
import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Presolve keeps a point that satisfies rows of large and small numbers exactly. */
class UglyPresolveTest {
  private static final int SEEDS = 6000;

  @Test
  void anExactlyFeasiblePointKeepsItsImageAndItsValue() {
    int shrunk = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(7919L * seed);
      double[] point = new double[2 + random.nextInt(4)];
      Model model = plant(random, point);
      Presolved presolved = PresolverTest.presolve(model, false);
      assertFalse(presolved.isInfeasible(), "seed " + seed);
      double[] image = presolved.fromInput(point);
      assertEquals(0, presolved.problem().view().violationAt(image), 1e-6, "seed " + seed);
      double value = exact(model.objective(), point).doubleValue();
      assertEquals(
          value,
          presolved.problem().view().objective().valueAt(image),
          1e-5 * Math.max(1, Math.abs(value)),
          "seed " + seed);
      shrunk += image.length < point.length ? 1 : 0;
    }
    assertTrue(shrunk > SEEDS / 3, shrunk + " models shrank");
  }

  @Test
  void dualReductionsLeaveAFeasibleModelFeasible() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(7919L * seed);
      Model model = plant(random, new double[2 + random.nextInt(4)]);
      assertFalse(PresolverTest.presolve(model, true).isInfeasible(), "seed " + seed);
    }
  }

  /** Big-M terms, far origins and traces, with sides that the point meets with no room to spare. */
  private static Model plant(Random random, double[] point) {
    Model.Builder builder = Model.builder("ugly");
    Sum cost = new Sum();
    double[] units = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      int kind = random.nextInt(4);
      units[j] = kind == 3 ? 0x1p-20 : 1;
      point[j] =
          kind == 0 ? random.nextInt(2) : (kind == 1 ? 100_000 : 0) + random.nextInt(64) * units[j];
      double lower = point[j] - margin(random) * units[j];
      double upper = point[j] + margin(random) * units[j];
      Variable x =
          kind == 0
              ? builder.binary("x" + j)
              : kind == 1
                  ? builder.integer("x" + j, lower, upper)
                  : builder.continuous("x" + j, lower, upper);
      cost.add(random.nextInt(-3, 4) / units[j], x);
    }
    for (int rows = 1 + random.nextInt(4); rows > 0; rows--) {
      Sum sum = new Sum();
      for (int terms = 1 + random.nextInt(3); terms > 0; terms--) {
        Variable x = builder.variable(random.nextInt(point.length));
        Variable y = builder.variable(random.nextInt(point.length));
        double size =
            x.isBinary() ? Math.rint(ugly(random, 9)) : ugly(random, 1) / units[x.index()];
        sum.add(size, x.isBinary() || random.nextInt(4) > 0 ? x : x.times(y));
      }
      Expression body = sum.build();
      BigDecimal value = exact(body, point);
      builder.require(body.between(below(value) - margin(random), above(value) + margin(random)));
    }
    return builder.minimize(cost.build()).build();
  }

  private static double margin(Random random) {
    return new double[] {0, 0, 1, 50, POSITIVE_INFINITY}[random.nextInt(5)];
  }
}
