package io.quadcut.internal.separate;

import io.quadcut.internal.problem.Box;

/**
 * Where a round of cuts takes place.
 *
 * @param depth the node's depth
 * @param round how many rounds the node has had
 * @param globalBox the bounds of the whole tree; at the root, the LP's own
 * @param effort how much the round may cost
 */
public record SeparationContext(int depth, int round, Box globalBox, Effort effort) {
  /** How much a round may cost. */
  public enum Effort {
    /** Before and during a short search: no expensive generator, and no new product. */
    LIGHT,
    /** For a model that has proved hard: every generator, as long as it earns its work. */
    FULL,
    /** For a relaxation's bound alone: every generator in every round, and weak cuts too. */
    EXHAUSTIVE
  }

  /** Returns for how many products, beyond the model's own, the LP grants generators' requests. */
  int productLimit() {
    return effort == Effort.EXHAUSTIVE ? 20_000 : 1000;
  }
}
