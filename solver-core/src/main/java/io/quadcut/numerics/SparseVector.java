package io.quadcut.numerics;

/** Sums values by index, and lists the indices that were touched. */
public final class SparseVector {
  private final double[] values;
  private final boolean[] listed;
  private final int[] indices;
  private int size;

  public SparseVector(int dimension) {
    values = new double[dimension];
    listed = new boolean[dimension];
    indices = new int[dimension];
  }

  public void add(int index, double value) {
    set(index, values[index] + value);
  }

  public double get(int index) {
    return values[index];
  }

  public void set(int index, double value) {
    if (!listed[index]) {
      listed[index] = true;
      indices[size++] = index;
    }
    values[index] = value;
  }

  public void clear() {
    while (size > 0) {
      int index = indices[--size];
      listed[index] = false;
      values[index] = 0;
    }
  }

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
