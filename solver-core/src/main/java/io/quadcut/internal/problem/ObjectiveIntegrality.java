package io.quadcut.internal.problem;

import io.quadcut.model.Expression;

/**
 * The values offset + k step, for whole k, that an objective in integer variables is confined to.
 *
 * @param offset the objective's constant
 * @param step the greatest common divisor of its coefficients, or 0 if it is not confined
 */
public record ObjectiveIntegrality(double offset, double step) {
  /** Coefficients are tried as decimals of up to six places. */
  private static final double FINEST = 1e6;

  /** A bound within this share of a step above a lattice value may be that value. */
  private static final double MARGIN = 1e-4;

  /** The margin also has this share of the value, since a bound's error grows with it. */
  private static final double RELATIVE_MARGIN = 1e-10;

  /** A scaled coefficient this near to a whole number, relatively, is one but for rounding. */
  private static final double WHOLE = 1e-14;

  /** Finds the lattice of a model's objective. */
  public static ObjectiveIntegrality of(Problem problem) {
    Expression objective = problem.objective();
    int linear = objective.linearCount();
    double[] coefficients = new double[linear + objective.productCount()];
    boolean integer = true;
    for (int k = 0; k < linear; k++) {
      coefficients[k] = objective.linearCoefficient(k);
      integer &= problem.variable(objective.linearIndex(k)).isInteger();
    }
    for (int k = 0; k < objective.productCount(); k++) {
      coefficients[linear + k] = objective.productCoefficient(k);
      integer &= problem.variable(objective.productLeft(k)).isInteger();
      integer &= problem.variable(objective.productRight(k)).isInteger();
    }
    double step = 0;
    for (double scale = 1; integer && step == 0 && scale <= FINEST; scale *= 10) {
      step = divisor(coefficients, scale) / scale;
    }
    return new ObjectiveIntegrality(objective.constant(), step);
  }

  /** Rounds a lower bound up to the lattice. */
  public double roundUp(double bound) {
    if (step == 0 || !Double.isFinite(bound)) {
      return bound;
    }
    return Math.max(bound, offset + step * Math.ceil((bound - offset - margin(bound)) / step));
  }

  /** Returns a limit that all lattice values below a given one lie under. */
  public double below(double value) {
    return Math.min(value, roundDown(value) + 2 * margin(value));
  }

  /** The incumbent may be off the lattice, if it stems from before a reduction. */
  private double roundDown(double value) {
    return step == 0
        ? value
        : offset + step * (Math.ceil((value - offset - margin(value)) / step) - 1);
  }

  private double margin(double value) {
    return MARGIN * step + RELATIVE_MARGIN * (Math.abs(value) + Math.abs(offset));
  }

  /** Returns the greatest common divisor of the scaled values, or 0 if one is not whole. */
  private static double divisor(double[] values, double scale) {
    long divisor = 0;
    for (double value : values) {
      double scaled = Math.abs(value * scale);
      if (scaled > 1e12 || Math.abs(scaled - Math.rint(scaled)) > WHOLE * scaled) {
        return 0;
      }
      for (long other = Math.round(scaled); other != 0; ) {
        long rest = divisor % other;
        divisor = other;
        other = rest;
      }
    }
    return (double) divisor;
  }
}
