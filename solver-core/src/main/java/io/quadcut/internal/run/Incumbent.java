package io.quadcut.internal.run;

import org.jspecify.annotations.Nullable;

/** The best solution so far, as a point of the presolved model. Any thread may use it. */
public interface Incumbent {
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

  /** Returns a copy of the best point, or null. */
  double @Nullable [] point();
}
