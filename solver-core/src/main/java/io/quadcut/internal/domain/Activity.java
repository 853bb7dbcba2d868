package io.quadcut.internal.domain;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;

/** A lower bound on a sum, from lower bounds on its terms, of which any one can be left out. */
final class Activity {
  /** A sum that cancels to this share of its terms may be zero but for the rounding of the data. */
  private static final double NOISE = 1e-12;

  private final AccurateSum finite = new AccurateSum();
  private double magnitude;
  private int infinite;

  void reset(double constant) {
    finite.clear().add(constant);
    magnitude = Math.abs(constant);
    infinite = 0;
  }

  /** Adds the term a b. */
  void add(double a, double b) {
    if (Double.isFinite(a * b)) {
      finite.add(a, b);
      magnitude += Math.abs(a * b);
    } else {
      infinite++;
    }
  }

  /**
   * Returns the sum, rounded down, and further if it is noise. As a slope, noise would bound a
   * variable. An exact zero stays, or a product with an unbounded factor would lose its sign.
   */
  double valueBeyondNoise() {
    double value = infinite > 0 ? NEGATIVE_INFINITY : finite.lower();
    return value != 0 && Math.abs(value) <= NOISE * magnitude ? value - NOISE * magnitude : value;
  }

  /** Returns by how much the sum passes a side, rounded down. */
  double excess(double side) {
    return infinite > 0 ? NEGATIVE_INFINITY : finite.lowerPlus(-side);
  }

  /** Returns what a side leaves to the finite terms' growth and the infinite term, rounded up. */
  double slack(double side) {
    return infinite > 1 ? POSITIVE_INFINITY : -finite.lowerPlus(-side);
  }

  /** Returns the most that a term a b, which was added, can be within a {@link #slack}. */
  double most(double slack, double a, double b) {
    if (!Double.isFinite(a * b)) {
      return slack;
    }
    return infinite > 0 ? POSITIVE_INFINITY : Outward.sumUp(slack, Outward.productUp(a, b));
  }
}
