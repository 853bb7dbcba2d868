package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;

/**
 * The binaries that switch variables off: z does so for x if x &ge; 0 and a row says x &le; u z.
 */
final class Switches {
  /** A smaller z gives a perspective that is mostly noise. */
  private static final double LEAST_ON = 1e-3;

  private final int[] switches;

  Switches(Problem problem) {
    switches = new int[problem.size()];
    Arrays.fill(switches, -1);
    for (Constraint row : problem.constraints()) {
      Expression body = row.body();
      for (int k = 0; k < 2 && body.isLinear() && body.linearCount() == 2; k++) {
        Variable x = problem.variable(body.linearIndex(k));
        Variable z = problem.variable(body.linearIndex(1 - k));
        double side = body.linearCoefficient(k) > 0 ? row.upper() : row.lower();
        if (side == 0 && x.lower() == 0 && !x.isInteger() && z.isBinary()) {
          switches[x.index()] = z.index();
        }
      }
    }
  }

  /** Returns a variable's switch, or -1. */
  int of(int variable) {
    return switches[variable];
  }

  /**
   * Returns how far a variable is switched on at a point; 1 if it has no switch, or that is all but
   * off.
   */
  double share(int variable, double[] point) {
    int z = switches[variable];
    return z < 0 || point[z] < LEAST_ON || point[z] > 1 - Tolerances.INTEGRALITY ? 1 : point[z];
  }
}
