package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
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
    return point != null && firstOutside(point, box, 0) < 0;
  }

  /** Checks a box that held the point, if {@code held}, before a step tightened it. */
  public void checkBounds(boolean held, Box box, String step) {
    if (held && point != null && problem != null && isWanted()) {
      int j = firstOutside(point, box, SLACK);
      if (j >= 0) {
        String bounds = "[" + box.lower()[j] + ", " + box.upper()[j] + "]";
        String variable = problem.variable(j).name() + " = " + point[j];
        throw new Lost(step + ", which bounds " + variable + " to " + bounds);
      }
      if (!isIn(box)) {
        narrowLoss.set(step + ", which cut it off by less than the tolerance");
      }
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

  /** Checks the bound, infinite for a pruning, that a step gives a box that held the point. */
  public void checkBound(boolean held, double bound, String step) {
    if (held && passes(bound)) {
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

  /** Checks the rows of the model, which a step has made. */
  public void checkRows(String step) {
    if (problem != null) {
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

  private static int firstOutside(double[] point, Box box, double slack) {
    for (int j = 0; j < box.size(); j++) {
      double margin = slack * Math.max(1, Math.abs(point[j]));
      if (point[j] < box.lower()[j] - margin || point[j] > box.upper()[j] + margin) {
        return j;
      }
    }
    return -1;
  }
}
