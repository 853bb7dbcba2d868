package io.quadcut.internal.calculus;

/** Halves ranges so that even one of many orders of size is soon narrow. */
final class Bisection {
  /** Ends whose sizes differ by more than this factor are split at their geometric mean. */
  private static final double SPREAD = 16;

  /** An end at zero counts as this share of the other. */
  private static final double NEAR_ZERO = 1e-6;

  private Bisection() {}

  /** Returns a point between two finite ones, which may come in either order. */
  static double middle(double a, double b) {
    double near = Math.min(Math.abs(a), Math.abs(b));
    double far = Math.max(Math.abs(a), Math.abs(b));
    if (far <= SPREAD * near) {
      return a / 2 + b / 2;
    }
    if (near > 0 && (a < 0) != (b < 0)) {
      return 0;
    }
    return Math.signum(a + b) * Math.sqrt(Math.max(near, NEAR_ZERO * far)) * Math.sqrt(far);
  }
}
