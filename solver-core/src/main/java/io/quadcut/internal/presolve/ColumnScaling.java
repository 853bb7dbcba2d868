package io.quadcut.internal.presolve;

/**
 * Measures a variable whose whole range is tiny, such as a trace concentration, in a smaller unit.
 * Absolute tolerances would otherwise swamp it. The unit is a power of two, so nothing is rounded.
 */
final class ColumnScaling implements Reduction {
  /** A variable that reaches two to this power stays as it is. */
  private static final int SMALL = -6;

  /** A range below two to this power is the trace of rounding. */
  private static final int LEAST = -100;

  @Override
  public String name() {
    return "column-scaling";
  }

  @Override
  public int apply(Draft draft) {
    int changes = 0;
    for (int j = 0; j < draft.size; j++) {
      int exponent = Math.getExponent(Math.max(-draft.lower[j], draft.upper[j]));
      if (draft.isReplaceable(j) && !draft.isShifted(j) && exponent < SMALL && exponent > LEAST) {
        draft.rescale(j, 0, Math.scalb(1.0, exponent));
        changes++;
      }
    }
    return changes;
  }
}
