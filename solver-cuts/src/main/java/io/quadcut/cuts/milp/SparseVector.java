package io.quadcut.cuts.milp;

import io.quadcut.numerics.Exact;

/** A dense array that remembers which entries were touched, so that passes over it are short. */
final class SparseVector {
  /** A sum that is this small a share of its last term is moved to the entry's error. */
  private static final double CANCELLED = 1e-14;

  private final double[] values;
  private final double[] errors;
  private final boolean[] listed;
  private final int[] indices;
  private int size;

  SparseVector(int length) {
    values = new double[length];
    errors = new double[length];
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

  /** Returns by how much an entry may differ from the exact sum. */
  double error(int index) {
    return errors[index];
  }

  /** Adds a b to an entry. */
  void add(int index, double a, double b) {
    if (!listed[index]) {
      listed[index] = true;
      indices[size++] = index;
    }
    double value = a * b;
    double sum = values[index] + value;
    boolean cancels = Math.abs(sum) <= CANCELLED * Math.abs(value);
    errors[index] +=
        Math.abs(Math.fma(a, b, -value)) + Math.abs(Exact.sumError(values[index], value, sum));
    errors[index] += cancels ? Math.abs(sum) : 0;
    values[index] = cancels ? 0 : sum;
  }

  void copy(SparseVector other) {
    clear();
    for (int k = 0; k < other.size; k++) {
      add(other.indices[k], 1, other.values[other.indices[k]]);
      errors[other.indices[k]] = other.errors[other.indices[k]];
    }
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      values[indices[k]] = 0;
      errors[indices[k]] = 0;
      listed[indices[k]] = false;
    }
    size = 0;
  }
}
