package io.quadcut.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects a sum without rounding. Its terms of degree two at most go under one node. */
public final class NodeSum {
  private final Quadratic.Builder terms = new Quadratic.Builder();
  private final List<Node> parts = new ArrayList<>(0);
  private double[] weights = {};

  public void add(double value) {
    if (!terms.offer(value)) {
      add(1, Node.constant(value));
    }
  }

  /** Adds a term, whose second variable may be {@link Quadratic#NONE}. */
  public void add(double coefficient, int left, int right) {
    if (coefficient != 0) {
      terms.add(coefficient, left, right);
    }
  }

  public void add(double weight, Node part) {
    if (Math.abs(weight) == 1 && part.kind() == Node.Kind.SUM && part.arity() == 1) {
      append(weight * part.number(0), part.argument(0));
    } else {
      append(weight, part);
    }
  }

  private void append(double weight, Node part) {
    if (parts.size() == weights.length) {
      weights = Arrays.copyOf(weights, 2 * weights.length + 2);
    }
    weights[parts.size()] = weight;
    parts.add(part);
  }

  public Node build() {
    Node[] all = parts.toArray(new Node[parts.size() + (terms.isEmpty() ? 0 : 1)]);
    double[] factors = Arrays.copyOf(weights, all.length);
    if (!terms.isEmpty()) {
      all[parts.size()] = Node.of(terms.build());
      factors[parts.size()] = 1;
    }
    return Node.sum(factors, all);
  }
}
