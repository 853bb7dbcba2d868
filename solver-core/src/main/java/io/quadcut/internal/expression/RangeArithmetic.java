package io.quadcut.internal.expression;

import io.quadcut.function.Range;
import io.quadcut.numerics.Outward;

/** Interval arithmetic. Rounding is outward, and an exact sum or product stays as it is. */
public final class RangeArithmetic {
  private RangeArithmetic() {}

  /** A record's own equals would cost a cold JVM ten milliseconds to link. */
  static boolean isAll(Range x) {
    return x.lower() == Double.NEGATIVE_INFINITY && x.upper() == Double.POSITIVE_INFINITY;
  }

  public static Range point(double value) {
    return new Range(value, value);
  }

  public static Range plus(Range a, Range b) {
    return known(Outward.sumDown(a.lower(), b.lower()), Outward.sumUp(a.upper(), b.upper()));
  }

  public static Range negate(Range a) {
    return new Range(0 - a.upper(), 0 - a.lower());
  }

  public static Range times(Range a, Range b) {
    if (a.lower() == a.upper() && a.lower() > 0) {
      return known(
          Outward.productDown(a.lower(), b.lower()), Outward.productUp(a.lower(), b.upper()));
    }
    return known(leastProduct(a, b), 0 - leastProduct(negate(a), b));
  }

  /** Returns the reciprocals of the numbers other than zero. */
  public static Range reciprocal(Range a) {
    if (a.lower() >= 0 && a.upper() > 0) {
      return known(Outward.quotientDown(1, a.upper()), Outward.quotientUp(1, a.lower() + 0.0));
    }
    return a.upper() <= 0 && a.lower() < 0 ? negate(reciprocal(negate(a))) : Range.ALL;
  }

  public static Range abs(Range a) {
    return new Range(Math.max(0, Math.max(a.lower(), -a.upper())), Math.max(-a.lower(), a.upper()));
  }

  public static Range square(Range a) {
    return times(abs(a), abs(a));
  }

  static Range max(Range a, Range b) {
    return new Range(Math.max(a.lower(), b.lower()), Math.max(a.upper(), b.upper()));
  }

  public static Range hull(Range a, Range b) {
    return new Range(Math.min(a.lower(), b.lower()), Math.max(a.upper(), b.upper()));
  }

  /** Returns the x for which x b lies in a product. */
  static Range factor(Range product, Range b) {
    return b.clamp(0) == 0 && product.clamp(0) == 0 ? Range.ALL : times(product, reciprocal(b));
  }

  private static double leastProduct(Range a, Range b) {
    return Math.min(
        Math.min(
            Outward.productDown(a.lower(), b.lower()), Outward.productDown(a.lower(), b.upper())),
        Math.min(
            Outward.productDown(a.upper(), b.lower()), Outward.productDown(a.upper(), b.upper())));
  }

  private static Range known(double lower, double upper) {
    return new Range(
        Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : lower,
        Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper);
  }
}
