package io.quadcut.internal.nlp;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.nlp.FilterMethod.Ending;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.stop.Watch;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds local minima of rows and an objective in a graph, over a box. One thread may use it. */
final class NlpSolver {
  /** The first barrier weight that converges best. Smaller ones stay nearer to the start. */
  static final double ROBUST_MU = 0.1;

  /** A start is moved inside its bounds by this times mu, relatively. */
  private static final double MARGIN = 0.1;

  /** A solve that takes more iterations than this, and one for each few variables, is crawling. */
  private static final int ITERATIONS = 300;

  private static final int VARIABLES_PER_ITERATION = 2;

  /** The bounds give way by this, relatively, so that there is an interior. */
  private static final double RELAXATION = 1e-9;

  /**
   * Where more bounds are active than can be met again together, a solve goes on from its end with
   * bounds that hardly give way.
   */
  private static final double LEAST_RELAXATION = 1e-15;

  private static final double POLISHING_MU = 1e-6;

  private final Nlp nlp;
  private final NewtonSystem system;
  private final int sign;
  private int iterationsLeft;
  private long lastWork;

  private NlpSolver(Nlp nlp, NewtonSystem system, int sign) {
    this.nlp = nlp;
    this.system = system;
    this.sign = sign;
  }

  /**
   * Prepares to minimise a sign times a node. Returns null if the box plainly has no point, or if
   * the program is too dense.
   */
  static @Nullable NlpSolver of(
      Graph graph, int objective, int sign, List<Root> rows, double[] lower, double[] upper) {
    Nlp nlp = Nlp.of(graph, objective, sign, rows, lower, upper);
    NewtonSystem system = nlp == null ? null : NewtonSystem.of(nlp);
    return nlp == null || system == null ? null : new NlpSolver(nlp, system, sign);
  }

  /** Returns whether all functions have values at a start, once that is inside its bounds. */
  boolean canStartAt(double[] start, double mu) {
    nlp.tape.evaluate(inside(nlp.restrict(start), nlp.lower, nlp.upper, mu));
    for (Operation function : nlp.functions) {
      if (!(Math.abs(function.value) < 1e30)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Solves from a start, and shows a taker the feasible points that result, until it takes one.
   *
   * @param cutoff the value from which on a minimum is of no interest
   * @return whether a point was taken
   */
  boolean solve(
      double[] start, double mu, double cutoff, long workLimit, Predicate<double[]> taker) {
    return solve(start, mu, RELAXATION, cutoff, workLimit, taker);
  }

  private boolean solve(
      double[] start,
      double mu,
      double relaxation,
      double cutoff,
      long workLimit,
      Predicate<double[]> taker) {
    if (!canStartAt(start, mu)) {
      return false;
    }
    double[] x = inside(nlp.restrict(start), nlp.lower, nlp.upper, mu);
    if (nlp.size == 0) {
      return taker.test(nlp.extend(x));
    }
    nlp.tape.differentiate();
    Formulation exact = Formulation.scaled(nlp, sign);
    Formulation form = exact.relaxed(relaxation);
    double[] z = inside(form.withSlacks(x), exact.lower, exact.upper, mu);
    System.arraycopy(x, 0, z, 0, x.length);
    FilterMethod method = new FilterMethod(form, system, z, mu, this::mayIterate);
    allow(ITERATIONS + nlp.size / VARIABLES_PER_ITERATION, workLimit);
    Ending ending = method.minimize(cutoff * Math.abs(form.scale[nlp.rowCount]));
    if (ending == Ending.DECIDED) {
      return false;
    }
    boolean hasConverged = ending == Ending.CONVERGED;
    if ((hasConverged && offer(exact, method.snapped(), taker))
        || offer(exact, method.point(), taker)
        || (hasConverged
            && relaxation > LEAST_RELAXATION
            && solve(
                nlp.extend(method.point()),
                POLISHING_MU,
                LEAST_RELAXATION,
                cutoff,
                workLimit,
                taker))
        || offer(exact, method.bestFeasible(), taker)) {
      return true;
    }
    if (ending != Ending.STOPPED || cutoff < Double.POSITIVE_INFINITY) {
      return false;
    }
    allow(ITERATIONS / 2, workLimit / 2);
    method.seekFeasibility();
    return offer(exact, method.point(), taker);
  }

  /** Returns the value to minimise at the point that a taker has been shown last. */
  double lastValue() {
    return sign * nlp.functions[nlp.rowCount].value;
  }

  long work() {
    return system.work();
  }

  private boolean offer(Formulation exact, double @Nullable [] z, Predicate<double[]> taker) {
    double[] projected = z == null ? null : RowProjection.of(exact, system, z);
    return projected != null && taker.test(nlp.extend(projected));
  }

  private void allow(int iterations, long work) {
    iterationsLeft = iterations;
    lastWork = work() + work;
  }

  private boolean mayIterate() {
    Watch.look();
    return iterationsLeft-- > 0 && work() < lastWork;
  }

  private static double[] inside(double[] point, double[] lower, double[] upper, double mu) {
    for (int j = 0; j < point.length; j++) {
      double width = upper[j] - lower[j];
      double least = lower[j] + MARGIN * mu * Math.min(width, Math.max(1, Math.abs(lower[j])));
      double most = upper[j] - MARGIN * mu * Math.min(width, Math.max(1, Math.abs(upper[j])));
      point[j] = point[j] < least ? least : point[j] > most ? most : point[j];
    }
    return point;
  }
}
