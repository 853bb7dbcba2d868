package io.quadcut.internal.domain;

import static io.quadcut.numerics.Tolerances.ROUNDING;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.numerics.Outward;

/**
 * Interval arithmetic on a x^2 + b x, where x lies in [l, u] and b in [b1, b2]. Any end may be
 * infinite. Every result is a lower bound, rounded down; upper bounds follow by symmetry.
 */
public final class Parabolas {
  private Parabolas() {}

  /** Returns the least value. It is linear in b, so b1 serves for x >= 0 and b2 for x <= 0. */
  public static double minimum(double a, double b1, double b2, double l, double u) {
    double right = u >= 0 ? minimumRightOfZero(a, b1, Math.max(l, 0), u) : POSITIVE_INFINITY;
    return l < 0 ? Math.min(right, minimumRightOfZero(a, -b2, Math.max(-u, 0), -l)) : right;
  }

  /** Returns the least x at which some b puts the value in [low, high], or infinity if none. */
  public static double leastRoot(
      double a, double b1, double b2, double low, double high, double l, double u) {
    if (l < 0) {
      double x = firstBetween(a, b2, b1, low, high, l);
      if (x <= Math.min(u, 0)) {
        return x;
      }
    }
    double x = firstBetween(a, b1, b2, low, high, Math.max(l, 0));
    return x <= u ? x : POSITIVE_INFINITY;
  }

  /** Returns the least b at which some x puts the value in [low, high], or infinity if none. */
  static double leastSlope(
      double a, double b1, double b2, double low, double high, double l, double u) {
    if (l <= 0 && u >= 0 && low <= 0 && high >= 0) {
      return b1;
    }
    // For x > 0, b lies between low / x - a x and high / x - a x. For x < 0, put -x for x.
    double least = POSITIVE_INFINITY;
    if (u > 0) {
      double from = Math.max(b1, minimumQuotient(a, low, Math.max(l, 0), u));
      double to = Math.min(b2, -minimumQuotient(-a, -high, Math.max(l, 0), u));
      least = from <= to ? from : least;
    }
    if (l < 0) {
      double from = Math.max(b1, minimumQuotient(-a, -high, Math.max(-u, 0), -l));
      double to = Math.min(b2, -minimumQuotient(a, low, Math.max(-u, 0), -l));
      least = from <= to ? Math.min(least, from) : least;
    }
    return least;
  }

  private static double minimumRightOfZero(double a, double b, double l, double u) {
    if (u == 0) {
      return 0;
    }
    if (b == NEGATIVE_INFINITY) {
      return b;
    }
    if (a > 0 && Outward.productDown(2 * a, l) < -b && -b < Outward.productUp(2 * a, u)) {
      return -Outward.quotientUp(Outward.productUp(b, b), 4 * a);
    }
    return Math.min(at(a, b, l), at(a, b, u));
  }

  /** Returns the value at an x that is not negative. */
  private static double at(double a, double b, double x) {
    return Outward.productDown(Outward.sumDown(Outward.productDown(a, x), b), x);
  }

  /** Returns the infimum of c / x - a x over the positive x in [l, u]. */
  private static double minimumQuotient(double a, double c, double l, double u) {
    if (c == NEGATIVE_INFINITY) {
      return c;
    }
    if (c > 0 && a < 0) {
      return quotient(a, c, Math.min(Math.max(Math.sqrt(-c / a), l), u));
    }
    return Math.min(quotient(a, c, l), quotient(a, c, u));
  }

  private static double quotient(double a, double c, double x) {
    double value = down(c == 0 ? 0 : c / x) + down(a == 0 ? 0 : -a * x);
    return Double.isNaN(value) ? NEGATIVE_INFINITY : value;
  }

  /** Returns the least x >= l with a x^2 + below x <= high and a x^2 + above x >= low. */
  private static double firstBetween(
      double a, double below, double above, double low, double high, double l) {
    // One of the two conditions is convex and the other has at most one hole, so three steps do.
    double x = firstAtMost(a, below, high, l);
    double next = firstAtMost(-a, -above, -low, x);
    return next == x ? x : firstAtMost(a, below, high, next);
  }

  /** Returns the least x >= l with a x^2 + b x <= c. An infinite b rules nothing out. */
  private static double firstAtMost(double a, double b, double c, double l) {
    if (c == POSITIVE_INFINITY || Double.isInfinite(b)) {
      return l;
    }
    if (a == 0) {
      if (b < 0) {
        return Math.max(l, down(c / b));
      }
      return (b == 0 ? c >= 0 : l <= -down(-c / b)) ? l : POSITIVE_INFINITY;
    }
    double error = ROUNDING / 16 * (b * b + Math.abs(4 * a * c));
    double discriminant = b * b + 4 * a * c + Math.copySign(error, a);
    if (!Double.isFinite(discriminant) || (a < 0 && discriminant <= 0)) {
      return l;
    }
    if (discriminant < 0) {
      return POSITIVE_INFINITY;
    }
    double q = -(b + Math.copySign(Math.sqrt(discriminant), b)) / 2;
    double other = q == 0 ? 0 : -c / q;
    double left = Math.min(q / a, other);
    double right = Math.max(q / a, other);
    if (a > 0) {
      return l <= -down(-right) ? Math.max(l, down(left)) : POSITIVE_INFINITY;
    }
    return l <= -down(-left) ? l : Math.max(l, down(right));
  }

  private static double down(double value) {
    return value * (value > 0 ? 1 - ROUNDING : 1 + ROUNDING);
  }
}
