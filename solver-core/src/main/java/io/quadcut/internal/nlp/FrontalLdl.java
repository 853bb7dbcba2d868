package io.quadcut.internal.nlp;

import io.quadcut.stop.Watch;
import java.util.Arrays;

/**
 * Factors symmetric indefinite matrices of one pattern as L D L', with blocks of order one and two
 * in D, by the multifrontal method of Duff and Reid. A pivot that would let the entries grow too
 * much waits for a later front. So the inertia can be trusted where the diagonal has zeros.
 */
final class FrontalLdl {
  /** In a matrix whose rows are scaled to 1, a smaller entry is the trace of rounding. */
  private static final double ZERO = 1e-18;

  private static final int SCALING_PASSES = 2;
  private static final double FIRST_THRESHOLD = 1e-6;
  private static final double LAST_THRESHOLD = 1e-2;

  private final AssemblyTree tree;
  private final int[] first;
  private final int[] second;
  private final int size;
  private final Front front;
  private final double[] scale;
  private final double[] largest;

  /** The least share of its column's largest entry that a pivot must have. */
  private double threshold = FIRST_THRESHOLD;

  /** The unknown of each step, and the inverse of D: its diagonal, and the entries beside it. */
  private final int[] pivots;

  private final double[] inverse;
  private final double[] beside;

  /** The columns of L. */
  private final int[] starts;

  private int[] indices = new int[16];
  private double[] values = new double[16];
  private int steps;
  private int negatives;

  /** The blocks that wait for their parents: their unknowns, the delayed first, and triangles. */
  private final int[] blockSizes;

  private final int[] blockDelays;
  private int[] blockUnknowns = new int[16];
  private double[] blockValues = new double[16];
  private int blocks;
  private int unknownsTop;
  private int valuesTop;
  private long work;

  /** Takes an order for the entries (first[k], second[k]) of one triangle, which may repeat. */
  FrontalLdl(MinimumDegree order, int[] first, int[] second) {
    this.first = first;
    this.second = second;
    size = order.position.length;
    tree = new AssemblyTree(order, first, second);
    front = new Front(size);
    scale = new double[size];
    largest = new double[size];
    pivots = new int[size];
    inverse = new double[size];
    beside = new double[size];
    starts = new int[size + 1];
    blockSizes = new int[size];
    blockDelays = new int[size];
  }

  /**
   * Factors a matrix, and returns the number of its negative eigenvalues, or -1 if it is singular.
   */
  int factor(double[] entries) {
    equilibrate(entries);
    steps = 0;
    negatives = 0;
    blocks = 0;
    unknownsTop = 0;
    valuesTop = 0;
    for (int f = 0; f < tree.own.length; f++) {
      int ready = assemble(f, entries);
      int done = eliminate(ready);
      if (tree.others[f].length > 0) {
        push(done, ready - done);
      } else if (done < ready) {
        return -1;
      }
    }
    return negatives;
  }

  /** Replaces a right-hand side by the solution. */
  void solve(double[] x) {
    for (int j = 0; j < size; j++) {
      x[j] *= scale[j];
    }
    for (int s = 0; s < size; s++) {
      double value = x[pivots[s]];
      for (int k = starts[s]; value != 0 && k < starts[s + 1]; k++) {
        x[indices[k]] -= values[k] * value;
      }
    }
    for (int s = 0; s < size; s++) {
      largest[s] =
          inverse[s] * x[pivots[s]]
              + (beside[s] == 0 ? 0 : beside[s] * x[pivots[s + 1]])
              + (s == 0 ? 0 : beside[s - 1] * x[pivots[s - 1]]);
    }
    for (int s = size - 1; s >= 0; s--) {
      double value = largest[s];
      for (int k = starts[s]; k < starts[s + 1]; k++) {
        value -= values[k] * x[indices[k]];
      }
      x[pivots[s]] = value;
    }
    for (int j = 0; j < size; j++) {
      x[j] *= scale[j];
    }
    charge(20L * size + 3L * starts[size]);
  }

  /** Makes later factorisations more stable and slower, and returns false if it cannot. */
  boolean pivotMoreCarefully() {
    boolean can = threshold < LAST_THRESHOLD;
    threshold = Math.min(LAST_THRESHOLD, threshold * 100);
    return can;
  }

  long work() {
    return work;
  }

  private void equilibrate(double[] entries) {
    Arrays.fill(scale, 1);
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
      Arrays.fill(largest, 0);
      for (int k = 0; k < first.length; k++) {
        int i = first[k];
        int j = second[k];
        double entry = Math.abs(entries[k]) * scale[i] * scale[j];
        largest[i] = entry > largest[i] ? entry : largest[i];
        largest[j] = entry > largest[j] ? entry : largest[j];
      }
      for (int j = 0; j < size; j++) {
        scale[j] /= largest[j] > 0 ? Math.sqrt(largest[j]) : 1;
      }
    }
    charge(12L * first.length + 20L * size);
  }

  /** Sums a front, and returns how many of its unknowns, the first ones, are complete. */
  private int assemble(int f, double[] entries) {
    int ready = tree.own[f].length;
    for (int b = blocks - tree.childCount[f]; b < blocks; b++) {
      ready += blockDelays[b];
    }
    front.clear(ready + tree.others[f].length);
    for (int unknown : tree.own[f]) {
      front.append(unknown);
    }
    for (int b = blocks - 1, at = unknownsTop; b >= blocks - tree.childCount[f]; b--) {
      at -= blockSizes[b];
      for (int k = 0; k < blockDelays[b]; k++) {
        front.append(blockUnknowns[at + k]);
      }
    }
    for (int unknown : tree.others[f]) {
      front.append(unknown);
    }
    for (int k : tree.entries[f]) {
      int i = first[k];
      int j = second[k];
      front.add(front.place[i], front.place[j], entries[k] * scale[i] * scale[j]);
    }
    for (int child = 0; child < tree.childCount[f]; child++) {
      pop();
    }
    charge(100 + (long) front.size * front.size / 2);
    return ready;
  }

  private void pop() {
    int order = blockSizes[--blocks];
    unknownsTop -= order;
    valuesTop -= order * (order + 1) / 2;
    int end = unknownsTop + order;
    for (int k = unknownsTop; k < end; k++) {
      blockUnknowns[k] = front.place[blockUnknowns[k]];
    }
    int next = valuesTop;
    for (int a = unknownsTop; a < end; a++) {
      for (int b = a; b < end; b++) {
        front.add(blockUnknowns[a], blockUnknowns[b], blockValues[next++]);
      }
    }
    charge(2L * order * order);
  }

  private void push(int from, int delayed) {
    int order = front.size - from;
    if (unknownsTop + order > blockUnknowns.length) {
      blockUnknowns = Arrays.copyOf(blockUnknowns, 2 * (unknownsTop + order));
    }
    int end = Math.addExact(valuesTop, order * (order + 1) / 2);
    if (end > blockValues.length) {
      blockValues = Arrays.copyOf(blockValues, end + end / 2);
    }
    System.arraycopy(front.unknowns, from, blockUnknowns, unknownsTop, order);
    unknownsTop += order;
    for (int i = from; i < front.size; i++) {
      System.arraycopy(front.rows[i], i, blockValues, valuesTop, front.size - i);
      valuesTop += front.size - i;
    }
    blockSizes[blocks] = order;
    blockDelays[blocks++] = delayed;
  }

  /** Eliminates those complete unknowns that have a stable pivot, and returns their number. */
  private int eliminate(int ready) {
    int done = 0;
    int candidate = 0;
    for (int failures = 0; failures < ready - done; ) {
      candidate = candidate < done || candidate >= ready ? done : candidate;
      int count = pivot(candidate, done, ready);
      done += count;
      failures = count > 0 ? 0 : failures + 1;
      candidate++;
      charge(20 + 4L * (front.size - done));
    }
    return done;
  }

  /** Tries a pivot on one unknown, alone or with a partner, and returns the pivot's order. */
  private int pivot(int p, int done, int ready) {
    double a = front.rows[p][p];
    if (Math.abs(a) > ZERO && Math.abs(a) >= threshold * front.largestSize(p, done, -1)) {
      front.swap(done, p, done);
      eliminateOne(done);
      return 1;
    }
    int q = front.largest(p, done, ready, -1);
    if (q < 0) {
      return 0;
    }
    double b = front.get(p, q);
    double c = front.rows[q][q];
    double determinant = Math.abs(a * c - b * b);
    double besideP = front.largestSize(p, done, q);
    double besideQ = front.largestSize(q, done, p);
    double growth =
        Math.max(
            Math.abs(c) * besideP + Math.abs(b) * besideQ,
            Math.abs(b) * besideP + Math.abs(a) * besideQ);
    if (!(Math.abs(b) > ZERO && determinant >= b * b / 2 && determinant >= threshold * growth)) {
      return 0;
    }
    front.swap(done, Math.min(p, q), done);
    front.swap(done + 1, Math.max(p, q), done);
    eliminateTwo(done);
    return 2;
  }

  private void eliminateOne(int k) {
    double pivot = front.rows[k][k];
    negatives += pivot < 0 ? 1 : 0;
    addColumn(k, k + 1, 1 / pivot, k, 0);
    beside[steps - 1] = 0;
  }

  private void eliminateTwo(int k) {
    double a = front.rows[k][k];
    double b = front.rows[k][k + 1];
    double c = front.rows[k + 1][k + 1];
    double determinant = a * c - b * b;
    negatives += determinant < 0 ? 1 : a < 0 ? 2 : 0;
    addColumn(k, k + 2, c / determinant, k + 1, -b / determinant);
    addColumn(k + 1, k + 2, a / determinant, k, -b / determinant);
    beside[steps - 2] = -b / determinant;
    beside[steps - 1] = 0;
  }

  /**
   * Stores the column of L that combines a pivot's row with its partner's, and updates the rest.
   */
  private void addColumn(int k, int from, double own, int partner, double cross) {
    int next = starts[steps];
    if (next + front.size > indices.length) {
      indices = Arrays.copyOf(indices, 2 * (next + front.size));
      values = Arrays.copyOf(values, indices.length);
    }
    long operations = 0;
    for (int i = from; i < front.size; i++) {
      double multiple = own * front.rows[k][i] + cross * front.rows[partner][i];
      if (multiple != 0) {
        indices[next] = front.unknowns[i];
        values[next++] = multiple;
        front.subtract(multiple, k, i);
        operations += 30 + front.size - i;
      }
    }
    pivots[steps] = front.unknowns[k];
    inverse[steps] = own;
    starts[++steps] = next;
    charge(operations / 2);
  }

  private void charge(long amount) {
    work += amount;
    if (amount > 1000) {
      Watch.step(amount / 20);
    }
  }
}
