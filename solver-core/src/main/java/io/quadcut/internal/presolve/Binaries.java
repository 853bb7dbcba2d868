package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Shifts integers of two values to binaries, and writes x for the square of a binary x. Squares
 * stay in a form with cross terms that they may make convex, since that convexity bounds better,
 * and where they would cancel x but for rounding.
 */
final class Binaries implements Reduction {
  @Override
  public String name() {
    return "binaries";
  }

  @Override
  public int apply(Draft draft) {
    int changes = 0;
    for (int r = 0; r < draft.rowCount(); r++) {
      Constraint row = draft.row(r);
      Expression body =
          linearise(
              draft, row.body(), row.upper() < POSITIVE_INFINITY, row.lower() > NEGATIVE_INFINITY);
      if (body.productCount() < row.body().productCount()) {
        draft.setRow(r, body, row.lower(), row.upper());
        changes++;
      }
    }
    Expression objective = linearise(draft, draft.objective(), true, false);
    if (objective.productCount() < draft.objective().productCount()) {
      draft.setObjective(objective);
      changes++;
    }
    for (int j = 0; j < draft.size; j++) {
      if (draft.isReplaceable(j)
          && draft.integer[j]
          && draft.upper[j] - draft.lower[j] == 1
          && draft.lower[j] != 0) {
        draft.makeBinary(j);
        changes++;
      }
    }
    return changes;
  }

  private static Expression linearise(
      Draft draft, Expression body, boolean hasUpper, boolean hasLower) {
    List<Integer> squares = new ArrayList<>();
    for (int k = 0; k < body.productCount(); k++) {
      if (body.productLeft(k) == body.productRight(k) && draft.isBinary(body.productLeft(k))) {
        squares.add(k);
      }
    }
    if (squares.isEmpty()) {
      return body;
    }
    BitSet needed = new BitSet();
    if ((hasUpper && Forms.mayBeConvex(body, 1)) || (hasLower && Forms.mayBeConvex(body, -1))) {
      for (int k = 0; k < body.productCount(); k++) {
        if (body.productLeft(k) != body.productRight(k)) {
          needed.set(body.productLeft(k));
          needed.set(body.productRight(k));
        }
      }
    }
    Sum sum = new Sum().add(body);
    for (int k : squares) {
      Variable x = draft.variable(body.productLeft(k));
      double merged = Math.abs(Forms.coefficient(body, x.index()) + body.productCoefficient(k));
      boolean cancels =
          merged > 0 && merged < Tolerances.DATA_ERROR * Math.abs(body.productCoefficient(k));
      if (!needed.get(x.index()) && !cancels) {
        sum.add(-body.productCoefficient(k), x, x).add(body.productCoefficient(k), x);
      }
    }
    return sum.build();
  }
}
