package io.quadcut.internal.presolve;

import io.quadcut.internal.calculus.Composite;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;

/** Makes a linear row of y = f(x) where x is fixed, or is an integer of two values. */
final class LinearFunctions implements Reduction {
  @Override
  public String name() {
    return "linear-functions";
  }

  @Override
  public int apply(Draft draft) {
    List<FunctionRow> kept = new ArrayList<>();
    for (FunctionRow row : draft.functions()) {
      if (!linearise(draft, row)) {
        kept.add(row);
      }
    }
    int changes = draft.functions().size() - kept.size();
    if (changes > 0) {
      draft.setFunctions(kept);
    }
    return changes;
  }

  private static boolean linearise(Draft draft, FunctionRow row) {
    int x = row.argument();
    double width = draft.upper[x] - draft.lower[x];
    double z = row.isScaled() ? draft.lower[row.scale()] : 1;
    if (!(width == 0 || (width == 1 && draft.integer[x]))
        || (row.isScaled() && (z <= 0 || draft.upper[row.scale()] != z))) {
      return false;
    }
    double first = FunctionRow.value(row.function(), draft.lower[x], z);
    double step = FunctionRow.value(row.function(), draft.upper[x], z) - first;
    // The row's side and coefficient cancel at the other value, which must survive their rounding.
    double size = Math.abs(first) + Math.abs(step) * (1 + Math.abs(draft.lower[x]));
    double error =
        Tolerances.LAST_PLACE * size
            + Composite.doubt(row.function(), draft.lower[x] / z) * z
            + Composite.doubt(row.function(), draft.upper[x] / z) * z;
    if (!(size <= Tolerances.HUGE
        && error
            <= Tolerances.ROUNDING
                * Math.max(1, Math.min(Math.abs(first), Math.abs(first + step))))) {
      return false;
    }
    Expression excess =
        draft
            .variable(row.result())
            .minus(draft.variable(x).minus(draft.lower[x]).times(step))
            .minus(first);
    draft.addRow(
        excess.between(
            row.hasSide(1) ? 0 : Double.NEGATIVE_INFINITY,
            row.hasSide(-1) ? 0 : Double.POSITIVE_INFINITY));
    draft.addError(draft.rowCount() - 1, error);
    return true;
  }
}
