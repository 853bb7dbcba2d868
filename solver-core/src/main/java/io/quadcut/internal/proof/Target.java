package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Primal;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Shows the level of a proof to the search as if it were an incumbent's cutoff. The user's
 * variables keep their indices in the problem.
 *
 * @param allowance the gap that the user allows, or another small positive number
 */
record Target(
    Goal goal, double allowance, Problem problem, Model original, Optional<Solution> incumbent)
    implements Primal {
  /**
   * A relaxation stops this share of the allowed gap beyond the level, which pays for the rounding
   * of its multipliers.
   */
  private static final double MARGIN = 0.05;

  /** The solutions have been found before. */
  @Override
  public boolean offer(double[] point, Statistics.Line source) {
    return false;
  }

  @Override
  public double value() {
    return goal.level() + allowance;
  }

  @Override
  public double value(Expression expression, double[] point) {
    return expression.valueAt(point);
  }

  @Override
  public double cutoff() {
    return goal.level() + MARGIN * allowance;
  }

  @Override
  public double limit() {
    return goal.limit();
  }

  @Override
  public double @Nullable [] point() {
    return null;
  }

  @Override
  public Expression translate(Expression expression) {
    if (!original.owns(expression)) {
      throw new IllegalArgumentException(expression + " is not of the model " + original.name());
    }
    return expression.substitute(problem::variable);
  }
}
