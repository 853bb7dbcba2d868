package io.quadcut.cuts.milp;

/** A dense array that remembers which entries were touched, so that passes over it are short. */
final class SparseVector {
  /** A sum that is this small a share of its last terms is zero but for rounding. */
  private static final double CANCELLED = 1e-14;

  private final double[] values;
  private final boolean[] listed;
  private final int[] indices;
  private int size;

  SparseVector(int length) {
    values = new double[length];
    listed = new boolean[length];
    indices = new int[length];
  }

  /** Returns the number of touched entries. Some may be zero. */
  int size() {
    return size;
  }

  int index(int k) {
    return indices[k];
  }

  double get(int index) {
    return values[index];
  }

  void add(int index, double value) {
    if (!listed[index]) {
      listed[index] = true;
      indices[size++] = index;
    }
    double sum = values[index] + value;
    values[index] = Math.abs(sum) <= CANCELLED * Math.abs(value) ? 0 : sum;
  }

  void copy(SparseVector other) {
    clear();
    for (int k = 0; k < other.size; k++) {
      add(other.indices[k], other.values[other.indices[k]]);
    }
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      values[indices[k]] = 0;
      listed[indices[k]] = false;
    }
    size = 0;
  }
}
