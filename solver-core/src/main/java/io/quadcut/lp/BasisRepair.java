package io.quadcut.lp;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Makes a basis of a set of basic columns and tight rows that edits may have left singular, or of
 * the wrong size. SoPlex would start from scratch instead.
 *
 * <p>The tight rows, restricted to the basic columns, must form a regular matrix. Gaussian
 * elimination finds a largest regular part: singletons first, which need no arithmetic, and then
 * the rest row by row. A row without a pivot becomes basic, and a column without one leaves.
 */
final class BasisRepair {
  /** A smaller pivot, in a row whose largest entry was about 1, counts as zero. */
  private static final double LEAST_PIVOT = 1e-9;

  /** A pivot has at least this share of its row's largest entry. */
  private static final double THRESHOLD = 0.1;

  private int[] status = {};
  private int rowCount;
  private int[] positions = new int[16];
  private int[] starts = new int[17];
  private int[] columns = new int[64];
  private double[] values = new double[64];

  /** The entries that are left in each row and column; -1 once it has a pivot. */
  private int[] rowSizes = {};

  private int[] columnSizes = {};

  /** Starts on the columns' statuses, which {@link #finish} changes. */
  void begin(int[] columnStatus) {
    status = columnStatus;
    rowCount = 0;
  }

  void addTightRow(int position, int[] indices, double[] coefficients) {
    if (rowCount == positions.length) {
      positions = Arrays.copyOf(positions, 2 * rowCount);
      starts = Arrays.copyOf(starts, 2 * rowCount + 1);
    }
    int end = starts[rowCount];
    reserve(end + indices.length);
    for (int k = 0; k < indices.length; k++) {
      if (status[indices[k]] == BasisStatus.BASIC && Math.abs(coefficients[k]) > LEAST_PIVOT) {
        columns[end] = indices[k];
        values[end++] = coefficients[k];
      }
    }
    positions[rowCount++] = position;
    starts[rowCount] = end;
  }

  /** Changes the statuses to those of a basis. */
  void finish(int[] rowStatus) {
    removeSingletons();
    eliminate();

    for (int i = 0; i < rowCount; i++) {
      if (rowSizes[i] >= 0) {
        rowStatus[positions[i]] = BasisStatus.BASIC;
      }
    }
    for (int j = 0; j < status.length; j++) {
      if (status[j] == BasisStatus.BASIC && columnSizes[j] >= 0) {
        status[j] = BasisStatus.LOWER;
      }
    }
  }

  private void removeSingletons() {
    int width = status.length;
    int entries = starts[rowCount];
    rowSizes = new int[rowCount];
    columnSizes = new int[width];
    for (int k = 0; k < entries; k++) {
      columnSizes[columns[k]]++;
    }
    int[] first = new int[width + 1];
    for (int j = 0; j < width; j++) {
      first[j + 1] = first[j] + columnSizes[j];
    }
    int[] next = first.clone();
    int[] rows = new int[entries];
    int[] stack = new int[rowCount + width];
    int size = 0;
    for (int j = 0; j < width; j++) {
      if (columnSizes[j] == 1) {
        stack[size++] = ~j;
      }
    }
    for (int i = 0; i < rowCount; i++) {
      rowSizes[i] = starts[i + 1] - starts[i];
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        rows[next[columns[k]]++] = i;
      }
      if (rowSizes[i] == 1) {
        stack[size++] = i;
      }
    }
    while (size > 0) {
      int top = stack[--size];
      if ((top >= 0 ? rowSizes[top] : columnSizes[~top]) != 1) {
        continue;
      }
      int row = top >= 0 ? top : firstOpen(rows, first[~top], rowSizes);
      int column = top < 0 ? ~top : firstOpen(columns, starts[top], columnSizes);
      rowSizes[row] = -1;
      columnSizes[column] = -1;
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        if (columnSizes[columns[k]] > 0 && --columnSizes[columns[k]] == 1) {
          stack[size++] = ~columns[k];
        }
      }
      for (int k = first[column]; k < first[column + 1]; k++) {
        if (rowSizes[rows[k]] > 0 && --rowSizes[rows[k]] == 1) {
          stack[size++] = rows[k];
        }
      }
    }
  }

  private static int firstOpen(int[] list, int from, int[] sizes) {
    int k = from;
    while (sizes[list[k]] < 0) {
      k++;
    }
    return list[k];
  }

  /** Reduces each row that is left, the short ones first, by the pivot rows before it. */
  private void eliminate() {
    long[] order = new long[rowCount];
    int count = 0;
    for (int i = 0; i < rowCount; i++) {
      if (rowSizes[i] > 0) {
        order[count++] = (long) rowSizes[i] << 32 | i;
      }
    }
    Arrays.sort(order, 0, count);
    int[] stepOfColumn = new int[status.length];
    int[] pivotStarts = new int[count + 2];
    double[] dense = new double[status.length];
    int[] support = new int[status.length];
    int[] seen = new int[status.length];
    BitSet due = new BitSet();
    int steps = 1;
    pivotStarts[1] = starts[rowCount];
    for (int r = 1; r <= count; r++) {
      int row = (int) order[r - 1];
      int length = 0;
      int from = starts[row];
      int to = starts[row + 1];
      double factor = 1;
      // The row itself, and then a multiple of each pivot row whose column it meets, in their
      // order.
      for (int step = 0; step >= 0; ) {
        for (int k = from; k < to && factor != 0; k++) {
          int j = columns[k];
          if (seen[j] != r && (columnSizes[j] >= 0 || stepOfColumn[j] > 0)) {
            seen[j] = r;
            dense[j] = 0;
            if (stepOfColumn[j] > 0) {
              due.set(stepOfColumn[j]);
            } else {
              support[length++] = j;
            }
          }
          dense[j] += factor * values[k];
        }
        step = due.nextSetBit(step);
        if (step >= 0) {
          due.clear(step);
          from = pivotStarts[step] + 1;
          to = pivotStarts[step + 1];
          factor = -dense[columns[from - 1]] / values[from - 1];
        }
      }
      int pivot = choosePivot(dense, support, length);
      if (pivot >= 0) {
        rowSizes[row] = -1;
        columnSizes[pivot] = -1;
        stepOfColumn[pivot] = steps;
        pivotStarts[steps + 1] = store(pivotStarts[steps], pivot, dense, support, length);
        steps++;
      }
    }
  }

  /** Returns the sparsest column among those with a large enough entry, or -1. */
  private int choosePivot(double[] dense, int[] support, int length) {
    double largest = 0;
    for (int k = 0; k < length; k++) {
      largest = Math.max(largest, Math.abs(dense[support[k]]));
    }
    int best = -1;
    for (int k = 0; k < length && largest > LEAST_PIVOT; k++) {
      int j = support[k];
      if (Math.abs(dense[j]) >= THRESHOLD * largest
          && (best < 0 || columnSizes[j] < columnSizes[best])) {
        best = j;
      }
    }
    return best;
  }

  /** Appends a reduced row, its pivot first, and returns its end. */
  private int store(int start, int pivot, double[] dense, int[] support, int length) {
    reserve(start + length);
    int end = start;
    columns[end] = pivot;
    values[end++] = dense[pivot];
    for (int k = 0; k < length; k++) {
      if (support[k] != pivot && dense[support[k]] != 0) {
        columns[end] = support[k];
        values[end++] = dense[support[k]];
      }
    }
    return end;
  }

  private void reserve(int size) {
    if (size > columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
  }
}
