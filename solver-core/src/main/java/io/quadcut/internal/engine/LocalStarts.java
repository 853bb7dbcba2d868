package io.quadcut.internal.engine;

import io.quadcut.Statistic;
import io.quadcut.internal.nlp.WrittenSolver;
import io.quadcut.internal.postsolve.Starts;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.model.Solution;
import java.util.List;

/**
 * The local solver alone on a continuous model, from several starts, with no presolve or search.
 */
final class LocalStarts {
  /** The work of one solve, and that after which no more begin: some seconds. */
  private static final long SOLVE_WORK = 3_000_000_000L;

  private static final long SEEKING_WORK = 5_000_000_000L;
  private static final int SEEKING_STARTS = 50;

  /** Once there is a solution, further starts are tried only while they are cheap. */
  private static final long IMPROVING_WORK = 50_000_000;

  private static final int IMPROVING_STARTS = 12;

  private final WrittenPrimal primal;
  private final Context context;
  private final Statistics.Line line;
  private final WrittenSolver solver;

  LocalStarts(WrittenPrimal primal) {
    this.primal = primal;
    context = primal.context();
    line = context.statistics().line(Statistic.Kind.HEURISTIC, "nlp");
    solver =
        new WrittenSolver(
            primal.original(), context.options().seed(), point -> primal.offer(point, line));
  }

  /** Solves from the user's starts and its own, and returns whether there is a solution then. */
  boolean run() {
    List<Solution> given = Starts.given(primal.original(), context.options());
    int count = 0;
    for (; count < given.size(); count++) {
      double[] start = given.get(count).toArray();
      for (int j = 0; j < start.length; j++) {
        start[j] = Double.isNaN(start[j]) ? 0 : start[j];
      }
      solveFrom(start);
    }
    for (; !context.deadline().isOver() && isWorthAnother(count); count++) {
      solveFromNext(primal.point() == null || count == 0 ? SOLVE_WORK : IMPROVING_WORK);
    }
    return primal.point() != null;
  }

  void solveFrom(double[] start) {
    long since = System.nanoTime();
    solver.solve(start, Double.POSITIVE_INFINITY, SOLVE_WORK);
    line.called(since);
  }

  /** Solves once from the model's own start. */
  void solveOnce() {
    solveFromNext(SOLVE_WORK);
  }

  private void solveFromNext(long work) {
    long since = System.nanoTime();
    solver.solveFromNext(primal.point(), primal.value(), work);
    line.called(since);
  }

  private boolean isWorthAnother(int count) {
    return primal.point() == null
        ? count < SEEKING_STARTS && solver.work() < SEEKING_WORK
        : count < IMPROVING_STARTS && solver.work() < IMPROVING_WORK;
  }
}
