package io.quadcut.kernel;

/** The function a x^2 + b x + c. The ends of a range may be infinite. */
record Parabola(Rational a, Rational b, Rational c) {
  /** Returns the least value between two ends, or a number slightly below it. */
  Rational least(Rational from, Rational to) {
    if (hasVertexBetween(from, to)) {
      return b.signum() == 0 ? c : c.minus(b.times(b).divideUp(a.scale(2)));
    }
    return valueAt(from).min(valueAt(to));
  }

  /**
   * Returns whether it is positive from one end to the other, which counts only if it is included.
   */
  boolean isPositive(Rational from, Rational to, boolean isIncluded) {
    int order = from.compare(to);
    if (order > 0 || (order == 0 && !isIncluded)) {
      return true;
    }
    if (b.isInfinite() || c.isInfinite()) {
      return false;
    }
    if (hasVertexBetween(from, to)) {
      return b.times(b).compare(a.times(c).scale(2)) < 0;
    }
    // It is concave or monotone here, so the ends decide.
    return valueAt(from).signum() > 0 && valueAt(to).signum() >= (isIncluded ? 1 : 0);
  }

  private boolean hasVertexBetween(Rational from, Rational to) {
    return a.signum() > 0 && slopeAt(from).signum() < 0 && slopeAt(to).signum() > 0;
  }

  private Rational slopeAt(Rational x) {
    return a.times(x).scale(1).plus(b);
  }

  private Rational valueAt(Rational x) {
    return a.times(x).plus(b).times(x).plus(c);
  }
}
