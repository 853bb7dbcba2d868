package io.quadcut.model;

import java.util.Arrays;

/** A growing list of keyed coefficients that can be sorted, with equal keys summed. */
final class Terms {
  /** A list this long is merged before it grows, so that repeated keys take little memory. */
  private static final int MERGE_BEFORE_GROWING = 1 << 12;

  private long[] keys = Expression.NO_PAIRS;
  private double[] values = Expression.NO_VALUES;
  private int size;
  private boolean sorted = true;

  void add(long key, double value) {
    if (size == keys.length) {
      grow();
    }
    sorted &= size == 0 || keys[size - 1] <= key;
    keys[size] = key;
    values[size++] = value;
  }

  /** Sorts by key, sums equal keys and drops zeros. */
  void merge() {
    if (!sorted) {
      sort(0, size, new long[size], new double[size]);
      sorted = true;
    }
    int kept = 0;
    for (int k = 0; k < size; ) {
      long key = keys[k];
      double total = 0;
      while (k < size && keys[k] == key) {
        total += values[k++];
      }
      if (total != 0) {
        keys[kept] = key;
        values[kept++] = total;
      }
    }
    size = kept;
  }

  int size() {
    return size;
  }

  long[] keys() {
    return Arrays.copyOf(keys, size);
  }

  int[] intKeys() {
    int[] narrow = new int[size];
    for (int k = 0; k < size; k++) {
      narrow[k] = (int) keys[k];
    }
    return narrow;
  }

  double[] values() {
    return Arrays.copyOf(values, size);
  }

  private void grow() {
    if (size >= MERGE_BEFORE_GROWING) {
      merge();
    }
    int capacity = Math.max(keys.length, Math.max(4, 2 * size));
    keys = Arrays.copyOf(keys, capacity);
    values = Arrays.copyOf(values, capacity);
  }

  /** A stable merge sort of two parallel arrays, which the JDK does not offer. */
  private void sort(int from, int to, long[] spareKeys, double[] spareValues) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(from, middle, spareKeys, spareValues);
    sort(middle, to, spareKeys, spareValues);
    if (keys[middle - 1] <= keys[middle]) {
      return;
    }
    System.arraycopy(keys, from, spareKeys, from, middle - from);
    System.arraycopy(values, from, spareValues, from, middle - from);
    int left = from;
    int right = middle;
    for (int out = from; left < middle; out++) {
      if (right < to && keys[right] < spareKeys[left]) {
        keys[out] = keys[right];
        values[out] = values[right++];
      } else {
        keys[out] = spareKeys[left];
        values[out] = spareValues[left++];
      }
    }
  }
}
