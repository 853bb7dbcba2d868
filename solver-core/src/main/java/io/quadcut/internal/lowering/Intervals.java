package io.quadcut.internal.lowering;

import io.quadcut.model.Interval;
import io.quadcut.numerics.Tolerances;

/** Interval arithmetic. Each result is widened to cover its rounding error; an exact 0 stays. */
final class Intervals {
  static final double INFINITY = Double.POSITIVE_INFINITY;
  static final Interval ALL = new Interval(-INFINITY, INFINITY);

  private Intervals() {}

  static Interval point(double value) {
    return new Interval(value, value);
  }

  static Interval plus(Interval a, Interval b) {
    return widened(a.lower() + b.lower(), a.upper() + b.upper());
  }

  static Interval times(Interval a, Interval b) {
    double p = times(a.lower(), b.lower());
    double q = times(a.lower(), b.upper());
    double r = times(a.upper(), b.lower());
    double s = times(a.upper(), b.upper());
    return widened(
        Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
  }

  static Interval abs(Interval a) {
    return new Interval(
        Math.max(0, Math.max(a.lower(), -a.upper())), Math.max(-a.lower(), a.upper()));
  }

  static Interval power(Interval a, int exponent) {
    Interval base = exponent % 2 == 0 ? abs(a) : a;
    return widened(StrictMath.pow(base.lower(), exponent), StrictMath.pow(base.upper(), exponent));
  }

  static Interval sqrt(Interval a) {
    return widened(Math.sqrt(Math.max(0, a.lower())), Math.sqrt(Math.max(0, a.upper())));
  }

  static Interval reciprocal(Interval a) {
    return excludesZero(a) ? widened(1 / a.upper(), 1 / a.lower()) : ALL;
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

  /** An end at zero times an infinite end is zero, since no value is itself infinite. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private static Interval widened(double lower, double upper) {
    double below = lower - Tolerances.ROUNDING * Math.abs(lower);
    double above = upper + Tolerances.ROUNDING * Math.abs(upper);
    return new Interval(
        Double.isNaN(below) ? -INFINITY : below, Double.isNaN(above) ? INFINITY : above);
  }
}
