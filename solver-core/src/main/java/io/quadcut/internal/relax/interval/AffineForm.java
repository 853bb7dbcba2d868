package io.quadcut.internal.relax.interval;

import io.quadcut.function.Range;

/**
 * A quantity over a box, whose variables are scaled to d in [-1, 1]. It lies within the error of
 * centre + slopes'd, and in the range. The error shrinks with the square of the box's width.
 */
record AffineForm(double centre, double[] slopes, double error, Range range) {
  /** Returns the most by which it differs from its centre, but for the rounding of that sum. */
  double radius() {
    double radius = error;
    for (double slope : slopes) {
      radius += Math.abs(slope);
    }
    return radius;
  }

  double at(double[] d) {
    double value = centre;
    for (int j = 0; j < d.length; j++) {
      value += slopes[j] * d[j];
    }
    return value;
  }
}
