package io.quadcut.internal.propagation;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;

/** A lower bound on a sum, from lower bounds on its terms, of which any one can be left out. */
final class Activity {
  private final AccurateSum finite = new AccurateSum();
  private int infinite;

  void reset(double constant) {
    finite.clear().add(constant);
    infinite = 0;
  }

  /** Adds the term a b. */
  void add(double a, double b) {
    if (Double.isFinite(a * b)) {
      finite.add(a, b);
    } else {
      infinite++;
    }
  }

  /** Returns the sum, rounded down. */
  double value() {
    return infinite > 0 ? NEGATIVE_INFINITY : finite.lower();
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
