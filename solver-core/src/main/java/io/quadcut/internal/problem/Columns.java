package io.quadcut.internal.problem;

import io.quadcut.numerics.SparseVector;
import io.quadcut.stop.Watch;

/**
 * The rows by variable. An entry is the occurrence of a variable in a row, the objective included;
 * those of variable j lie from start[j] to start[j + 1], in the order of the rows.
 */
public final class Columns {
  public final int[] start;
  public final int[] row;
  public final int[] variable;
  public final double[] linear;
  public final double[] square;

  /** The entries of row r are listed in byRow from rowStart[r] to rowStart[r + 1]. */
  public final int[] rowStart;

  public final int[] byRow;

  /** The other factors of an entry's products lie from partnerStart[e] to partnerStart[e + 1]. */
  public final int[] partnerStart;

  /** The entry of the other factor, in the same row. They ascend, as a row's products do. */
  public final int[] partner;

  public final double[] weight;

  public Columns(Rows rows, int variables) {
    SparseVector members = new SparseVector(variables);
    start = new int[variables + 1];
    rowStart = new int[rows.count + 2];
    for (int r = 0; r <= rows.count; r++) {
      list(rows, r, members);
      rowStart[r + 1] = rowStart[r] + members.size();
      for (int k = 0; k < members.size(); k++) {
        start[members.index(k) + 1]++;
      }
    }
    int entries = accumulate(start);
    row = new int[entries];
    variable = new int[entries];
    linear = new double[entries];
    square = new double[entries];
    byRow = new int[entries];
    partnerStart = new int[entries + 1];
    int[] leftEntry = new int[rows.left.length];
    int[] rightEntry = new int[rows.left.length];
    int[] next = start.clone();
    for (int r = 0; r <= rows.count; r++) {
      list(rows, r, members);
      for (int k = 0; k < members.size(); k++) {
        int entry = next[members.index(k)]++;
        row[entry] = r;
        variable[entry] = members.index(k);
        linear[entry] = members.value(k);
        byRow[rowStart[r] + k] = entry;
      }
      for (int k = rows.productStart[r]; k < rows.productStart[r + 1]; k++) {
        leftEntry[k] = next[rows.left[k]] - 1;
        rightEntry[k] = next[rows.right[k]] - 1;
        if (leftEntry[k] == rightEntry[k]) {
          square[leftEntry[k]] = rows.weight[k];
        } else {
          partnerStart[leftEntry[k] + 1]++;
          partnerStart[rightEntry[k] + 1]++;
        }
      }
    }
    partner = new int[accumulate(partnerStart)];
    weight = new double[partner.length];
    next = partnerStart.clone();
    for (int k = 0; k < leftEntry.length; k++) {
      if (leftEntry[k] != rightEntry[k]) {
        weight[next[leftEntry[k]]] = rows.weight[k];
        partner[next[leftEntry[k]]++] = rightEntry[k];
        weight[next[rightEntry[k]]] = rows.weight[k];
        partner[next[rightEntry[k]]++] = leftEntry[k];
      }
    }
  }

  /** Returns where the partners of a variable, in all its rows, begin. */
  public int firstPartner(int j) {
    return partnerStart[start[j]];
  }

  /** Lists a row's variables with their linear coefficients. */
  private static void list(Rows rows, int r, SparseVector members) {
    members.clear();
    for (int k = rows.linearStart[r]; k < rows.linearStart[r + 1]; k++) {
      members.add(rows.index[k], rows.coefficient[k]);
    }
    for (int k = rows.productStart[r]; k < rows.productStart[r + 1]; k++) {
      members.add(rows.left[k], 0);
      members.add(rows.right[k], 0);
    }
    Watch.step(1 + members.size() + rows.productStart[r + 1] - rows.productStart[r]);
  }

  /** Turns counts into their running sums, and returns the total. */
  private static int accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
    return counts[counts.length - 1];
  }
}
