package io.quadcut.internal.branch;

import io.quadcut.internal.search.tree.Split;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bound that branching on each variable has gained, for each unit of a split's size, in either
 * direction. Fractional and spatial splits have different units, and are kept apart.
 *
 * <p>A worker learns into a table of its own, which it reads on top of the shared one until it is
 * merged into that.
 */
public final class Pseudocosts {
  /** The gain per unit of a smaller split is noise, and is not learnt. */
  private static final double LEAST_SIZE = 1e-9;

  /** A mean of an earlier solve counts as so many observations. */
  private static final int ASSUMED_COUNT = 3;

  private static final Pseudocosts NONE = new Pseudocosts(0);

  private final @Nullable Pseudocosts shared;
  private final BitSet touched = new BitSet();
  private final double[] sums;
  private final int[] counts;
  private final double[] totalSums = new double[2];
  private final long[] totalCounts = new long[2];

  public Pseudocosts(int variables) {
    this(4 * variables, null);
  }

  private Pseudocosts(int size, @Nullable Pseudocosts shared) {
    this.shared = shared;
    sums = new double[size];
    counts = new int[size];
  }

  /** Returns an empty table for a worker. */
  Pseudocosts forWorker() {
    return new Pseudocosts(sums.length, this);
  }

  /** Moves what a worker has learnt into the shared table. */
  void merge() {
    Pseudocosts target = Objects.requireNonNull(shared);
    for (int k = touched.nextSetBit(0); k >= 0; k = touched.nextSetBit(k + 1)) {
      target.add(k, sums[k], counts[k]);
      sums[k] = 0;
      counts[k] = 0;
    }
    touched.clear();
    Arrays.fill(totalSums, 0);
    Arrays.fill(totalCounts, 0);
  }

  void learn(Split split, boolean up, double gain) {
    double rate = Math.max(0, gain) / split.size(up);
    if (Double.isFinite(rate) && split.size(up) > LEAST_SIZE) {
      add(index(split, up), rate, 1);
      touched.set(index(split, up));
    }
  }

  /** Returns the expected gain; for a variable without history, by the average of its kind. */
  double gain(Split split, boolean up) {
    int index = index(split, up);
    int kind = kind(split);
    Pseudocosts base = shared == null ? NONE : shared;
    int count = count(index);
    if (count > 0) {
      return split.size(up) * ((sums[index] + (shared == null ? 0 : shared.sums[index])) / count);
    }
    long total = totalCounts[kind] + base.totalCounts[kind];
    return split.size(up) * (total == 0 ? 1 : (totalSums[kind] + base.totalSums[kind]) / total);
  }

  /** Returns how often the less tried direction has been observed. */
  int observations(Split split) {
    return Math.min(count(index(split, false)), count(index(split, true)));
  }

  /** Returns the sum and the count of each variable, kind and direction in turn. */
  public synchronized double[] table() {
    double[] table = new double[2 * sums.length];
    Arrays.setAll(table, k -> k % 2 == 0 ? sums[k / 2] : counts[k / 2]);
    return table;
  }

  /** Starts from such a table, if it fits. */
  public synchronized void restore(double[] table) {
    for (int k = 0; k < sums.length && table.length == 2 * sums.length; k++) {
      add(k, table[2 * k], (int) table[2 * k + 1]);
    }
  }

  /** Returns a variable's mean gain for each kind and direction, or NaN; null if it has none. */
  public synchronized double @Nullable [] means(int variable) {
    double[] means = new double[4];
    Arrays.setAll(means, k -> sums[4 * variable + k] / counts[4 * variable + k]);
    return Arrays.stream(means).allMatch(Double::isNaN) ? null : means;
  }

  /** Starts from such means, each of which counts as a few observations. */
  public void assume(int variable, double[] means) {
    for (int k = 0; k < Math.min(4, means.length); k++) {
      if (means[k] >= 0 && Double.isFinite(ASSUMED_COUNT * means[k])) {
        add(4 * variable + k, ASSUMED_COUNT * means[k], ASSUMED_COUNT);
      }
    }
  }

  private synchronized void add(int index, double sum, int count) {
    sums[index] += sum;
    counts[index] += count;
    totalSums[index / 2 % 2] += sum;
    totalCounts[index / 2 % 2] += count;
  }

  private int count(int index) {
    return counts[index] + (shared == null ? 0 : shared.counts[index]);
  }

  private static int kind(Split split) {
    return split.isSpatial() ? 1 : 0;
  }

  private static int index(Split split, boolean up) {
    return 4 * split.variable() + 2 * kind(split) + (up ? 1 : 0);
  }
}
