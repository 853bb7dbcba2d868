package io.quadcut.internal.expression;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Power;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.numerics.Exact;
import io.quadcut.stop.Watch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Recognises sums of one function of several arguments, with positive weights and constants. */
public final class PositiveSum {
  /** Shared sums can unfold to more terms than the graph has nodes. */
  private static final int MOST_STEPS = 100_000;

  private PositiveSum() {}

  /**
   * A weight times the function of a node, or the weight alone.
   *
   * @param argument the node's number, or -1
   */
  public record Term(double weight, int argument) {
    public boolean isConstant() {
      return argument < 0;
    }
  }

  /** Returns the terms of a sum of exponentials, or none if a node is no such sum. */
  public static List<Term> ofExponentials(Graph graph, int root) {
    return of(graph, root, node -> node.kind() == Kind.FUNCTION && node.function() instanceof Exp);
  }

  /** Returns the two or more terms of a log-sum-exp, or none if a node is no such function. */
  public static List<Term> underLogarithm(Graph graph, int root) {
    Node node = graph.node(root);
    List<Term> terms =
        node.kind() == Kind.FUNCTION && node.function() instanceof Log && !node.isConstant()
            ? ofExponentials(graph, graph.argument(root, 0))
            : List.of();
    return terms.size() > 1 ? terms : List.of();
  }

  /** Returns the terms of a sum of pth powers, or none. */
  public static List<Term> ofPowers(Graph graph, int root, double p) {
    return of(graph, root, node -> exponent(node) == p);
  }

  /**
   * Returns the p of a p-norm: a root of a sum of powers with the reciprocal exponent, where p is
   * above 1. Else it returns NaN. The double nearest to 1 / p counts as that.
   */
  public static double normOrder(Graph graph, int root) {
    double inverse = exponent(graph.node(root));
    if (!(inverse > 0 && inverse < 1)) {
      return Double.NaN;
    }
    int inner = graph.argument(root, 0);
    while (graph.node(inner).kind() == Kind.SUM) {
      int first = graph.argument(inner, 0);
      boolean skips = graph.node(first).isConstant() && graph.node(inner).arity() > 1;
      inner = skips ? graph.argument(inner, 1) : first;
    }
    double p = exponent(graph.node(inner));
    return 1 / p == inverse && ofPowers(graph, graph.argument(root, 0), p).size() > 1
        ? p
        : Double.NaN;
  }

  /** Returns the exponent of a power, or NaN. */
  public static double exponent(Node node) {
    if (node.kind() == Kind.FUNCTION && node.function() instanceof Power power) {
      return power.exponent();
    }
    return node.kind() == Kind.POWER ? node.number(0) : Double.NaN;
  }

  private static List<Term> of(Graph graph, int root, Predicate<Node> isFunction) {
    List<Term> terms = new ArrayList<>();
    Deque<Term> open = new ArrayDeque<>(List.of(new Term(1, root)));
    for (int step = 0; !open.isEmpty(); step++) {
      Watch.step(1);
      Term next = open.pop();
      Node node = graph.node(next.argument);
      if (step > MOST_STEPS || !(next.weight > 0)) {
        return List.of();
      } else if (node.isNumber() && node.terms().constant() >= 0) {
        if (node.terms().constant() > 0) {
          terms.add(new Term(product(next.weight, node.terms().constant()), -1));
        }
      } else if (node.kind() == Kind.SUM) {
        for (int k = node.arity() - 1; k >= 0; k--) {
          open.push(
              new Term(product(next.weight, node.number(k)), graph.argument(next.argument, k)));
        }
      } else if (isFunction.test(node)) {
        terms.add(new Term(next.weight, graph.argument(next.argument, 0)));
      } else {
        return List.of();
      }
    }
    return terms.stream().allMatch(term -> term.weight > 0) ? terms : List.of();
  }

  private static double product(double a, double b) {
    return Exact.isProduct(a, b) ? a * b : Double.NaN;
  }
}
