package io.quadcut.model;

import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Compositions;

/** Composes functions from those of a builder. */
record BuilderCompositions(Model.Builder builder) implements Compositions<Expression> {
  @Override
  public Expression constant(double value) {
    return Expression.of(value);
  }

  @Override
  public Expression plus(Expression a, double factor, Expression b) {
    return a.plus(b.times(factor));
  }

  @Override
  public Expression times(Expression a, Expression b) {
    return builder.product(a, b);
  }

  @Override
  public Expression over(Expression a, Expression b) {
    return builder.quotient(a, b);
  }

  @Override
  public Expression power(Expression base, double exponent) {
    return builder.power(base, exponent);
  }

  @Override
  public Expression max(Expression a, Expression b) {
    return a.isConstant() && b.isConstant() && a.written == null && b.written == null
        ? Expression.of(Math.max(a.constant, b.constant))
        : builder.max(a, b);
  }

  @Override
  public Expression abs(Expression x) {
    return builder.abs(x);
  }

  @Override
  public Expression floor(Expression x) {
    return builder.floor(x);
  }

  @Override
  public Expression step(Expression x) {
    return builder.holds(x.atLeast(0));
  }

  @Override
  public Expression apply(UnivariateFunction function, Expression x) {
    return builder.apply(function, x);
  }
}
