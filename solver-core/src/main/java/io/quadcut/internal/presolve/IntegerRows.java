package io.quadcut.internal.presolve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Exact;

/**
 * Uses that a sum of integers is whole. A row of whole terms is divided by their greatest common
 * divisor and has its sides rounded, and a variable that an equation makes whole becomes an
 * integer.
 */
final class IntegerRows implements Reduction {
  /** A variable that moves in larger steps gains nothing from being an integer. */
  private static final double LARGEST_STEP = 1e7;

  @Override
  public String name() {
    return "integer-rows";
  }

  @Override
  public int apply(Draft draft) {
    int changes = 0;
    for (int r = 0; r < draft.rowCount() && !draft.isInfeasible(); r++) {
      changes += roundSides(draft, r) || findInteger(draft, draft.row(r)) ? 1 : 0;
    }
    return changes;
  }

  private static boolean roundSides(Draft draft, int r) {
    Constraint row = draft.row(r);
    Expression body = row.body();
    if (Forms.terms(body) == 0 || !Forms.isMultiple(draft, body, -1, 1)) {
      return false;
    }
    long divisor = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      divisor = gcd(divisor, Math.abs(Math.round(body.linearCoefficient(k))));
    }
    for (int k = 0; k < body.productCount(); k++) {
      divisor = gcd(divisor, Math.abs(Math.round(body.productCoefficient(k))));
    }
    double slack = draft.tolerance(r);
    double from = divisor * Math.ceil((row.lower() - slack) / divisor) + 0.0;
    double to = divisor * Math.floor((row.upper() + slack) / divisor);
    if (from > to) {
      draft.declareInfeasible();
    }
    if (from == row.lower() && to == row.upper()) {
      return false;
    }
    draft.setRow(r, body, from, to);
    return true;
  }

  private static boolean findInteger(Draft draft, Constraint row) {
    Expression body = row.body();
    for (int k = 0; row.isEquation() && k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      if (!draft.integer[j]) {
        double a = body.linearCoefficient(k);
        boolean whole =
            Exact.isMultiple(row.lower(), a)
                && Forms.isMultiple(draft, body, j, a)
                && Forms.largestCoefficient(body) <= LARGEST_STEP * Math.abs(a);
        if (whole) {
          draft.makeInteger(j);
        }
        return whole;
      }
    }
    return false;
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
