package io.quadcut.internal.presolve;

import io.quadcut.model.Constraint;

/**
 * Scales rows by powers of two, which is exact, so that their largest coefficient is near 1. A row
 * shrinks no further than the side that the user gave it, or a point within the scaled row's
 * tolerance would be outside the user's.
 */
final class RowScaling implements Reduction {
  /** Rows whose largest coefficient is within two to this power of 1 stay as they are. */
  private static final int MODERATE = 5;

  @Override
  public String name() {
    return "row-scaling";
  }

  @Override
  public int apply(Draft draft) {
    int changes = 0;
    for (int r = 0; r < draft.rowCount(); r++) {
      Constraint row = draft.row(r);
      double largest = Forms.largestCoefficient(row.body());
      int exponent = Math.min(Math.getExponent(largest), Math.getExponent(draft.scale(r)));
      if (largest >= Forms.NOISE
          && Math.abs(exponent) > MODERATE
          && !Forms.isMultiple(draft, row.body(), -1, 1)) {
        double factor = Math.scalb(1.0, -exponent);
        draft.setRow(r, row.body().times(factor), factor * row.lower(), factor * row.upper());
        changes++;
      }
    }
    return changes;
  }
}
