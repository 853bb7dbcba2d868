package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Columns;
import io.quadcut.internal.problem.Rows;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/** A point that moves one variable at a time, with the values and slopes of all rows at it. */
final class Walker {
  /** A row holds within this, which covers the drift of the running sums. */
  static final double TOLERANCE = 1e-8;

  final double[] point;

  /** The value of each row, the objective last. */
  final double[] value;

  /** For each entry of the columns, the derivative of its row in its variable. */
  final double[] slope;

  private final Workspace space;
  private final Rows rows;
  private final Columns columns;

  /** Starts at the nearest point of the root's box whose integers are whole. */
  Walker(Workspace space, double[] start) {
    this.space = space;
    rows = space.rows;
    columns = space.columns();
    Watch.step(rows.size());
    point = new double[space.size];
    value = rows.constant.clone();
    slope = columns.linear.clone();
    for (int j = 0; j < space.size; j++) {
      moveTo(j, space.root.clamp(j, space.integer[j] ? Math.rint(start[j]) : start[j]));
    }
  }

  double objective() {
    return value[rows.count];
  }

  /** Returns the change of an entry's row if its variable moves by a step. */
  double change(int entry, double step) {
    return step * (slope[entry] + step * columns.square[entry]);
  }

  /** Returns a variable's entry in the objective, or -1. */
  int objectiveEntry(int j) {
    int last = columns.start[j + 1] - 1;
    return last >= columns.start[j] && columns.row[last] == rows.count ? last : -1;
  }

  double objectiveChange(int j, double step) {
    int entry = objectiveEntry(j);
    return entry < 0 ? 0 : change(entry, step);
  }

  /** Returns the objective's weight on the product of two different variables. */
  double objectiveWeight(int j, int other) {
    int entry = objectiveEntry(j);
    if (entry < 0) {
      return 0;
    }
    int from = columns.partnerStart[entry];
    int to = columns.partnerStart[entry + 1];
    int k = Arrays.binarySearch(columns.partner, from, to, objectiveEntry(other));
    return k < 0 ? 0 : columns.weight[k];
  }

  /** Returns the first entry of a variable whose row fails after a step, or -1. */
  int blockingEntry(int j, double step) {
    for (int entry = columns.start[j]; entry < columns.start[j + 1]; entry++) {
      int row = columns.row[entry];
      if (!holds(row, value[row] + change(entry, step))) {
        return entry;
      }
    }
    return -1;
  }

  /**
   * Returns how far a variable can go in a direction, 1 or -1, until a row first reaches a side.
   */
  double room(int j, double direction) {
    double room = Double.POSITIVE_INFINITY;
    for (int entry = columns.start[j]; entry < columns.start[j + 1]; entry++) {
      int row = columns.row[entry];
      if (row < rows.count) {
        double rate = direction * slope[entry];
        room = Math.min(room, firstRoot(columns.square[entry], rate, rows.upper[row] - value[row]));
        room =
            Math.min(room, firstRoot(-columns.square[entry], -rate, value[row] - rows.lower[row]));
      }
    }
    space.charge(10 + 20L * (columns.start[j + 1] - columns.start[j]));
    return room;
  }

  /** Returns the least t &ge; 0 beyond which a t^2 + b t passes a slack, or infinity. */
  private static double firstRoot(double a, double b, double slack) {
    double c = Math.max(0, slack);
    double root = Math.sqrt(b * b + 4 * a * c);
    if (Double.isInfinite(c) || Double.isNaN(root) || (a <= 0 && b <= 0)) {
      return Double.POSITIVE_INFINITY;
    }
    return b > 0 ? 2 * c / (b + root) : (root - b) / (2 * a);
  }

  private boolean holds(int row, double rowValue) {
    return (rowValue >= rows.lower[row] && rowValue <= rows.upper[row])
        || rows.violation(row, rowValue) <= TOLERANCE;
  }

  void moveTo(int j, double target) {
    double step = target - point[j];
    point[j] = target;
    int from = columns.start[j];
    int to = columns.start[j + 1];
    for (int entry = from; entry < to; entry++) {
      value[columns.row[entry]] += change(entry, step);
      slope[entry] += 2 * step * columns.square[entry];
      for (int k = columns.partnerStart[entry]; k < columns.partnerStart[entry + 1]; k++) {
        slope[columns.partner[k]] += step * columns.weight[k];
      }
    }
    space.charge(10 + 6L * (to - from) + columns.partnerStart[to] - columns.partnerStart[from]);
  }
}
