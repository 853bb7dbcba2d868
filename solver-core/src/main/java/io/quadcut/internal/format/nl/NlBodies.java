package io.quadcut.internal.format.nl;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.numerics.Exact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Splits constraints and objectives into the linear terms of their J or G segments, and the rest. A
 * term stays in the rest if scaling it, or merging it with another, would round.
 */
final class NlBodies {
  private final Graph graph;
  private final NlTrees trees;
  private final int[] uses;

  /** The coefficients by variable index, and what is added to their terms. */
  record Body(Map<Integer, Double> linear, NlTree rest) {}

  private record Part(int node, double weight) {}

  private NlBodies(Graph graph, NlTrees trees, List<Integer> roots) {
    this.graph = graph;
    this.trees = trees;
    uses = new int[graph.size()];
    roots.forEach(root -> uses[root]++);
    for (int i = uses.length - 1; i >= 0; i--) {
      for (int k = 0; uses[i] > 0 && k < graph.node(i).arity(); k++) {
        uses[graph.argument(i, k)]++;
      }
    }
  }

  static List<Body> of(Graph graph, NlTrees trees, List<Integer> roots) {
    NlBodies bodies = new NlBodies(graph, trees, roots);
    return roots.stream().map(root -> bodies.new Split().of(root)).toList();
  }

  private static boolean scalesExactly(double weight, Node node) {
    if (node.kind() == Kind.SUM) {
      return IntStream.range(0, node.arity())
          .allMatch(k -> Exact.isProduct(weight, node.number(k)));
    }
    Quadratic terms = node.terms();
    return Exact.isProduct(weight, terms.constant())
        && IntStream.range(0, terms.size())
            .allMatch(k -> Exact.isProduct(weight, terms.coefficient(k)));
  }

  /** The split of one body. */
  private final class Split {
    private final Map<Integer, Double> linear = new HashMap<>();
    private final Quadratic.Builder others = new Quadratic.Builder();
    private final List<NlTree> rest = new ArrayList<>();

    /** The variables that have a term in the rest. Later ones follow it, to keep their order. */
    private final Set<Integer> repeated = new HashSet<>();

    Body of(int root) {
      Deque<Part> open = new ArrayDeque<>(List.of(new Part(root, 1)));
      while (!open.isEmpty()) {
        Part part = open.pop();
        Node node = graph.node(part.node);
        boolean isOwn = uses[part.node] == 1;
        if (node.kind() == Kind.SUM && isOwn && scalesExactly(part.weight, node)) {
          for (int k = node.arity() - 1; k >= 0; k--) {
            open.push(new Part(graph.argument(part.node, k), part.weight * node.number(k)));
          }
        } else if (node.kind() == Kind.TERMS
            && (isOwn || part.node == root || node.terms().isLinear())
            && scalesExactly(part.weight, node)) {
          add(part.weight, node.terms());
        } else {
          rest.add(trees.times(part.weight, trees.value(part.node)));
        }
      }
      if (rest.isEmpty() || !others.isEmpty()) {
        rest.add(trees.terms(others.build()));
      }
      return new Body(linear, trees.sum(rest));
    }

    private void add(double weight, Quadratic terms) {
      if (!others.offer(weight * terms.constant())) {
        rest.add(trees.number(weight * terms.constant()));
      }
      for (int k = 0; k < terms.size() && weight != 0; k++) {
        double coefficient = weight * terms.coefficient(k);
        if (terms.right(k) != Quadratic.NONE || !merge(coefficient, terms.left(k))) {
          others.add(coefficient, terms.left(k), terms.right(k));
        }
      }
    }

    private boolean merge(double coefficient, int variable) {
      double known = linear.getOrDefault(variable, 0.0);
      if (repeated.contains(variable) || !Exact.isSum(known, coefficient)) {
        repeated.add(variable);
        return false;
      }
      linear.put(variable, known + coefficient);
      return true;
    }
  }
}
