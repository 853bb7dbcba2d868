package io.quadcut.internal.problem;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The binaries that switch continuous variables off: z does so for x if l z &le; x &le; u z, by two
 * rows or by a row and a bound of zero.
 */
public final class Switches {
  /** A smaller z gives a perspective that is mostly noise. */
  private static final double LEAST_ON = 1e-3;

  private final int[] switches;

  /** Finds those of a problem. */
  public Switches(Problem problem) {
    this(problem.constraints(), problem.bounds(), problem::isInteger);
  }

  /** Finds those that some rows give within a box. */
  public Switches(List<Constraint> rows, Box box, IntPredicate isInteger) {
    switches = new int[box.size()];
    Arrays.fill(switches, -1);
    int[] above = switches.clone();
    int[] below = switches.clone();
    for (Constraint row : rows) {
      Watch.step(1);
      Expression body = row.body();
      for (int k = 0; k < 2 && body.isLinear() && body.linearCount() == 2; k++) {
        int j = body.linearIndex(k);
        int z = body.linearIndex(1 - k);
        if (!isInteger.test(j) && isInteger.test(z) && box.lower()[z] == 0 && box.upper()[z] == 1) {
          boolean isPositive = body.linearCoefficient(k) > 0;
          above[j] = (isPositive ? row.upper() : row.lower()) == 0 ? z : above[j];
          below[j] = (isPositive ? row.lower() : row.upper()) == 0 ? z : below[j];
          if ((above[j] == z || box.upper()[j] == 0) && (below[j] == z || box.lower()[j] == 0)) {
            switches[j] = z;
          }
        }
      }
    }
  }

  /** Returns a variable's switch, or -1. */
  public int of(int variable) {
    return switches[variable];
  }

  /**
   * Returns how far a variable is switched on at a point; 1 if it has no switch, or that is all but
   * off.
   */
  public double share(int variable, double[] point) {
    int z = switches[variable];
    return z < 0 || point[z] < LEAST_ON || point[z] > 1 - Tolerances.INTEGRALITY ? 1 : point[z];
  }
}
