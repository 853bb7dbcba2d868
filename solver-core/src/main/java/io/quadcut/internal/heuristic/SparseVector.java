package io.quadcut.internal.heuristic;

/** Sums values by index, and lists the indices that were touched. */
final class SparseVector {
  private final double[] values;
  private final boolean[] listed;
  private final int[] indices;
  private int size;

  SparseVector(int dimension) {
    values = new double[dimension];
    listed = new boolean[dimension];
    indices = new int[dimension];
  }

  void add(int index, double value) {
    if (!listed[index]) {
      listed[index] = true;
      indices[size++] = index;
    }
    values[index] += value;
  }

  void clear() {
    while (size > 0) {
      int index = indices[--size];
      listed[index] = false;
      values[index] = 0;
    }
  }

  int size() {
    return size;
  }

  /** Returns the k-th index that was touched. */
  int index(int k) {
    return indices[k];
  }

  /** Returns the sum at the k-th index that was touched. */
  double value(int k) {
    return values[indices[k]];
  }
}
