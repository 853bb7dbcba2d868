package io.quadcut.function;

/** The inverse hyperbolic sine. */
public record Asinh() implements UnivariateFunction {
  /** Beyond this, x^2 + 1 is x^2. */
  private static final double LARGE = 0x1p28;

  @Override
  public String name() {
    return "asinh";
  }

  /** This is log(x + sqrt(x^2 + 1)), written so that nothing cancels or overflows. */
  @Override
  public double value(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > LARGE
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.hypot(1, size))),
        x);
  }

  @Override
  public double derivative(double x) {
    return 1 / Math.hypot(1, x);
  }

  @Override
  public double secondDerivative(double x) {
    double slope = derivative(x);
    return Double.isInfinite(x) ? -1 / x : -x * slope * slope * slope;
  }

  @Override
  public double[] breaks(Range x) {
    return new double[] {0};
  }
}
