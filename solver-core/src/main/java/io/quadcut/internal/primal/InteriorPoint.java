package io.quadcut.internal.primal;

import io.quadcut.internal.nlp.Barrier;
import io.quadcut.internal.problem.Curve;
import io.quadcut.internal.problem.Rows;
import io.quadcut.internal.run.Deadline;
import java.util.Arrays;

/**
 * A primal-dual interior-point method on the exact penalty f(z) + rho |c(z)| + barrier.
 *
 * <p>Newton's step for it satisfies c + J d = (|c| / rho) y. That is Newton's step for c = 0 while
 * the multipliers y are small against rho, and it stays defined where rows are dependent or their
 * linearisation is infeasible. A stationary point with c far from 0 calls for a larger rho, and
 * shows local infeasibility when that does not help.
 */
final class InteriorPoint {
  /**
   * Most solves take 25 iterations. More than this is crawling, unless the variables are more
   * still: along a chain of rows, one bound after another becomes active.
   */
  private static final int MAX_ITERATIONS = 150;

  /** Rows and objective are scaled to 1, so most multipliers are well below this penalty. */
  private static final double FIRST_PENALTY = 100;

  /** Up to here the penalty rises at once when the objective pulls the point off the rows. */
  private static final double STEERED_PENALTY = 1e5;

  /** A point that this penalty leaves infeasible is locally infeasible. */
  private static final double MAX_PENALTY = 1e8;

  /** A barrier problem is solved once its optimality error is at most this times mu. */
  private static final double CENTRALITY = 10;

  /** The duality gap to reach, relative to the objective; far below any gap that users ask for. */
  private static final double GAP = 1e-9;

  /** Below this mu, distances to bounds drown in rounding errors. */
  private static final double MIN_MU = 1e-13;

  /** The optimality error that rounding allows in any case. */
  private static final double MIN_ERROR = 1e-9;

  /** Keeps pivots from zero. It acts on the step alone, and so does not shift the solution. */
  private static final double REGULARIZATION = 1e-9;

  /** Multipliers beyond this loosen the test of stationarity in proportion. */
  private static final double LARGE_MULTIPLIER = 10;

  /** The line search weighs infeasibility at least so much, however small the multipliers are. */
  private static final double MIN_MERIT_PENALTY = 0.1;

  /** A step that lowers the merit by less than this times mu has stalled. */
  private static final double MIN_PROGRESS = 0.1;

  /** The range of the Hessian's shift; a later step starts a little below the last shift. */
  private static final double FIRST_SHIFT = 1e-4;

  private static final double MAX_SHIFT = 1e12;

  /** A longer step comes from a direction with no bound and, as yet, no curvature. */
  private static final double MAX_REACH = 100;

  /** A step that is halved so often has stalled. */
  private static final int MAX_BACKTRACKS = 12;

  /** So many steps in a row without progress end the solve. */
  private static final int MAX_STALLS = 3;

  /** An iterate this far out follows a ray. */
  private static final double DIVERGED = 1e10;

  /** A bound is active if its multiplier is so many times its distance. */
  private static final double ACTIVE_RATIO = 1e3;

  /** Until mu is below this, the iterate may still leave for another minimum. */
  private static final double SETTLED_MU = 1e-4;

  /** One step multiplies mu by no less, so that the point stays near the central path. */
  private static final double FASTEST_FALL = 1e-3;

  /** A smaller shift of the diagonal would be lost in the factorisation. */
  private static final double MIN_SHIFT = 1e-8;

  /** A step keeps at least this share of the distance to each bound. */
  private static final double KEPT_DISTANCE = 1e-6;

  /** The relative rounding error of the merit function. */
  private static final double MERIT_NOISE = 1e-14;

  private final StandardForm form;
  private final Rows rows;
  private final KktSystem kkt;
  private final Barrier barrier;
  private final int size;
  private final double[] point;
  private final double[] multipliers;
  private final double[] residuals;
  private final double[] step;
  private final double[] correction;
  private final double[] trial;
  private final double[] trialResiduals;
  private double infeasibility;
  private double mu;
  private double penalty = FIRST_PENALTY;
  private double meritPenalty;
  private double infeasibilityAtRaise = Double.POSITIVE_INFINITY;
  private double shift;
  private long work;

  InteriorPoint(StandardForm form, KktSystem kkt, double[] start, double firstMu) {
    this.form = form;
    this.kkt = kkt;
    rows = form.rows;
    size = form.size;
    point = start;
    mu = firstMu;
    barrier = new Barrier(form.lower, form.upper, point, mu);
    multipliers = new double[rows.count];
    residuals = new double[rows.count];
    trialResiduals = new double[rows.count];
    step = new double[size + rows.count];
    correction = new double[step.length];
    trial = new double[size];
    infeasibility = evaluate(point, residuals);
  }

  /**
   * Moves the start towards a local minimum.
   *
   * @param cutoff the model's objective value from which on a minimum is of no interest
   * @return false if it is of no use to go on from the point
   */
  boolean minimize(double cutoff, long workLimit, Deadline deadline) {
    int stalls = 0;
    for (int iteration = 0; iteration < Math.max(MAX_ITERATIONS, size); iteration++) {
      if (deadline.isOver()) {
        return false;
      }
      if (work + kkt.work() > workLimit) {
        break;
      }
      work += 40L * step.length;
      kkt.linearize(point);
      double error = optimalityError();
      if (error <= Math.max(CENTRALITY * mu, MIN_ERROR) || stalls >= MAX_STALLS) {
        stalls = 0;
        if (needsLargerPenalty()) {
          if (!raisePenalty()) {
            return false;
          }
        } else if (cannotReach(cutoff)) {
          return false;
        } else if (!lowerMu()) {
          break;
        }
      }
      if (!computeStep() || norm(point) > DIVERGED) {
        break;
      }
      stalls = takeStep() ? 0 : stalls + 1;
    }
    return true;
  }

  /** Returns a copy of the point with its active bounds met exactly. */
  double[] snapped() {
    double[] copy = point.clone();
    barrier.snap(copy, ACTIVE_RATIO);
    return copy;
  }

  long work() {
    return work;
  }

  private double optimalityError() {
    kkt.lagrangianGradient(multipliers, trial);
    barrier.addMultipliers(trial);
    double dual = 0;
    for (double entry : trial) {
      dual = Math.max(dual, Math.abs(entry));
    }
    double primal = 0;
    double largest = 1;
    for (int row = 0; row < rows.count; row++) {
      double y = multipliers[row];
      primal = Math.max(primal, Math.abs(residuals[row] - infeasibility / penalty * y));
      largest = Math.max(largest, Math.abs(y) / LARGE_MULTIPLIER);
    }
    return Math.max(primal, Math.max(dual / largest, barrier.complementarity(point, 0)));
  }

  /** The barrier alone accounts for rho |c| up to mu for each bound, where there is no interior. */
  private boolean needsLargerPenalty() {
    return norm(multipliers) > penalty / 2
        && infeasibility > MIN_ERROR
        && penalty * infeasibility > mu * barrier.count();
  }

  private boolean raisePenalty() {
    double factor = infeasibility > 0.9 * infeasibilityAtRaise ? 1000 : 10;
    infeasibilityAtRaise = infeasibility;
    penalty *= factor;
    return penalty <= MAX_PENALTY;
  }

  /** Near the central path, the objective has about mu for each bound left to gain. */
  private boolean cannotReach(double cutoff) {
    double gain = CENTRALITY * mu * (barrier.count() + 1) + penalty * infeasibility;
    return mu < SETTLED_MU && (rows.objective(point) - gain) * form.divisor[rows.count] > cutoff;
  }

  private boolean lowerMu() {
    double magnitude = Math.max(1 / form.divisor[rows.count], Math.abs(rows.objective(point)));
    double last = Math.max(MIN_MU, GAP * Math.min(1, magnitude / (barrier.count() + 1)));
    if (mu <= 2 * last) {
      return false;
    }
    mu = Math.max(last, mu * Math.max(FASTEST_FALL, Math.min(0.2, Math.sqrt(mu))));
    return true;
  }

  /** Solves for the changes of the point and of the multipliers. */
  private boolean computeStep() {
    double[] diagonal = kkt.diagonal;
    kkt.lagrangianGradient(multipliers, step);
    for (int j = 0; j < size; j++) {
      step[j] = -step[j];
      diagonal[j] = REGULARIZATION;
    }
    barrier.addNewtonTerms(point, mu, diagonal, step);
    double softness = infeasibility / penalty;
    for (int row = 0; row < rows.count; row++) {
      diagonal[size + row] = -softness - REGULARIZATION;
      step[size + row] = softness * multipliers[row] - residuals[row];
    }
    kkt.setHessian(point, multipliers, 1);
    System.arraycopy(step, 0, correction, 0, step.length);
    return solveConvexified(correction);
  }

  /** Adds a multiple of the identity to the Hessian until the step descends, and not too far. */
  private boolean solveConvexified(double[] side) {
    for (double added = 0; added < MAX_SHIFT; ) {
      if (kkt.factor()) {
        System.arraycopy(side, 0, step, 0, step.length);
        kkt.solveRefined(step);
        if (reach() <= MAX_REACH) {
          shift = added > 0 ? added : shift;
          return true;
        }
      }
      double next =
          added > 0 ? 6 * added : shift > 0 ? Math.max(MIN_SHIFT, shift / 3) : FIRST_SHIFT;
      for (int j = 0; j < size; j++) {
        kkt.diagonal[j] += next - added;
      }
      added = next;
    }
    return false;
  }

  /** Returns how far the step goes before a bound stops it, relative to the point. */
  private double reach() {
    double reach = 0;
    for (int j = 0; j < size; j++) {
      reach = Math.max(reach, Math.abs(step[j]) / (1 + Math.abs(point[j])));
    }
    return reach <= MAX_REACH ? reach : reach * barrier.longestStep(point, step, 1);
  }

  /**
   * Searches along the step, and then along the arc that follows the rows' curvature.
   *
   * @return whether the merit fell noticeably
   */
  private boolean takeStep() {
    for (int row = 0; row < rows.count; row++) {
      trialResiduals[row] = multipliers[row] + step[size + row];
    }
    double needed = MIN_MERIT_PENALTY + 2 * norm(trialResiduals);
    meritPenalty = Math.min(penalty, Math.max(needed, meritPenalty / 2));
    double fraction = Math.max(0.99, 1 - Math.max(mu, KEPT_DISTANCE));
    double length = barrier.longestStep(point, step, fraction);
    double before = merit(point, infeasibility);
    double noise = MERIT_NOISE * (1 + Math.abs(before) + meritPenalty);
    Arrays.fill(correction, 0);
    double after = tryStep(length);
    if (!(after <= before + noise)) {
      for (int row = 0; row < rows.count; row++) {
        Curve curve = rows.curves[row];
        correction[size + row] =
            -rows.products(row, step) - (curve == null ? 0 : curve.secondOrder(point, step));
      }
      kkt.solve(correction);
    }
    for (int tries = 0; !(after <= before + noise); tries++) {
      if (tries == MAX_BACKTRACKS) {
        length = 0;
        System.arraycopy(point, 0, trial, 0, size);
        break;
      }
      length *= tries == 0 ? 1 : 0.5;
      after = tryStep(length);
      if (after == Double.POSITIVE_INFINITY) {
        after = tryStraight(length);
      }
    }
    barrier.moveMultipliers(point, step, trial, mu, fraction);
    System.arraycopy(trial, 0, point, 0, size);
    double previous = infeasibility;
    infeasibility = evaluate(point, residuals);
    moveMultipliers(length);
    if (infeasibility > previous
        && norm(multipliers) > 0.9 * penalty
        && penalty < STEERED_PENALTY) {
      penalty *= 10;
    }
    return after < before - noise - MIN_PROGRESS * mu;
  }

  private void moveMultipliers(double length) {
    for (int row = 0; row < rows.count; row++) {
      multipliers[row] += length * step[size + row];
    }
    double excess = norm(multipliers) / penalty;
    for (int row = 0; excess > 1 && row < rows.count; row++) {
      multipliers[row] /= excess;
    }
  }

  private double tryStep(double length) {
    for (int j = 0; j < size; j++) {
      trial[j] = point[j] + length * (step[j] + length * correction[j]);
    }
    return merit(trial, evaluate(trial, trialResiduals));
  }

  private double tryStraight(double length) {
    for (int j = 0; j < size; j++) {
      trial[j] = point[j] + length * step[j];
    }
    return merit(trial, evaluate(trial, trialResiduals));
  }

  private double merit(double[] z, double violation) {
    return rows.objective(z) + meritPenalty * violation + barrier.value(z, mu);
  }

  /** Writes c(z) and returns its norm. */
  private double evaluate(double[] z, double[] result) {
    for (int row = 0; row < rows.count; row++) {
      result[row] = rows.value(row, z);
    }
    work += 2L * rows.size() + 4L * size;
    return norm(result);
  }

  private static double norm(double[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += vector[i] * vector[i];
    }
    return Math.sqrt(sum);
  }
}
