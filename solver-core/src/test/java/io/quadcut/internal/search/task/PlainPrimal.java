package io.quadcut.internal.search.task;

import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The shared state of a search of a model as it stands, without presolve or a user's model behind
 * it.
 */
public final class PlainPrimal implements Incumbent, UserView {
  private final Model model;
  private final SharedState shared;
  private double value = Double.POSITIVE_INFINITY;
  private double limit = Double.POSITIVE_INFINITY;
  private boolean accepts = true;

  public PlainPrimal(Model model, Solver.Builder settings) {
    this.model = model;
    Options options = settings.build().options();
    Deadline deadline = new Deadline(options);
    SolveStatus status = new SolveStatus(options.nodeLimit(), deadline);
    Reporter reporter = new Reporter(status, options, Sense.MINIMIZE, deadline);
    shared =
        new SharedState(
            Problem.of(model),
            this,
            Tracker.NONE,
            options,
            this,
            status,
            reporter,
            deadline,
            new Statistics());
  }

  /** Refuses every solution, and prunes at a value instead. */
  public PlainPrimal pruningAt(double cutoff) {
    accepts = false;
    limit = cutoff;
    return this;
  }

  public SharedState shared() {
    return shared;
  }

  /** Returns heuristics for one worker. */
  public Heuristics heuristics() {
    return new Heuristics(
        Problem.of(model), shared.options(), this, shared.deadline(), shared.statistics(), 0, null);
  }

  @Override
  public synchronized boolean offer(double[] point, Statistics.Line source) {
    boolean feasible = accepts && model.violationAt(point) <= Tolerances.FEASIBILITY;
    value = feasible ? Math.min(value, model.objective().valueAt(point)) : value;
    return feasible;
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
