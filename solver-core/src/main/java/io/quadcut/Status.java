package io.quadcut;

/** How a solve ended. */
public enum Status {
  /** The best solution is within the gap of the bound. */
  OPTIMAL,
  /** No point satisfies the model. */
  INFEASIBLE,
  /** There is a feasible point, and a ray along which the objective improves without end. */
  UNBOUNDED,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** The node limit was reached. */
  NODE_LIMIT,
  /** The heap was nearly full. */
  MEMORY_LIMIT,
  /** The solve was cancelled, or its thread was interrupted. */
  INTERRUPTED,
  /** The search could not decide; {@link Result#message()} says why. */
  UNRESOLVED
}
