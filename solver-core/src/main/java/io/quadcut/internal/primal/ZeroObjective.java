package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;
import java.util.function.LongSupplier;

/**
 * Searches the model without its objective, ever longer, while there is no solution. The objective
 * pulls the relaxation to where rows are tight and integers fractional, and it bars many
 * reductions.
 */
final class ZeroObjective implements Heuristic {
  /** Each search is twice as long as the last, this many times. */
  private static final int MOST_DOUBLINGS = 4;

  private final Workspace space;
  private final SubSolver solver;
  private final LongSupplier workLimit;
  private int runs;

  ZeroObjective(Workspace space, SubSolver solver, LongSupplier workLimit) {
    this.space = space;
    this.solver = solver;
    this.workLimit = workLimit;
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
    if (space.incumbent.limit() == Double.POSITIVE_INFINITY) {

      space.charge(
          solver
              .solve(
                  space.root.lower,
                  space.root.upper,
                  SubSolver.Goal.ANY,
                  workLimit.getAsLong() << Math.min(MOST_DOUBLINGS, runs++),
                  line)
              .work());
      double[] found = space.incumbent.point();
      if (found != null) {
        space.complete(found, line);
      }
    }
  }
}
