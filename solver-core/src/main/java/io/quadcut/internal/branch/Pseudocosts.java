package io.quadcut.internal.branch;

import io.quadcut.internal.search.tree.Split;
import java.util.Arrays;

/**
 * The bound that branching on each variable has gained, for each unit of a split's size, in either
 * direction. Fractional and spatial splits have different units, and are kept apart.
 */
public final class Pseudocosts {
  /** The gain per unit of a smaller split is noise, and is not learnt. */
  private static final double LEAST_SIZE = 1e-9;

  private final double[] sums;
  private final int[] counts;
  private final double[] totalSums = new double[2];
  private final long[] totalCounts = new long[2];

  public Pseudocosts(int variables) {
    sums = new double[4 * variables];
    counts = new int[4 * variables];
  }

  public synchronized void learn(Split split, boolean up, double gain) {
    double rate = Math.max(0, gain) / split.size(up);
    if (Double.isFinite(rate) && split.size(up) > LEAST_SIZE) {
      sums[index(split, up)] += rate;
      counts[index(split, up)]++;
      totalSums[kind(split)] += rate;
      totalCounts[kind(split)]++;
    }
  }

  /** Returns the expected gain; for a variable without history, by the average of its kind. */
  public synchronized double gain(Split split, boolean up) {
    int index = index(split, up);
    int kind = kind(split);
    double average = totalCounts[kind] == 0 ? 1 : totalSums[kind] / totalCounts[kind];
    return split.size(up) * (counts[index] == 0 ? average : sums[index] / counts[index]);
  }

  /** Returns how often the less tried direction has been observed. */
  public synchronized int observations(Split split) {
    return Math.min(counts[index(split, false)], counts[index(split, true)]);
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
      sums[k] = table[2 * k];
      counts[k] = (int) table[2 * k + 1];
      totalSums[k / 2 % 2] += sums[k];
      totalCounts[k / 2 % 2] += counts[k];
    }
  }

  private static int kind(Split split) {
    return split.isSpatial() ? 1 : 0;
  }

  private static int index(Split split, boolean up) {
    return 4 * split.variable() + 2 * kind(split) + (up ? 1 : 0);
  }
}
