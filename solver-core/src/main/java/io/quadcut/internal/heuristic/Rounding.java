package io.quadcut.internal.heuristic;

import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tolerances;
import java.util.Arrays;

/**
 * Fix and propagate: rounds one integer after another within what propagation leaves of its range,
 * takes the other side where that fails, and solves locally for the continuous variables.
 */
final class Rounding implements Heuristic {
  /** The work grows with the square of the size. Past this, the rest is rounded unchecked. */
  private static final long MAX_WORK = 200_000_000;

  private final Workspace space;
  private int calls;

  Rounding(Workspace space) {
    this.space = space;
  }

  @Override
  public void run(double[] point, Box node, Statistics.Line line) {
    boolean pure = space.isCombinatorial();
    double[] rounded = Arrays.copyOf(point, space.size);
    double cutoff = pure ? Double.POSITIVE_INFINITY : space.incumbent.cutoff();
    if (space.rows.count > 0 && !round(rounded, node.copy(), cutoff)) {
      return;
    }
    if (!pure) {
      space.completeOnce(rounded, line);
    } else if (space.rows.violation(rounded) <= Tolerances.FEASIBILITY) {
      Moves.improve(space, rounded, line);
    }
  }

  /** Rounds a point's integers in place and fixes them in the box; returns false at a dead end. */
  boolean round(double[] point, Box box, double cutoff) {
    boolean upwards = calls % 2 == 0;
    double noise = calls++ < 2 ? 0 : space.random.nextDouble();
    Box before = box.copy();
    long end = space.work() + MAX_WORK;
    for (long key : order(point, upwards, noise)) {
      int j = (int) key;
      if (space.work() > end) {
        box.fix(j, box.clamp(j, Math.rint(point[j])));
      } else if (!box.isFixed(j)) {
        double value = box.clamp(j, point[j]);
        double shift = upwards ? 1 - Tolerances.INTEGRALITY : 0.5;
        double target = box.clamp(j, Math.floor(value + shift));
        before.set(box.lower, box.upper);
        space.charge(space.size / 2);
        if (space.deadline.isOver() || !fix(j, target, value, box, before, cutoff)) {
          return false;
        }
      }
    }
    for (int j = 0; j < space.size; j++) {
      point[j] = box.clamp(j, point[j]);
    }
    return true;
  }

  /** Tries a target, then its neighbour on the side of the value, then the other. */
  private boolean fix(int j, double target, double value, Box box, Box before, double cutoff) {
    double side = value < target ? -1 : 1;
    for (double candidate : new double[] {target, target + side, target - side}) {
      if (candidate >= box.lower[j] && candidate <= box.upper[j]) {
        box.fix(j, candidate);
        if (space.propagate(box, j, cutoff)) {
          return true;
        }
        box.set(before.lower, before.upper);
      }
    }
    return false;
  }

  /**
   * Sorts the integers, which are the keys' low halves. Rounding upwards suits choices among
   * binaries, and takes the largest first; rounding to the nearest takes the surest first.
   */
  private long[] order(double[] point, boolean upwards, double noise) {
    long[] keys = new long[space.integers.length];
    for (int k = 0; k < keys.length; k++) {
      int j = space.integers[k];
      double value = space.root.clamp(j, point[j]);
      double doubt = upwards ? Math.ceil(value) - value : Math.abs(value - Math.rint(value));
      if (upwards && value < space.root.lower[j] + Tolerances.INTEGRALITY) {
        doubt = 1;
      }
      float rank = (float) (doubt + noise * space.random.nextDouble());
      keys[k] = (long) Float.floatToIntBits(rank) << 32 | j;
    }
    Arrays.sort(keys);
    space.charge(50L * keys.length);
    return keys;
  }
}
