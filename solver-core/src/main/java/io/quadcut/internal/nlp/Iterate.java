package io.quadcut.internal.nlp;

import java.util.Arrays;

/** A primal-dual point of a {@link Formulation}, with Newton's step on its barrier problem. */
final class Iterate {
  /** Multipliers beyond this, on average, loosen the tests of optimality in proportion. */
  private static final double LARGE_MULTIPLIER = 100;

  /** A first estimate of the multipliers that is larger is not used. */
  private static final double WILD_MULTIPLIER = 1000;

  /** The slope, times mu, that keeps a variable with one bound from running away from it. */
  private static final double DAMPING = 1e-5;

  /** The range of the Hessian's shift; a later step starts a little below the last shift. */
  private static final double FIRST_SHIFT = 1e-4;

  private static final double LEAST_SHIFT = 1e-20;
  private static final double MOST_SHIFT = 1e20;

  /** Where rows are dependent, their block gets this times the fourth root of mu. */
  private static final double ROW_SHIFT = 1e-8;

  final Formulation form;
  final Barrier barrier;
  final double[] point;
  final double[] multipliers;
  final double[] residuals;
  final double[] step;
  final double[] multiplierStep;
  double objective;

  private final NewtonSystem system;
  private final double[] gradient;
  private final double[] diagonal;

  /** Minus the gradient of the barrier problem's Lagrangian. */
  private final double[] side;

  /** 1 for a variable with a lower bound only, -1 for one with an upper bound only, or 0. */
  private final double[] openSide;

  private double dualError;
  private double slope;
  private double shift;
  private boolean hasDependentRows;

  /** Starts on the central path at a point strictly within the bounds. */
  Iterate(Formulation form, NewtonSystem system, double[] start, double mu) {
    this.form = form;
    this.system = system;
    point = start;
    barrier = new Barrier(form.lower, form.upper, point, mu);
    multipliers = new double[form.nlp.rowCount];
    residuals = new double[multipliers.length];
    multiplierStep = new double[multipliers.length];
    step = new double[form.size];
    gradient = new double[form.size];
    diagonal = new double[form.size];
    side = new double[form.size];
    openSide = new double[form.size];
    for (int j = 0; j < form.size; j++) {
      openSide[j] =
          (Double.isFinite(form.lower[j]) ? 1 : 0) - (Double.isFinite(form.upper[j]) ? 1 : 0);
    }
    evaluate();
  }

  void evaluate() {
    objective = form.evaluate(point, residuals);
  }

  /** Takes the derivatives at the point, which must be the one that was evaluated last. */
  void differentiate() {
    form.nlp.tape.differentiate();
    form.gradient(point, gradient);
    System.arraycopy(gradient, 0, side, 0, side.length);
    form.addRowGradients(multipliers, side);
    barrier.addMultipliers(side);
    dualError = Norms.largest(side);
    system.charge(150L * form.size);
  }

  /** Sets the rows' multipliers to those that leave the least gradient. */
  void estimateMultipliers() {
    differentiate();
    Arrays.fill(diagonal, 1);
    system.linearise(form, null);
    Arrays.fill(multiplierStep, 0);
    if (multipliers.length > 0
        && system.factor(form, diagonal, 0, ROW_SHIFT) == 0
        && system.solve(form, side, multiplierStep)
        && Norms.largest(multiplierStep) <= WILD_MULTIPLIER) {
      Arrays.setAll(multipliers, r -> -multiplierStep[r]);
    }
  }

  /** Returns how far the point is from solving the barrier problem of a weight. */
  double error(double mu) {
    double bounds = barrier.sumOfMultipliers();
    double all = (bounds + Norms.sum(multipliers)) / (barrier.count() + multipliers.length + 1);
    double dual = dualError / Math.max(1, all / LARGE_MULTIPLIER);
    double products =
        barrier.complementarity(point, mu)
            / Math.max(1, bounds / (barrier.count() + 1) / LARGE_MULTIPLIER);
    return Math.max(Norms.largest(residuals), Math.max(dual, products));
  }

  /** Returns the violation and the barrier objective of a point that has been evaluated. */
  Filter.Point merit(double[] z, double value, double[] misses, double mu) {
    double drift = 0;
    for (int j = 0; j < z.length; j++) {
      drift += openSide[j] == 0 ? 0 : openSide[j] > 0 ? z[j] - form.lower[j] : form.upper[j] - z[j];
    }
    return new Filter.Point(Norms.sum(misses), value + barrier.value(z, mu) + DAMPING * mu * drift);
  }

  /** Returns the slope of the barrier objective along the step. */
  double slope() {
    return slope;
  }

  /** Computes Newton's step, with the Hessian shifted until it descends along the rows. */
  boolean computeStep(double mu) {
    for (int j = 0; j < form.size; j++) {
      side[j] = -gradient[j] - DAMPING * mu * openSide[j];
      diagonal[j] = j < form.proximity.length ? form.proximity[j] : 0;
    }
    barrier.addNewtonTerms(point, mu, diagonal, side);
    double[] descent = side.clone();
    Arrays.setAll(multiplierStep, r -> -multipliers[r]);
    form.addRowGradients(multiplierStep, side);
    system.linearise(form, multipliers);
    for (double added = 0; added < MOST_SHIFT; ) {
      double delta = hasDependentRows ? ROW_SHIFT * Math.sqrt(Math.sqrt(mu)) : 0;
      int defect = system.factor(form, diagonal, added, delta);
      if (defect == 0 && solve(residuals, step, multiplierStep)) {
        shift = added > 0 ? added : shift;
        slope = 0;
        for (int j = 0; j < form.size; j++) {
          slope -= descent[j] * step[j];
        }
        return true;
      }
      if (defect <= 0 && !hasDependentRows && multipliers.length > 0) {
        hasDependentRows = true;
      } else if (defect != 0 || !system.pivotMoreCarefully()) {
        double first = shift > 0 ? Math.max(LEAST_SHIFT, shift / 3) : FIRST_SHIFT;
        added = added == 0 ? first : added * (shift == 0 || added > 1e5 * shift ? 100 : 8);
      }
    }
    return false;
  }

  /** Solves the last system again, for a step that removes other residuals. */
  boolean solve(double[] misses, double[] primal, double[] dual) {
    System.arraycopy(side, 0, primal, 0, side.length);
    for (int r = 0; r < dual.length; r++) {
      dual[r] = -misses[r];
    }
    return system.solve(form, primal, dual);
  }
}
