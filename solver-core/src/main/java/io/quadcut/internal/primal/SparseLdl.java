package io.quadcut.internal.primal;

import io.quadcut.internal.nlp.MinimumDegree;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/**
 * Factors symmetric indefinite matrices of one pattern as L D L', in a fixed order. By Sylvester's
 * law the signs in D are those of the eigenvalues. EJML has neither an indefinite sparse
 * factorisation nor a fill-reducing order.
 */
final class SparseLdl {
  private final int size;
  private final int[] position;
  private final int[][] pattern;
  private final double[][] factor;
  private final double[] pivots;

  /** Where each given entry lies: its column, and its place there or -1 for the diagonal. */
  private final int[] entryColumn;

  private final int[] entryPlace;

  /** Lists of the finished columns, by the next row in which they have an entry. */
  private final int[] head;

  private final int[] next;
  private final int[] cursor;
  private final double[] dense;
  private long work;

  SparseLdl(MinimumDegree order, int[] first, int[] second) {
    position = order.position;
    pattern = order.columns;
    size = position.length;
    factor = new double[size][];
    for (int j = 0; j < size; j++) {
      factor[j] = new double[pattern[j].length];
    }
    pivots = new double[size];
    head = new int[size];
    next = new int[size];
    cursor = new int[size];
    dense = new double[size];
    entryColumn = new int[first.length];
    entryPlace = new int[first.length];
    for (int k = 0; k < first.length; k++) {
      int a = position[first[k]];
      int b = position[second[k]];
      entryColumn[k] = Math.min(a, b);
      entryPlace[k] = a == b ? -1 : Arrays.binarySearch(pattern[Math.min(a, b)], Math.max(a, b));
    }
  }

  /**
   * Factors the sum of a diagonal and of the entries, in the order in which they were given.
   *
   * @return the number of negative eigenvalues, or -1 if a pivot vanished
   */
  int factor(double[] diagonal, double[] entries) {
    Watch.step(size + entryColumn.length);
    for (int j = 0; j < size; j++) {
      pivots[position[j]] = diagonal[j];
      Arrays.fill(factor[j], 0);
      head[j] = -1;
    }
    for (int k = 0; k < entryColumn.length; k++) {
      if (entryPlace[k] < 0) {
        pivots[entryColumn[k]] += entries[k];
      } else {
        factor[entryColumn[k]][entryPlace[k]] += entries[k];
      }
    }
    work += entryColumn.length;
    int negative = 0;
    for (int j = 0; j < size; j++) {
      double pivot = eliminate(j);
      if (pivot == 0 || !Double.isFinite(pivot)) {
        return -1;
      }
      negative += pivot < 0 ? 1 : 0;
    }
    return negative;
  }

  /** Replaces a right-hand side by the solution. */
  void solve(double[] vector) {
    Watch.step(size + entryColumn.length);
    for (int j = 0; j < size; j++) {
      dense[position[j]] = vector[j];
    }
    for (int j = 0; j < size; j++) {
      subtract(j, 0, dense[j]);
    }
    for (int j = size - 1; j >= 0; j--) {
      dense[j] = dense[j] / pivots[j] - dot(j);
    }
    for (int j = 0; j < size; j++) {
      vector[j] = dense[position[j]];
    }
  }

  long work() {
    return work;
  }

  /** Computes column j from the columns to its left, and returns its pivot. */
  private double eliminate(int j) {
    int[] rows = pattern[j];
    double[] values = factor[j];
    dense[j] = pivots[j];
    for (int k = 0; k < rows.length; k++) {
      dense[rows[k]] = values[k];
    }
    for (int column = head[j]; column >= 0; ) {
      int following = next[column];
      int from = cursor[column];
      subtract(column, from, factor[column][from] * pivots[column]);
      enlist(column, from + 1);
      column = following;
    }
    double pivot = dense[j];
    pivots[j] = pivot;
    double inverse = 1 / pivot;
    for (int k = 0; k < rows.length; k++) {
      values[k] = dense[rows[k]] * inverse;
    }
    enlist(j, 0);
    return pivot;
  }

  private void enlist(int column, int place) {
    if (place < pattern[column].length) {
      int row = pattern[column][place];
      cursor[column] = place;
      next[column] = head[row];
      head[row] = column;
    }
  }

  private void subtract(int column, int from, double multiple) {
    int[] rows = pattern[column];
    double[] values = factor[column];
    for (int k = from; k < rows.length; k++) {
      dense[rows[k]] -= multiple * values[k];
    }
    work += rows.length - from + 4;
  }

  private double dot(int column) {
    int[] rows = pattern[column];
    double[] values = factor[column];
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += values[k] * dense[rows[k]];
    }
    work += rows.length + 4;
    return sum;
  }
}
