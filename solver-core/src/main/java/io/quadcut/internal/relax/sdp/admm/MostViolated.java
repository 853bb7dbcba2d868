package io.quadcut.internal.relax.sdp.admm;

/**
 * Keeps the keys of the most violated rows offered to it, in a binary heap with the least on top.
 */
final class MostViolated {
  private final long[] keys;
  private final double[] violations;
  private int count;
  private double threshold;

  MostViolated(int capacity) {
    keys = new long[capacity];
    violations = new double[capacity];
  }

  void reset(double tolerance) {
    count = 0;
    threshold = tolerance;
  }

  /** Returns the violation that an offer must pass. */
  double threshold() {
    return threshold;
  }

  /** Takes a row whose violation passes the threshold. */
  void offer(long key, double violation) {
    int hole = count < keys.length ? rise(count++, violation) : sink(violation);
    keys[hole] = key;
    violations[hole] = violation;
    if (count == keys.length) {
      threshold = violations[0];
    }
  }

  int count() {
    return count;
  }

  long key(int k) {
    return keys[k];
  }

  private int rise(int from, double violation) {
    int hole = from;
    while (hole > 0 && violations[(hole - 1) / 2] > violation) {
      hole = fill(hole, (hole - 1) / 2);
    }
    return hole;
  }

  private int sink(double violation) {
    int hole = 0;
    for (int child = 1; child < count; child = 2 * hole + 1) {
      child += child + 1 < count && violations[child + 1] < violations[child] ? 1 : 0;
      if (violations[child] >= violation) {
        break;
      }
      hole = fill(hole, child);
    }
    return hole;
  }

  private int fill(int hole, int from) {
    keys[hole] = keys[from];
    violations[hole] = violations[from];
    return from;
  }
}
