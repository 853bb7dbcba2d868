package io.quadcut.internal.presolve;

import io.quadcut.internal.propagation.Propagator;
import io.quadcut.internal.run.Tolerances;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Sum;

/**
 * Shrinks big-M coefficients. If g(x) + a z &le; b can be exceeded by e at most, and the integer z
 * has a &gt; e, the row holds anyway once z is below its upper bound u. So g(x) + e z &le; b - (a -
 * e) u has the same integer points and a tighter relaxation. Likewise for a &lt; -e.
 */
final class Coefficients implements Reduction {
  /** A coefficient must lose this share of its size, so that rounding noise starts no new round. */
  static final double LEAST_SHRINK = 1e-3;

  /** An excess below this share of the coefficient is mostly the rounding of the activity. */
  private static final double LEAST_EXCESS = 1e-9;

  @Override
  public String name() {
    return "coefficients";
  }

  @Override
  public int apply(Draft draft) {
    if (!draft.hasIntegers()) {
      return 0;
    }
    Propagator ranges = draft.propagator();
    int changes = 0;
    for (int r = 0; r < draft.rowCount() && !draft.deadline.isOver(); r++) {
      Constraint row = draft.row(r);
      if (Double.isInfinite(row.lower()) != Double.isInfinite(row.upper())) {
        Interval range = ranges.range(r, draft.lower, draft.upper);
        double sign = Double.isInfinite(row.lower()) ? 1 : -1;
        double excess = sign > 0 ? range.upper() - row.upper() : row.lower() - range.lower();
        if (excess <= 0) {
          draft.dropRow(r);
          changes++;
        } else if (excess > Tolerances.FEASIBILITY && shrink(draft, r, sign, excess)) {
          changes++;
        }
      }
    }
    return changes;
  }

  private static boolean shrink(Draft draft, int r, double sign, double excess) {
    Constraint row = draft.row(r);
    Expression body = row.body();
    Sum change = null;
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      double a = body.linearCoefficient(k);
      double size = Math.abs(a);
      if (draft.integer[j]
          && excess < (1 - LEAST_SHRINK) * size
          && excess > LEAST_EXCESS * size
          && !Forms.multiplies(body, j)) {
        double step = Math.copySign(size - excess, a);
        change = change == null ? new Sum() : change;
        change
            .add(step, draft.variable(j))
            .add(-step * (sign * a > 0 ? draft.upper[j] : draft.lower[j]));
      }
    }
    if (change != null) {
      draft.setRow(r, body.minus(change.build()), row.lower(), row.upper());
    }
    return change != null;
  }
}
