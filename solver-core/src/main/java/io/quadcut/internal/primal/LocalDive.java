package io.quadcut.internal.primal;

import io.quadcut.internal.run.Statistics;
import io.quadcut.numerics.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * Solves locally with integrality relaxed, rounds some of the integers, and solves again until all
 * are whole. Unlike a dive on the LP, each step respects the nonconvex rows. Without integers it is
 * one local solve, so that varied starts make it a multistart method.
 */
final class LocalDive implements Heuristic {
  /** Each step rounds one in so many of the fractional integers. */
  private static final int STEPS = 4;

  /** An interior-point method leaves a value about this near to where it belongs. */
  private static final double WHOLE = 100 * Tolerances.INTEGRALITY;

  /** After this much work, the rest of the integers are rounded at once. */
  private static final long MAX_WORK = 30_000_000;

  private final Workspace space;
  private final Rounding rounding;
  private int calls;

  LocalDive(Workspace space) {
    this.space = space;
    rounding = new Rounding(space);
  }

  @Override
  public void run(double[] start, Domains node, Statistics.Line line) {
    if (space.integers.length == 0) {
      descend(start, line);
    } else {
      dive(start, node, line);
    }
  }

  private void descend(double[] start, Statistics.Line line) {
    double mu = calls++ == 0 ? LocalSolver.ROBUST_MU : space.drawBarrierWeight();
    Domains box = space.root;
    double[] point =
        space.localSolver.solve(start, box.lower, box.upper, mu, space.incumbent.value());
    if (point != null) {
      space.offer(point, line);
      space.witness(space.rows.objective(point));
    }
  }

  private void dive(double[] start, Domains node, Statistics.Line line) {
    Domains box = space.root.copy();
    for (int j : space.integers) {
      box.lower[j] = node.lower[j];
      box.upper[j] = node.upper[j];
    }
    long end = space.work() + MAX_WORK;
    double[] point = solve(start, box);
    while (point != null && !space.deadline.isOver()) {
      int fractional = 0;
      for (int j : space.integers) {
        fractional += isWhole(point[j]) ? 0 : 1;
      }
      if (fractional == 0) {
        space.complete(point, line);
        return;
      }
      if (space.work() > end) {
        rounding.run(point, box, line);
        return;
      }
      double[] next = step(point, box, (fractional + STEPS - 1) / STEPS);
      point = next != null ? next : stepBack(point, box);
    }
  }

  /** Rounds several integers and solves again. The box stays as it was if that fails. */
  private double @Nullable [] step(double[] point, Domains box, int count) {
    Domains trial = box.copy();
    for (int k = 0; k < count; k++) {
      int j = choose(point, trial);
      if (j < 0) {
        break;
      }
      trial.lower[j] = Math.ceil(point[j]);
      if (!space.propagate(trial, j, space.incumbent.cutoff())) {
        return null;
      }
    }
    return adopt(point, trial, box);
  }

  /** Rounds the first integer of a failed step the other way. */
  private double @Nullable [] stepBack(double[] point, Domains box) {
    Domains trial = box.copy();
    int j = choose(point, trial);
    trial.upper[j] = Math.floor(point[j]);
    return space.propagate(trial, j, space.incumbent.cutoff()) ? adopt(point, trial, box) : null;
  }

  /** Solves under the integers' new bounds. Derived continuous bounds would only be degenerate. */
  private double @Nullable [] adopt(double[] point, Domains trial, Domains box) {
    for (int j = 0; j < space.size; j++) {
      if (!space.integer[j]) {
        trial.lower[j] = box.lower[j];
        trial.upper[j] = box.upper[j];
      }
    }
    double[] next = solve(point, trial);
    if (next != null) {
      box.set(trial.lower, trial.upper);
    }
    return next;
  }

  /** Returns the fractional integer, not yet cut off by the box, that is nearest its ceiling. */
  private int choose(double[] point, Domains box) {
    int best = -1;
    double largest = 0;
    for (int j : space.integers) {
      double fraction = point[j] - Math.floor(point[j]);
      if (fraction > largest && !isWhole(point[j]) && box.clamp(j, point[j]) == point[j]) {
        best = j;
        largest = fraction;
      }
    }
    space.charge(5L * space.integers.length);
    return best;
  }

  private double @Nullable [] solve(double[] start, Domains box) {
    double cutoff = space.incumbent.value();
    double[] point =
        space.localSolver.solve(start, box.lower, box.upper, LocalSolver.ROBUST_MU, cutoff);
    return point != null && space.rows.objective(point) < cutoff ? point : null;
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= WHOLE;
  }
}
