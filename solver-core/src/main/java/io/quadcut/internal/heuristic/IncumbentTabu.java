package io.quadcut.internal.heuristic;

import io.quadcut.internal.run.Statistics;

/** Runs a {@link TabuSearch} from the incumbent. */
final class IncumbentTabu implements Heuristic {
  /** The search ends after so many moves without a gain, for each variable. */
  private static final int PATIENCE = 5;

  /** The search costs at most as much as so many evaluations of the model. */
  private static final int EVALUATIONS = 3000;

  private final Workspace space;

  IncumbentTabu(Workspace space) {
    this.space = space;
  }

  @Override
  public void run(double[] point, Box node, Statistics.Line line) {
    double[] start = space.incumbent.point();
    if (start != null) {
      long limit = (long) EVALUATIONS * space.rows.size();
      new TabuSearch(space, start).search(PATIENCE * space.size, limit, line);
    }
  }
}
