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
  /** Returns a'w. */
  double along(double[] w) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += coefficients[k] * w[columns[k]];
    }
    return sum;
  }
}
