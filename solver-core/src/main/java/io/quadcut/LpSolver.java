package io.quadcut;

/** The simplex code for the nodes' LPs. Both ship with OR-Tools, and neither's word is trusted. */
public enum LpSolver {
  /** GLOP for the first moments of a small model, since it starts faster, and then SoPlex. */
  AUTO,
  /** GLOP alone. */
  GLOP,
  /** SoPlex, with GLOP wherever it fails or does not load. */
  SOPLEX
}
