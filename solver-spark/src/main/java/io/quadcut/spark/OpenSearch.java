package io.quadcut.spark;

import io.quadcut.Options;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * The driver's record of a search. Each open node is in the pool or lent to exactly one task, and
 * stays in the record until that task's answer takes its place. So no subtree is lost or doubled,
 * whatever becomes of a task.
 */
final class OpenSearch {
  private static final double WORK_PER_SECOND = 1e9;

  private final Dealer<Open> dealer =
      new Dealer<>(
          Comparator.comparingDouble((Open open) -> open.node.bound())
              .thenComparingInt(open -> open.node.depth()));
  private final Map<Object, Loan> lent = new HashMap<>();
  private final List<Solution> solutions = new ArrayList<>();
  private final Options options;
  private final Stage stage;

  /**
   * The checkpoint that it began with, and the last state that has an LP, both without their trees.
   */
  private final Checkpoint start;

  private SearchState latest;
  private double leafBound;

  /** A node, with its key. */
  private record Open(Node node, UUID issuer, long number) {}

  private record Loan(List<Node> nodes, double bound) {}

  /** The nodes of one task, and its work. */
  record Part(Checkpoint checkpoint, WarmStartKeys keys, long work) {}

  /** Takes the tree with the best bound from a checkpoint that has one. */
  OpenSearch(Checkpoint start, Options options) {
    this.options = options;
    Map.Entry<Stage, Frontier> best =
        Collections.max(
            start.state().trees().entrySet(),
            Comparator.comparingDouble(tree -> tree.getValue().bound()));
    stage = best.getKey();
    leafBound = best.getValue().leafBound();
    add(best.getValue().nodes(), WarmStartKeys.NONE, Double.POSITIVE_INFINITY);
    solutions.addAll(start.solutions());
    latest = start.state().withTrees(Map.of());
    this.start = start.withState(latest);
  }

  Optional<Solution> best() {
    return solutions.stream().findFirst();
  }

  /** Returns the best value to minimise, or infinity. */
  double value() {
    return best().map(OpenSearch::value).orElse(Double.POSITIVE_INFINITY);
  }

  double bound() {
    double waiting = dealer.best().map(open -> open.node.bound()).orElse(leafBound);
    double least =
        lent.values().stream()
            .mapToDouble(Loan::bound)
            .reduce(Math.min(leafBound, waiting), Math::min);
    return Math.min(value(), Math.max(start.bound(), least));
  }

  /** Returns false if a leaf has no bound, which no further search can make up for. */
  boolean isProvable() {
    return leafBound > Double.NEGATIVE_INFINITY;
  }

  boolean canLend() {
    return dealer.size() > 0;
  }

  int size() {
    return dealer.size() + lent.values().stream().mapToInt(loan -> loan.nodes.size()).sum();
  }

  /** Returns a checkpoint of the whole search, which one machine can resume. */
  Checkpoint whole() {
    List<Node> nodes = new ArrayList<>(size());
    dealer.nodes().forEach(open -> nodes.add(open.node));
    lent.values().forEach(loan -> nodes.addAll(loan.nodes));
    return checkpoint(new Frontier(nodes, leafBound), start.meanings());
  }

  /** Lends nodes under a key, for the worker that has issued keys in a name. */
  Part lend(Object key, UUID worker, int workers, double elapsedSeconds) {
    Dealer.Hand<Open> hand = dealer.deal(worker, workers, elapsedSeconds);
    Frontier part =
        new Frontier(hand.nodes().stream().map(Open::node).toList(), Double.POSITIVE_INFINITY);
    lent.put(key, new Loan(part.nodes(), part.bound()));
    long[] numbers =
        hand.nodes().stream()
            .mapToLong(open -> open.issuer.equals(worker) ? open.number : 0)
            .toArray();
    return new Part(
        checkpoint(part, Map.of()),
        new WarmStartKeys(worker, numbers),
        (long) (WORK_PER_SECOND * hand.seconds()));
  }

  /**
   * Replaces the nodes of a key by what a task has left of them.
   *
   * @return false if the answer is in other columns, and its nodes stay as they were
   */
  boolean settle(Object key, SubtreeSolver.Answer reply) {
    Checkpoint answer = reply.rest();
    Loan loan = Objects.requireNonNull(lent.remove(key));
    double before = value();
    keep(answer.solutions());
    String lpKey = answer.state().lpKey();
    boolean hasLp = !lpKey.equals(SearchState.NO_LP);
    Frontier left = answer.state().trees().get(stage);
    if (left == null
        || !answer.presolvedKey().equals(start.presolvedKey())
        || (hasLp && !List.of(lpKey, SearchState.NO_LP).contains(latest.lpKey()))) {
      add(loan.nodes, WarmStartKeys.NONE, Double.POSITIVE_INFINITY);
      return false;
    }
    latest = hasLp ? answer.state().withTrees(Map.of()) : latest;
    leafBound = Math.min(leafBound, Math.max(answer.bound(), left.leafBound()));
    double cutoff = PrimalSide.cutoff(value(), options);
    if (value() < before) {
      dealer.removeIf(open -> closes(open.node, cutoff));
    }
    left.nodes().forEach(node -> node.raise(answer.bound()));
    add(left.nodes(), reply.keys(), cutoff);
    dealer.learn(reply.nodes(), reply.work() / WORK_PER_SECOND);
    return true;
  }

  private void add(List<Node> nodes, WarmStartKeys keys, double cutoff) {
    for (int k = 0; k < nodes.size(); k++) {
      if (!closes(nodes.get(k), cutoff)) {
        long number = k < keys.numbers().length ? keys.numbers()[k] : 0;
        dealer.add(keys.issuer(), new Open(nodes.get(k), keys.issuer(), number));
      }
    }
  }

  /** Makes a node a leaf if its bound allows, and returns whether it has. */
  private boolean closes(Node node, double cutoff) {
    if (node.bound() >= cutoff) {
      leafBound = Math.min(leafBound, node.bound());
    }
    return node.bound() >= cutoff;
  }

  private void keep(List<Solution> found) {
    for (Solution solution : found) {
      if (solutions.stream()
          .noneMatch(known -> Arrays.equals(known.toArray(), solution.toArray()))) {
        solutions.add(solution);
      }
    }
    solutions.sort(Comparator.comparingDouble(OpenSearch::value));
    solutions
        .subList(Math.min(options.solutionCount(), solutions.size()), solutions.size())
        .clear();
  }

  private Checkpoint checkpoint(Frontier frontier, Map<Integer, LinearForm> meanings) {
    return new Checkpoint(
        start.modelKey(),
        bound(),
        PrimalSide.cutoff(value(), options),
        List.copyOf(solutions),
        start.presolvedKey(),
        meanings,
        latest.withTrees(Map.of(stage, frontier)));
  }

  private static double value(Solution solution) {
    return solution.model().sense().sign() * solution.objective();
  }
}
