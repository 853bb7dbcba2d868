package io.quadcut.internal.run;

import org.jspecify.annotations.Nullable;

/** The best solution so far, as a point of the presolved model. Any thread may use it. */
public interface Incumbent {
  /** A gap counts as at least this share of the bound, below which it is the LP's noise. */
  double LEAST_RELATIVE_GAP = 1e-9;

  /** Keeps a gap positive where the bound is zero. */
  double LEAST_GAP = 1e-12;

  /** The gap that is assumed where there is no incumbent and the bound is near zero. */
  double LEAST_STAND_IN = 1e-2;

  /**
   * Rounds a point's integers, maps it back and keeps it if the user's model accepts it. Entries
   * past the presolved model's variables are ignored.
   *
   * @param source the line that is credited
   * @return whether the point is feasible, be it better or not
   */
  boolean offer(double[] point, Statistics.Line source);

  /** Returns the best objective value, or infinity. */
  double value();

  /** Returns the bound from which on a node is within the gap of the best value, or infinity. */
  double cutoff();

  /** Returns a value above which the objective holds nothing that is still wanted. */
  default double limit() {
    return value();
  }

  /** Raises a lower bound to a value that a wanted solution can have. */
  default double strengthen(double bound) {
    return bound;
  }

  /** Returns the distance from a bound to the incumbent, or a stand-in if there is none. */
  default double gap(double bound) {
    double size = Double.isFinite(bound) ? Math.abs(bound) : 0;
    double gap = (Double.isFinite(value()) ? value() : limit()) - bound;
    return Double.isFinite(gap)
        ? Math.max(gap, LEAST_RELATIVE_GAP * size + LEAST_GAP)
        : Math.max(0.3 * size, LEAST_STAND_IN);
  }

  /** Returns a copy of the best point, or null. */
  double @Nullable [] point();
}
