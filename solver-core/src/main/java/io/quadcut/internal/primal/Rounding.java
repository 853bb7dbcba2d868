package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;
import io.quadcut.numerics.Tolerances;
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

  /** Where an integer is rounded to. The rules take turns, and after a round the order is noisy. */
  private enum Rule {
    /** Upwards, the largest fraction first, which suits choices among binaries. */
    UP,
    /** To the nearest, the surest first. */
    NEAREST,
    /**
     * Down by up to one, the nearest to its lower bound first: only what must be switched on stays
     * on.
     */
    LOWEST
  }

  Rounding(Workspace space) {
    this.space = space;
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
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
  boolean round(double[] point, Domains box, double cutoff) {
    Rule rule = Rule.values()[calls % Rule.values().length];
    double noise = calls++ < Rule.values().length ? 0 : 2 * space.random.nextDouble();
    Domains before = box.copy();
    long end = space.work() + MAX_WORK;
    for (long key : order(point, rule, noise)) {
      int j = (int) key;
      if (space.work() > end) {
        box.fix(j, box.clamp(j, Math.rint(point[j])));
      } else if (!box.isFixed(j)) {
        double value = box.clamp(j, point[j]);
        double target = box.clamp(j, target(rule, value, box.lower[j]));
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

  private static double target(Rule rule, double value, double lower) {
    return switch (rule) {
      case UP -> Math.ceil(value - Tolerances.INTEGRALITY);
      case NEAREST -> Math.floor(value + 0.5);
      case LOWEST -> Math.max(lower, Math.ceil(value - Tolerances.INTEGRALITY) - 1);
    };
  }

  /** Tries a target, then its neighbour on the side of the value, then the other. */
  private boolean fix(
      int j, double target, double value, Domains box, Domains before, double cutoff) {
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

  /** Sorts the integers, which are the keys' low halves. */
  private long[] order(double[] point, Rule rule, double noise) {
    long[] keys = new long[space.integers.length];
    for (int k = 0; k < keys.length; k++) {
      int j = space.integers[k];
      double value = space.root.clamp(j, point[j]);
      double height = value - space.root.lower[j];
      double doubt =
          switch (rule) {
            case UP -> height < Tolerances.INTEGRALITY ? 1 : Math.ceil(value) - value;
            case NEAREST -> Math.abs(value - Math.rint(value));
            case LOWEST -> Math.min(1, height);
          };
      float rank = (float) (doubt + noise * space.random.nextDouble());
      keys[k] = (long) Float.floatToIntBits(rank) << 32 | j;
    }
    Arrays.sort(keys);
    space.charge(50L * keys.length);
    return keys;
  }
}
