package io.quadcut.internal.run;

/** The tolerances that several parts of the solver must agree on. */
public final class Tolerances {
  /** What users are promised: a solution misses no side by more, relative to max(1, |side|). */
  public static final double FEASIBILITY = 1e-6;

  /** A value this near to a whole number counts as whole. */
  public static final double INTEGRALITY = 1e-6;

  /** Bounds the rounding error of a sum, relative to the sum of its terms' magnitudes. */
  public static final double ROUNDING = 1e-13;

  /** A derived bound beyond this is useless to an LP, and is not recorded. */
  public static final double HUGE = 1e12;

  private Tolerances() {}
}
