package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Rows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Names the bounds on which a step of propagation rests. The answer is a good guess: whoever relies
 * on it must propagate those bounds and see.
 */
final class Explanations {
  /** A row that is to fail again keeps this share of its miss, and an integer's bound of a unit. */
  private static final double KEPT = 0.02;

  private final Problem problem;
  private final Rows rows;
  private final Box global;
  private final Clauses clauses;
  private long work;

  /** A bound that is tighter than the global one, and by how much it raises a row's minimum. */
  private record Share(int bound, double rise) {}

  /** Takes the box of the global bounds, which need no mention. */
  Explanations(Problem problem, Box global, Clauses clauses) {
    this.problem = problem;
    this.global = global;
    this.clauses = clauses;
    rows = problem.rows();
  }

  long work() {
    return work;
  }

  /**
   * Marks the bounds of a box for which a step has moved a bound to a value.
   *
   * @param bound that bound, or -1 if the step has left no point
   */
  void mark(Reason reason, int bound, double value, Box box, double limit, BitSet marks) {
    switch (reason.kind()) {
      case ROW -> markRow(reason.index(), rows.upper[reason.index()], bound, value, box, marks);
      case CUTOFF -> markRow(rows.count, limit, bound, value, box, marks);
      case FUNCTION -> {
        for (int j : problem.functionRows().get(reason.index()).variables()) {
          marks.set(2 * j, 2 * j + 2);
        }
      }
      case CLAUSE -> {
        for (int other : clauses.bounds(reason.index())) {
          if (other != (bound ^ 1)) {
            marks.set(other);
          }
        }
      }
      case IMPLICATION -> marks.set(reason.index());
      default -> marks.set(0, bound < 0 ? 2 * box.size() : 0);
    }
  }

  private void markRow(int r, double upper, int bound, double value, Box box, BitSet marks) {
    for (int k = rows.productStart[r]; k < rows.productStart[r + 1]; k++) {
      marks.set(2 * rows.left[k], 2 * rows.left[k] + 2);
      marks.set(2 * rows.right[k], 2 * rows.right[k] + 2);
    }
    boolean hasFound = false;
    for (int sign = -1; sign <= 1; sign += 2) {
      double side = sign > 0 ? upper : -rows.lower[r];
      if (Double.isFinite(side)) {
        hasFound |= markSide(r, sign, side, bound, value, box, marks);
      }
    }
    // A row may also fail by rounding an integer's bounds past each other.
    for (int k = rows.linearStart[r]; k < rows.linearStart[r + 1] && !hasFound; k++) {
      int least = 2 * rows.index[k] + (rows.coefficient[k] > 0 ? 0 : 1);
      if (Double.isFinite(upper)) {
        marks.set(least);
      }
      if (Double.isFinite(rows.lower[r])) {
        marks.set(least ^ 1);
      }
    }
  }

  /**
   * Marks enough bounds for a linear side to be missed, with the moved variable just short of its
   * new bound. Returns false if this side is not the one.
   */
  private boolean markSide(
      int r, int sign, double side, int bound, double value, Box box, BitSet marks) {
    double miss = sign * rows.constant[r] - side;
    boolean isUsed = bound < 0;
    List<Share> shares = new ArrayList<>();
    for (int k = rows.linearStart[r]; k < rows.linearStart[r + 1]; k++) {
      int j = rows.index[k];
      double a = sign * rows.coefficient[k];
      int least = 2 * j + (a > 0 ? 0 : 1);
      double at = (a > 0 ? box.lower() : box.upper())[j];
      double rise = a * (at - (a > 0 ? global.lower() : global.upper())[j]);
      if (bound >= 0 && j == bound / 2) {
        isUsed = bound != least;
        miss += a * value + (problem.isInteger(j) ? Math.abs(a) : 0);
      } else {
        miss += a * at;
        if (rise > 0 && !marks.get(least)) {
          shares.add(new Share(least, rise));
        }
      }
    }
    work += 20L * (rows.linearStart[r + 1] - rows.linearStart[r]);
    if (!isUsed || !rows.isLinear(r) || (bound < 0 && !(miss > 0))) {
      return false;
    }
    shares.sort(Comparator.comparingDouble(Share::rise));
    double spare = (1 - KEPT) * miss;
    for (Share share : shares) {
      spare -= share.rise;
      if (!(spare > 0)) {
        marks.set(share.bound);
      }
    }
    return true;
  }
}
