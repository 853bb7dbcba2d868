package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.heuristic.SubSolver;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.Ledger;
import io.quadcut.internal.tree.Primal;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Presolves the model within narrower bounds and searches it briefly, without generators. Only
 * solutions leave it: its bounds, nodes and verdicts are its own.
 */
final class SubSearch implements SubSolver {
  /** What presolve and the building of the LP cost for each variable and term. */
  private static final long SETUP_WORK = 1500;

  /** What the smallest search costs. */
  private static final long START_WORK = 500_000;

  private final Context outer;
  private long searches;

  SubSearch(Context outer) {
    this.outer = outer;
  }

  @Override
  public Outcome solve(double[] lower, double[] upper, long workLimit, Statistics.Line line) {
    Options options = Solver.builder().threads(1).cuts(List.of()).build().options();
    Deadline deadline = outer.deadline().child();
    Statistics statistics = new Statistics();
    Model model = within(lower, upper);
    long setup = START_WORK + SETUP_WORK * size(model);
    Presolved presolved = Presolver.run(model, true, deadline, statistics);
    if (presolved.isInfeasible()) {
      return new Outcome(setup, true);
    }
    Primal primal = new Inner(presolved, line);
    Ledger ledger = new Ledger(options, Sense.MINIMIZE, deadline);
    Context context =
        new Context(presolved.model(), options, primal, deadline, statistics, Tracker.NONE, ledger);
    try (Heuristics heuristics =
            new Heuristics(
                context.model(),
                primal,
                deadline,
                statistics,
                outer.options().seed() + searches++,
                null);
        LpSearch search = new LpSearch(context, heuristics)) {
      boolean exhausted = search.advance(workLimit);
      return new Outcome(setup + search.work(), exhausted);
    }
  }

  private Model within(double[] lower, double[] upper) {
    Model.Builder builder = Model.builder(outer.model().name());
    for (Variable variable : outer.model().variables()) {
      int j = variable.index();
      if (variable.isInteger()) {
        builder.integer(variable.name(), lower[j], upper[j]);
      } else {
        builder.continuous(variable.name(), lower[j], upper[j]);
      }
    }
    for (Constraint row : outer.model().constraints()) {
      builder.require(row.body().substitute(builder::variable).between(row.lower(), row.upper()));
    }
    for (Constraint row : outer.primal().lazyConstraints(0)) {
      builder.require(row.body().substitute(builder::variable).between(row.lower(), row.upper()));
    }
    return builder.minimize(outer.model().objective().substitute(builder::variable)).build();
  }

  private static long size(Model model) {
    long size = (long) model.variables().size() + model.objective().productCount();
    for (Constraint row : model.constraints()) {
      size += row.body().linearCount() + row.body().productCount();
    }
    return size;
  }

  /** The outer incumbent's values, with points in the variables of the inner model. */
  private final class Inner implements Primal {
    private final Presolved presolved;
    private final Statistics.Line line;
    private double @Nullable [] point;

    Inner(Presolved presolved, Statistics.Line line) {
      this.presolved = presolved;
      this.line = line;
    }

    @Override
    public boolean offer(double[] offered, Statistics.Line source) {
      double[] tidy = new double[presolved.model().variables().size()];
      for (int j = 0; j < tidy.length; j++) {
        tidy[j] = presolved.model().variable(j).isInteger() ? Math.rint(offered[j]) : offered[j];
      }
      double before = value();
      boolean feasible = outer.primal().offer(presolved.toInput(tidy), line);
      if (feasible && value() < before) {
        point = tidy;
      }
      return feasible;
    }

    @Override
    public double value() {
      return outer.primal().value();
    }

    @Override
    public double cutoff() {
      return outer.primal().cutoff();
    }

    @Override
    public double limit() {
      return outer.primal().limit();
    }

    @Override
    public double strengthen(double bound) {
      return outer.primal().strengthen(bound);
    }

    @Override
    public double @Nullable [] point() {
      return point == null ? null : point.clone();
    }

    @Override
    public List<Constraint> lazyConstraints(int from) {
      return List.of();
    }

    @Override
    public Model original() {
      return presolved.model();
    }

    @Override
    public Expression translate(Expression expression) {
      return expression;
    }

    @Override
    public double value(Expression expression, double[] at) {
      return expression.valueAt(at);
    }

    @Override
    public Optional<Solution> incumbent() {
      return point == null ? Optional.empty() : Optional.of(new Solution(original(), point));
    }
  }
}
