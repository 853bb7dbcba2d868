package io.quadcut.internal.nlp;

import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.PriorityQueue;

/** Orders a symmetric matrix for little fill, and finds the pattern of its factor on the way. */
public final class MinimumDegree {
  /** The position of each node in the order. */
  public final int[] position;

  /** For each position, the sorted later positions in the factor's column. */
  public final int[][] columns;

  private final int[][] neighbours;
  private final int[] degree;
  private final int[] seen;
  private int stamp;
  private long work;

  /** Takes the entries (first[k], second[k]) of one triangle, which may repeat. */
  public MinimumDegree(int size, int[] first, int[] second) {
    position = new int[size];
    columns = new int[size][];
    neighbours = new int[size][];
    degree = new int[size];
    seen = new int[size];
    for (int k = 0; k < first.length; k++) {
      degree[first[k]]++;
      degree[second[k]]++;
    }
    for (int node = 0; node < size; node++) {
      neighbours[node] = new int[degree[node]];
      degree[node] = 0;
    }
    for (int k = 0; k < first.length; k++) {
      neighbours[first[k]][degree[first[k]]++] = second[k];
      neighbours[second[k]][degree[second[k]]++] = first[k];
    }
    for (int node = 0; node < size; node++) {
      prune(node, node);
    }
  }

  /** Finds the order, or returns false once one factorisation is seen to cost over the limit. */
  public boolean order(long workLimit) {
    int size = position.length;
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int node = 0; node < size; node++) {
      queue.add(key(node));
    }
    int placed = 0;
    while (placed < size) {
      Watch.step(1);
      long key = queue.remove();
      int pivot = (int) key;
      if (key != key(pivot)) {
        continue;
      }
      int[] clique = Arrays.copyOf(neighbours[pivot], degree[pivot]);
      degree[pivot] = -1;
      position[pivot] = placed;
      columns[placed++] = clique;
      long rest = clique.length;
      Watch.step(rest * rest);
      if (work + rest * rest * rest / 6 > workLimit) {
        return false;
      }
      if (rest == size - placed) {
        for (int k = 0; k < clique.length; k++) {
          position[clique[k]] = placed;
          columns[placed++] = Arrays.copyOfRange(clique, k + 1, clique.length);
        }
        break;
      }
      for (int node : clique) {
        int before = degree[node];
        join(node, pivot, clique);
        if (degree[node] != before) {
          queue.add(key(node));
        }
      }
    }
    for (int[] column : columns) {
      Watch.step(column.length);
      for (int k = 0; k < column.length; k++) {
        column[k] = position[column[k]];
      }
      Arrays.sort(column);
    }
    return true;
  }

  public long work() {
    return work;
  }

  private long key(int node) {
    return (long) degree[node] << 32 | node;
  }

  /** Replaces the pivot among a node's neighbours by the pivot's own. */
  private void join(int node, int pivot, int[] clique) {
    prune(node, pivot);
    if (neighbours[node].length < degree[node] + clique.length) {
      neighbours[node] = Arrays.copyOf(neighbours[node], 2 * degree[node] + clique.length);
    }
    for (int other : clique) {
      if (seen[other] != stamp) {
        neighbours[node][degree[node]++] = other;
      }
    }
    work += clique.length;
  }

  /** Removes repeats, the node itself and one other from its neighbours, and stamps them all. */
  private void prune(int node, int removed) {
    seen[node] = ++stamp;
    seen[removed] = stamp;
    int[] list = neighbours[node];
    int kept = 0;
    for (int k = 0; k < degree[node]; k++) {
      if (seen[list[k]] != stamp) {
        seen[list[k]] = stamp;
        list[kept++] = list[k];
      }
    }
    work += degree[node];
    degree[node] = kept;
  }
}
