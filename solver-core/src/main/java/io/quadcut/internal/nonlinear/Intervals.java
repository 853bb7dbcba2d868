package io.quadcut.internal.nonlinear;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.model.Interval;
import io.quadcut.numerics.Tolerances;

/** Interval arithmetic. Rounding is outward, and an exact sum or product stays as it is. */
final class Intervals {
  static final double INFINITY = Double.POSITIVE_INFINITY;
  static final Interval ALL = new Interval(-INFINITY, INFINITY);

  private Intervals() {}

  static Interval point(double value) {
    return new Interval(value, value);
  }

  static Interval plus(Interval a, Interval b) {
    return same(RangeArithmetic.plus(toRange(a), toRange(b)));
  }

  static Interval times(Interval a, Interval b) {
    return same(RangeArithmetic.times(toRange(a), toRange(b)));
  }

  static Interval abs(Interval a) {
    return same(RangeArithmetic.abs(toRange(a)));
  }

  static Interval power(Interval a, int exponent) {
    Interval base = exponent % 2 == 0 ? abs(a) : a;
    return widened(StrictMath.pow(base.lower(), exponent), StrictMath.pow(base.upper(), exponent));
  }

  static Interval sqrt(Interval a) {
    return widened(Math.sqrt(Math.max(0, a.lower())), Math.sqrt(Math.max(0, a.upper())));
  }

  /** Returns the reciprocals of the numbers other than zero. */
  static Interval reciprocal(Interval a) {
    return same(RangeArithmetic.reciprocal(toRange(a)));
  }

  /** Returns 1 if no number is negative, -1 if none is positive, and otherwise 0. */
  static int sign(Interval a) {
    return a.lower() >= 0 ? 1 : a.upper() <= 0 ? -1 : 0;
  }

  static Range toRange(Interval a) {
    return new Range(a.lower(), a.upper());
  }

  /** An empty range counts as unknown: proving infeasibility is the search's job. */
  static Interval of(Range a) {
    return a.isEmpty() ? ALL : new Interval(a.lower(), a.upper());
  }

  static boolean excludesZero(Interval a) {
    return a.lower() > 0 || a.upper() < 0;
  }

  /** Returns the common part, or a if there is none: proving infeasibility is the search's job. */
  static Interval meet(Interval a, Interval b) {
    double lower = Math.max(a.lower(), b.lower());
    double upper = Math.min(a.upper(), b.upper());
    return lower <= upper ? new Interval(lower, upper) : a;
  }

  private static Interval same(Range a) {
    return new Interval(a.lower(), a.upper());
  }

  private static Interval widened(double lower, double upper) {
    double below = lower - Tolerances.ROUNDING * Math.abs(lower);
    double above = upper + Tolerances.ROUNDING * Math.abs(upper);
    return known(below, above);
  }

  private static Interval known(double below, double above) {
    return new Interval(
        Double.isNaN(below) ? -INFINITY : below, Double.isNaN(above) ? INFINITY : above);
  }
}
