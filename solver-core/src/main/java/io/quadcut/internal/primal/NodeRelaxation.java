package io.quadcut.internal.primal;

import org.jspecify.annotations.Nullable;

/** The relaxation of a node that the search has finished with, lent to a dive. */
public interface NodeRelaxation {
  /**
   * Solves within bounds on the model's variables, which lie within the node's.
   *
   * @return a point that is valid until the next call, or null if no better solution is in sight
   */
  double @Nullable [] solve(double[] lower, double[] upper);

  /** Returns the work of all these solves so far. */
  long work();
}
