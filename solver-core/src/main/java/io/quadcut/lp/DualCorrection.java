package io.quadcut.lp;

import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds a change of the multipliers that cancels the reduced costs of some columns: one equation
 * for each column, in the multipliers that may move, solved by sparse Gaussian elimination. It may
 * fail or be inaccurate at no risk, since {@link DualBound} checks the result.
 */
final class DualCorrection {
  /** A pivot may be this much smaller than the best, if it causes less fill. */
  private static final double THRESHOLD = 0.05;

  /** An entry that elimination has cut to this share of its terms is taken for zero. */
  private static final double CANCELLED = 4e-16;

  /** An equation's multiplier may change its sign, so it counts as this large, against the top. */
  private static final double FREE_SIZE = 1e-3;

  /** A multiplier that a correction cuts to this share was noise, and becomes zero. */
  private static final double VANISHED = 1e-9;

  private final LpData lp;
  private final List<Equation> equations = new ArrayList<>();

  /** By row: the size of a harmless change, and the number of equations that it is in. */
  private final double[] room;

  private final int[] count;

  /** By row: the position of the equation that it is the pivot of, or -1. */
  private final int[] pivotOf;

  private final double[] dense;
  private final double[] magnitude;
  private final int[] touched;
  private int touchedCount;
  private long work;

  /** One column's entries, and after elimination what is left of them and what was subtracted. */
  private static final class Equation {
    final int column;
    final Entries entries = new Entries();
    final Entries subtracted = new Entries();
    int pivot = -1;
    double pivotValue;

    Equation(int column) {
      this.column = column;
    }
  }

  /** A growing sparse vector. */
  private static final class Entries {
    int[] index = {};
    double[] value = {};
    int size;

    void add(int at, double entry) {
      if (size == index.length) {
        index = Arrays.copyOf(index, 2 * size + 4);
        value = Arrays.copyOf(value, index.length);
      }
      index[size] = at;
      value[size++] = entry;
    }

    double dot(double[] other) {
      double sum = 0;
      for (int k = 0; k < size; k++) {
        sum += value[k] * other[index[k]];
      }
      return sum;
    }
  }

  DualCorrection(LpData lp, double[] duals, BitSet columns) {
    this.lp = lp;
    int rows = lp.rows.size();
    room = new double[rows];
    count = new int[rows];
    pivotOf = new int[rows];
    dense = new double[rows];
    magnitude = new double[rows];
    touched = new int[rows];
    Arrays.fill(pivotOf, -1);
    collect(duals, columns);
    BitSet pending = new BitSet();
    for (int e = 0; e < equations.size(); e++) {
      eliminate(e, pending);
    }
  }

  /**
   * Corrects the multipliers, each a head and a tail, for the given reduced costs.
   *
   * @return false if one had to become zero, so that this system no longer fits
   */
  boolean apply(AccurateSum[] reducedCosts, double[] heads, double[] tails) {
    double[] sides = new double[equations.size()];
    for (int e = 0; e < sides.length; e++) {
      Equation equation = equations.get(e);
      sides[e] = reducedCosts[equation.column].value() - equation.subtracted.dot(sides);
    }
    double[] change = new double[room.length];
    boolean fits = true;
    for (int e = sides.length - 1; e >= 0; e--) {
      Equation equation = equations.get(e);
      int i = equation.pivot;
      if (i >= 0) {
        change[i] = (sides[e] - equation.entries.dot(change)) / equation.pivotValue;
        double step = tails[i] + change[i];
        double head = heads[i] + step;
        boolean vanishes =
            Math.abs(head) < VANISHED * Math.abs(heads[i])
                || Double.isInfinite(head > 0 ? lp.rows.get(i).lower() : lp.rows.get(i).upper())
                || !Double.isFinite(head);
        tails[i] = vanishes ? 0 : Exact.sumError(heads[i], step, head);
        heads[i] = vanishes ? 0 : head;
        fits &= !vanishes;
      }
    }
    return fits;
  }

  long work() {
    return work;
  }

  /** Lists the equations, the shortest first. */
  private void collect(double[] duals, BitSet columns) {
    Equation[] ofColumn = new Equation[lp.columns];
    long[] order = new long[columns.cardinality()];
    for (int j = columns.nextSetBit(0); j >= 0; j = columns.nextSetBit(j + 1)) {
      ofColumn[j] = new Equation(j);
    }
    for (int i = 0; i < room.length; i++) {
      LpData.Row row = lp.rows.get(i);
      room[i] = Math.abs(duals[i]);
      if (row.lower() == row.upper()) {
        room[i] = Math.max(room[i], FREE_SIZE / row.largest());
      }
      for (int k = 0; room[i] > 0 && k < row.columns().length; k++) {
        if (columns.get(row.columns()[k]) && row.values()[k] != 0) {
          ofColumn[row.columns()[k]].entries.add(i, row.values()[k]);
          count[i]++;
        }
      }
    }
    for (int j = columns.nextSetBit(0), e = 0; j >= 0; j = columns.nextSetBit(j + 1)) {
      order[e++] = (long) ofColumn[j].entries.size << 32 | j;
    }
    Arrays.sort(order);
    for (long key : order) {
      equations.add(ofColumn[(int) key]);
    }
    work += 5 * lp.nonzeros;
  }

  private void eliminate(int position, BitSet pending) {
    Equation equation = equations.get(position);
    scatter(equation.entries, 1, pending);
    for (int k = 0; k < equation.entries.size; k++) {
      count[equation.entries.index[k]]--;
    }
    for (int e = pending.nextSetBit(0); e >= 0; e = pending.nextSetBit(e + 1)) {
      Equation earlier = equations.get(e);
      if (isSignificant(earlier.pivot)) {
        double factor = dense[earlier.pivot] / earlier.pivotValue;
        equation.subtracted.add(e, factor);
        scatter(earlier.entries, -factor, pending);
      }
      dense[earlier.pivot] = 0;
    }
    pending.clear();
    equation.pivot = choosePivot();
    equation.entries.size = 0;
    for (int k = 0; k < touchedCount; k++) {
      int i = touched[k];
      if (i == equation.pivot) {
        equation.pivotValue = dense[i];
        pivotOf[i] = position;
      } else if (isSignificant(i)) {
        equation.entries.add(i, dense[i]);
      }
      dense[i] = 0;
      magnitude[i] = 0;
    }
    touchedCount = 0;
  }

  private void scatter(Entries entries, double factor, BitSet pending) {
    for (int k = 0; k < entries.size; k++) {
      int i = entries.index[k];
      if (magnitude[i] == 0) {
        touched[touchedCount++] = i;
        if (pivotOf[i] >= 0) {
          pending.set(pivotOf[i]);
        }
      }
      dense[i] += factor * entries.value[k];
      magnitude[i] += Math.abs(factor * entries.value[k]) + Double.MIN_NORMAL;
    }
    work += 3L * entries.size;
  }

  /**
   * Returns the row that has to change least for its size, or nearly so and is in few equations.
   */
  private int choosePivot() {
    double best = 0;
    for (int k = 0; k < touchedCount; k++) {
      best = Math.max(best, leverage(touched[k]));
    }
    int pivot = -1;
    for (int k = 0; k < touchedCount && best > 0; k++) {
      int i = touched[k];
      if (leverage(i) >= THRESHOLD * best && (pivot < 0 || count[i] < count[pivot])) {
        pivot = i;
      }
    }
    return pivot;
  }

  private double leverage(int row) {
    return isSignificant(row) ? Math.abs(dense[row]) * room[row] : 0;
  }

  private boolean isSignificant(int row) {
    return Math.abs(dense[row]) > CANCELLED * magnitude[row];
  }
}
