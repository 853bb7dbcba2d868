package io.quadcut.internal.node;

import io.quadcut.internal.run.Box;

/**
 * The disjunction x &le; below or x &ge; above.
 *
 * @param variable the index of x
 * @param below the upper bound of the lower child
 * @param above the lower bound of the upper child
 * @param kind what it mends
 * @param downSize how much the lower child changes, in the units of the pseudocosts
 * @param upSize the same for the upper child
 * @param urgency how much the LP's point suffers from x, from 0 to 1
 */
record Split(
    int variable,
    double below,
    double above,
    Kind kind,
    double downSize,
    double upSize,
    double urgency) {
  /** What a split mends. */
  enum Kind {
    /** An integer variable's fractional value. */
    FRACTIONAL,
    /** A product's error. */
    SPATIAL,
    /** A product's error, where the factor has no finite range. */
    OUTWARD
  }

  boolean isSpatial() {
    return kind != Kind.FRACTIONAL;
  }

  double size(boolean up) {
    return up ? upSize : downSize;
  }

  /** Restricts a box to one side. */
  void apply(Box box, boolean up) {
    if (up) {
      box.lower()[variable] = Math.max(box.lower()[variable], above);
    } else {
      box.upper()[variable] = Math.min(box.upper()[variable], below);
    }
  }
}
