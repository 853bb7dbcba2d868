package io.quadcut.numerics;

/** Identities between doubles, decided without a tolerance. */
public final class Exact {
  /** From here on every double is whole, whatever number it was rounded from. */
  private static final double ALL_WHOLE = 0x1p53;

  private Exact() {}

  /** Returns whether a number is whole, and small enough for that to mean something. */
  public static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < ALL_WHOLE;
  }

  /** Returns whether a number is a whole multiple of a unit. */
  public static boolean isMultiple(double value, double unit) {
    double quotient = value / unit;
    return isWhole(quotient) && Math.fma(quotient, unit, -value) == 0;
  }

  /** Returns whether a b = c d. */
  public static boolean areEqualProducts(double a, double b, double c, double d) {
    double product = a * b;
    return product == c * d
        && Double.isFinite(product)
        && Math.fma(a, b, -product) == Math.fma(c, d, -product);
  }

  /** Returns a + b - sum, where sum is a + b as a double (Knuth). */
  public static double sumError(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }
}
