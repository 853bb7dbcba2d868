package io.quadcut.internal.nlp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts a point that is nearly feasible onto the rows, by Newton's steps of least length. A variable
 * moves in proportion to its distance from its bounds, so one that is on a bound stays there.
 */
final class RowProjection {
  private static final int MOST_STEPS = 8;

  /** The steps end at this miss, and the point is of no use beyond the next. */
  private static final double ACCURATE = 1e-15;

  private static final double USABLE = 1e-7;

  /** A variable on a bound is held as if it were this far away. */
  private static final double LEAST_ROOM = 1e-7;

  /** Keeps dependent rows, and those whose variables are all held, from a zero pivot. */
  private static final double ROW_SHIFT = 1e-16;

  private RowProjection() {}

  /** Returns a point within the bounds that meets the rows, or null. */
  static double @Nullable [] of(Formulation form, NewtonSystem system, double[] start) {
    double[] z = start.clone();
    double[] step = new double[form.size];
    double[] diagonal = new double[form.size];
    double[] misses = new double[form.nlp.rowCount];
    double[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k <= MOST_STEPS; k++) {
      for (int j = 0; j < z.length; j++) {
        z[j] = Math.max(form.lower[j], Math.min(form.upper[j], z[j] - step[j]));
        double room = Math.min(z[j] - form.lower[j], form.upper[j] - z[j]);
        room = Math.max(LEAST_ROOM, Math.min(room, Math.max(1, Math.abs(z[j]))));
        diagonal[j] = 1 / (room * room);
      }
      double value = form.evaluate(z, misses);
      double miss = Double.isFinite(value) ? relativeMiss(form, misses) : Double.NaN;
      if (!(miss < least) || (miss > least / 2 && least <= USABLE)) {
        break;
      }
      least = miss;
      best = z.clone();
      if (miss <= ACCURATE) {
        break;
      }
      form.nlp.tape.differentiate();
      system.linearise(form, null);
      Arrays.fill(step, 0);
      if (system.factor(form, diagonal, 0, ROW_SHIFT) != 0) {
        break;
      }
      system.solve(form, step, misses);
    }
    return least <= USABLE ? best : null;
  }

  /** Large values leave a miss that no step removes, so it counts against their rounding. */
  private static double relativeMiss(Formulation form, double[] misses) {
    double most = 0;
    for (int r = 0; r < misses.length; r++) {
      double size = Math.max(1, Math.abs(form.scale[r] * form.nlp.functions[r].value));
      most = Math.max(most, Math.abs(misses[r]) / size);
    }
    return most;
  }
}
