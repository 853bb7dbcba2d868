package io.quadcut.cuts.formulas;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A problem and what is known of its cost.
 *
 * @param witness the best point known, which every feasible problem has
 * @param infimum the cost's infimum if it is known, which may be infinite; an unknown one is finite
 */
record Instance(Problem problem, Optional<Witness> witness, OptionalDouble infimum) {
  boolean isUnbounded() {
    return infimum.orElse(0) == Double.NEGATIVE_INFINITY;
  }

  @Override
  public String toString() {
    return problem
        + witness.map(known -> "witness: " + known).orElse("infeasible")
        + (infimum.isPresent() ? "\ninfimum of the cost: " + infimum.getAsDouble() : "");
  }
}
