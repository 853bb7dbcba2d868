package io.quadcut.internal.separate;

import org.jspecify.annotations.Nullable;

/** What {@link CutManager#run} needs from its caller: when to stop, and how to solve again. */
public interface Rounds {
  /** Returns the context of the round of a number, or null if there is to be none. */
  @Nullable SeparationContext next(int round);

  /** Strengthens the relaxation by other means than generators, and returns whether it did. */
  default boolean strengthen() {
    return false;
  }

  /** Solves the changed relaxation, and returns by how much its bound rose. */
  double resolve();

  /** Returns the gap against which this round's gain counts. */
  double gap();

  /** Returns the work of one solve of the relaxation. */
  long solveWork();
}
