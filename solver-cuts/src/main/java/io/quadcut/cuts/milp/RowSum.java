package io.quadcut.cuts.milp;

import io.quadcut.numerics.Exact;
import io.quadcut.numerics.SparseVector;

/** The coefficients of a sum of rows, each with a bound on its rounding error. */
final class RowSum {
  /** A sum that is this small a share of its last term is moved to the entry's error. */
  private static final double CANCELLED = 1e-14;

  private final SparseVector values;
  private final double[] errors;

  RowSum(int length) {
    values = new SparseVector(length);
    errors = new double[length];
  }

  /** Returns the number of touched entries. Some may be zero. */
  int size() {
    return values.size();
  }

  int index(int k) {
    return values.index(k);
  }

  double get(int index) {
    return values.get(index);
  }

  /** Returns by how much an entry may differ from the exact sum. */
  double error(int index) {
    return errors[index];
  }

  /** Adds a b to an entry. */
  void add(int index, double a, double b) {
    double value = a * b;
    double sum = get(index) + value;
    boolean cancels = Math.abs(sum) <= CANCELLED * Math.abs(value);
    errors[index] +=
        Math.abs(Math.fma(a, b, -value)) + Math.abs(Exact.sumError(get(index), value, sum));
    errors[index] += cancels ? Math.abs(sum) : 0;
    values.set(index, cancels ? 0 : sum);
  }

  void copy(RowSum other) {
    clear();
    for (int k = 0; k < other.size(); k++) {
      values.set(other.index(k), other.values.value(k));
      errors[other.index(k)] = other.errors[other.index(k)];
    }
  }

  void clear() {
    for (int k = 0; k < size(); k++) {
      errors[index(k)] = 0;
    }
    values.clear();
  }
}
