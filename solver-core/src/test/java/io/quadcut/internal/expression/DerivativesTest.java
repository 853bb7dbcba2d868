package io.quadcut.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DerivativesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);

  /** In 150 digits, differences over this step are derivatives to 40. */
  private static final BigDecimal STEP = new BigDecimal("1e-40");

  @Test
  void gradientsAndHessiansAreTheDifferencesOfThePreciseValues() {
    int curved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomNodes drawn = new RandomNodes(seed, false);
      if (hasZero(drawn)) {
        continue;
      }
      Derivatives derivatives = new Derivatives(Evaluation.at(drawn.graph, drawn.point));
      Map<Integer, Double> gradient = derivatives.gradient(drawn.root);
      Map<Derivatives.Entry, Double> hessian = derivatives.hessian(drawn.root);
      BigDecimal[] rises = new BigDecimal[RandomNodes.VARIABLES];
      for (int j = 0; j < rises.length; j++) {
        rises[j] = rise(drawn, j);
        assertNear(rises[j].doubleValue() * 1e40, gradient.getOrDefault(j, 0.0), seed);
        for (int i = 0; i <= j; i++) {
          double bend =
              rise(drawn, i, j).subtract(rises[i]).subtract(rises[j]).doubleValue() * 1e80;
          assertNear(bend, hessian.getOrDefault(new Derivatives.Entry(i, j), 0.0), seed);
          curved += Math.abs(bend) > 1e-3 ? 1 : 0;
        }
      }
    }
    assertTrue(curved > SEEDS, curved + " second derivatives were compared");
  }

  /** A node that is zero may sit on a kink, or at the end of a domain. */
  private static boolean hasZero(RandomNodes drawn) {
    Evaluation at = Evaluation.at(drawn.graph, drawn.point);
    return at.reached(drawn.root).stream()
        .anyMatch(i -> drawn.graph.node(i).kind() != Node.Kind.STEP && at.value(i).value() == 0);
  }

  private static BigDecimal rise(RandomNodes drawn, int... variables) {
    BigDecimal[] point = Digits.exact(drawn.point);
    for (int j : variables) {
      point[j] = point[j].add(STEP);
    }
    return new Digits(point).of(drawn.node).subtract(drawn.value);
  }

  private static void assertNear(double expected, double actual, int seed) {
    assertEquals(expected, actual, 1e-7 * Math.max(1, Math.abs(expected)), "seed " + seed);
  }
}
