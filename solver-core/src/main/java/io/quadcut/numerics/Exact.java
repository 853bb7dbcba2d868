package io.quadcut.numerics;

/** Identities between doubles, decided without a tolerance. */
public final class Exact {
  /** From here on every double is whole, whatever number it was rounded from. */
  private static final double ALL_WHOLE = 0x1p53;

  /** Every decimal of this many digits survives its way through a double. */
  private static final int DECIMAL_DIGITS = 15;

  private static final int EXACT_POWER_OF_TEN = 22;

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

  /** Returns whether a b is a double. One so near to underflow that nothing can tell is not. */
  public static boolean isProduct(double a, double b) {
    double product = a * b;
    return Math.abs(product) < Outward.TINY
        ? a == 0 || b == 0 || Math.abs(a) == 1 || Math.abs(b) == 1
        : Math.fma(a, b, -product) == 0;
  }

  /** Returns whether a + b is a double. */
  public static boolean isSum(double a, double b) {
    return sumError(a, b, a + b) == 0;
  }

  /** Returns whether a b = c d. */
  public static boolean areEqualProducts(double a, double b, double c, double d) {
    double product = a * b;
    return product == c * d
        && Double.isFinite(product)
        && Math.fma(a, b, -product) == Math.fma(c, d, -product);
  }

  /**
   * Returns what a double lacks of the decimal that it was read from, or 0 if no decimal of up to
   * 15 digits gives it. So 0.1 + 0.2 = 0.3 can be decided for the numbers that a user wrote.
   */
  public static double decimalError(double value) {
    double places = DECIMAL_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
    if (!(places >= 0 && places <= EXACT_POWER_OF_TEN)) {
      return 0;
    }
    double scale = Math.pow(10, places);
    double digits = Math.rint(value * scale);
    return digits / scale == value ? Math.fma(-value, scale, digits) / scale : 0;
  }

  /** Returns a + b - sum, where sum is a + b as a double (Knuth). */
  public static double sumError(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }
}
