package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rounds one integer, propagates, solves the node's relaxation again, and so on until all integers
 * are whole. A rounding that fails is reversed. The rules for the choice take turns.
 */
final class LpDive {
  /** A dive that has to reverse so many roundings is only shadowing the cutoff. */
  private static final int MAX_REVERSALS = 8;

  private final Workspace space;
  private final Rounding rounding;
  private int calls;

  /** Where an integer is rounded to. */
  private enum Rule {
    /** Upwards, which in a choice among binaries settles the others too. */
    UP,
    /** To the incumbent's side, or to the nearest if there is none. */
    GUIDED,
    /** To either side, with the nearer one the likelier. */
    RANDOM
  }

  LpDive(Workspace space) {
    this.space = space;
    rounding = new Rounding(space);
  }

  /**
   * Dives from a node's point, and tightens the box on the way. At the work limit it rounds the
   * rest.
   */
  void run(
      NodeRelaxation relaxation,
      double[] start,
      Domains box,
      long workLimit,
      Statistics.Line line) {
    Rule rule = Rule.values()[calls++ % Rule.values().length];
    double[] guide = space.incumbent.point();
    double[] point = Arrays.copyOf(start, space.size);
    Domains before = box.copy();
    long end = space.work() + workLimit;
    for (int reversals = 0; reversals < MAX_REVERSALS && !space.deadline.isOver(); ) {
      int best = -1;
      boolean up = false;
      double shortest = Double.POSITIVE_INFINITY;
      for (int j : space.integers) {
        double fraction = point[j] - Math.floor(point[j]);
        if (Math.min(fraction, 1 - fraction) > Tolerances.INTEGRALITY) {
          boolean rises = rises(rule, j, point[j], guide);
          double distance = rises ? 1 - fraction : fraction;
          if (distance < shortest) {
            best = j;
            up = rises;
            shortest = distance;
          }
        }
      }
      if (best < 0) {
        space.offer(point, line);
        space.completeOnce(point, line);
        return;
      }
      if (space.work() > end) {
        rounding.run(point, box, line);
        return;
      }
      before.set(box.lower, box.upper);
      if (!round(relaxation, point, box, best, up)) {
        reversals++;
        box.set(before.lower, before.upper);
        if (!round(relaxation, point, box, best, !up)) {
          return;
        }
      }
    }
  }

  private boolean rises(Rule rule, int j, double value, double @Nullable [] guide) {
    return switch (rule) {
      case UP -> true;
      case GUIDED -> (guide == null ? Math.rint(value) : guide[j]) > value;
      case RANDOM -> space.random.nextDouble() < value - Math.floor(value);
    };
  }

  /** Rounds one integer in the box, and moves the point unless that fails. */
  private boolean round(NodeRelaxation relaxation, double[] point, Domains box, int j, boolean up) {
    if (up) {
      box.lower[j] = Math.ceil(point[j]);
    } else {
      box.upper[j] = Math.floor(point[j]);
    }
    if (box.lower[j] > box.upper[j] || !space.propagate(box, j, space.incumbent.cutoff())) {
      return false;
    }
    long before = relaxation.work();
    double[] next = relaxation.solve(box.lower, box.upper);
    space.charge(relaxation.work() - before + 10L * space.size);
    if (next != null) {
      System.arraycopy(next, 0, point, 0, space.size);
    }
    return next != null;
  }
}
