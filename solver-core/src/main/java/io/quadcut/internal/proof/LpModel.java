package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.stop.Watch;
import java.util.List;

/**
 * Writes rows of a log as a model for the LP. A difference in the last places is paid for in each
 * leaf.
 */
final class LpModel {
  private LpModel() {}

  /**
   * Returns the minimisation over the present box in which constraint k is the k-th of the rows.
   */
  static Problem of(ProofLog log, Enclosure objective, List<Integer> rows) {
    Ranges ranges = log.ranges;
    Problem.Builder builder = Problem.builder("proof");
    for (int x = 1; x < ranges.size(); x++) {
      // A function of an integer would get chords, which hold only at whole numbers.
      boolean isInteger = ranges.integer.get(x) && !log.functions.arguments.get(x);
      builder.declare("x" + x, ranges.lower[x], ranges.upper[x], isInteger);
    }
    log.functions.rows().forEach(builder::require);
    for (int row : rows) {
      Expression body = expression(log.row(row), ranges, builder);
      builder.require(
          !body.isFinite()
              ? Expression.of(0).atLeast(0)
              : log.isEquation(row) ? body.equalTo(0) : body.atLeast(0));
    }
    Expression cost = expression(objective, ranges, builder);
    return builder.minimize(cost.isFinite() ? cost : Expression.of(0)).build();
  }

  /** Puts in fixed variables and the squares of two-valued ones, as the checker does. */
  private static Expression expression(Enclosure p, Ranges ranges, Problem.Builder builder) {
    Sum sum = new Sum();
    for (int k = 0; k < p.size(); k++) {
      Watch.step(1);
      int x = p.left[k];
      LinearForm right = form(p.right[k], ranges, builder);
      if (x == p.right[k] && ranges.isTwoValued(x)) {
        sum.add(p.value[k] * (ranges.lower[x] + ranges.upper[x]), right)
            .add(-p.value[k] * ranges.lower[x] * ranges.upper[x]);
      } else {
        sum.add(p.value[k], form(x, ranges, builder), right);
      }
    }
    return sum.build();
  }

  private static LinearForm form(int x, Ranges ranges, Problem.Builder builder) {
    return ranges.isFixed(x) ? Expression.of(ranges.lower[x]) : builder.variable(x - 1);
  }
}
