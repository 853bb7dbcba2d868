package io.quadcut.internal.expression;

import io.quadcut.function.UnivariateFunction;

/** Composes functions from nodes. */
public record NodeCompositions() implements Compositions<Node> {
  @Override
  public Node constant(double value) {
    return Node.constant(value);
  }

  @Override
  public Node plus(Node a, double factor, Node b) {
    return Node.sum(new double[] {1, factor}, a, b);
  }

  @Override
  public Node times(Node a, Node b) {
    return a.times(b);
  }

  @Override
  public Node over(Node a, Node b) {
    return a.over(b);
  }

  @Override
  public Node power(Node base, double exponent) {
    return base.power(exponent);
  }

  @Override
  public Node max(Node a, Node b) {
    return Node.of(Node.Kind.MAX, a, b);
  }

  @Override
  public Node abs(Node x) {
    return Node.of(Node.Kind.ABS, x);
  }

  @Override
  public Node floor(Node x) {
    return Node.of(Node.Kind.FLOOR, x);
  }

  @Override
  public Node step(Node x) {
    return Node.of(Node.Kind.STEP, x);
  }

  @Override
  public Node apply(UnivariateFunction function, Node x) {
    return x.apply(function);
  }
}
