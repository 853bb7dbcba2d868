package io.quadcut.internal.postsolve;

import io.quadcut.internal.presolve.Coordinates;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.BitSet;

/**
 * Notices a solution that no LP can resolve in the model's coordinates, and proposes better ones.
 * Either products are small differences of large numbers there, or a trace carries weight.
 */
public final class Recentring {
  /** About the share of its terms to which an LP knows a sum. */
  private static final double LP_ACCURACY = 1e-11;

  /**
   * A row's products may be this many times its slope, which is how far they are from their centre.
   */
  private static final double FAR = 1e6;

  /**
   * An origin below this is a multiple of the grid, and above it whole, so that whole data stays
   * exact.
   */
  private static final double LARGE = 100;

  private static final double GRID = 0x1p-8;

  /** A value below this is a trace. */
  private static final double TRACE = 1e-5;

  /** A trace carries weight if its term is this share of the objective or of a side. */
  private static final double WEIGHTY = 1e-2;

  /** An objective counts as at least this large, so that an LP's noise in it has no weight. */
  private static final double LEAST_OBJECTIVE = 1;

  /** A side is the trace of rounding below this share of a slope. */
  private static final double NOISE = 1e-13;

  private final Problem problem;
  private final double[] point;
  private final Gradient gradient;
  private final BitSet factors = new BitSet();
  private final BitSet traces = new BitSet();
  private boolean cancels;

  /** Examines a point of a model, whose objective is to be proved within a gap. */
  public Recentring(Problem problem, double[] point, double gap) {
    this.problem = problem;
    this.point = point;
    gradient = new Gradient(problem, point);
    double value = Math.abs(problem.objective().valueAt(point));
    examine(problem.objective(), Math.max(LEAST_OBJECTIVE, value));
    cancels =
        LP_ACCURACY * gradient.productMagnitude()
            > Math.max(gap, Tolerances.DATA_ERROR * Math.max(1, value));
    for (Constraint row : problem.constraints()) {
      double steepest =
          examine(row.body(), Math.abs(Double.isFinite(row.lower()) ? row.lower() : row.upper()));
      cancels |= gradient.productMagnitude() > FAR * Math.max(gradient.curvature(), steepest);
    }
  }

  /**
   * Returns whether a search that has been recentred before should be so again. With integers each
   * solution has other traces, so those are no reason.
   */
  public boolean isNeededAgain() {
    return cancels
        || (!traces.isEmpty() && problem.variables().stream().noneMatch(Variable::isInteger));
  }

  public boolean isNeeded() {
    return cancels || !traces.isEmpty();
  }

  /** Returns coordinates in which the factors are zero at the point, and the traces about 1. */
  public Coordinates coordinates() {
    double[] origins = new double[point.length];
    double[] units = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double grid = Math.abs(point[j]) < LARGE ? GRID : 1;
      boolean moves = cancels && factors.get(j) && !problem.variable(j).isBinary();
      origins[j] = moves ? grid * Math.rint(point[j] / grid) + 0.0 : 0;
      units[j] = traces.get(j) ? Math.scalb(1.0, Math.getExponent(point[j])) : 1;
    }
    return new Coordinates(origins, units);
  }

  /** Marks a function's factors and weighty traces, and returns its steepest slope. */
  private double examine(Expression function, double size) {
    gradient.measure(function);
    for (int k = 0; k < function.productCount(); k++) {
      factors.set(function.productLeft(k));
      factors.set(function.productRight(k));
    }
    double steepest = 0;
    for (int k = 0; k < gradient.size(); k++) {
      double value = Math.abs(point[gradient.variable(k)]);
      double weight = gradient.termMagnitude(k);
      if (value < TRACE && size > NOISE * gradient.slope(k) && weight > WEIGHTY * size) {
        traces.set(gradient.variable(k));
      }
      steepest = Math.max(steepest, gradient.slope(k));
    }
    return steepest;
  }
}
