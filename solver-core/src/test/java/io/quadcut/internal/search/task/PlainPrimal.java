package io.quadcut.internal.search.task;

import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The task of a model as it stands, without presolve or a user's model behind it. */
public final class PlainPrimal implements Primal {
  private final Model model;
  private final Task task;
  private double value = Double.POSITIVE_INFINITY;
  private double limit = Double.POSITIVE_INFINITY;
  private boolean accepts = true;

  public PlainPrimal(Model model, Solver.Builder settings) {
    this.model = model;
    Options options = settings.build().options();
    task =
        new Task(
            Problem.of(model), this, Context.of(options, Sense.MINIMIZE, new Deadline(options)));
  }

  /** Refuses every solution, and prunes at a value instead. */
  public PlainPrimal pruningAt(double cutoff) {
    accepts = false;
    limit = cutoff;
    return this;
  }

  public Task task() {
    return task;
  }

  /** Returns heuristics for one worker. */
  public Heuristics heuristics() {
    return new Heuristics(task, 0, null);
  }

  @Override
  public synchronized boolean offer(double[] point, Statistics.Line source) {
    boolean feasible = accepts && model.violationAt(point) <= Tolerances.FEASIBILITY;
    value = feasible ? Math.min(value, model.objective().valueAt(point)) : value;
    return feasible;
  }

  @Override
  public boolean mayImprove(double[] point) {
    return model.objective().valueAt(point) < value();
  }

  @Override
  public synchronized double value() {
    return value;
  }

  @Override
  public double value(Expression expression, double[] point) {
    return expression.valueAt(point);
  }

  @Override
  public double cutoff() {
    return Math.min(limit, value() - 1e-4);
  }

  @Override
  public double limit() {
    return Math.min(limit, value());
  }

  @Override
  public double @Nullable [] point() {
    return null;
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
}
