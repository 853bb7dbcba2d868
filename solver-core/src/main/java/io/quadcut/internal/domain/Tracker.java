package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Follows a known optimum through the search and names the step that loses it. Once the incumbent
 * is as good, bounds and pruning may drop it; a cut still may not.
 */
public final class Tracker {
  /** Tracks nothing, at no cost. */
  public static final Tracker NONE = new Tracker(null, null, () -> 0);

  /** The known point is itself feasible only within a tolerance, so it is given ten times that. */
  private static final double SLACK = 10 * Tolerances.FEASIBILITY;

  private final @Nullable Problem problem;
  private final double @Nullable [] point;
  private final double objective;
  private final DoubleSupplier incumbent;

  /** The step that last cut the point off by less than the slack. Extended trackers share it. */
  private final AtomicReference<String> narrowLoss;

  /** Says which step lost the tracked solution. */
  public static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Lost(String step) {
      super("the tracked solution was lost by " + step);
    }
  }

  /** Tracks a point of a minimisation, whose incumbent's value is supplied. */
  public Tracker(@Nullable Problem problem, double @Nullable [] point, DoubleSupplier incumbent) {
    this(problem, point, incumbent, new AtomicReference<>("a step that came within its tolerance"));
  }

  private Tracker(
      @Nullable Problem problem,
      double @Nullable [] point,
      DoubleSupplier incumbent,
      AtomicReference<String> narrowLoss) {
    this.narrowLoss = narrowLoss;
    this.problem = problem;
    this.point = point;
    this.incumbent = incumbent;
    objective = problem == null || point == null ? 0 : problem.objective().valueAt(point);
  }

  /** Returns whether a point is tracked and lies in a box, which may cover its first variables. */
  public boolean isIn(Box box) {
    for (int j = 0; point != null && j < box.size(); j++) {
      if (point[j] < box.lower()[j] || point[j] > box.upper()[j]) {
        return false;
      }
    }
    return point != null;
  }

  /** Checks a bound, numbered as in {@link BoundChanges}, that is about to narrow a box. */
  void checkChange(Box box, int bound, double value, Reason reason) {
    if (point != null && problem != null && reason.isDeduction() && isIn(box)) {
      checkLimit(bound, value, reason.describe(problem));
    }
  }

  private void checkLimit(int bound, double value, String step) {
    if (point == null || problem == null || !isWanted()) {
      return;
    }
    double own = point[bound / 2];
    double miss = bound % 2 == 0 ? value - own : own - value;
    if (miss > SLACK * Math.max(1, Math.abs(own))) {
      String variable = problem.variable(bound / 2).name() + " = " + own;
      throw new Lost(
          step
              + ", which bounds "
              + variable
              + (bound % 2 == 0 ? " from below by " : " from above by ")
              + value);
    }
    if (miss > 0) {
      narrowLoss.set(step + ", which cut it off by less than the tolerance");
    }
  }

  /** Checks the bound of the whole search. */
  public void checkVerdict(double bound) {
    if (point != null && passes(bound)) {
      throw new Lost(String.valueOf(narrowLoss.get()));
    }
  }

  private boolean passes(double bound) {
    return isWanted() && bound > objective + SLACK * Math.max(1, Math.abs(objective));
  }

  /** Checks the bound, infinite for a pruning, that a step gives a box. */
  public void checkBound(Box box, double bound, String step) {
    if (isIn(box) && passes(bound)) {
      throw new Lost(
          step
              + (Double.isInfinite(bound) ? ", which prunes its node" : ", whose bound passes it"));
    }
  }

  /** Checks a cut that claims to hold in a box. */
  public void checkCut(Box scope, Constraint cut, String generator) {
    if (isIn(scope)) {
      checkRow(cut, "a cut of " + generator);
    }
  }

  private void checkRow(Constraint cut, String step) {
    double scale = 1;
    for (int k = 0; k < cut.body().linearCount(); k++) {
      scale = Math.max(scale, Math.abs(cut.body().linearCoefficient(k)));
    }
    for (int k = 0; k < cut.body().productCount(); k++) {
      scale = Math.max(scale, Math.abs(cut.body().productCoefficient(k)));
    }
    if (point != null && cut.violationAt(point) > SLACK * scale) {
      String text = cut.lower() + " <= " + cut.body() + " <= " + cut.upper();
      throw new Lost(step + ": " + text);
    }
  }

  /** Checks the bounds and the rows of the problem, which a step has made. */
  public void checkProblem(String step) {
    if (problem != null) {
      for (Variable x : problem.variables()) {
        checkLimit(2 * x.index(), x.lower(), step);
        checkLimit(2 * x.index() + 1, x.upper(), step);
      }
      for (Constraint row : problem.constraints()) {
        checkRow(row, step + ", in the row " + row.name());
      }
    }
  }

  /** Returns the tracker for a model with the same objective and further variables. */
  public Tracker extendedTo(Problem larger, UnaryOperator<double[]> extension) {
    return point == null
        ? this
        : new Tracker(larger, extension.apply(point), incumbent, narrowLoss);
  }

  private boolean isWanted() {
    return incumbent.getAsDouble() > objective + SLACK * Math.max(1, Math.abs(objective));
  }
}
