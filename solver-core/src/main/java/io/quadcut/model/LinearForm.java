package io.quadcut.model;

import io.quadcut.internal.expression.Node;
import org.jspecify.annotations.Nullable;

/** An expression without products. Only linear forms multiply, so no degree can pass two. */
public sealed class LinearForm extends Expression permits Variable {
  LinearForm(@Nullable Owner owner, double constant, int[] indices, double[] coefficients) {
    super(owner, constant, indices, coefficients, NO_PAIRS, NO_VALUES);
  }

  LinearForm(
      @Nullable Owner owner,
      Expression terms,
      double constant,
      @Nullable Node written,
      @Nullable Origin origin) {
    super(owner, terms, constant, written, origin);
  }

  /** Returns this + other. */
  public LinearForm plus(LinearForm other) {
    return new Sum().add(this).add(other).buildLinear();
  }

  @Override
  public LinearForm plus(double value) {
    return (LinearForm) super.plus(value);
  }

  /** Returns this - other. */
  public LinearForm minus(LinearForm other) {
    return new Sum().add(this).add(-1, other).buildLinear();
  }

  @Override
  public LinearForm minus(double value) {
    return plus(-value);
  }

  @Override
  public LinearForm times(double factor) {
    return new Sum().add(factor, this).buildLinear();
  }

  /** Returns the product of this and other. */
  public Expression times(LinearForm other) {
    return new Sum().add(1, this, other).build();
  }

  @Override
  public LinearForm negate() {
    return times(-1);
  }

  /** Returns the product of this with itself. */
  public Expression squared() {
    return times(this);
  }
}
