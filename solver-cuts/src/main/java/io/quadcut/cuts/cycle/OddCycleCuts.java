package io.quadcut.cuts.cycle;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * Odd-cycle inequalities, which do for a sparse product graph what triangles do for a dense one.
 * With the variables scaled to [-1, 1], and an odd number of minus signs, the sum of &plusmn;u_i
 * u_j around a cycle of k edges is at most k - 2.
 *
 * <p>The most violated cycle through a variable is a shortest path between its two copies in the
 * graph of states 2 i + parity, where an edge with a minus sign changes the parity.
 */
public final class OddCycleCuts implements LpCutGenerator {
  /** Added to each edge's length, so that the sparser of two equally violated cycles is found. */
  private static final double EDGE_COST = 1e-3;

  /** A variable that is on this many cycles of a round starts no search of its own. */
  private static final int CYCLES_PER_VARIABLE = 3;

  /** A round visits each edge at most this often on average, which bounds it on large graphs. */
  private static final int VISITS_PER_EDGE = 200;

  /** Where the last round stopped, so that every variable gets its turn. */
  private int source;

  @Override
  public String name() {
    return "odd-cycle";
  }

  @Override
  public String description() {
    return "odd-cycle inequalities on the graph of lifted products";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    ProductGraph graph = new ProductGraph(node);
    long edges = 0;
    for (int[] neighbours : graph.neighbours) {
      edges += neighbours.length;
    }
    Search search = new Search(graph);
    for (int k = 0; k < graph.size() && search.visits < VISITS_PER_EDGE * edges; k++) {
      source = (source + 1) % graph.size();
      if (graph.neighbours[source].length > 1 && search.cycles[source] < CYCLES_PER_VARIABLE) {
        if (node.remainingTime().isZero()) {
          break;
        }
        search.run(source, cuts);
      }
    }
    cuts.charge(20 * (search.visits + edges));
  }

  @Override
  public Consumer<Recipe> replayer(Relaxation node, CutSink cuts) {
    return new ProductGraph(node).replayer(cuts);
  }

  private record Label(double distance, int state) implements Comparable<Label> {
    @Override
    public int compareTo(Label other) {
      int byDistance = Double.compare(distance, other.distance);
      return byDistance != 0 ? byDistance : Integer.compare(state, other.state);
    }
  }

  /** Dijkstra's method. The graph of states is symmetric, so it need only go half of the way. */
  private static final class Search {
    final int[] cycles;
    long visits;

    private final ProductGraph graph;
    private final double[] distances;
    private final int[] parents;
    private final List<Integer> reached = new ArrayList<>();
    private final PriorityQueue<Label> queue = new PriorityQueue<>();
    private double shortest;
    private int meeting;

    Search(ProductGraph graph) {
      this.graph = graph;
      cycles = new int[graph.size()];
      distances = new double[2 * graph.size()];
      parents = new int[distances.length];
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
    }

    void run(int from, CutSink cuts) {
      shortest = 1 - ProductGraph.LEAST_VIOLATION;
      meeting = -1;
      reach(2 * from, 0, -1);
      for (Label next = queue.poll();
          next != null && 2 * next.distance < shortest;
          next = queue.poll()) {
        if (next.distance == distances[next.state]) {
          expand(next.state);
        }
      }
      if (meeting >= 0) {
        offer(cuts);
      }
      queue.clear();
      for (int state : reached) {
        distances[state] = Double.POSITIVE_INFINITY;
      }
      reached.clear();
    }

    private void expand(int state) {
      int[] neighbours = graph.neighbours[state / 2];
      double base = distances[state] + EDGE_COST;
      for (int k = 0; k < neighbours.length; k++) {
        double product = graph.products[state / 2][k];
        int same = 2 * neighbours[k] + state % 2;
        reach(same, base + (1 - product) / 2, state);
        reach(same ^ 1, base + (1 + product) / 2, state);
      }
      visits += neighbours.length;
    }

    private void reach(int state, double distance, int parent) {
      if (distance >= Math.min(shortest, distances[state])) {
        return;
      }
      distances[state] = distance;
      parents[state] = parent;
      reached.add(state);
      queue.add(new Label(distance, state));
      if (distance + distances[state ^ 1] < shortest) {
        shortest = distance + distances[state ^ 1];
        meeting = state;
      }
    }

    /** Joins the paths to the two copies of the meeting variable, without their common start. */
    private void offer(CutSink cuts) {
      List<Integer> out = path(meeting);
      List<Integer> back = path(meeting ^ 1);
      int fork = 0;
      while (fork + 1 < Math.min(out.size(), back.size())
          && out.get(fork + 1).equals(back.get(fork + 1))) {
        fork++;
      }
      List<Integer> states = new ArrayList<>(out.subList(fork, out.size()));
      for (int k = back.size() - 2; k >= fork; k--) {
        states.add(back.get(k) ^ 1);
      }
      int[] walk = new int[states.size() - 1];
      int[] signs = new int[walk.length];
      for (int k = 0; k < walk.length; k++) {
        walk[k] = states.get(k) / 2;
        signs[k] = (states.get(k) + states.get(k + 1)) % 2 == 0 ? 1 : -1;
        cycles[walk[k]]++;
      }
      graph.offer(walk, signs, cuts);
    }

    private List<Integer> path(int last) {
      List<Integer> path = new ArrayList<>();
      for (int state = last; state >= 0; state = parents[state]) {
        path.add(0, state);
      }
      return path;
    }
  }
}
