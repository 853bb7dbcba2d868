package io.quadcut.internal.calculus;

import io.quadcut.function.Log;
import io.quadcut.function.Logistic;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.PositiveSum;
import java.util.List;

/** Writes logarithms and shares of sums of exponentials so that no part of them overflows. */
final class StableForms {
  private final Graph graph = new Graph();
  private final Node[] images;

  private StableForms(Node root) {
    images = new Node[graph.add(root) + 1];
    for (int i = 0; i < images.length; i++) {
      images[i] = image(i);
    }
  }

  /** Returns an equal node. */
  static Node of(Node root) {
    Node[] images = new StableForms(root).images;
    return images[images.length - 1];
  }

  private Node image(int i) {
    Node node = graph.node(i);
    List<PositiveSum.Term> terms = PositiveSum.underLogarithm(graph, i);
    if (!terms.isEmpty()) {
      // log(exp a + exp b) is a + softplus(b - a).
      Node sum = exponent(terms.get(0));
      for (PositiveSum.Term term : terms.subList(1, terms.size())) {
        sum = sum.plus(exponent(term).minus(sum).apply(new Softplus()));
      }
      return sum;
    }
    if (node.kind() == Kind.QUOTIENT && !node.isAdditive()) {
      // exp a / (exp a + exp b) is logistic(a - b).
      List<PositiveSum.Term> above = PositiveSum.ofExponentials(graph, graph.argument(i, 0));
      List<PositiveSum.Term> below = PositiveSum.ofExponentials(graph, graph.argument(i, 1));
      for (int k = 0; k < 2 && above.size() == 1 && below.size() == 2; k++) {
        if (below.get(k).argument() == above.get(0).argument()) {
          return exponent(below.get(k))
              .minus(exponent(below.get(1 - k)))
              .apply(new Logistic())
              .times(above.get(0).weight())
              .over(Node.constant(below.get(k).weight()));
        }
      }
    }
    Node[] arguments = new Node[node.arity()];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = images[graph.argument(i, k)];
    }
    return arguments.length == 0 ? node : node.with(arguments);
  }

  private Node exponent(PositiveSum.Term term) {
    Node own = term.isConstant() ? Node.ZERO : images[term.argument()];
    return term.weight() == 1 ? own : own.plus(Node.constant(term.weight()).apply(new Log()));
  }
}
