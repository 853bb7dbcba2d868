package io.quadcut.lp;

/** How a solve of a {@link LinearProgram} ended. */
public enum LpStatus {
  /** There are values and duals, optimal within the simplex method's tolerances. */
  OPTIMAL,
  /** A Farkas certificate, checked apart from the simplex method, shows that there is no point. */
  INFEASIBLE,
  /** The objective seems unbounded. The values are those of a feasible point far along the ray. */
  UNBOUNDED,
  /** Time ran out, or every attempt failed. Nothing is known. */
  FAILED,
  /** A limit on the objective or the pivots was reached. There is a safe bound, and no point. */
  STOPPED
}
