package io.quadcut.internal.problem;

import io.quadcut.stop.Watch;
import java.util.HashMap;
import java.util.Map;

/** The connected components of a graph on variable indices, by union and find. */
public final class DisjointSets {
  private final Map<Integer, Integer> parent = new HashMap<>();

  /** Adds an edge. */
  public void join(int i, int j) {
    int a = find(i);
    int b = find(j);
    if (a != b) {
      parent.put(Math.max(a, b), Math.min(a, b));
    }
  }

  /** Returns the least index in a vertex's component. */
  public int find(int vertex) {
    Watch.step(1);
    int current = vertex;
    for (Integer next = parent.get(current); next != null; next = parent.get(current)) {
      int above = parent.getOrDefault(next, next);
      parent.put(current, above);
      current = above;
    }
    return current;
  }
}
