package io.quadcut.lifted;

import io.quadcut.numerics.SparseVector;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Gaussian elimination on sparse rows, to write a vector as a sum of them. Each step takes the
 * column with the fewest entries, and in it the shortest row with a large entry. The matrix may be
 * of any shape and rank: a column without a pivot is left out.
 */
final class SparseLu {
  /** A pivot has at least this share of its column's largest entry, all rows being scaled to 1. */
  private static final double THRESHOLD = 0.1;

  /** A smaller entry is left over from cancellation. */
  private static final double NOISE = 1e-11;

  /** The elimination ends after this many multiplications, with the pivots that it has. */
  private static final long MOST_WORK = 50_000_000;

  private final int[][] columnsOf;
  private final double[][] valuesOf;
  private final double[] scale;
  private final List<List<Integer>> rowsOf = new ArrayList<>();
  private final int[] counts;
  private final boolean[] isPivotRow;
  private final SparseVector merged;
  private final List<Step> steps = new ArrayList<>();
  private long work;

  /** A pivot, and the multiples of its row that were taken from other rows. */
  private record Step(int row, int column, double pivot, int[] targets, double[] factors) {}

  /** Factorises rows over a number of columns. It takes the arrays over. */
  SparseLu(int width, int[][] columnsOf, double[][] valuesOf) {
    this.columnsOf = columnsOf;
    this.valuesOf = valuesOf;
    scale = new double[columnsOf.length];
    counts = new int[width];
    isPivotRow = new boolean[columnsOf.length];
    merged = new SparseVector(width);
    for (int j = 0; j < width; j++) {
      rowsOf.add(new ArrayList<>());
    }
    for (int r = 0; r < columnsOf.length; r++) {
      double largest = Double.MIN_NORMAL;
      for (double value : valuesOf[r]) {
        largest = Math.max(largest, Math.abs(value));
      }
      scale[r] = Math.scalb(1.0, -Math.getExponent(largest));
      for (int k = 0; k < columnsOf[r].length; k++) {
        valuesOf[r][k] *= scale[r];
        rowsOf.get(columnsOf[r][k]).add(r);
        counts[columnsOf[r][k]]++;
      }
    }
    eliminate();
  }

  int rank() {
    return steps.size();
  }

  /** Returns the column of the k-th pivot. */
  int column(int k) {
    return steps.get(k).column;
  }

  long work() {
    return work;
  }

  /** Returns multipliers of the rows whose sum is a vector in all pivots' columns. It is lost. */
  double[] solve(double[] vector) {
    double[] multipliers = new double[columnsOf.length];
    for (Step step : steps) {
      if (vector[step.column] != 0) {
        double multiplier = vector[step.column] / step.pivot;
        multipliers[step.row] = multiplier;
        for (int k = 0; k < columnsOf[step.row].length; k++) {
          int j = columnsOf[step.row][k];
          vector[j] = less(vector[j], multiplier * valuesOf[step.row][k]);
        }
        work += 4L * columnsOf[step.row].length;
      }
    }
    for (int s = steps.size() - 1; s >= 0; s--) {
      Step step = steps.get(s);
      for (int k = 0; k < step.targets.length; k++) {
        multipliers[step.row] =
            less(multipliers[step.row], step.factors[k] * multipliers[step.targets[k]]);
      }
      work += 6 + 2L * step.targets.length;
    }
    for (int r = 0; r < multipliers.length; r++) {
      multipliers[r] *= scale[r];
    }
    Watch.step(steps.size());
    return multipliers;
  }

  private static double less(double a, double b) {
    return Math.abs(a - b) <= NOISE * Math.abs(b) ? 0 : a - b;
  }

  private void eliminate() {
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int j = 0; j < counts.length; j++) {
      queue.add(key(j));
    }
    boolean[] isDone = new boolean[counts.length];
    while (!queue.isEmpty() && work < MOST_WORK) {
      long key = queue.remove();
      int j = (int) key;
      if (!isDone[j] && key == key(j)) {
        isDone[j] = true;
        int row = pivotRow(j);
        if (row >= 0) {
          pivot(row, j);
          for (int other : columnsOf[row]) {
            queue.add(key(other));
          }
          work += 100L * columnsOf[row].length;
        }
      }
    }
  }

  private long key(int column) {
    return (long) counts[column] << 32 | column;
  }

  private int pivotRow(int column) {
    List<Integer> rows = rowsOf.get(column);
    rows.removeIf(r -> isPivotRow[r]);
    double largest = 0;
    for (int r : rows) {
      largest = Math.max(largest, Math.abs(entry(r, column)));
    }
    int best = -1;
    for (int r : rows) {
      if (largest > NOISE
          && Math.abs(entry(r, column)) >= THRESHOLD * largest
          && (best < 0 || columnsOf[r].length < columnsOf[best].length)) {
        best = r;
      }
    }
    return best;
  }

  private void pivot(int row, int column) {
    isPivotRow[row] = true;
    double pivot = entry(row, column);
    for (int j : columnsOf[row]) {
      counts[j]--;
    }
    int[] targets = new int[rowsOf.get(column).size() - 1];
    double[] factors = new double[targets.length];
    int count = 0;
    for (int r : rowsOf.get(column)) {
      if (r != row) {
        targets[count] = r;
        factors[count] = entry(r, column) / pivot;
        subtract(r, factors[count++], row, column);
      }
    }
    steps.add(new Step(row, column, pivot, targets, factors));
  }

  /** Takes a multiple of the pivot's row from another, which so loses the pivot's column. */
  private void subtract(int target, double factor, int source, int column) {
    merged.clear();
    for (int k = 0; k < columnsOf[target].length; k++) {
      merged.set(columnsOf[target][k], valuesOf[target][k]);
    }
    int old = merged.size();
    for (int k = 0; k < columnsOf[source].length; k++) {
      int j = columnsOf[source][k];
      merged.set(j, less(merged.get(j), factor * valuesOf[source][k]));
    }
    int[] columns = new int[merged.size() - 1];
    double[] values = new double[columns.length];
    for (int k = 0, count = 0; k < merged.size(); k++) {
      int j = merged.index(k);
      if (j != column) {
        columns[count] = j;
        values[count++] = merged.value(k);
      }
      if (k >= old) {
        rowsOf.get(j).add(target);
        counts[j]++;
      }
    }
    columnsOf[target] = columns;
    valuesOf[target] = values;
    work += 15L * merged.size();
    Watch.step(merged.size());
  }

  private double entry(int row, int column) {
    int k = 0;
    while (columnsOf[row][k] != column) {
      k++;
    }
    return valuesOf[row][k];
  }
}
