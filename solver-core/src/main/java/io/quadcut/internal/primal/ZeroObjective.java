package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;
import java.util.function.LongSupplier;

/**
 * Searches the model without its objective, once, if nothing else has found a solution. The
 * objective pulls the relaxation to where rows are tight and integers fractional, and it bars many
 * reductions.
 */
final class ZeroObjective implements Heuristic {
  private final Workspace space;
  private final SubSolver solver;
  private final LongSupplier workLimit;
  private boolean hasRun;

  ZeroObjective(Workspace space, SubSolver solver, LongSupplier workLimit) {
    this.space = space;
    this.solver = solver;
    this.workLimit = workLimit;
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
    if (!hasRun && space.incumbent.limit() == Double.POSITIVE_INFINITY) {
      hasRun = true;
      space.charge(
          solver
              .solve(
                  space.root.lower,
                  space.root.upper,
                  SubSolver.Goal.ANY,
                  workLimit.getAsLong(),
                  line)
              .work());
      double[] found = space.incumbent.point();
      if (found != null) {
        space.complete(found, line);
      }
    }
  }
}
