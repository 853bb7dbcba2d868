package io.quadcut.internal.primal;

import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.Primal;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An incumbent that judges points by the model itself, and counts those that it refuses. */
final class BestPoint implements Primal {
  final Statistics.Line line = new Statistics().line(Statistic.Kind.HEURISTIC, "test");
  int refused;

  private final Model model;
  private double value = Double.POSITIVE_INFINITY;
  private double @Nullable [] point;

  BestPoint(Model model) {
    this.model = model;
  }

  static Deadline noDeadline() {
    return new Deadline(Solver.builder().build().options());
  }

  Workspace workspace(long seed) {
    return new Workspace(task(), seed);
  }

  Task task() {
    return new Task(
        Problem.of(model),
        this,
        Context.of(Solver.builder().build().options(), Sense.MINIMIZE, noDeadline()));
  }

  @Override
  public Model original() {
    return model;
  }

  @Override
  public Expression translate(Expression expression) {
    return expression;
  }

  @Override
  public Optional<Solution> incumbent() {
    return Optional.empty();
  }

  @Override
  public boolean offer(double[] offered, Statistics.Line source) {
    if (!(model.violationAt(offered) <= Tolerances.FEASIBILITY)) {
      refused++;
      return false;
    }
    if (model.objective().valueAt(offered) < value) {
      value = model.objective().valueAt(offered);
      point = Arrays.copyOf(offered, model.variables().size());
    }
    return true;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double value(Expression expression, double[] at) {
    return expression.valueAt(at);
  }

  @Override
  public double cutoff() {
    return value - 1e-6;
  }

  @Override
  public double @Nullable [] point() {
    return point == null ? null : point.clone();
  }
}
