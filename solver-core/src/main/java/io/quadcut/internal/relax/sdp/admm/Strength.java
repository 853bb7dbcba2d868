package io.quadcut.internal.relax.sdp.admm;

/** Which inequalities join the model's rows and the semidefinite cone. Each adds to the last. */
public enum Strength {
  /** None. */
  PLAIN,
  /** The products of pairs of variable bounds. */
  RLT,
  /** The doubly nonnegative relaxation: all products of linear rows, and X = x for binaries. */
  DOUBLY_NONNEGATIVE,
  /** Triangle and pentagonal inequalities, and (x - k)(x - k - 1) &ge; 0 for general integers. */
  FULL;

  boolean exceedsRlt() {
    return this == DOUBLY_NONNEGATIVE || this == FULL;
  }
}
