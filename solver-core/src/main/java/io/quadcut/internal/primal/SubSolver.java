package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;

/** Branch-and-bound on a part of the model, as a service of the search to the heuristics. */
public interface SubSolver {
  /**
   * Offers the incumbent what a short search finds within the bounds.
   *
   * @param line the line to credit
   */
  Outcome solve(double[] lower, double[] upper, Goal goal, long workLimit, Statistics.Line line);

  /** What a search is for. */
  enum Goal {
    /** A better solution. */
    BETTER,
    /** The first solution of the model without its objective. */
    ANY
  }

  /**
   * How a search ended.
   *
   * @param work what it cost
   * @param exhausted whether the bounds hold no better solution now
   */
  record Outcome(long work, boolean exhausted) {}
}
