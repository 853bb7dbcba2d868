package io.quadcut.internal.relax.qp;

/**
 * A linear row over the columns of a {@link QpModel}, or over their switches.
 *
 * @param constraint its index in the problem
 */
record QpRow(int constraint, int[] columns, double[] values, double lower, double upper) {
  double activity(double[] byColumn) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += values[k] * byColumn[columns[k]];
    }
    return sum;
  }

  /** Returns the side that a multiplier speaks of, which is the upper one if it is positive. */
  double side(double multiplier) {
    return multiplier > 0 ? upper : lower;
  }

  /** Returns the slope of the dual function in its multiplier, at some activity. */
  double excess(double activity, double multiplier) {
    return activity
        - (multiplier == 0 ? Math.max(lower, Math.min(upper, activity)) : side(multiplier));
  }
}
