package io.quadcut.cuts.disjunctive;

/**
 * The inequality slack + a'(p - q) &ge; 0 for points p in {@link Coordinates}, where q is the LP
 * point.
 *
 * @param columns where a is not zero
 * @param coefficients those entries of a, which has length 1
 * @param slack the value at the LP point
 */
record HalfSpace(int[] columns, double[] coefficients, double slack) {
  /** A row that q misses by less counts as satisfied. */
  private static final double TOLERANCE = 1e-6;

  /**
   * Returns the row's weight in the CGLP's normalisation. Those that cut q off are cheap, and the
   * others cost their length. Cuts built from earlier dense cuts get ever shallower, so this keeps
   * the rounds from tailing off.
   */
  double weight() {
    return slack < -TOLERANCE ? 1 : columns.length;
  }

  /** Returns a'w. */
  double along(double[] w) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += coefficients[k] * w[columns[k]];
    }
    return sum;
  }
}
