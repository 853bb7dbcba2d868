package io.quadcut.internal.search.tree;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.ChangeChain;
import io.quadcut.internal.problem.TermRow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a search of one presolved model can go on from.
 *
 * @param trees what is left of each tree; any one of them covers the whole problem
 * @param lpKey the fingerprint of the LP's form of the model, whose columns follow the presolved
 *     ones; or {@link #NO_LP}
 * @param bounds bounds that hold for every better solution
 * @param cuts the cuts that held the bound of the LP's root
 * @param pseudocosts the sums and counts of branching, in the columns of the LP's form
 * @param components the searches of the independent components, while those are under way
 */
public record SearchState(
    Map<Stage, Frontier> trees,
    String lpKey,
    BoundChanges bounds,
    List<TermRow> cuts,
    double[] pseudocosts,
    List<Component> components) {
  public static final String NO_LP = "-";

  /** That of a search that starts anew. */
  public static final SearchState NONE =
      new SearchState(Map.of(), NO_LP, BoundChanges.NONE, List.of(), new double[0]);

  /**
   * What the search of one component has left.
   *
   * @param key the fingerprint of its problem
   * @param value its objective at the best solution; all else speaks of better points only
   */
  public record Component(String key, double bound, double value, SearchState state) {}

  /** Makes a state without components. */
  public SearchState(
      Map<Stage, Frontier> trees,
      String lpKey,
      BoundChanges bounds,
      List<TermRow> cuts,
      double[] pseudocosts) {
    this(trees, lpKey, bounds, cuts, pseudocosts, List.of());
  }

  /** Returns whether it has no tree, neither of its own nor of a component. */
  public boolean isEmpty() {
    return trees.isEmpty() && components.isEmpty();
  }

  /** Returns the same with other components. */
  public SearchState withComponents(List<Component> others) {
    return new SearchState(trees, lpKey, bounds, cuts, pseudocosts, others);
  }

  /** The trees of a search. Checkpoints hold these names. */
  public enum Stage {
    QUICK,
    STRONG,
    SEMIDEFINITE,
    QUADRATIC,
    /** That of a reduced space, which no checkpoint has. */
    INTERVAL
  }

  /**
   * Returns the state in other columns, where it keeps only bounds. A node that loses a condition
   * grows, which costs time and loses no solution.
   */
  public SearchState translated(UnaryOperator<BoundChanges> translation) {
    Map<ChangeChain, ChangeChain> links = new HashMap<>();
    Map<Stage, Frontier> translated = new EnumMap<>(Stage.class);
    trees.forEach(
        (stage, frontier) -> {
          List<Node> nodes = new ArrayList<>();
          for (Node node : frontier.nodes()) {
            for (ChangeChain link : missing(node, links::containsKey)) {
              links.put(
                  link, new ChangeChain(links.get(link.earlier), translation.apply(link.changes)));
            }
            nodes.add(
                Node.of(
                    links.get(node.path()),
                    List.of(),
                    node.depth(),
                    node.bound(),
                    node.relaxation()));
          }
          translated.put(stage, new Frontier(nodes, frontier.leafBound()));
        });
    return new SearchState(translated, NO_LP, translation.apply(bounds), List.of(), new double[0]);
  }

  /** Returns the same with other trees, and no component. */
  public SearchState withTrees(Map<Stage, Frontier> others) {
    return new SearchState(others, lpKey, bounds, cuts, pseudocosts);
  }

  /** Returns the state without the columns that follow the presolved model's. */
  public SearchState withinColumns(int count) {
    return translated(
        changes -> {
          int[] kept =
              IntStream.range(0, changes.bounds().length)
                  .filter(k -> changes.bounds()[k] < 2 * count)
                  .toArray();
          return new BoundChanges(
              Arrays.stream(kept).map(k -> changes.bounds()[k]).toArray(),
              Arrays.stream(kept).mapToDouble(k -> changes.values()[k]).toArray());
        });
  }

  /** Returns the links of a node's path that are not known yet, the earliest first. */
  private static Deque<ChangeChain> missing(Node node, Predicate<ChangeChain> isKnown) {
    Deque<ChangeChain> missing = new ArrayDeque<>();
    for (ChangeChain link = node.path(); link != null && !isKnown.test(link); link = link.earlier) {
      missing.push(link);
    }
    return missing;
  }
}
