package io.quadcut.internal.calculus;

import io.quadcut.function.Logistic;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;

/** The function log(1 + exp(x)), which as one function never overflows. */
record Softplus() implements UnivariateFunction {
  @Override
  public String name() {
    return "softplus";
  }

  @Override
  public double value(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  @Override
  public double derivative(double x) {
    return new Logistic().value(x);
  }

  @Override
  public double secondDerivative(double x) {
    return new Logistic().derivative(x);
  }

  @Override
  public double[] breaks(Range x) {
    return new double[0];
  }
}
