package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;

/** Removes empty rows, turns rows of one variable into bounds, and drops sides that always hold. */
final class SimpleRows implements Reduction {
  /** A side that the box passes by this share of the row's unit is not worth keeping. */
  private static final double ROUNDED = 1e-12;

  @Override
  public String name() {
    return "simple-rows";
  }

  @Override
  public int apply(Draft draft) {
    int changes = 0;
    for (int r = 0; r < draft.rowCount() && !draft.isInfeasible(); r++) {
      Constraint row = draft.row(r);
      if (row.body().isLinear() && row.body().linearCount() <= 1) {
        if (!absorb(draft, r)) {
          draft.declareInfeasible();
        }
        draft.dropRow(r);
        changes++;
      } else if (dropIdleSides(draft, r)) {
        changes++;
      }
    }
    return changes;
  }

  /** Moves a row of at most one variable into the bounds, and returns whether it can hold. */
  private static boolean absorb(Draft draft, int r) {
    Constraint row = draft.row(r);
    double tolerance = draft.tolerance(r);
    if (row.body().linearCount() == 0) {
      return row.lower() <= tolerance && row.upper() >= -tolerance;
    }
    int j = row.body().linearIndex(0);
    double a = row.body().linearCoefficient(0);
    double from = (a > 0 ? row.lower() : row.upper()) / a;
    double to = (a > 0 ? row.upper() : row.lower()) / a;
    double slack = tolerance / Math.abs(a);
    double error = draft.error(r) / Math.abs(a);
    if (from - slack > draft.upper[j]
        || to + slack < draft.lower[j]
        || from == POSITIVE_INFINITY
        || to == NEGATIVE_INFINITY) {
      return false;
    }
    if (draft.integer[j]) {
      // The row is dropped, so the rounded bound must satisfy it: 1e7 x >= 1 gives x >= 1.
      slack = Math.min(slack, Tolerances.INTEGRALITY + draft.dataError(r) / Math.abs(a));
      draft.tighten(j, Math.ceil(from - slack), Math.floor(to + slack));
    } else {
      // A bound that differs from the row's by its rounding error alone is the more exact of the
      // two.
      double dataError =
          error > Tolerances.DATA_ERROR * Math.max(1, Math.min(Math.abs(from), Math.abs(to)))
              ? error
              : 0;
      draft.tighten(
          j,
          from - error > draft.lower[j] ? from - dataError : draft.lower[j],
          to + error < draft.upper[j] ? to + dataError : draft.upper[j]);
    }
    return true;
  }

  private static boolean dropIdleSides(Draft draft, int r) {
    Constraint row = draft.row(r);
    boolean lowerIdle = holds(draft, r, 1, row.lower());
    boolean upperIdle = holds(draft, r, -1, -row.upper());
    double from = lowerIdle ? NEGATIVE_INFINITY : row.lower();
    double to = upperIdle ? POSITIVE_INFINITY : row.upper();
    if (from == row.lower() && to == row.upper()) {
      return false;
    }
    draft.setRow(r, row.body(), from, to);
    return true;
  }

  private static boolean holds(Draft draft, int r, double sign, double side) {
    if (side == NEGATIVE_INFINITY) {
      return true;
    }
    Expression body = draft.row(r).body();
    double slack = Forms.minimum(draft, body, -1, sign).lowerPlus(-side);
    return slack >= 0 || -slack <= ROUNDED * Math.min(Math.abs(side), draft.unit(r));
  }
}
