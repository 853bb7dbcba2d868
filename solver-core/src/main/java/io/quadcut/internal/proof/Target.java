package io.quadcut.internal.proof;

import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.internal.search.task.Primal;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Shows the level of a proof to the solver's bounding and branching, as if it were an incumbent's
 * cutoff.
 */
final class Target implements Primal {
  /**
   * A relaxation stops this share of the allowed gap beyond the level, which pays for the rounding
   * of its multipliers.
   */
  private static final double MARGIN = 0.05;

  private final Goal goal;
  private final double allowance;

  /** While this is set, a relaxation is solved to the end. */
  boolean isLifted;

  UserView view;

  @Override
  public Model original() {
    return view.original();
  }

  @Override
  public @Nullable Expression translate(Expression e) {
    return view.translate(e);
  }

  @Override
  public double value(Expression e, double[] point) {
    return view.value(e, point);
  }

  @Override
  public Optional<Solution> incumbent() {
    return view.incumbent();
  }

  Target(Goal goal, double allowance) {
    this.goal = goal;
    this.allowance = allowance;
  }

  /** The first search has found the solutions. */
  @Override
  public boolean offer(double[] point, Statistics.Line source) {
    return false;
  }

  @Override
  public double value() {
    return goal.level() + allowance;
  }

  @Override
  public double cutoff() {
    return isLifted ? Double.POSITIVE_INFINITY : goal.level() + MARGIN * allowance;
  }

  @Override
  public double limit() {
    return goal.limit();
  }

  @Override
  public double @Nullable [] point() {
    return null;
  }
}
