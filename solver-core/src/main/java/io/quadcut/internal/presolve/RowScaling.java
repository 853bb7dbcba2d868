package io.quadcut.internal.presolve;

import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;

/**
 * Scales rows by powers of two, which is exact, so that their largest coefficient is near 1. A row
 * shrinks no further than its unit of tolerance, or a point within the scaled row's tolerance would
 * be outside the user's.
 */
final class RowScaling implements Reduction {
  /** Rows whose largest coefficient is within two to this power of 1 stay as they are. */
  private static final int MODERATE = 5;

  /** No row is enlarged by more than two to this power, lest its side overflow. */
  private static final int MOST = 200;

  private final boolean shrinks;

  /** Small rows are enlarged early, since tolerances would swamp them. Large ones can wait. */
  RowScaling(boolean shrinks) {
    this.shrinks = shrinks;
  }

  @Override
  public String name() {
    return "row-scaling";
  }

  @Override
  public int apply(Draft draft) {
    int changes = 0;
    for (int r = 0; r < draft.rowCount(); r++) {
      Expression body = draft.row(r).body();
      int exponent = Math.getExponent(Forms.largestCoefficient(body));
      if (exponent > MODERATE) {
        exponent = shrinks ? Math.min(exponent, Math.getExponent(draft.unit(r))) : 0;
      } else {
        // What is small because rounded data has cancelled must stay small.
        exponent =
            Math.min(
                0, Math.max(exponent, Math.getExponent(draft.error(r) / Tolerances.DATA_ERROR)));
      }
      if (Math.abs(exponent) > MODERATE
          && exponent > -MOST
          && !Forms.isMultiple(draft, body, -1, 1)) {
        draft.scaleRow(r, Math.scalb(1.0, -exponent));
        changes++;
      }
    }
    return changes;
  }
}
