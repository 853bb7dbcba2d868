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
 * Shows the level of a proof to the search as if it were an incumbent's cutoff.
 *
 * @param allowance the gap that the user allows, or another small positive number
 */
record Target(Goal goal, double allowance, Problem problem, Head head) implements Primal {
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
  public Model original() {
    return head.model;
  }

  @Override
  public Optional<Solution> incumbent() {
    return head.solution;
  }

  /** An auxiliary variable that the certificate lacks counts as 0. No cut is trusted here. */
  @Override
  public Expression translate(Expression expression) {
    Model original = head.model;
    if (!original.owns(expression)) {
      throw new IllegalArgumentException(expression + " is not of the model " + original.name());
    }
    int[] numbers = head.stated.numbers();
    return expression.substitute(
        j -> numbers[j] == 0 ? Expression.of(0) : problem.variable(numbers[j] - 1));
  }
}
