package io.quadcut.numerics;

/**
 * Directed rounding. A result that is a double stays as it is, so whole bounds stay whole. Zero
 * times infinity is zero, as it is for the ends of intervals.
 */
public final class Outward {
  /** Below this, the error of a product may itself underflow. */
  public static final double TINY = 0x1p-960;

  private Outward() {}

  /** Returns a + b, rounded down. */
  public static double sumDown(double a, double b) {
    double sum = a + b;
    if (Double.isInfinite(sum)) {
      return Double.isFinite(a) && Double.isFinite(b) ? Math.nextDown(sum) : sum;
    }
    return Exact.sumError(a, b, sum) < 0 ? Math.nextDown(sum) : sum;
  }

  /** Returns a + b, rounded up. */
  public static double sumUp(double a, double b) {
    return 0 - sumDown(-a, -b);
  }

  /** Returns a b, rounded down. */
  public static double productDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    return Math.fma(a, b, -product) < 0 || Math.abs(product) < TINY
        ? Math.nextDown(product)
        : product;
  }

  /** Returns a b, rounded up. */
  public static double productUp(double a, double b) {
    return 0 - productDown(-a, b);
  }

  /** Returns a / b, rounded down. */
  public static double quotientDown(double a, double b) {
    double quotient = a / b;
    double excess = Math.fma(quotient, b, -a);
    return (b > 0 ? excess > 0 : excess < 0) || (a != 0 && Math.abs(a) < TINY)
        ? Math.nextDown(quotient)
        : quotient;
  }

  /** Returns a / b, rounded up. */
  public static double quotientUp(double a, double b) {
    return 0 - quotientDown(-a, b);
  }
}
