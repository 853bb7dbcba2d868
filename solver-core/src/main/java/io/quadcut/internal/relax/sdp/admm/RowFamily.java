package io.quadcut.internal.relax.sdp.admm;

/**
 * A kind of valid rows, too many to list, that enter the polyhedron when they are violated. A row's
 * key has its kind in the top bits and means the same at every node, so that a child can take over
 * its parent's rows, rebuilt for its own box.
 */
interface RowFamily {
  int KIND_SHIFT = 60;
  int MODEL = 0;
  int BOX = 1;
  int PRODUCT = 2;
  int SPLIT = 3;

  static long key(int kind, long payload) {
    return (long) kind << KIND_SHIFT | payload;
  }

  static int kind(long key) {
    return (int) (key >>> KIND_SHIFT);
  }

  /** Adds rows that the matrix Y violates by more than a tolerance, and returns the work. */
  long separate(double[][] y, double tolerance);

  /** Takes over a row of the parent, if it is of this family and still says something. */
  void inherit(long key, double multiplier, Iterate parent);
}
