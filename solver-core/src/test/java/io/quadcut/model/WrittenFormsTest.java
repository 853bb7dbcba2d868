package io.quadcut.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.expression.Digits;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WrittenFormsTest {
  private final Model.Builder builder = Model.builder("written");
  private final Variable x = builder.continuous("x");
  private final Variable y = builder.continuous("y");

  @Test
  void aFarSquareHasItsTermsMultipliedOutAndItsValueAsWritten() {
    double origin = 100000001.3;
    Expression square = x.minus(origin).squared();
    assertEquals(origin * origin, square.constant());
    assertEquals(-2 * origin, square.linearCoefficient(0));
    assertEquals(1, square.productCoefficient(0));
    assertEquals(
        0.25,
        new Solution(builder.minimize(square).build(), new double[] {origin + 0.5, 0}).objective());
  }

  @Test
  void everySumMeansExactlyWhatWasAddedToIt() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      BigDecimal[] point = Digits.exact(random.nextGaussian(), 1e9 * random.nextGaussian());
      Sum sum = new Sum();
      BigDecimal total = BigDecimal.ZERO;
      // The long ones are plain, so that they are merged on the way to save memory.
      int kinds = seed % 50 == 0 ? 2 : 5;
      for (int k = seed % 50 == 0 ? 20_000 : random.nextInt(6); k >= 0; k--) {
        double a = random.nextBoolean() ? random.nextInt(5) : random.nextGaussian();
        double b = random.nextBoolean() ? random.nextInt(5) : random.nextGaussian();
        BigDecimal[] exact = Digits.exact(a, b);
        int kind = random.nextInt(kinds);
        switch (kind) {
          case 0 -> sum.add(a, x);
          case 1 -> sum.add(a, y, x);
          case 2 -> sum.add(a);
          case 3 -> sum.add(a, x.times(b).plus(b).plus(a));
          default -> sum.add(a, x.times(b), y.minus(x));
        }
        BigDecimal[] terms = {
          point[0],
          point[0].multiply(point[1]),
          BigDecimal.ONE,
          point[0].multiply(exact[1]).add(exact[1]).add(exact[0]),
          point[0].multiply(exact[1]).multiply(point[1].subtract(point[0]))
        };
        total = total.add(exact[0].multiply(terms[kind]));
      }
      assertEquals(
          0, total.compareTo(new Digits(point).of(AsWritten.node(sum.build()))), "seed " + seed);
    }
  }

  @Test
  void aMissIsRelativeToTheSideAsWritten() {
    Constraint disc = x.minus(1000).squared().atMost(1);
    assertEquals(-999_999, disc.upper());
    assertEquals(0.96, disc.violationAt(new double[] {1001.4, 0}), 1e-9);
    assertEquals(0.96, violation(disc, 1001.4, 0), 1e-9);
    assertEquals(0.5, violation(x.minus(1e9).atMost(0), 1e9 + 0.5, 0));
    assertEquals(0.5e-9, violation(x.atMost(Expression.of(1e9)), 1e9 + 0.5, 0), 1e-20);
  }

  @Test
  void aRowHoldsWhereNoNeighbouringDoubleCouldDoBetter() {
    Constraint drop = x.squared().minus(y.squared()).equalTo(0.3);
    double step = Math.ulp(1e7); // It changes each square by 0.037.
    assertEquals(0, violation(drop, 1e7 + 8 * step, 1e7));
    assertEquals(2e7 * 12 * step - 0.3, violation(drop, 1e7 + 12 * step, 1e7), 1e-9);
  }

  @Test
  void aMissBesideAPoleIsNotExcusedByItsSlope() {
    Constraint pole = builder.quotient(Expression.of(1), x.minus(y)).atMost(5);
    assertTrue(violation(pole, Math.nextUp(1.5), 1.5) > 1e10);
  }

  @Test
  void aQuotientOfIntegersBuysNoSlack() {
    Variable m = builder.integer("m", 1, 9);
    Variable n = builder.integer("n", 1, 9);
    Model model = builder.require(builder.quotient(m.times(1e6), n).plus(x).equalTo(5e5)).build();
    assertEquals(0.01, model.violationAt(new double[] {0.01, 0, 1, 2, 0}), 1e-12);
  }

  @Test
  void aDomainIsThatOfTheArgumentAsWritten() {
    builder.sqrt(x.minus(1e9 + 0.3).squared().negate().plus(1));
    Model model = builder.build();
    assertEquals(0, model.violationAt(new double[] {1e9, 0, 0}));
    assertEquals(3, model.violationAt(new double[] {1e9 + 2.3, 0, 0}), 1e-6);
  }

  @Test
  void aPointAtWhichTheObjectiveHasNoDigitsIsNotFeasible() {
    Model model = builder.minimize(builder.exp(x).plus(1).minus(builder.exp(x.plus(y)))).build();
    assertEquals(0, model.violationAt(new double[] {6, 0, 0, 0}));
    assertEquals(Double.POSITIVE_INFINITY, model.violationAt(new double[] {600, 0, 0, 0}));
  }

  @Test
  void variantsAndSubstitutionsKeepTheForm() {
    Expression square = x.minus(1e9 + 0.3).squared();
    Model model = builder.require("disc", square.atMost(1)).build().withBounds(y, 0, 2e9);
    assertEquals(3, model.toBuilder().build().violationAt(new double[] {1e9 + 2.3, 0}), 1e-6);
    Solution at = new Solution(model, new double[] {0, 1e9 + 2.3});
    assertEquals(4, at.value(square.substitute(j -> y)), 1e-6);
  }

  private double violation(Constraint row, double first, double second) {
    Model model = builder.build().withConstraints(List.of(row));
    return model.violationAt(Arrays.copyOf(new double[] {first, second}, model.variables().size()));
  }
}
