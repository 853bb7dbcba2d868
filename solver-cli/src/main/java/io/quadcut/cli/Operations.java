package io.quadcut.cli;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.written.Notation;
import io.quadcut.internal.expression.written.Subgraph;
import io.quadcut.numerics.Exact;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** Counts the operations of a model as it was written. Equal subexpressions count once. */
final class Operations {
  private final Graph graph;

  Operations(Graph graph) {
    this.graph = graph;
  }

  /** Returns how often each function occurs, and each product or power above degree two. */
  Map<String, Integer> beyondQuadratic() {
    Map<String, Integer> counts = new TreeMap<>();
    double[] degrees = new double[graph.size()];
    for (int i = 0; i < degrees.length; i++) {
      degrees[i] = degree(i, degrees);
      if (degrees[i] > 2 && !graph.node(i).isAdditive()) {
        counts.merge(Notation.name(graph.node(i)), 1, Integer::sum);
      }
    }
    return counts;
  }

  /** Returns the variables that occur in products, quotients, and whole or half powers. */
  BitSet factors() {
    BitSet products = new BitSet();
    BitSet factors = new BitSet();
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      boolean isProduct =
          node.kind() == Kind.POWER
              ? 2 * node.number(0) == Math.rint(2 * node.number(0))
              : node.kind() == Kind.PRODUCT || node.kind() == Kind.QUOTIENT;
      products.set(i, isProduct && !node.isAdditive());
      for (int k = 0; node.kind() == Kind.TERMS && k < node.terms().size(); k++) {
        if (node.terms().right(k) != Quadratic.NONE) {
          factors.set(node.terms().left(k));
          factors.set(node.terms().right(k));
        }
      }
    }
    factors.or(new Subgraph(graph, products).variables());
    return factors;
  }

  /** Returns a node's degree, given those before it. It is infinite for what is no polynomial. */
  private double degree(int i, double[] degrees) {
    Node node = graph.node(i);
    if (node.isConstant()) {
      return 0;
    }
    if (node.kind() == Kind.TERMS) {
      return node.terms().isLinear() ? 1 : 2;
    }
    double most = 0;
    double total = 0;
    for (int k = 0; k < node.arity(); k++) {
      most = Math.max(most, degrees[graph.argument(i, k)]);
      total += degrees[graph.argument(i, k)];
    }
    if (node.kind() == Kind.POWER && node.number(0) >= 0 && Exact.isWhole(node.number(0))) {
      return node.number(0) == 0 ? 0 : most * node.number(0);
    }
    return node.isAdditive()
        ? most
        : node.kind() == Kind.PRODUCT ? total : Double.POSITIVE_INFINITY;
  }
}
