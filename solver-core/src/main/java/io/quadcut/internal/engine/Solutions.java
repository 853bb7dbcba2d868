package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.PluginException;
import io.quadcut.cut.LazyConstraints;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;

/** The best solutions of the user's model. Nothing enters that the model itself has not passed. */
final class Solutions {
  /** Two solutions are the same if no variable differs by more, relative to max(1, |value|). */
  private static final double SAME = 1e-4;

  private final Model model;
  private final Options options;
  private final List<Solution> best = new ArrayList<>();
  private final List<Constraint> lazy = new ArrayList<>();

  Solutions(Model model, Options options) {
    this.model = model;
    this.options = options;
  }

  /** Keeps a point if it is feasible and good enough, and returns whether it is feasible. */
  synchronized boolean offer(Solution candidate) {
    double[] point = candidate.toArray();
    if (!Double.isFinite(candidate.objective())
        || !(model.violationAt(point) <= Tolerances.FEASIBILITY)
        || !holdsAll(lazy, point)) {
      return false;
    }
    int rank = 0;
    while (rank < best.size() && value(best.get(rank)) <= value(candidate)) {
      if (isSame(best.get(rank++), point)) {
        return true;
      }
    }
    if (rank == options.solutionCount()) {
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
  synchronized List<Solution> all() {
    return List.copyOf(best);
  }

  /** Returns the constraints that the callback has revealed, from a position on. */
  synchronized List<Constraint> lazyConstraints(int from) {
    return List.copyOf(lazy.subList(from, lazy.size()));
  }

  /** Returns a solution's objective as a value to minimise. */
  double value(Solution solution) {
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
      if (violations[r] > Tolerances.FEASIBILITY) {
        lazy.add(revealed.get(r));
      }
    }
    return holdsAll(revealed, point);
  }

  private boolean holdsAll(List<Constraint> rows, double[] point) {
    for (double violation : rows.isEmpty() ? new double[0] : model.violationsAt(rows, point)) {
      if (violation > Tolerances.FEASIBILITY) {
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
