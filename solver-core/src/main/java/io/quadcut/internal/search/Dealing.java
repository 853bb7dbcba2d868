package io.quadcut.internal.search;

import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What the workers are to do in one epoch. Each gets nodes of the turn's own tree, or else of its
 * rival. One that gets none looks for solutions, or rests.
 */
final class Dealing {
  /** The work of an epoch. A shorter one costs more waiting, and a longer one staler news. */
  private static final long EPOCH = 20_000_000;

  /** Heuristics get a shorter epoch, since no node should wait for them. */
  private static final double SEEKING_SHARE = 0.5;

  /**
   * A shorter search gains nothing from idle workers' heuristics, which hold up Java's compilers.
   */
  private static final long QUIET_WORK = 150_000_000;

  /**
   * A hand gets this many of the best nodes, and twice as many as the busiest worker last began.
   */
  private static final int LEAST_HAND = 2;

  private final List<Worker> workers;
  private final List<Worker> takers;
  private final long[] lengths;
  private boolean barsLp;
  private boolean hasIdle;

  /**
   * Deals the nodes of some trees, the turn's own first, to workers of which at most so many may
   * begin one.
   */
  Dealing(List<Worker> workers, List<Tree> trees, long nodesLeft, double workScale) {
    this.workers = workers;
    takers = new ArrayList<>(workers);
    takers.sort(Comparator.comparing(worker -> worker.isEngaged));
    takers.subList((int) Math.min(nodesLeft, takers.size()), takers.size()).clear();
    int bestEach =
        LEAST_HAND + 2 * workers.stream().mapToInt(worker -> worker.begun).max().orElse(0);
    for (Worker worker : workers) {
      worker.quota = takers.contains(worker) ? nodesLeft / takers.size() : 0;
      worker.begun = 0;
      worker.source = worker.node == null ? null : worker.source;
      barsLp |= worker.node != null && isLpRoot(worker.node);
      if (worker.source != null && !mayStay(worker.source, trees)) {
        worker.quota = 0;
      }
    }
    for (int k = 0; k < trees.size(); k++) {
      deal(trees.get(k), k == 0, bestEach);
    }
    boolean isQuiet = workers.get(0).work() < workScale * QUIET_WORK;
    lengths = new long[workers.size()];
    for (int k = 0; k < lengths.length; k++) {
      Worker worker = workers.get(k);
      worker.seeks = k > 0 && worker.source == null && !worker.isStalled && !isQuiet;
      double share =
          worker.source != null ? 1 : worker.seeks || worker.isEngaged ? SEEKING_SHARE : 0;
      lengths[k] = (long) (share * workScale * EPOCH);
      hasIdle |= share == 0 && worker.quota > 0;
    }
  }

  /** Returns each worker's work in the epoch. */
  long[] lengths() {
    return lengths;
  }

  /** Returns whether a worker rests for want of a node. */
  boolean hasIdle() {
    return hasIdle;
  }

  /** Returns whether a node must wait. An LP root rewrites what all other LP nodes read. */
  boolean bars(Node node) {
    return barsLp && node.relaxation() == RelaxationType.LP && node.depth() > 0;
  }

  private void deal(Tree tree, boolean isOwn, int bestEach) {
    List<Worker> free = new ArrayList<>(takers);
    free.removeIf(
        worker -> worker.quota == 0 || (worker.source != null && !worker.source.equals(tree)));
    Node root = tree.openRoot();
    if (root != null) {
      // The root's worker keeps its cuts, and the first worker's work measures the turn.
      free.removeIf(worker -> worker.isEngaged || worker.equals(workers.get(0)) != isOwn);
      barsLp |= !free.isEmpty() && isLpRoot(root);
      if (isLpRoot(root)
          && workers.stream()
              .anyMatch(
                  worker -> worker.node != null && worker.node.relaxation() == RelaxationType.LP)) {
        return;
      }
    }
    tree.lend(free.stream().map(worker -> worker.hand(tree)).toList(), bestEach);
    for (Worker worker : free) {
      worker.source = worker.hand(tree).isExhausted() ? null : tree;
    }
  }

  /** A worker leaves the rival, after its node, once the turn's own tree has use for it. */
  private static boolean mayStay(Tree source, List<Tree> trees) {
    return trees.indexOf(source) == 0 || (trees.contains(source) && !trees.get(0).hasOpenNode());
  }

  private static boolean isLpRoot(Node node) {
    return node.depth() == 0 && node.relaxation() == RelaxationType.LP;
  }
}
