package io.quadcut.numerics;

import io.quadcut.model.Expression;
import java.math.BigDecimal;
import java.util.Random;

/** Numbers of all sizes, and the exact arithmetic that tests judge them by. */
public final class UglyNumbers {
  private UglyNumbers() {}

  /** Returns a number between about 10^-digits and 10^digits: whole, decimal or arbitrary. */
  public static double ugly(Random random, int digits) {
    double scale = Math.pow(10, random.nextInt(2 * digits + 1) - digits);
    double value =
        switch (random.nextInt(4)) {
          case 0 -> 1 + random.nextInt(9);
          case 1 -> Math.rint(scale) + 1 + random.nextInt(3);
          case 2 -> (1 + random.nextInt(99)) * scale / 10;
          default -> (1 + random.nextDouble()) * scale;
        };
    return random.nextBoolean() ? value : -value;
  }

  /** Returns a double's value. */
  public static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }

  /** Returns an expression's value without rounding. */
  public static BigDecimal exact(Expression function, double[] point) {
    BigDecimal sum = exact(function.constant());
    for (int k = 0; k < function.linearCount(); k++) {
      sum =
          sum.add(
              exact(function.linearCoefficient(k)).multiply(exact(point[function.linearIndex(k)])));
    }
    for (int k = 0; k < function.productCount(); k++) {
      BigDecimal product =
          exact(point[function.productLeft(k)]).multiply(exact(point[function.productRight(k)]));
      sum = sum.add(exact(function.productCoefficient(k)).multiply(product));
    }
    return sum;
  }

  /** Returns whether a value lies between two doubles, which may be infinite. */
  public static boolean holds(double lower, BigDecimal value, double upper) {
    return (Double.isFinite(lower) ? exact(lower).compareTo(value) <= 0 : lower < 0)
        && (Double.isFinite(upper) ? exact(upper).compareTo(value) >= 0 : upper > 0);
  }

  /** Returns the greatest double that is at most a value. */
  public static double below(BigDecimal value) {
    double near = value.doubleValue();
    return exact(near).compareTo(value) > 0 ? Math.nextDown(near) : near;
  }

  /** Returns the least double that is at least a value. */
  public static double above(BigDecimal value) {
    return 0 - below(value.negate());
  }
}
