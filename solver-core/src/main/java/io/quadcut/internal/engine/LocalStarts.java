package io.quadcut.internal.engine;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.nlp.WrittenSolver;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.Starts;
import io.quadcut.internal.postsolve.WrittenAccuracy;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.List;

/** The local solver alone on a continuous model, from several starts, with no presolve or search. */
final class LocalStarts {
  /** The work of one solve, and that after which no more begin: some seconds. */
  private static final long SOLVE_WORK = 3_000_000_000L;

  private static final long SEEKING_WORK = 5_000_000_000L;
  private static final int SEEKING_STARTS = 50;

  /** Once there is a solution, further starts are tried only while they are cheap. */
  private static final long IMPROVING_WORK = 50_000_000;

  private static final int IMPROVING_STARTS = 12;

  private final Model user;
  private final Context context;
  private final Solutions solutions;
  private final Statistics.Line line;

  LocalStarts(Model user, Context context, Solutions solutions) {
    this.user = user;
    this.context = context;
    this.solutions = solutions;
    line = context.statistics().line(Statistic.Kind.HEURISTIC, "nlp");
  }

  /** Returns whether there is a solution afterwards. */
  boolean run() {
    WrittenSolver solver = new WrittenSolver(user, context.options().seed(), this::offer);
    List<Solution> given = Starts.of(user, context.options());
    int count = 0;
    for (; count < context.options().starts().size(); count++) {
      long since = System.nanoTime();
      double[] start = given.get(count).toArray();
      for (int j = 0; j < start.length; j++) {
        start[j] = Double.isNaN(start[j]) ? 0 : start[j];
      }
      solver.solve(start, Double.POSITIVE_INFINITY, SOLVE_WORK);
      line.called(since);
    }
    for (; !context.deadline().isOver() && isWorthAnother(count, solver.work()); count++) {
      long since = System.nanoTime();
      List<Solution> best = solutions.all();
      solver.solveFromNext(
          best.isEmpty() ? null : best.get(0).toArray(),
          solutions.bestValue(),
          best.isEmpty() || count == 0 ? SOLVE_WORK : IMPROVING_WORK);
      line.called(since);
    }
    return !solutions.all().isEmpty();
  }

  private boolean isWorthAnother(int count, long work) {
    return solutions.all().isEmpty()
        ? count < SEEKING_STARTS && work < SEEKING_WORK
        : count < IMPROVING_STARTS && work < IMPROVING_WORK;
  }

  private boolean offer(double[] point) {
    Solution solution = new Solution(user, point);
    double tolerance = context.options().get(Parameter.FEASIBILITY_TOLERANCE);
    double before = solutions.bestValue();
    if (!WrittenAccuracy.holdsEveryRow(solution, tolerance) || !solutions.offer(solution)) {
      return false;
    }
    boolean isBetter = solutions.bestValue() < before;
    line.count(1, isBetter ? 1 : 0);
    if (isBetter) {
      line.gained(before - solutions.bestValue());
      context.status().improve(solutions.bestValue());
      context.reporter().announce(solution);
      if (solutions.countImprovement()) {
        context.deadline().stop(Status.INTERRUPTED);
      }
    }
    return true;
  }
}
