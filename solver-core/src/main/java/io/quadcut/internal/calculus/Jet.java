package io.quadcut.internal.calculus;

import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;

/** A value with its first two derivatives, in plain doubles. It guides, and proves nothing. */
record Jet(double value, double slope, double bend) {
  /**
   * The arithmetic of jets at a point. An argument outside its domain counts as the nearest end.
   */
  record At(double x) implements Algebra<Jet> {
    @Override
    public Jet number(Range value) {
      return new Jet(value.lower() / 2 + value.upper() / 2, 0, 0);
    }

    @Override
    public Jet variable(int index) {
      return new Jet(x, 1, 0);
    }

    @Override
    public Jet plus(Jet a, double weight, Jet b) {
      return new Jet(
          a.value + weight * b.value, a.slope + weight * b.slope, a.bend + weight * b.bend);
    }

    @Override
    public Jet times(Jet a, Jet b) {
      return new Jet(
          product(a.value, b.value),
          product(a.slope, b.value) + product(a.value, b.slope),
          product(a.bend, b.value) + 2 * product(a.slope, b.slope) + product(a.value, b.bend));
    }

    @Override
    public Jet over(Jet a, Jet b) {
      double value = a.value / b.value;
      double slope = (a.slope - product(value, b.slope)) / b.value;
      return new Jet(
          value, slope, (a.bend - 2 * product(slope, b.slope) - product(value, b.bend)) / b.value);
    }

    @Override
    public Jet apply(UnivariateFunction f, Jet a) {
      double u = f.domain().clamp(a.value);
      double slope = f.derivative(u);
      return new Jet(
          f.value(u),
          product(slope, a.slope),
          product(f.secondDerivative(u), a.slope * a.slope) + product(slope, a.bend));
    }

    private static double product(double a, double b) {
      return a == 0 || b == 0 ? 0 : a * b;
    }
  }
}
