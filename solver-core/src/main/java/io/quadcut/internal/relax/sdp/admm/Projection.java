package io.quadcut.internal.relax.sdp.admm;

/**
 * Projects the slowly changing matrices of one node onto a cone. Its error costs iterations and
 * never validity.
 */
interface Projection {
  /** Sets the leading entries of out to the projection of a {@link Packed} matrix. */
  void project(double[] packed, double[] out);

  /** Learns that what the projection takes away has been multiplied by a number. */
  void scaleNegative(double multiple);

  /** Returns rows f whose products f f' sum to the last projection. */
  float[][] factor();

  /** Returns whether the cone restricts an entry. If not, no row gains from using it. */
  default boolean restricts(int i, int j) {
    return true;
  }

  long work();
}
