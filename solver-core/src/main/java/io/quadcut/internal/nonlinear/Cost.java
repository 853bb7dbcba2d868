package io.quadcut.internal.nonlinear;

import static io.quadcut.internal.expression.RangeArithmetic.plus;
import static io.quadcut.internal.expression.RangeArithmetic.point;
import static io.quadcut.internal.expression.RangeArithmetic.reciprocal;
import static io.quadcut.internal.expression.RangeArithmetic.times;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * What a model minimises: a rising linear function of a sign times a node. If a variable only
 * carries a row's value into the objective, that row gives the node, with the variable at zero.
 */
public final class Cost {
  public final int node;
  public final int sign;

  /** That variable, or -1. */
  public final int carrier;

  /** The constraints but that row. */
  public final List<Root> rows;

  private final AsWritten written;
  private final double side;
  private final double slope;
  private final Range factor;
  private final Range offset;

  public Cost(Model user) {
    written = AsWritten.of(user);
    ObjectiveRow objectiveRow = new ObjectiveRow(user, written);
    rows = new ArrayList<>(written.constraints());
    int defining = -1;
    for (int r = 0; r < rows.size(); r++) {
      Root row = rows.get(r);
      int push = objectiveRow.push(row.node());
      defining = push != 0 && Double.isFinite(push > 0 ? row.upper() : row.lower()) ? r : defining;
    }
    if (defining < 0) {
      node = written.objective();
      sign = user.sense().sign();
      carrier = Quadratic.NONE;
      side = 0;
      slope = 1;
      factor = point(1);
      offset = point(0);
      return;
    }
    Root found = rows.remove(defining);
    Quadratic objective = written.graph().node(written.objective()).terms();
    node = found.node();
    sign = objectiveRow.push(node);
    carrier = objective.left(0);
    side = sign > 0 ? found.upper() : found.lower();
    slope = objectiveRow.slope(node);
    factor = RangeArithmetic.abs(times(point(objective.coefficient(0)), reciprocal(point(slope))));
    offset =
        plus(times(factor, point(-sign * side)), point(user.sense().sign() * objective.constant()));
  }

  /**
   * Returns a number that the cost is at least where the sign times the node is at least another.
   */
  public double atLeast(double least) {
    return plus(times(factor, new Range(least, Double.POSITIVE_INFINITY)), offset).lower();
  }

  /** Returns the range of the node where the cost is at most some number. */
  public Range whereAtMost(double most) {
    Range costs = new Range(Double.NEGATIVE_INFINITY, most);
    return times(
        point(sign), times(plus(costs, RangeArithmetic.negate(offset)), reciprocal(factor)));
  }

  /** Returns a point in which the carrier has its best value. */
  public double[] completed(double[] point) {
    double[] whole = point.clone();
    if (carrier != Quadratic.NONE) {
      whole[carrier] = 0;
      whole[carrier] = (side - written.at(whole).value(node).value()) / slope + 0.0;
    }
    return whole;
  }
}
