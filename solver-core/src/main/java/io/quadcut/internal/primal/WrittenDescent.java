package io.quadcut.internal.primal;

import io.quadcut.internal.nlp.WrittenSolver;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.model.Solution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Local solves of the model as it was written. Lifting a function gives the solver a row and a
 * variable more to keep in step, and presolve takes away the user's scales, so this one reaches
 * points that the solver of the presolved problem misses.
 */
final class WrittenDescent implements Heuristic {
  /** The work of one start while there is no solution, and once there is one. */
  private static final long SEEKING_WORK = 700_000_000;

  private static final long IMPROVING_WORK = 300_000_000;

  private final Workspace space;
  private final UserView user;
  private final Statistics.Line line;
  private @Nullable WrittenSolver solver;
  private final long seed;
  private int calls;

  /** A solution below this has not been a start yet. */
  private double polished = Double.POSITIVE_INFINITY;

  WrittenDescent(Workspace space, long seed, Statistics.Line line) {
    this.space = space;
    this.seed = seed;
    this.line = line;
    user = space.task.user();
  }

  /**
   * Starts from a new incumbent's integers, the relaxation's point, or the solver's own sequence.
   */
  @Override
  public void run(double[] point, Domains node, Statistics.Line account) {
    double[] best = user.incumbent().map(Solution::toArray).orElse(null);
    if (best != null && !isContinuous() && space.incumbent.value() < polished) {
      solver().solve(best, space.incumbent.value(), workLimit());
      polished = space.incumbent.cutoff();
    } else if (isContinuous() && calls++ % 4 == 2) {
      double[] start = Objects.requireNonNull(user.toWritten(point));
      solver().solve(start, space.incumbent.value(), workLimit());
    } else {
      solver().solveFromNext(best, space.incumbent.value(), workLimit());
    }
  }

  /** Returns whether the user's model is, whatever lowering has added. */
  boolean isContinuous() {
    return WrittenSolver.isContinuous(user.original());
  }

  /** Returns whether the user's model is more than quadratic. */
  static boolean hasFunctions(UserView user) {
    return !user.original().definitions().isEmpty();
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
