package io.quadcut.lp;

/** The places of a column or a row in a simplex basis, as small numbers for the sake of arrays. */
public final class BasisStatus {
  public static final byte LOWER = 0;
  public static final byte BASIC = 1;
  public static final byte UPPER = 2;

  /** Not basic, and without a bound to lie on. */
  public static final byte ZERO = 3;

  private BasisStatus() {}

  /** Returns the nearest status to a wanted one that some bounds allow. */
  static int within(int wanted, double lower, double upper) {
    if (wanted == BASIC) {
      return BASIC;
    }
    boolean hasUpper = upper < Double.POSITIVE_INFINITY;
    if (lower > Double.NEGATIVE_INFINITY) {
      return wanted == UPPER && hasUpper ? UPPER : LOWER;
    }
    return hasUpper ? UPPER : ZERO;
  }
}
