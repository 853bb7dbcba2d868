package io.quadcut.internal.engine;

import io.quadcut.Parameter;
import io.quadcut.Status;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.WrittenAccuracy;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.Primal;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The solutions of a solve, for the steps whose points are in the user's own variables. */
record WrittenPrimal(Model original, Context context, Solutions solutions) implements Primal {
  @Override
  public boolean offer(double[] point, Statistics.Line source) {
    Solution solution = new Solution(original, point);
    double tolerance = context.options().get(Parameter.FEASIBILITY_TOLERANCE);
    double before = value();
    if (!Double.isFinite(solution.objective())
        || !(original.violationAt(solution.toArray()) <= tolerance)
        || !WrittenAccuracy.holdsEveryRow(solution, tolerance)
        || !solutions.offer(solution)) {
      return false;
    }
    boolean isBetter = value() < before;
    source.count(1, isBetter ? 1 : 0);
    if (isBetter) {
      source.gained(before - value());
      context.status().improve(value());
      context.reporter().announce(solution);
      if (solutions.countImprovement()) {
        context.deadline().stop(Status.INTERRUPTED);
      }
    }
    return true;
  }

  @Override
  public double value() {
    return solutions.bestValue();
  }

  @Override
  public double cutoff() {
    return Math.min(PrimalSide.cutoff(value(), context.options()), limit());
  }

  @Override
  public double limit() {
    return Math.min(value(), Math.nextUp(solutions.worstWanted()));
  }

  /** What narrowing by the limit has left out is no better than the incumbent. */
  @Override
  public double strengthen(double bound) {
    return bound >= limit() ? Math.max(bound, value()) : bound;
  }

  @Override
  public double @Nullable [] point() {
    return incumbent().map(Solution::toArray).orElse(null);
  }

  @Override
  public Expression translate(Expression expression) {
    return expression;
  }

  @Override
  public double value(Expression expression, double[] point) {
    return new Solution(original, point).value(expression);
  }

  @Override
  public Optional<Solution> incumbent() {
    List<Solution> all = solutions.all();
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(0));
  }
}
