package io.quadcut.internal.nonlinear.squares;

import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SquareCompletionTest {
  private static final int SEEDS = 3000;

  private final Model.Builder builder = Model.builder("squares");
  private final Variable x = builder.continuous("x");
  private final Variable y = builder.continuous("y");

  @Test
  void theSquaresEqualTheFunctionUpToTheirOwnLastPlaces() {
    int completed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Model.Builder model = Model.builder("random");
      double[] point = new double[1 + random.nextInt(4)];
      double origin = random.nextBoolean() ? 0 : Math.rint(ugly(random, 7));
      for (int j = 0; j < point.length; j++) {
        point[j] = origin + random.nextGaussian();
        model.continuous("x" + j);
      }
      Sum sum = new Sum();
      for (int terms = point.length + random.nextInt(2); terms > 0; terms--) {
        Sum form = new Sum().add(random.nextInt(5));
        for (int j = 0; j < point.length; j++) {
          form.add(ugly(random, 2), model.variable(j).minus(origin));
        }
        sum.add(form.buildLinear().squared());
      }
      int sign = random.nextBoolean() ? 1 : -1;
      Expression function = sum.build().times(sign);
      Squares squares =
          SquareCompletion.of(
              function, sign, model::variable, j -> Math.abs(point[j]), seed % 2 == 0);
      if (squares != null) {
        assertAgrees(function, squares, point, "seed " + seed);
        completed++;
      }
    }
    assertTrue(completed > 0.95 * SEEDS, completed + " were completed");
  }

  @Test
  void aSlightlyIndefiniteFormOverFreeVariablesIsNoSumOfSquares() {
    Expression saddle = x.minus(y).squared().minus(y.squared().times(1e-12));
    assertNull(SquareCompletion.of(saddle, 1, builder::variable, j -> POSITIVE_INFINITY, false));
  }

  @Test
  void aSlightCurvatureIsKept() {
    Expression valley = x.minus(y).squared().plus(y.squared().times(0x1p-40));
    Squares squares =
        SquareCompletion.of(valley, 1, builder::variable, j -> POSITIVE_INFINITY, false);
    assertNotNull(squares);
    assertEquals(0x1p-40, squares.terms().get(1).weight(), 1e-22);
  }

  /** Each form may be off by the last places of its terms, but not by those of its square's. */
  private static void assertAgrees(
      Expression function, Squares squares, double[] point, String label) {
    BigDecimal value = exact(squares.rest(), point).add(exact(squares.constantTail()));
    double allowed = squares.error() + 1e-15 * magnitude(squares.rest(), point);
    for (Squares.Square square : squares.terms()) {
      BigDecimal form = exact(square.form(), point);
      value = value.add(exact(square.weight()).multiply(form.pow(2)));
      double blur = 1e-15 * magnitude(square.form(), point);
      allowed += Math.abs(square.weight()) * blur * (Math.abs(form.doubleValue()) + blur);
    }
    assertEquals(0, value.subtract(exact(function, point)).doubleValue(), allowed, label);
  }

  private static double magnitude(LinearForm form, double[] point) {
    double sum = Math.abs(form.constant());
    for (int k = 0; k < form.linearCount(); k++) {
      sum += Math.abs(form.linearCoefficient(k) * point[form.linearIndex(k)]);
    }
    return sum;
  }
}
