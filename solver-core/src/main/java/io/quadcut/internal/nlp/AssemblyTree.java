package io.quadcut.internal.nlp;

import java.util.Arrays;

/**
 * The fronts of a multifrontal factorisation, each after those below it. A front eliminates its own
 * unknowns and hands a dense block in the others to its parent.
 */
final class AssemblyTree {
  /** A front of no more unknowns costs less than handing a block on. */
  private static final int SMALL_FRONT = 12;

  /** The unknowns that each front eliminates, and the others that it touches. */
  final int[][] own;

  final int[][] others;
  final int[] childCount;

  /** The matrix entries that each front adds. */
  final int[][] entries;

  /** Takes an order of the matrix whose entries are (first[k], second[k]). */
  AssemblyTree(MinimumDegree order, int[] first, int[] second) {
    int size = order.position.length;
    int[][] columns = order.columns;
    int[] unknown = new int[size];
    for (int j = 0; j < size; j++) {
      unknown[order.position[j]] = j;
    }
    int[] top = merge(columns);
    int[] number = postorder(columns, top);
    int count = 0;
    for (int p = 0; p < size; p++) {
      count += top[p] == p ? 1 : 0;
    }
    others = new int[count][];
    childCount = new int[count];
    int[] frontOfUnknown = new int[size];
    for (int p = 0; p < size; p++) {
      frontOfUnknown[unknown[p]] = number[top[p]];
      if (top[p] == p) {
        others[number[p]] = columns[p].clone();
        for (int k = 0; k < columns[p].length; k++) {
          others[number[p]][k] = unknown[columns[p][k]];
        }
        if (columns[p].length > 0) {
          childCount[number[top[columns[p][0]]]]++;
        }
      }
    }
    int[] frontOfPosition = new int[size];
    Arrays.setAll(frontOfPosition, p -> number[top[p]]);
    own = groups(frontOfPosition, count);
    for (int[] positions : own) {
      for (int k = 0; k < positions.length; k++) {
        positions[k] = unknown[positions[k]];
      }
    }
    int[] frontOfEntry = new int[first.length];
    for (int k = 0; k < first.length; k++) {
      frontOfEntry[k] = Math.min(frontOfUnknown[first[k]], frontOfUnknown[second[k]]);
    }
    entries = groups(frontOfEntry, count);
  }

  /** Returns for each position the last one of its front. */
  private static int[] merge(int[][] columns) {
    int[] pivots = new int[columns.length];
    int[] top = new int[columns.length];
    Arrays.fill(pivots, 1);
    for (int p = 0; p < columns.length; p++) {
      top[p] = p;
      if (columns[p].length > 0) {
        int parent = columns[p][0];
        int width = pivots[parent] + columns[parent].length;
        if (8 * (width - columns[p].length) <= width || pivots[p] + width <= SMALL_FRONT) {
          top[p] = parent;
          pivots[parent] += pivots[p];
        }
      }
    }
    for (int p = columns.length - 1; p >= 0; p--) {
      top[p] = top[top[p]];
    }
    return top;
  }

  /** Numbers the fronts, by their last positions, so that each subtree is a run. */
  private static int[] postorder(int[][] columns, int[] top) {
    int[] below = new int[top.length];
    for (int p = 0; p < top.length; p++) {
      if (top[p] == p) {
        below[p]++;
        if (columns[p].length > 0) {
          below[top[columns[p][0]]] += below[p];
        }
      }
    }
    int[] number = new int[top.length];
    int[] free = new int[top.length];
    int roots = 0;
    for (int p = top.length - 1; p >= 0; p--) {
      if (top[p] == p) {
        if (columns[p].length == 0) {
          free[p] = roots;
          roots += below[p];
        } else {
          free[p] = free[top[columns[p][0]]];
          free[top[columns[p][0]]] += below[p];
        }
        number[p] = free[p] + below[p] - 1;
      }
    }
    return number;
  }

  private static int[][] groups(int[] group, int count) {
    int[] sizes = new int[count];
    for (int each : group) {
      sizes[each]++;
    }
    int[][] members = new int[count][];
    for (int g = 0; g < count; g++) {
      members[g] = new int[sizes[g]];
    }
    for (int k = group.length - 1; k >= 0; k--) {
      members[group[k]][--sizes[group[k]]] = k;
    }
    return members;
  }
}
