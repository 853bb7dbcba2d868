package io.quadcut.internal.search.tree;

import io.quadcut.internal.domain.BoundChanges;
import java.util.List;

/**
 * The disjunction x &le; below or x &ge; above.
 *
 * @param variable the index of x
 * @param below the upper bound of the lower child
 * @param above the lower bound of the upper child
 * @param kind what it mends
 * @param downSize how much the lower child changes, in the units of the pseudocosts
 * @param upSize the same for the upper child
 * @param score how much the relaxation's point suffers from x, from 0 to 1
 */
public record Split(
    int variable,
    double below,
    double above,
    Kind kind,
    double downSize,
    double upSize,
    double score) {
  /** What a split mends. */
  public enum Kind {
    /** An integer variable's fractional value. */
    FRACTIONAL,
    /** A product's error. */
    SPATIAL,
    /** A product's error, where the factor has no finite range. */
    OUTWARD
  }

  public boolean isSpatial() {
    return kind != Kind.FRACTIONAL;
  }

  public double size(boolean up) {
    return up ? upSize : downSize;
  }

  /** Returns one side. */
  public Branch branch(boolean up) {
    return new Branch(
        up
            ? BoundChanges.of(variable, above, Double.POSITIVE_INFINITY)
            : BoundChanges.of(variable, Double.NEGATIVE_INFINITY, below),
        List.of());
  }
}
