package io.quadcut.internal.primal;

import io.quadcut.internal.nlp.WrittenSolver;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Local solves of the model as it was written. Lifting a function gives the solver a row and a
 * variable more to keep in step, and presolve takes away the user's scales, so this one reaches
 * points that the solver of the presolved problem misses.
 */
final class WrittenDescent implements Heuristic {
  /** The work of one solve while there is no solution, and once there is one. */
  private static final long SEEKING_WORK = 1_500_000_000;

  private static final long IMPROVING_WORK = 500_000_000;

  private final Workspace space;
  private final UserView user;
  private final Statistics.Line line;
  private @Nullable WrittenSolver solver;
  private final long seed;
  private int calls;

  WrittenDescent(Workspace space, long seed, Statistics.Line line) {
    this.space = space;
    this.seed = seed;
    this.line = line;
    user = space.task.user();
  }

  /** Starts in turn from the solver's own sequence, and from the relaxation's point. */
  @Override
  public void run(double[] point, Domains node, Statistics.Line account) {
    boolean isContinuous = WrittenSolver.isContinuous(user.original());
    double[] best = user.incumbent().map(Solution::toArray).orElse(null);
    if (isContinuous ? calls++ % 4 == 2 : best == null) {
      complete(point);
    } else {
      solver().solveFromNext(best, space.incumbent.value(), workLimit());
    }
  }

  /**
   * Solves with the integers of a point of the presolved problem, and returns whether that gave a
   * solution.
   */
  boolean complete(double[] point) {
    return solver().solve(user.toWritten(point), space.incumbent.value(), workLimit());
  }

  long work() {
    return solver == null ? 0 : solver.work();
  }

  private long workLimit() {
    return space.hasIncumbent() ? IMPROVING_WORK : SEEKING_WORK;
  }

  private WrittenSolver solver() {
    if (solver == null) {
      solver = new WrittenSolver(user.original(), seed, this::offer);
    }
    return solver;
  }

  private boolean offer(double[] point) {
    Solution solution = new Solution(user.original(), point);
    if (!user.isAccurateAsWritten(solution)) {
      return false;
    }
    space.witness(user.original().sense().sign() * solution.objective());
    return space.task.offer(solution, line);
  }
}
