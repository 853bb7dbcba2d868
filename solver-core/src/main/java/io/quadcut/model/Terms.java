package io.quadcut.model;

import io.quadcut.internal.expression.Literals;
import io.quadcut.numerics.Exact;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing list of keyed coefficients that can be sorted, with equal keys summed. */
final class Terms {
  /** A list this long is merged before it grows, so that repeated keys take little memory. */
  private static final int MERGE_BEFORE_GROWING = 1 << 12;

  private long[] keys = Expression.NO_PAIRS;
  private double[] values = Expression.NO_VALUES;
  private int size;
  private boolean sorted = true;

  /** Whether the rounding errors of the merges that save memory are kept. */
  boolean keepsErrors = true;

  private @Nullable Terms errors;

  /** Takes a keyed coefficient. */
  interface Sink {
    void accept(long key, double value);
  }

  void add(long key, double value) {
    if (size == keys.length) {
      grow();
    }
    sorted &= size == 0 || keys[size - 1] <= key;
    keys[size] = key;
    values[size++] = value;
  }

  /** Makes room in an empty list, which spares a long one its copies. */
  void reserve(int count) {
    if (size == 0 && count > keys.length) {
      keys = new long[count];
      values = new double[count];
    }
  }

  /** Sorts by key, sums equal keys and drops zeros. */
  void merge() {
    sort();
    int kept = 0;
    for (int k = 0; k < size; ) {
      long key = keys[k];
      double total = 0;
      while (k < size && keys[k] == key) {
        if (total != 0
            && keepsErrors
            && !Literals.isSum(total, values[k])
            && Double.isFinite(total + values[k])) {
          errors = errors == null ? new Terms() : errors;
          errors.add(key, Exact.sumError(total, values[k], total + values[k]));
        }
        total += values[k++];
      }
      if (total != 0) {
        keys[kept] = key;
        values[kept++] = total;
      }
    }
    size = kept;
  }

  /** Returns whether no merge has rounded, and the next one will not. */
  boolean mergesExactly() {
    sort();
    double total = 0;
    for (int k = 0; k < size; k++) {
      total = k > 0 && keys[k] == keys[k - 1] ? total : 0;
      if (total != 0 && !Literals.isSum(total, values[k])) {
        return false;
      }
      total += values[k];
    }
    return errors == null;
  }

  /**
   * Hands over terms whose sum is exactly that of all that were added, and keeps no more errors.
   */
  void handOver(Sink sink) {
    for (Terms terms = this; terms != null; terms = terms.errors) {
      for (int k = 0; k < terms.size; k++) {
        sink.accept(terms.keys[k], terms.values[k]);
      }
    }
    keepsErrors = false;
    errors = null;
  }

  int size() {
    return size;
  }

  /** A full list shares its arrays, since it copies them before it changes again. */
  long[] keys() {
    return size == keys.length ? keys : Arrays.copyOf(keys, size);
  }

  int[] intKeys() {
    int[] narrow = new int[size];
    for (int k = 0; k < size; k++) {
      narrow[k] = (int) keys[k];
    }
    return narrow;
  }

  double[] values() {
    return size == values.length ? values : Arrays.copyOf(values, size);
  }

  private void grow() {
    if (size >= MERGE_BEFORE_GROWING) {
      merge();
    }
    int capacity = Math.max(keys.length, Math.max(4, 2 * size));
    keys = Arrays.copyOf(keys, capacity);
    values = Arrays.copyOf(values, capacity);
  }

  private void sort() {
    if (!sorted) {
      sort(0, size, new long[size], new double[size]);
      sorted = true;
    }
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
