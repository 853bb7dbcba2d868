package io.quadcut.internal.postsolve;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;

/**
 * A test of feasibility that does not depend on how a row is written. The promised tolerance is
 * relative to the right-hand side, so a row that is scaled down, or whose variables are shifted far
 * from zero, would let in points that beat the true optimum by much. This one allows the miss that
 * a slight move of a continuous variable explains. Integers do not move, so they explain nothing.
 */
final class Accuracy {
  /** A value may move by the tolerance, and if it is small by this share of itself. */
  private static final double SMALL_SHARE = 1e-5;

  /** A large value may move by this share of itself too. */
  private static final double LARGE_SHARE = 1e-11;

  /** A value may always move this far, or a side that is the trace of rounding could not be met. */
  private static final double LEAST_MOVE = 1e-15;

  /** An LP leaves this much in a row that compares variables at zero with each other. */
  static final double LP_NOISE = 1e-9;

  /**
   * Where the slope vanishes, as for x^2 &le; 0, a miss is the square of a move: of 3e-5, at most.
   */
  static final double SQUARED_MOVE = 1e-9;

  /** Beyond this an unbounded variable multiplies the tolerance into any objective at all. */
  private static final double RUNAWAY = 1e15;

  private final Problem problem;
  private final double[] point;
  private final Gradient gradient;

  private Accuracy(Problem problem, double[] point) {
    this.problem = problem;
    this.point = point;
    gradient = new Gradient(problem, point);
  }

  /** Returns whether a point, whose integers are whole, is within the tolerance of each row. */
  static boolean holds(Problem problem, double[] point, double tolerance) {
    double looseness = Math.max(1, tolerance / Tolerances.FEASIBILITY);
    for (Variable variable : problem.variables()) {
      boolean unbounded = Double.isInfinite(variable.upper() - variable.lower());
      if (unbounded && Math.abs(point[variable.index()]) > RUNAWAY) {
        return false;
      }
    }
    for (FunctionRow row : problem.functionRows()) {
      if (!(Math.abs(row.errorAt(point)) <= looseness * allowance(row, point))) {
        return false;
      }
    }
    Accuracy accuracy = new Accuracy(problem, point);
    for (Constraint row : problem.constraints()) {
      double value = row.body().valueAt(point);
      double side = value < row.lower() ? row.lower() : Math.min(value, row.upper());
      if (value != side
          && !(Math.abs(value - side) <= looseness * accuracy.allowance(row.body(), side))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a slight move would put a point within the bounds. */
  static boolean isWithinBounds(Problem problem, double[] point) {
    for (Variable x : problem.variables()) {
      double value = point[x.index()];
      if (!(Math.max(x.lower() - value, value - x.upper()) <= slightMove(value))) {
        return false;
      }
    }
    return true;
  }

  /** Returns how far a value may move, or an LP may have left it from where it belongs. */
  static double slightMove(double value) {
    return Math.max(LP_NOISE, move(value));
  }

  private static double allowance(FunctionRow row, double[] point) {
    return Math.max(LP_NOISE, Tolerances.FEASIBILITY / 10 * Math.abs(point[row.result()]));
  }

  private static double move(double value) {
    return Math.min(Tolerances.FEASIBILITY, SMALL_SHARE * Math.abs(value))
        + LARGE_SHARE * Math.abs(value);
  }

  private double allowance(Expression body, double side) {
    gradient.measure(body);
    double noise = side == 0 ? LP_NOISE : LEAST_MOVE;
    double explained = SQUARED_MOVE * gradient.continuousCurvature();
    explained = side == 0 ? explained : Math.min(explained, SMALL_SHARE * Math.abs(side));
    double steepest = 0;
    for (int k = 0; k < gradient.size(); k++) {

      steepest = Math.max(steepest, gradient.slope(k));
      if (!problem.variable(gradient.variable(k)).isInteger()) {
        double move = move(point[gradient.variable(k)]);
        explained = Math.max(explained, gradient.slope(k) * Math.max(noise, move));
      }
    }
    // A row that no variable can mend is held to the promised tolerance, as propagation holds it.
    double allowed = explained > 0 ? explained : Tolerances.FEASIBILITY * Math.min(1, steepest);
    return allowed + Tolerances.LAST_PLACE * gradient.roundedMagnitude();
  }
}
