package io.quadcut.internal.presolve;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Models whose sides are computed from a planted point, which is so feasible up to rounding only.
 */
class RoundedDataTest {
  @Test
  void aPlantedPointSurvivesWithUnboundedFarAndComplementaryVariables() {
    for (int seed = 0; seed < 4000; seed++) {
      Random random = new Random(7919L * seed);
      double[] point = new double[2 + random.nextInt(6)];
      Presolved presolved = PresolverTest.presolve(plant(random, point), false);
      assertFalse(presolved.isInfeasible(), "seed " + seed);
      double[] reduced = presolved.fromInput(point);
      assertEquals(0, presolved.problem().view().violationAt(reduced), 1e-5, "seed " + seed);
      assertArrayEquals(point, presolved.toInput(reduced), 1e-4, "seed " + seed);
    }
  }

  private static Model plant(Random random, double[] point) {
    Model.Builder builder = Model.builder("planted");
    double shift = random.nextInt(6) == 0 ? 1000 : 0;
    for (int j = 0; j < point.length; j++) {
      int kind = random.nextInt(4);
      if (kind == 0) {
        point[j] = random.nextInt(2);
        builder.binary("x" + j);
      } else if (kind == 1) {
        point[j] = shift + random.nextInt(5) - 2;
        builder.integer("x" + j, point[j] - margin(random), point[j] + margin(random));
      } else {
        point[j] = shift + (kind == 2 ? random.nextInt(30) / 10.0 : random.nextInt(3) / 3.0);
        builder.continuous("x" + j, point[j] - margin(random), point[j] + margin(random));
      }
    }
    for (int rows = 1 + random.nextInt(6); rows > 0; rows--) {
      int kind = random.nextInt(5);
      Sum sum = new Sum();
      for (int terms = 1 + random.nextInt(4); terms > 0; terms--) {
        Variable x = builder.variable(random.nextInt(point.length));
        Variable y = builder.variable(random.nextInt(point.length));
        if (kind == 0) {
          sum.add(coefficient(random), x.minus(point[x.index()]), y);
          break;
        }
        sum.add(coefficient(random), kind == 1 && random.nextBoolean() ? x.times(y) : x);
      }
      Expression body = sum.build();
      double value = kind == 0 ? 0 : body.valueAt(point);
      builder.require(
          body.between(
              random.nextBoolean() ? value : value - margin(random), value + margin(random)));
    }
    return builder.build();
  }

  private static double margin(Random random) {
    double[] margins = {0, 0, 1, 3, 7 * random.nextDouble(), POSITIVE_INFINITY, POSITIVE_INFINITY};
    return margins[random.nextInt(margins.length)];
  }

  private static double coefficient(Random random) {
    double[] coefficients = {1, -1, 0.1, 3, -0.7, 1 / 3.0, -20, random.nextGaussian(), 100};
    return coefficients[random.nextInt(coefficients.length)];
  }
}
