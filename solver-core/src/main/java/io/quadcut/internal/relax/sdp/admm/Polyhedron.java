package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import java.util.Arrays;

/**
 * The active rows a'v &ge; b or a'v = b of the polyhedron, with unit normals and a multiplier each.
 * A row's key names it across nodes; see {@link RowFamily}.
 */
final class Polyhedron {
  private static final int INITIAL_CAPACITY = 256;

  private int count;
  private int permanent;
  private int[] starts = new int[INITIAL_CAPACITY + 1];
  private long[] keys = new long[INITIAL_CAPACITY];
  private double[] sides = new double[INITIAL_CAPACITY];
  private double[] floors = new double[INITIAL_CAPACITY];
  private double[] norms = new double[INITIAL_CAPACITY];
  private double[] errors = new double[INITIAL_CAPACITY];
  private double[] multipliers = new double[INITIAL_CAPACITY];
  private int[] positions = new int[INITIAL_CAPACITY];
  private double[] coefficients = new double[INITIAL_CAPACITY];

  /** An open-addressed table from key to row + 1. */
  private int[] table = new int[4 * INITIAL_CAPACITY];

  /** Adds function &ge; 0 or function = 0, and returns its row, or -1 if it is constant. */
  int add(long key, RowBuilder function, boolean equation) {
    reserve(function.count());
    int start = starts[count];
    int end = start;
    double squares = 0;
    for (int k = 0; k < function.count(); k++) {
      double a = function.coefficient(k);
      if (a != 0) {
        positions[end] = function.position(k);
        coefficients[end++] = a;
        squares += a * a;
      }
    }
    double norm = Math.sqrt(squares);
    if (!(norm > function.error()) || Double.isInfinite(norm)) {
      return -1;
    }
    for (int k = start; k < end; k++) {
      coefficients[k] /= norm;
    }
    keys[count] = key;
    sides[count] = -function.constant() / norm;
    floors[count] = equation ? Double.NEGATIVE_INFINITY : 0;
    norms[count] = norm;
    errors[count] = function.error() / norm;
    multipliers[count] = 0;
    table[probe(key)] = count + 1;
    starts[++count] = end;
    return count - 1;
  }

  /** Exempts the rows so far from {@link #dropIdle}. */
  void makePermanent() {
    permanent = count;
  }

  /** Returns the row of a key, or -1. */
  int find(long key) {
    return table[probe(key)] - 1;
  }

  int count() {
    return count;
  }

  int entries() {
    return starts[count];
  }

  int permanentCount() {
    return permanent;
  }

  boolean isEquation(int row) {
    return floors[row] < 0;
  }

  long key(int row) {
    return keys[row];
  }

  /** Returns a row's multiplier, for the function as it was given. */
  double multiplier(int row) {
    return multipliers[row] / norms[row];
  }

  /** Returns the length of a row's function as it was given. */
  double norm(int row) {
    return norms[row];
  }

  /** Adds to {@link #multiplier}, as far as its sign allows. */
  void raiseMultiplier(int row, double amount) {
    multipliers[row] = Math.max(floors[row], multipliers[row] + amount * norms[row]);
  }

  void scaleMultipliers(double factor) {
    Dense.scale(factor, multipliers, count);
  }

  /**
   * One sweep of Hildreth's method, which is coordinate ascent on the dual of a projection. The
   * point is the projected one plus the multipliers' combination of the rows, before and after.
   */
  void sweep(double[] point) {
    for (int row = 0; row < count; row++) {
      int start = starts[row];
      if (starts[row + 1] - start == 3) {
        relaxTriple(row, start, point);
      } else if (starts[row + 1] - start == 10) {
        relaxPairsOfFive(row, start, point);
      } else {
        addRow(row, step(row, activity(row, point)), point);
      }
    }
  }

  private void relaxTriple(int row, int start, double[] point) {
    int i = positions[start];
    int j = positions[start + 1];
    int k = positions[start + 2];
    double a = coefficients[start];
    double b = coefficients[start + 1];
    double c = coefficients[start + 2];
    double step = step(row, a * point[i] + b * point[j] + c * point[k]);
    point[i] += step * a;
    point[j] += step * b;
    point[k] += step * c;
  }

  /** A loop of known length is unrolled, and two sums hide the adder's latency. */
  private void relaxPairsOfFive(int row, int start, double[] point) {
    double even = 0;
    double odd = 0;
    for (int k = 0; k < 10; k += 2) {
      even += coefficients[start + k] * point[positions[start + k]];
      odd += coefficients[start + k + 1] * point[positions[start + k + 1]];
    }
    double step = step(row, even + odd);
    for (int k = 0; k < 10; k++) {
      point[positions[start + k]] += step * coefficients[start + k];
    }
  }

  private double step(int row, double activity) {
    double old = multipliers[row];
    double next = Math.max(floors[row], old + sides[row] - activity);
    multipliers[row] = next;
    return next - old;
  }

  private double activity(int row, double[] point) {
    double sum = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += coefficients[k] * point[positions[k]];
    }
    return sum;
  }

  private void addRow(int row, double weight, double[] out) {
    for (int k = starts[row]; weight != 0 && k < starts[row + 1]; k++) {
      out[positions[k]] += weight * coefficients[k];
    }
  }

  /** Returns a copy of the multipliers of the unit normals, times a factor. */
  double[] weights(double factor) {
    double[] weights = Arrays.copyOf(multipliers, count);
    Dense.scale(factor, weights, count);
    return weights;
  }

  /**
   * Adds sign times a combination of the normals to out.
   *
   * @return a number that the combination, without the sign, reaches at every feasible point
   */
  double combine(int sign, double[] weights, double[] out) {
    double side = 0;
    for (int row = 0; row < count; row++) {
      double y = weights[row];
      addRow(row, sign * y, out);
      side += y * sides[row] - Math.abs(y) * errors[row];
    }
    return side;
  }

  /** Passes the entries of the permanent rows on. */
  void visitPermanent(EntryVisitor visitor) {
    for (int row = 0; row < permanent; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        visitor.visit(row, positions[k], coefficients[k]);
      }
    }
  }

  /** Receives entries of unit normals. */
  interface EntryVisitor {
    void visit(int row, int position, double coefficient);
  }

  /** Removes the rows whose multiplier is zero. */
  void dropIdle() {
    int kept = permanent;
    for (int row = permanent; row < count; row++) {
      if (multipliers[row] != 0) {
        move(row, kept++);
      }
    }
    count = kept;
    rehash();
  }

  private void move(int from, int to) {
    int length = starts[from + 1] - starts[from];
    System.arraycopy(positions, starts[from], positions, starts[to], length);
    System.arraycopy(coefficients, starts[from], coefficients, starts[to], length);
    starts[to + 1] = starts[to] + length;
    keys[to] = keys[from];
    sides[to] = sides[from];
    floors[to] = floors[from];
    norms[to] = norms[from];
    errors[to] = errors[from];
    multipliers[to] = multipliers[from];
  }

  private void reserve(int entries) {
    if (starts[count] + entries > positions.length) {
      positions = Arrays.copyOf(positions, 2 * (starts[count] + entries));
      coefficients = Arrays.copyOf(coefficients, positions.length);
    }
    if (count == keys.length) {
      int capacity = 2 * count;
      starts = Arrays.copyOf(starts, capacity + 1);
      keys = Arrays.copyOf(keys, capacity);
      sides = Arrays.copyOf(sides, capacity);
      floors = Arrays.copyOf(floors, capacity);
      norms = Arrays.copyOf(norms, capacity);
      errors = Arrays.copyOf(errors, capacity);
      multipliers = Arrays.copyOf(multipliers, capacity);
      table = new int[4 * capacity];
      rehash();
    }
  }

  private void rehash() {
    Arrays.fill(table, 0);
    for (int row = 0; row < count; row++) {
      table[probe(keys[row])] = row + 1;
    }
  }

  /** Fibonacci hashing with linear probing. */
  private int probe(long key) {
    int mask = table.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 36) & mask;
    while (table[slot] != 0 && keys[table[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
