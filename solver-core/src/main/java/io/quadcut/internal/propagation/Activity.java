package io.quadcut.internal.propagation;

import io.quadcut.internal.run.Tolerances;

/** A lower bound on a sum, from lower bounds on its terms, of which any one can be left out. */
final class Activity {
  private double finite;
  private double magnitude;
  private int infinite;

  void reset(double constant) {
    finite = constant;
    magnitude = Math.abs(constant);
    infinite = 0;
  }

  void add(double term) {
    if (isUsable(term)) {
      finite += term;
      magnitude += Math.abs(term);
    } else {
      infinite++;
    }
  }

  /** Returns the sum as computed, which may be too high by {@link #error()}. */
  double value() {
    return infinite > 0 ? Double.NEGATIVE_INFINITY : finite;
  }

  /** Returns the sum without a term that was added, likewise. */
  double without(double term) {
    if (isUsable(term)) {
      return value() - term;
    }
    return infinite > 1 ? Double.NEGATIVE_INFINITY : finite;
  }

  double error() {
    return Tolerances.ROUNDING * magnitude;
  }

  /** A vast negative term counts as infinite, so that it does not swallow the others' digits. */
  private static boolean isUsable(double term) {
    return term > -Tolerances.HUGE && term < Double.POSITIVE_INFINITY;
  }
}
