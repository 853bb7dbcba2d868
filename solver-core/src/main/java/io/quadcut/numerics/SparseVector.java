package io.quadcut.numerics;

/** Sums values by index, and lists the indices that were touched. */
public final class SparseVector {
  private final double[] values;
  private final boolean[] listed;
  private final int[] indices;
  private int size;

  /** Starts at zero, with indices below a dimension. */
  public SparseVector(int dimension) {
    values = new double[dimension];
    listed = new boolean[dimension];
    indices = new int[dimension];
  }

  /** Adds to an entry. */
  public void add(int index, double value) {
    set(index, values[index] + value);
  }

  /** Returns an entry. */
  public double get(int index) {
    return values[index];
  }

  /** Replaces an entry. */
  public void set(int index, double value) {
    if (!listed[index]) {
      listed[index] = true;
      indices[size++] = index;
    }
    values[index] = value;
  }

  /** Starts again at zero, at the cost of the entries that were touched. */
  public void clear() {
    while (size > 0) {
      int index = indices[--size];
      listed[index] = false;
      values[index] = 0;
    }
  }

  /** Returns the number of indices that were touched. */
  public int size() {
    return size;
  }

  /** Returns the k-th index that was touched. */
  public int index(int k) {
    return indices[k];
  }

  /** Returns the sum at the k-th index that was touched. */
  public double value(int k) {
    return values[indices[k]];
  }
}
