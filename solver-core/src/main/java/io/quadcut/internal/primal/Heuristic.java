package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;

/** One way to look for a better solution. It charges its work to the {@link Workspace}. */
interface Heuristic {
  /**
   * Makes one attempt.
   *
   * @param point the solution of a node's relaxation, or a guess; it is left as it is
   * @param node the node's bounds, likewise
   * @param line the line to credit
   */
  void run(double[] point, Domains node, Statistics.Line line);
}
