package io.quadcut.internal.postsolve;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.PluginException;
import io.quadcut.cut.LazyConstraints;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.List;

/** The best solutions of the user's model. Nothing enters that the model itself has not passed. */
public final class Solutions {
  /** Two solutions are the same if no variable differs by more, relative to max(1, |value|). */
  private static final double SAME = 1e-4;

  /**
   * A solution may miss the cutoff by this, relatively, so that one of that very value is found.
   */
  private static final double CUTOFF_SLACK = 1e-6;

  private final Model model;
  private final Options options;
  private final List<Solution> best = new ArrayList<>();
  private final List<Constraint> lazy = new ArrayList<>();
  private final double tolerance;
  private final double worstWanted;
  private int improvements;

  public Solutions(Model model, Options options) {
    this.model = model;
    this.options = options;
    tolerance = options.get(Parameter.FEASIBILITY_TOLERANCE);
    double cutoff = model.sense().sign() * options.get(Parameter.CUTOFF);
    worstWanted =
        Double.isNaN(cutoff)
            ? Double.POSITIVE_INFINITY
            : cutoff + CUTOFF_SLACK * Math.max(1, Math.abs(cutoff));
  }

  /**
   * Returns the value to minimise beyond which the user's cutoff rules a solution out, or infinity.
   */
  public double worstWanted() {
    return worstWanted;
  }

  /** Counts a better incumbent, and returns whether that reaches the solution limit. */
  public synchronized boolean countImprovement() {
    improvements++;
    return isAtLimit();
  }

  public synchronized boolean isAtLimit() {
    return improvements >= options.get(Parameter.SOLUTION_LIMIT);
  }

  /** Keeps a point if it is feasible and good enough, and returns whether it is feasible. */
  public synchronized boolean offer(Solution candidate) {
    double[] point = candidate.toArray();
    if (!Double.isFinite(candidate.objective())
        || !(model.violationAt(point) <= tolerance)
        || !holdsAll(lazy, point)) {
      return false;
    }
    int rank = 0;
    while (rank < best.size() && value(best.get(rank)) <= value(candidate)) {
      if (isSame(best.get(rank++), point)) {
        return true;
      }
    }
    if (rank == options.solutionCount() || value(candidate) > worstWanted) {
      return true;
    }
    if (!passesCallback(candidate, point)) {
      return false;
    }
    best.removeIf(other -> isSame(other, point));
    best.add(rank, candidate);
    if (best.size() > options.solutionCount()) {
      best.remove(best.size() - 1);
    }
    return true;
  }

  /** Returns the solutions, best first. */
  public synchronized List<Solution> all() {
    return List.copyOf(best);
  }

  /** Returns the best value to minimise, or infinity. */
  public synchronized double bestValue() {
    return best.isEmpty() ? Double.POSITIVE_INFINITY : value(best.get(0));
  }

  /** Returns the constraints that the callback has revealed, from a position on. */
  public List<Constraint> lazyConstraints(int from) {
    if (options.lazyConstraints().isEmpty()) {
      return List.of();
    }
    synchronized (this) {
      return List.copyOf(lazy.subList(from, lazy.size()));
    }
  }

  /** Returns a solution's objective as a value to minimise. */
  public double value(Solution solution) {
    return model.sense().sign() * solution.objective();
  }

  private boolean passesCallback(Solution candidate, double[] point) {
    LazyConstraints callback = options.lazyConstraints().orElse(null);
    if (callback == null) {
      return true;
    }
    String name = "the lazy-constraint callback " + callback.getClass().getName();
    List<Constraint> revealed;
    try {
      revealed = List.copyOf(callback.check(candidate));
    } catch (RuntimeException e) {
      throw new PluginException(name + " threw " + e, e);
    }
    for (Constraint row : revealed) {
      if (!model.owns(row.body())) {
        throw new PluginException(name + " returned a constraint of another model", null);
      }
      if (!row.body().isFinite() || Double.isNaN(row.lower()) || Double.isNaN(row.upper())) {
        throw new PluginException(name + " returned NaN or an infinite coefficient", null);
      }
    }
    double[] violations = model.violationsAt(revealed, point);
    for (int r = 0; r < violations.length; r++) {
      if (violations[r] > tolerance) {
        lazy.add(revealed.get(r));
      }
    }
    return holdsAll(revealed, point);
  }

  private boolean holdsAll(List<Constraint> rows, double[] point) {
    for (double violation : rows.isEmpty() ? new double[0] : model.violationsAt(rows, point)) {
      if (violation > tolerance) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSame(Solution solution, double[] point) {
    double[] other = solution.toArray();
    for (int j = 0; j < point.length; j++) {
      double limit =
          solution.model().variable(j).isInteger() ? 0.5 : SAME * Math.max(1, Math.abs(point[j]));
      if (Math.abs(other[j] - point[j]) > limit) {
        return false;
      }
    }
    return true;
  }
}
