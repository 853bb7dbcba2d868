package io.quadcut.internal.search;

import io.quadcut.LpSolver;
import io.quadcut.NodeSelection;
import io.quadcut.Parameter;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.engine.Outcome;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.primal.SubSolver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Presolves a problem within narrower bounds and searches it briefly. Only solutions leave such a
 * search: its bounds, nodes and verdicts are its own.
 */
final class Neighbourhoods implements SubSolver {
  /** What presolve and the building of the LP cost for each variable and term. */
  private static final long SETUP_WORK = 1500;

  /** What the smallest search costs. */
  private static final long START_WORK = 500_000;

  /** After this work the outer search has loaded SoPlex as a rule, so no LP need start on GLOP. */
  private static final long SOPLEX_WORK = 25_000_000;

  /** The tree is the heuristic here, and the others get this much of their usual share. */
  private static final double HEURISTIC_EFFORT = 0.3;

  private final Task outer;
  private Solver.@Nullable Builder settings;
  private long searches;
  private long work;

  Neighbourhoods(Task outer) {
    this.outer = outer;
  }

  @Override
  public Outcome solve(
      double[] lower, double[] upper, Goal goal, long workLimit, Statistics.Line line) {
    if (settings == null) {
      // Cuts and strong branching find no better solutions within so short a search.
      settings =
          outer
              .options()
              .inner(List.of())
              .set(Parameter.NEIGHBOURHOOD_SEARCH, false)
              .set(Parameter.STRONG_BRANCHING_EFFORT, 0.0)
              .set(Parameter.HEURISTIC_EFFORT, HEURISTIC_EFFORT)
              .set(Parameter.NODE_SELECTION, NodeSelection.DEPTH_FIRST);
    }
    if (work >= SOPLEX_WORK && outer.options().get(Parameter.LP_SOLVER) == LpSolver.AUTO) {
      settings.set(Parameter.LP_SOLVER, LpSolver.SOPLEX);
    }
    Context context =
        outer.context().aside(settings.seed(outer.options().seed() + searches++).build().options());
    Problem.Builder builder = outer.problem().extension();
    outer.problem().constraints().forEach(builder::require);
    outer.user().lazyConstraints(0).forEach(builder::require);
    Problem input = (goal == Goal.ANY ? builder.minimize(Expression.of(0)) : builder).build();
    long setup = START_WORK + SETUP_WORK * WorkScale.size(input);
    Box box = new Box(lower, upper);
    Presolved presolved =
        Presolver.run(
            input, box, null, context.options(), context.deadline(), context.statistics());
    if (presolved.isInfeasible()) {
      searches--;
      return new Outcome(setup, true);
    }
    Inner inner = new Inner(outer, presolved, line, goal == Goal.ANY ? context.deadline() : null);
    try (Search search = new Search(new Task(presolved.problem(), inner, context))) {
      boolean exhausted = search.grow(SearchState.Stage.QUICK, NodeBudget.ofWork(workLimit));
      work += search.work();
      return new Outcome(setup + search.work(), exhausted);
    }
  }

  /** The outer incumbent's values, with points in the variables of the inner model. */
  private static final class Inner extends ReducedPrimal {
    private final Statistics.Line line;
    private final @Nullable Deadline untilFirst;
    private double @Nullable [] point;

    /** Takes the deadline that the first solution is to stop, if any. */
    Inner(Task outer, Presolved presolved, Statistics.Line line, @Nullable Deadline untilFirst) {
      super(outer, presolved);
      this.untilFirst = untilFirst;
      this.line = line;
    }

    @Override
    public boolean offer(double[] offered, Statistics.Line source) {
      double[] tidy = new double[presolved.problem().size()];
      for (int j = 0; j < tidy.length; j++) {
        tidy[j] = presolved.problem().isInteger(j) ? Math.rint(offered[j]) : offered[j];
      }
      double before = value();
      boolean feasible = outer.offer(toOuter(tidy), line);
      if (feasible && value() < before) {
        point = tidy;
      }
      if (feasible && untilFirst != null) {
        untilFirst.stop(Status.INTERRUPTED);
      }
      return feasible;
    }

    @Override
    public double @Nullable [] point() {
      return point == null ? null : point.clone();
    }
  }
}
