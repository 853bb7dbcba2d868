package io.quadcut.internal.nlp;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual interior-point method of Wächter and Biegler: Newton's steps on a sequence of
 * barrier problems, a line search with a {@link Filter} and second-order corrections, and where
 * that finds no step a restoration phase, which is the same method on the rows' violation.
 */
final class FilterMethod {
  /** The optimality error to reach, and the one that is enough for some iterations in a row. */
  private static final double OPTIMAL = 1e-8;

  private static final double ACCEPTABLE = 1e-6;
  private static final int ACCEPTABLE_ITERATIONS = 8;

  /** A barrier problem is solved once its optimality error is at most this times mu. */
  private static final double CENTRALITY = 10;

  /** The duality gap to reach, relative to the objective; far below any gap that users ask for. */
  private static final double GAP = 1e-8;

  private static final double LEAST_MU = 1e-12;

  /** Until mu is below this, the iterate may still leave for another minimum. */
  private static final double SETTLED_MU = 1e-4;

  private static final int MOST_CORRECTIONS = 4;
  private static final int MOST_BACKTRACKS = 40;

  /** After so many shortened steps in a row a whole one is dared, to get past a narrow bend. */
  private static final int SHORT_STEPS = 10;

  /** A restoration phase ends once it has left at most this share of the violation. */
  private static final double RESTORED = 0.9;

  /** A step that changes no variable by more, relatively, is lost in rounding. */
  private static final double TINY_STEP = 1e-14;

  /** An iterate this far out follows a ray. */
  private static final double DIVERGED = 1e15;

  /** The rows of a point that is kept in case the method fails are missed by no more. */
  private static final double NEARLY_FEASIBLE = 1e-6;

  private final Formulation form;
  private final NewtonSystem system;
  private final BooleanSupplier mayIterate;
  private final Iterate at;
  private final Filter filter;
  private final double[] trial;
  private final double[] trialResiduals;
  private double trialObjective;
  private double mu;
  private int shortSteps;
  private double @Nullable [] bestFeasible;
  private double bestObjective = Double.POSITIVE_INFINITY;

  /** Why the iteration has ended. */
  enum Ending {
    CONVERGED,
    /** The caller's goal has been met, or for a minimisation shown to be out of reach. */
    DECIDED,
    /** The violation has a local minimum above zero, or no step could be found. */
    STUCK,
    STOPPED
  }

  /**
   * Prepares a solve from a point strictly within the bounds.
   *
   * @param mayIterate is asked before each iteration, those of restoration phases too
   */
  FilterMethod(
      Formulation form,
      NewtonSystem system,
      double[] start,
      double mu,
      BooleanSupplier mayIterate) {
    this.form = form;
    this.system = system;
    this.mayIterate = mayIterate;
    this.mu = mu;
    at = new Iterate(form, system, start, mu);
    filter = new Filter(Norms.sum(at.residuals));
    trial = new double[form.size];
    trialResiduals = new double[at.residuals.length];
  }

  /**
   * Moves the start towards a local minimum.
   *
   * @param cutoff the formulation's objective value from which on a minimum is of no interest
   */
  Ending minimize(double cutoff) {
    at.barrier.resetMultipliers(Math.min(1, Math.sqrt(CENTRALITY * mu)));
    at.estimateMultipliers();
    return iterate(false, z -> cannotReach(cutoff));
  }

  /** Moves the point towards the rows, whatever becomes of the objective. */
  void seekFeasibility() {
    at.evaluate();
    restore(true);
  }

  double[] point() {
    return at.point.clone();
  }

  /** Returns the point with its active bounds met exactly. */
  double[] snapped() {
    double[] copy = point();
    at.barrier.snap(copy, 1e3);
    return copy;
  }

  /** Returns the best iterate that nearly met the rows, if there was one. */
  double @Nullable [] bestFeasible() {
    return bestFeasible;
  }

  private Ending iterate(boolean isRestoration, Predicate<double[]> isDecided) {
    int acceptable = 0;
    boolean wasTiny = false;
    while (mayIterate.getAsBoolean() && Norms.largest(at.point) < DIVERGED) {
      at.differentiate();
      boolean isLast = mu <= lastMu();
      double error = at.error(isLast ? mu : 0);
      acceptable = error <= ACCEPTABLE && mu <= ACCEPTABLE ? acceptable + 1 : 0;
      if ((isLast && (error <= OPTIMAL || wasTiny)) || acceptable >= ACCEPTABLE_ITERATIONS) {
        return Ending.CONVERGED;
      }
      while (mu > lastMu() && (wasTiny || at.error(mu) <= CENTRALITY * mu)) {
        wasTiny = false;
        lowerMu(isRestoration);
      }
      boolean hasStep = at.computeStep(mu);
      wasTiny = hasStep && isTiny();
      if (!hasStep || !searchLine(wasTiny)) {
        at.evaluate();
        if (isRestoration || error <= ACCEPTABLE || !restore(false)) {
          return error <= ACCEPTABLE ? Ending.CONVERGED : Ending.STUCK;
        }
      }
      if (at.objective < bestObjective && Norms.largest(at.residuals) <= NEARLY_FEASIBLE) {
        bestObjective = at.objective;
        bestFeasible = point();
      }
      if (isDecided.test(at.point)) {
        return Ending.DECIDED;
      }
    }
    return Ending.STOPPED;
  }

  private double lastMu() {
    double size = Math.max(Math.abs(form.scale[form.nlp.rowCount]), Math.abs(at.objective));
    double wanted = Math.min(OPTIMAL / CENTRALITY, GAP * size / (at.barrier.count() + 1));
    return 2 * Math.max(LEAST_MU, wanted);
  }

  private void lowerMu(boolean isRestoration) {
    mu = Math.max(lastMu() / 2, mu * Math.min(0.2, Math.sqrt(mu)));
    filter.clear();
    if (isRestoration) {
      form.setProximity(Math.sqrt(mu));
      at.evaluate();
      at.differentiate();
    }
  }

  /** Near the central path, the objective has about mu for each bound left to gain. */
  private boolean cannotReach(double cutoff) {
    return mu < SETTLED_MU
        && at.objective - CENTRALITY * mu * (at.barrier.count() + 1) > cutoff
        && at.error(mu) <= CENTRALITY * mu;
  }

  private boolean isTiny() {
    for (int j = 0; j < form.size; j++) {
      if (Math.abs(at.step[j]) > TINY_STEP * (1 + Math.abs(at.point[j]))) {
        return false;
      }
    }
    return true;
  }

  /** Moves along the step as far as the filter allows, and returns false if that is nowhere. */
  private boolean searchLine(boolean isTiny) {
    Filter.Point from = at.merit(at.point, at.objective, at.residuals, mu);
    double longest = at.barrier.longestStep(at.point, at.step, fraction());
    double shortest = filter.shortestStep(from, at.slope());
    double length = longest;
    for (int k = 0; k < MOST_BACKTRACKS && (k == 0 || length > shortest); k++, length /= 2) {
      Filter.Point to = tryStep(at.step, length);
      boolean isDared =
          k == 0
              && (isTiny || shortSteps >= SHORT_STEPS)
              && Double.isFinite(to.value())
              && to.violation() <= Math.max(1e-2, CENTRALITY * from.violation());
      if (isDared || filter.accepts(from, to, length, at.slope())) {
        filter.take(from, to, length, at.slope());
        shortSteps = k == 0 ? 0 : shortSteps + 1;
        if (isDared && !isTiny) {
          filter.clear();
        }
        move(at.step, at.multiplierStep, length);
        return true;
      }
      if (k == 0 && to.violation() >= from.violation() && correct(from, to, length)) {
        shortSteps = 0;
        return true;
      }
    }
    return false;
  }

  /** Tries steps that allow for the curvature of the rows, which the last trial point has shown. */
  private boolean correct(Filter.Point from, Filter.Point first, double firstLength) {
    double[] misses = at.residuals.clone();
    double[] step = new double[form.size];
    double[] multiplierStep = new double[misses.length];
    double length = firstLength;
    double violation = first.violation();
    for (int k = 0; k < MOST_CORRECTIONS && violation > 0; k++) {
      for (int r = 0; r < misses.length; r++) {
        misses[r] = length * misses[r] + trialResiduals[r];
      }
      if (!at.solve(misses, step, multiplierStep)) {
        return false;
      }
      length = at.barrier.longestStep(at.point, step, fraction());
      Filter.Point to = tryStep(step, length);
      if (filter.accepts(from, to, firstLength, at.slope())) {
        filter.take(from, to, firstLength, at.slope());
        move(step, multiplierStep, length);
        return true;
      }
      violation = to.violation() <= 0.99 * violation ? to.violation() : 0;
    }
    return false;
  }

  private Filter.Point tryStep(double[] step, double length) {
    for (int j = 0; j < trial.length; j++) {
      trial[j] = at.point[j] + length * step[j];
    }
    return tryPoint(trial);
  }

  /** Makes the first entries of a point the trial point. */
  private Filter.Point tryPoint(double[] z) {
    System.arraycopy(z, 0, trial, 0, trial.length);
    system.charge(20L * trial.length);
    trialObjective = form.evaluate(trial, trialResiduals);
    return at.merit(trial, trialObjective, trialResiduals, mu);
  }

  /** Goes to the trial point. */
  private void move(double[] step, double[] multiplierStep, double length) {
    at.barrier.moveMultipliers(at.point, step, trial, mu, fraction());
    System.arraycopy(trial, 0, at.point, 0, trial.length);
    System.arraycopy(trialResiduals, 0, at.residuals, 0, trialResiduals.length);
    at.objective = trialObjective;
    for (int r = 0; r < multiplierStep.length; r++) {
      at.multipliers[r] += length * multiplierStep[r];
    }
  }

  private double fraction() {
    return Math.max(0.99, 1 - Math.max(mu, OPTIMAL));
  }

  /**
   * Lowers the violation until the filter takes the point, or if asked as far as it goes. Returns
   * whether it is worth going on from there.
   */
  private boolean restore(boolean isWhole) {
    Filter.Point from = at.merit(at.point, at.objective, at.residuals, mu);
    if (!(Norms.largest(at.residuals) > OPTIMAL / 100)) {
      return false;
    }
    filter.add(from);
    Predicate<double[]> isRestored =
        z -> {
          Filter.Point to = tryPoint(z);
          return isWhole
              ? Norms.largest(trialResiduals) <= OPTIMAL
              : to.violation() <= RESTORED * from.violation() && filter.admits(to);
        };
    FilterMethod phase = restorationPhase();
    Ending ending = phase.iterate(true, isRestored);
    if (!(tryPoint(phase.at.point).violation() < from.violation())) {
      return false;
    }
    Arrays.setAll(at.step, j -> trial[j] - at.point[j]);
    move(at.step, at.multipliers, -1);
    if (at.barrier.sumOfMultipliers() > Formulation.PENALTY * at.barrier.count()) {
      at.barrier.resetMultipliers(1);
    }
    if (ending != Ending.DECIDED) {
      filter.clear();
    }
    return ending == Ending.DECIDED || Norms.largest(at.residuals) <= NEARLY_FEASIBLE;
  }

  /**
   * Each row's excess p and shortfall n start where p - n = c and the barrier objective is least.
   */
  private FilterMethod restorationPhase() {
    Formulation soft = form.restoration(at.point);
    double weight = Math.max(mu, Norms.largest(at.residuals));
    soft.setProximity(Math.sqrt(weight));
    double[] start = Arrays.copyOf(at.point, soft.size);
    double middle = weight / (2 * Formulation.PENALTY);
    for (int r = 0; r < at.residuals.length; r++) {
      double half = at.residuals[r] / 2;
      double common = middle + Math.hypot(middle, half);
      start[form.size + 2 * r] = common + half;
      start[form.size + 2 * r + 1] = common - half;
    }
    FilterMethod phase = new FilterMethod(soft, system, start, weight, mayIterate);
    phase.at.barrier.adoptMultipliers(at.barrier, Formulation.PENALTY);
    return phase;
  }
}
