package io.quadcut.numerics;

/** The tolerances that several parts of the solver must agree on. */
public final class Tolerances {
  /**
   * What users are promised: a solution misses no side by more than this many units of max(1,
   * |side|).
   */
  public static final double FEASIBILITY = 1e-6;

  /** A value this near to a whole number counts as whole. */
  public static final double INTEGRALITY = 1e-6;

  /** Bounds are derived from sides that are this many units wider, since data is rounded. */
  public static final double DATA_ERROR = 2e-9;

  /**
   * A row proves a box empty only if it is missed by this many units. Not for users.
   *
   * @hidden
   */
  public static final double CLEAR_MISS = FEASIBILITY / 2;

  /** Bounds the rounding error of a plain sum, relative to the sum of its terms' magnitudes. */
  public static final double ROUNDING = 1e-13;

  /** A few units in the last place: what writing a number as a double may have changed. */
  public static final double LAST_PLACE = 1e-15;

  /**
   * What is left of zero after cancellation in double-double arithmetic, against the terms. Not for
   * users.
   *
   * @hidden
   */
  public static final double EXTENDED_ROUNDING = 1e-28;

  /** A derived bound beyond this is useless to an LP, and is not recorded. */
  public static final double HUGE = 1e12;

  private Tolerances() {}

  /**
   * Returns what a row's miss is relative to: max(1, |side|), or less if the side shrinks once the
   * terms in integers are moved to it. So a big-M buys no slack. Not for users.
   *
   * @param rest the side less the terms in integers
   * @param isWhole whether the side and those terms' coefficients are whole, and so not rounded
   * @hidden
   */
  public static double unit(double side, double rest, boolean isWhole) {
    double rounding = isWhole ? 0 : LAST_PLACE / FEASIBILITY * Math.abs(side);
    return Math.max(Math.max(1, rounding), Math.min(Math.abs(side), Math.abs(rest)));
  }

  /** Rounds an integer's lower bound up, unless it passes a whole number by the tolerance alone. */
  public static double ceil(double lower) {
    return Math.ceil(lower - INTEGRALITY) + 0.0;
  }

  /** Rounds an integer's upper bound down, likewise. */
  public static double floor(double upper) {
    return Math.floor(upper + INTEGRALITY) + 0.0;
  }
}
