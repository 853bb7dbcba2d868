package io.quadcut.internal.problem;

import io.quadcut.stop.Watch;
import java.util.Arrays;

/** The connected components of a graph on the numbers from 0 on, by union and find. */
public final class DisjointSets {
  /** The distance from each vertex down to its parent, which is 0 for a root and beyond the end. */
  private int[] steps = {};

  /** Adds an edge. */
  public void join(int i, int j) {
    int a = find(i);
    int b = find(j);
    if (a != b) {
      int child = Math.max(a, b);
      steps = child < steps.length ? steps : Arrays.copyOf(steps, 2 * child);
      steps[child] = Math.abs(a - b);
    }
  }

  /** Returns the least index in a vertex's component. */
  public int find(int vertex) {
    Watch.step(1);
    int current = vertex;
    while (current < steps.length && steps[current] > 0) {
      steps[current] += steps[current - steps[current]];
      current -= steps[current];
    }
    return current;
  }
}
