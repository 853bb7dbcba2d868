package io.quadcut.internal.search.task;

import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.UserView;

/** Where the solutions of a task go, and what its variables mean to the user. */
public interface Primal extends Incumbent, UserView {
  /**
   * Returns false if {@link #offer} would refuse a point. It changes nothing, so any worker may ask
   * at any time.
   */
  default boolean isCandidate(double[] point) {
    return true;
  }

  /** Returns false if a point would not become the incumbent. Any worker may ask this too. */
  default boolean mayImprove(double[] point) {
    return true;
  }
}
