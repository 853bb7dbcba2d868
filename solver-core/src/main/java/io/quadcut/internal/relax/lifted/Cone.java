package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.nonlinear.squares.SquareCompletion;
import io.quadcut.internal.nonlinear.squares.Squares;
import io.quadcut.internal.problem.Box;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rotated second-order cone: the sum of the squares of some linear forms u is at most p q, with
 * p and q at least 0. For any numbers a, the squares (u - a q)^2 &ge; 0 give its tangent 2 a'u -
 * a'a q &le; p. The plain cone has p = q.
 */
public record Cone(List<LinearForm> sides, LinearForm p, LinearForm q) {
  /** The two sides of a row may differ from a cone's by this, which p and q then make up for. */
  private static final double LARGEST_ERROR = 1e-14;

  /** A steeper tangent would cost the LP its accuracy. */
  private static final double STEEPEST = 1e4;

  /** A tangent whose entry of a is this much smaller than a is better without it. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * Returns the cone of body &le; 0, or null. The body must be a sum of squares less one product,
   * whose factors have a sign and occur nowhere else in it.
   */
  static @Nullable Cone of(Expression body, IntFunction<Variable> variables, Box box) {
    int axis = axis(body);
    if (axis < 0 || body.productCount() < 2) {
      return null;
    }
    int i = body.productLeft(axis);
    int j = body.productRight(axis);
    double weight = -body.productCoefficient(axis) * sign(box, i) * sign(box, j);
    if (!(weight > 0)) {
      return null;
    }
    Expression rest =
        new Sum()
            .add(body)
            .add(-body.productCoefficient(axis), variables.apply(i), variables.apply(j))
            .build();
    Squares squares = SquareCompletion.of(rest, 1, variables, box::reach, true);
    if (squares == null || !squares.rest().isConstant()) {
      return null;
    }
    double constant = squares.rest().constant();
    double excess = (constant - Math.abs(squares.constantTail()) - squares.error()) / weight;
    if (!(excess >= -LARGEST_ERROR)) {
      return null;
    }
    List<LinearForm> sides = new ArrayList<>();
    for (Squares.Square square : squares.terms()) {
      sides.add(square.form().times(Math.sqrt(square.weight() / weight)));
    }
    if (excess > LARGEST_ERROR) {
      sides.add(Expression.of(Math.sqrt(excess)));
    }
    double slack = Math.sqrt(Math.max(0, -excess));
    return new Cone(
        sides,
        variables.apply(i).times(sign(box, i)).plus(slack),
        variables.apply(j).times(sign(box, j)).plus(slack));
  }

  /** Returns by how much a point lies outside, as a share of its size. */
  public double violation(double[] point) {
    double sum = p.valueAt(point) + q.valueAt(point);
    double norm = norm(point);
    return norm > sum ? (norm - sum) / norm : 0;
  }

  /** Returns the a of the tangent nearest to a point. */
  public double[] slopes(double[] point) {
    double squares = squares(point);
    double difference = p.valueAt(point) - q.valueAt(point);
    double norm = norm(point);
    // Both quotients are 2 / (norm - difference); each is the accurate one for its sign.
    double factor = difference > 0 ? (norm + difference) / (2 * squares) : 2 / (norm - difference);
    factor = squares > 0 ? Math.min(factor, STEEPEST / Math.sqrt(squares)) : 0;
    double[] slopes = new double[sides.size()];
    for (int k = 0; k < slopes.length; k++) {
      double value = sides.get(k).valueAt(point);
      slopes[k] = Math.abs(value) > NEGLIGIBLE * Math.sqrt(squares) ? factor * value : 0;
    }
    return slopes;
  }

  /** Returns the tangent for some a, as a form that is at most 0. */
  public LinearForm tangent(double[] slopes) {
    Sum sum = new Sum().add(-1, p);
    double length = 0;
    for (int k = 0; k < slopes.length; k++) {
      if (slopes[k] != 0) {
        sum.add(2 * slopes[k], sides.get(k));
        length += slopes[k] * slopes[k];
      }
    }
    return sum.add(-length * (1 + Tolerances.ROUNDING), q).buildLinear();
  }

  /** Returns the length of (2u, p - q), which in the cone is at most p + q. */
  private double norm(double[] point) {
    double difference = p.valueAt(point) - q.valueAt(point);
    return Math.sqrt(4 * squares(point) + difference * difference);
  }

  private double squares(double[] point) {
    double sum = 0;
    for (LinearForm side : sides) {
      double value = side.valueAt(point);
      sum += value * value;
    }
    return sum;
  }

  /** Returns the position of the one product that may be p q, or -1. */
  private static int axis(Expression body) {
    BitSet squared = new BitSet();
    for (int k = 0; k < body.productCount(); k++) {
      if (body.productLeft(k) == body.productRight(k) && body.productCoefficient(k) > 0) {
        squared.set(body.productLeft(k));
      }
    }
    int axis = -1;
    for (int k = 0; k < body.productCount(); k++) {
      boolean left = squared.get(body.productLeft(k));
      if (left != squared.get(body.productRight(k)) || (!left && axis >= 0)) {
        return -1;
      }
      axis = left ? axis : k;
    }
    return axis;
  }

  private static int sign(Box box, int variable) {
    return box.lower()[variable] >= 0 ? 1 : box.upper()[variable] <= 0 ? -1 : 0;
  }
}
