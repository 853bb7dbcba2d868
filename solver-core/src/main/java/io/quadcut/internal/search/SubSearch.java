package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.primal.SubSolver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.internal.search.task.Reporter;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Presolves the model within narrower bounds and searches it briefly, without plug-ins. Only
 * solutions leave it: its bounds, nodes and verdicts are its own.
 */
final class SubSearch implements SubSolver {
  /** What presolve and the building of the LP cost for each variable and term. */
  private static final long SETUP_WORK = 1500;

  /** What the smallest search costs. */
  private static final long START_WORK = 500_000;

  private final SharedState outer;
  private @Nullable Options options;
  private long searches;

  SubSearch(SharedState outer) {
    this.outer = outer;
  }

  @Override
  public Outcome solve(
      double[] lower, double[] upper, Goal goal, long workLimit, Statistics.Line line) {
    Options options = plainOptions();
    Deadline deadline = outer.deadline().child();
    Statistics statistics = new Statistics();
    Problem.Builder builder = outer.problem().extension();
    outer.problem().constraints().forEach(builder::require);
    outer.user().lazyConstraints(0).forEach(builder::require);
    Problem input = (goal == Goal.ANY ? builder.minimize(Expression.of(0)) : builder).build();
    long setup = START_WORK + SETUP_WORK * WorkScale.size(input);
    Box box = new Box(lower, upper);
    Presolved presolved = Presolver.run(input, box, null, options, deadline, statistics);
    if (presolved.isInfeasible()) {
      return new Outcome(setup, true);
    }
    Inner inner = new Inner(presolved, line, goal == Goal.ANY ? deadline : null);
    SolveStatus status = new SolveStatus(Long.MAX_VALUE, deadline);
    Reporter nobody = new Reporter(status, options, Sense.MINIMIZE, deadline);
    SharedState shared =
        new SharedState(
            presolved.problem(),
            inner,
            Tracker.NONE,
            options,
            inner,
            status,
            nobody,
            deadline,
            statistics);
    Relaxations relaxations = new Relaxations(shared);
    long seed = outer.options().seed() + searches++;
    Heuristics heuristics =
        new Heuristics(shared.problem(), options, inner, deadline, statistics, seed, null);
    try (Workers worker = new Workers(shared, number -> relaxations.nodeLoop(heuristics))) {
      boolean exhausted = worker.searchAlone(relaxations.quickLpTree(), workLimit);
      return new Outcome(setup + worker.work(), exhausted);
    }
  }

  /** Returns the defaults for one thread, with a class loader in which no plug-in is installed. */
  private Options plainOptions() {
    if (options == null) {
      options =
          Solver.builder()
              .threads(1)
              .set(Parameter.LP_SOLVER, outer.options().get(Parameter.LP_SOLVER))
              .plugins(ClassLoader.getPlatformClassLoader())
              .build()
              .options();
    }
    return options;
  }

  /** The outer incumbent's values, with points in the variables of the inner model. */
  private final class Inner implements Incumbent, UserView {
    private final Presolved presolved;
    private final Statistics.Line line;
    private final @Nullable Deadline untilFirst;
    private double @Nullable [] point;

    /** Takes the deadline that the first solution is to stop, if any. */
    Inner(Presolved presolved, Statistics.Line line, @Nullable Deadline untilFirst) {
      this.untilFirst = untilFirst;
      this.presolved = presolved;
      this.line = line;
    }

    @Override
    public boolean offer(double[] offered, Statistics.Line source) {
      double[] tidy = new double[presolved.problem().size()];
      for (int j = 0; j < tidy.length; j++) {
        tidy[j] = presolved.problem().isInteger(j) ? Math.rint(offered[j]) : offered[j];
      }
      double before = value();
      boolean feasible = outer.incumbent().offer(presolved.toInput(tidy), line);
      if (feasible && value() < before) {
        point = tidy;
      }
      if (feasible && untilFirst != null) {
        untilFirst.stop(Status.INTERRUPTED);
      }
      return feasible;
    }

    @Override
    public double value() {
      return outer.incumbent().value();
    }

    @Override
    public double cutoff() {
      return outer.incumbent().cutoff();
    }

    @Override
    public double limit() {
      return outer.incumbent().limit();
    }

    @Override
    public double strengthen(double bound) {
      return outer.incumbent().strengthen(bound);
    }

    @Override
    public double @Nullable [] point() {
      return point == null ? null : point.clone();
    }

    @Override
    public Model original() {
      return presolved.problem().view();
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
