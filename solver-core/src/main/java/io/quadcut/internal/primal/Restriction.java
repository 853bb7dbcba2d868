package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Curve;
import io.quadcut.internal.problem.Rows;
import io.quadcut.numerics.SparseVector;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;

/**
 * What remains of a model in a box. Rows that the fixed variables leave constant, redundant,
 * forcing or with one linear term become bounds, for they would leave a barrier no interior.
 */
final class Restriction {
  /** A range this narrow, relative to its ends, is a single value. */
  private static final double FIXED_WIDTH = 1e-11;

  /** A pass follows a chain of fixings one link back at least; long chains are left as rows. */
  private static final int MAX_PASSES = 8;

  final Rows rows;
  final double[] lower;
  final double[] upper;
  final boolean[] dropped;

  private final SparseVector terms;
  private double constant;
  private boolean fixedMore;
  private long work;

  Restriction(Rows rows, int variables, double[] lower, double[] upper) {
    this.rows = rows;
    this.lower = Arrays.copyOf(lower, variables);
    this.upper = Arrays.copyOf(upper, variables);
    dropped = new boolean[rows.count];
    terms = new SparseVector(variables);
  }

  /** Turns rows into bounds, and returns false if the box plainly holds no solution. */
  boolean reduce() {
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] > upper[j]) {
        return false;
      }
      fixIfNarrow(j);
    }
    fixedMore = true;
    for (int pass = 0; fixedMore && pass < MAX_PASSES; pass++) {
      fixedMore = false;
      work += rows.size();
      for (int row = 0; row < rows.count; row++) {
        if (!dropped[row] && collectLinear(row) && !reduceLinear(row)) {
          return false;
        }
      }
    }
    return true;
  }

  boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  long work() {
    return work;
  }

  /** Writes a row in the free variables, and returns false if it is not linear in them. */
  private boolean collectLinear(int row) {
    terms.clear();
    constant = rows.constant[row];
    Curve curve = rows.curves[row];
    if (curve != null) {
      if (!isFixed(curve.x().column())
          || (curve.z().column() >= 0 && !isFixed(curve.z().column()))) {
        return false;
      }
      constant += curve.value(lower);
    }
    for (int k = rows.productStart[row]; k < rows.productStart[row + 1]; k++) {
      if (isFixed(rows.left[k])) {
        collect(rows.right[k], rows.weight[k] * lower[rows.left[k]]);
      } else if (isFixed(rows.right[k])) {
        collect(rows.left[k], rows.weight[k] * lower[rows.right[k]]);
      } else {
        return false;
      }
    }
    for (int k = rows.linearStart[row]; k < rows.linearStart[row + 1]; k++) {
      collect(rows.index[k], rows.coefficient[k]);
    }
    return true;
  }

  private void collect(int variable, double coefficient) {
    if (isFixed(variable)) {
      constant += coefficient * lower[variable];
    } else if (coefficient != 0) {
      terms.add(variable, coefficient);
    }
  }

  private boolean reduceLinear(int row) {
    double least = constant;
    double most = constant;
    for (int k = 0; k < terms.size(); k++) {
      double a = terms.value(k);
      if (a != 0) {
        least += a * (a > 0 ? lower : upper)[terms.index(k)];
        most += a * (a > 0 ? upper : lower)[terms.index(k)];
      }
    }
    dropped[row] = true;
    if (least >= rows.upper[row] || most <= rows.lower[row]) {
      boolean down = least >= rows.upper[row];
      force(down);
      return rows.violation(row, down ? least : most) <= Tolerances.FEASIBILITY;
    }
    if (least >= rows.lower[row] && most <= rows.upper[row]) {
      return true;
    }
    if (terms.size() == 1) {
      int j = terms.index(0);
      double first = (rows.lower[row] - constant) / terms.value(0);
      double second = (rows.upper[row] - constant) / terms.value(0);
      lower[j] = Math.min(upper[j], Math.max(lower[j], Math.min(first, second)));
      upper[j] = Math.max(lower[j], Math.min(upper[j], Math.max(first, second)));
      fixIfNarrow(j);
    } else {
      dropped[row] = false;
    }
    return true;
  }

  /** Fixes the collected variables where their sum is least, or greatest. */
  private void force(boolean down) {
    for (int k = 0; k < terms.size(); k++) {
      int j = terms.index(k);
      if (terms.value(k) != 0) {
        lower[j] = (terms.value(k) > 0) == down ? lower[j] : upper[j];
        upper[j] = lower[j];
        fixedMore = true;
      }
    }
  }

  private void fixIfNarrow(int j) {
    double width = upper[j] - lower[j];
    if (Double.isFinite(width) && width <= FIXED_WIDTH * Math.max(1, Math.abs(lower[j]))) {
      lower[j] = lower[j] <= 0 && upper[j] >= 0 ? 0 : lower[j] + width / 2;
      upper[j] = lower[j];
      fixedMore = true;
    }
  }
}
