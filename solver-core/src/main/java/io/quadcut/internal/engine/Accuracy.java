package io.quadcut.internal.engine;

import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import io.quadcut.model.Expression;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;

/**
 * A test of feasibility that does not depend on how a row is written. The promised tolerance is
 * relative to the right-hand side, so a row that is scaled down, or whose variables are shifted far
 * from zero, would let in points that beat the true optimum by much. This one allows the miss that
 * a slight move of the continuous variables explains. Integers do not move, so they explain nothing.
 */
final class Accuracy {
  /** A value below 1 may move by the tolerance times itself, but counts as at least this large. */
  private static final double LEAST_VALUE = 1e-2;

  /** A large value may move by this share of itself, beyond the tolerance. */
  private static final double RELATIVE = 1e-11;

  /** Where the slope vanishes, as for x^2 &le; 0, a miss is the square of a move: of 3e-5, at most. */
  private static final double SQUARED_MOVE = 1e-9;

  /** A row whose terms and side are all tiny may be missed by this share of them. */
  private static final double SHARE_OF_TERMS = 1e-5;

  /** Beyond this an unbounded variable multiplies the tolerance into any objective at all. */
  private static final double RUNAWAY = 1e15;

  private Accuracy() {}

  /** Returns whether a point, whose integers are whole, is within the tolerance of each row. */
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
      if (violation > 0 && violation > allowance(model, row.body(), value < row.lower() ? row.lower() : row.upper(), point, gradient)) {
        return false;
      }
    }
    return true;
  }

  /** The gradient is scratch space, all zero before and after. */
  private static double allowance(Model model, Expression body, double side, double[] point, double[] gradient) {
    double rounded = 0;
    double curvature = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      double a = body.linearCoefficient(k);
      gradient[body.linearIndex(k)] += a;
      rounded += Exact.isWhole(a) ? 0 : Math.abs(a * point[body.linearIndex(k)]);
    }
    for (int k = 0; k < body.productCount(); k++) {
      int i = body.productLeft(k);
      int j = body.productRight(k);
      double q = body.productCoefficient(k);
      gradient[i] += q * point[j];
      gradient[j] += q * point[i];
      rounded += Exact.isWhole(q) ? 0 : Math.abs(q * point[i] * point[j]);
      boolean moves = !model.variable(i).isInteger() && !model.variable(j).isInteger();
      curvature = Math.max(curvature, moves ? Math.abs(q) : 0);
    }
    double explained = SQUARED_MOVE * curvature;
    double largest = 0;
double terms = Math.abs(side);
    for (int k = 0; k < body.linearCount() + 2 * body.productCount(); k++) {
      int j = variable(body, k);
      double slope = Math.abs(gradient[j]);
      double size = Math.abs(point[j]);
      gradient[j] = 0;
      largest = Math.max(largest, slope);
terms += slope * size;
      if (!model.variable(j).isInteger()) {
        double move = Tolerances.FEASIBILITY * Math.max(LEAST_VALUE, Math.min(1, size)) + RELATIVE * size;
        explained = Math.max(explained, slope * move);
      }
    }
    // A row that no variable can mend is held to the promised tolerance, as propagation holds it.
    double allowed = explained > 0 ? explained : Tolerances.FEASIBILITY * Math.min(1, largest);
    if (side != 0) {
      allowed = Math.min(allowed, Math.max(SHARE_OF_TERMS * terms, RELATIVE * Math.max(curvature, largest)));
    }
    return allowed + Tolerances.LAST_PLACE * rounded;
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
