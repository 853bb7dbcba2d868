package io.quadcut.spark;

import io.quadcut.NodeSelection;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Records the tree of a real search, and replays it through the {@link Dealer} for many workers:
 * DealingSimulation MODEL SECONDS... Each number is a time for one core that the tree is stretched
 * to. Every node costs the same, a worker's first task costs 4 s more and every task 0.1 s, and no
 * solution prunes sooner or later than it did.
 */
public final class DealingSimulation {
  private static final double WARM_UP_SECONDS = 4;
  private static final double ROUND_TRIP_SECONDS = 0.1;

  /** A node that was split, with those of its two children that were too. */
  private record Branched(int depth, List<Branched> children) {}

  private record Task(int worker, double end, double seconds, List<Branched> left) {}

  private DealingSimulation() {}

  /** Prints the efficiency, which is the time of one core over that of all workers together. */
  public static void main(String[] args) throws IOException {
    List<Branched> nodes = record(ModelFiles.read(Path.of(args[0])));
    for (int k = 1; k < args.length; k++) {
      double seconds = Double.parseDouble(args[k]);
      for (int workers : new int[] {16, 64, 256}) {
        double efficiency =
            seconds / workers / replay(nodes.get(0), seconds / nodes.size(), workers);
        System.out.println(
            nodes.size()
                + " splits, "
                + seconds
                + " s, "
                + workers
                + " workers: "
                + Math.round(100 * efficiency)
                + "%");
      }
    }
  }

  /** A depth-first search meets the nodes in an order from which their depths give the tree. */
  private static List<Branched> record(Model model) {
    Solution best =
        Solver.builder()
            .timeLimit(Duration.ofSeconds(3))
            .build()
            .solve(model)
            .solution()
            .orElseThrow();
    List<Branched> nodes = new ArrayList<>();
    Deque<Branched> path = new ArrayDeque<>();
    Solver.builder()
        .threads(1)
        .start(best)
        .sdp(SdpMode.OFF)
        .set(Parameter.RESTART, false)
        .set(Parameter.NODE_SELECTION, NodeSelection.DEPTH_FIRST)
        .branchingRule(
            () ->
                node -> {
                  while (path.size() > 1 && path.peek().depth >= node.depth()) {
                    path.pop();
                  }
                  Branched own = new Branched(node.depth(), new ArrayList<>());
                  if (!path.isEmpty()) {
                    path.peek().children.add(own);
                  }
                  path.push(own);
                  nodes.add(own);
                  return Optional.empty();
                })
        .build()
        .solve(model);
    return nodes;
  }

  /** Returns the elapsed time. A shallower node counts as having the better bound. */
  private static double replay(Branched root, double nodeSeconds, int workers) {
    Dealer<Branched> dealer = new Dealer<>(Comparator.comparingInt(Branched::depth));
    PriorityQueue<Task> running = new PriorityQueue<>(Comparator.comparingDouble(Task::end));
    running.add(search(-1, List.of(root), 0, Driver.LEAST_START.toSeconds(), nodeSeconds));
    Deque<Integer> idle = new ArrayDeque<>();
    int started = 0;
    double now = 0;
    while (!running.isEmpty()) {
      Task done = running.poll();
      now = done.end;
      done.left.forEach(node -> dealer.add(done.worker, node));
      dealer.learn(Math.round(done.seconds / nodeSeconds), done.seconds);
      if (done.worker >= 0) {
        idle.push(done.worker);
      }
      while (running.size() < workers && dealer.size() > 0) {
        double from = now + ROUND_TRIP_SECONDS + (idle.isEmpty() ? WARM_UP_SECONDS : 0);
        int worker = idle.isEmpty() ? started++ : idle.pop();
        Dealer.Hand<Branched> hand = dealer.deal(worker, workers, now);
        running.add(search(worker, hand.nodes(), from, hand.seconds(), nodeSeconds));
      }
    }
    return now;
  }

  /** Takes the best node, and plunges from it to a leaf, as the solver does. */
  private static Task search(
      int worker, List<Branched> nodes, double from, double seconds, double nodeSeconds) {
    PriorityQueue<Branched> open = new PriorityQueue<>(Comparator.comparingInt(Branched::depth));
    open.addAll(nodes);
    double spent = 0;
    Branched next = open.poll();
    for (; next != null && spent < seconds; spent += nodeSeconds) {
      List<Branched> children = next.children;
      open.addAll(children.subList(Math.min(1, children.size()), children.size()));
      next = children.isEmpty() ? open.poll() : children.get(0);
    }
    if (next != null) {
      open.add(next);
    }
    return new Task(worker, from + spent, spent, List.copyOf(open));
  }
}
