package io.quadcut.internal.engine;

import io.quadcut.numerics.Tolerances;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;

/**
 * A test of feasibility that does not depend on how a row is written. The promised tolerance is
 * relative to the right-hand side, so a row that is scaled down, or whose variables are shifted far
 * from zero, would let in points that beat the true optimum by much. This one measures a violation
 * against the row's slope: it is about the distance to the nearest point that satisfies the row.
 */
final class Accuracy {
  /** A large value may be off by this share of itself, beyond the tolerance. */
  private static final double RELATIVE = 1e-9;

  /** Beyond this an unbounded variable multiplies the tolerance into any objective at all. */
  private static final double RUNAWAY = 1e15;

  private Accuracy() {}

  /** Returns whether a point is within the tolerance of each row of a model. */
  static boolean holds(Model model, double[] point) {
    for (Variable variable : model.variables()) {
      boolean unbounded = Double.isInfinite(variable.upper() - variable.lower());
      if (unbounded && Math.abs(point[variable.index()]) > RUNAWAY) {
        return false;
      }
    }
    double[] gradient = new double[point.length];
    for (Constraint row : model.constraints()) {
      double value = row.body().valueAt(point);
      double violation = Math.max(row.lower() - value, value - row.upper());
      if (violation > 0 && violation > allowance(row.body(), point, gradient)) {
        return false;
      }
    }
    return true;
  }

  /** The gradient is scratch space, all zero before and after. */
  private static double allowance(Expression body, double[] point, double[] gradient) {
    double slope = 0;
    double magnitude = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      gradient[body.linearIndex(k)] += body.linearCoefficient(k);
    }
    for (int k = 0; k < body.productCount(); k++) {
      double left = point[body.productLeft(k)];
      double right = point[body.productRight(k)];
      gradient[body.productLeft(k)] += body.productCoefficient(k) * right;
      gradient[body.productRight(k)] += body.productCoefficient(k) * left;
      // The curvature stands in where the slope vanishes, as for xy = 0 at the origin.
      slope = Math.max(slope, Math.abs(body.productCoefficient(k)));
      magnitude += Math.abs(body.productCoefficient(k) * left * right);
    }
    double movement = 0;
    for (int k = 0; k < body.linearCount() + 2 * body.productCount(); k++) {
      int j = variable(body, k);
      slope = Math.max(slope, Math.abs(gradient[j]));
      movement += Math.abs(gradient[j] * point[j]);
      gradient[j] = 0;
    }
    return Tolerances.FEASIBILITY * slope + RELATIVE * movement + Tolerances.ROUNDING * magnitude;
  }

  /** Counts through the variables of the linear terms, and then both factors of each product. */
  private static int variable(Expression body, int position) {
    int k = position - body.linearCount();
    if (k < 0) {
      return body.linearIndex(position);
    }
    return k % 2 == 0 ? body.productLeft(k / 2) : body.productRight(k / 2);
  }
}
