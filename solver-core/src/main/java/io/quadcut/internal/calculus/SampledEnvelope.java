package io.quadcut.internal.calculus;

import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.calculus.Cells.Cell;
import java.util.List;
import java.util.TreeSet;

/**
 * Guesses the slope of the convex envelope of a sign times a function, from the hull of samples.
 */
final class SampledEnvelope {
  /** The samples of each convex cell. Of any other, only the ends can touch the envelope. */
  private static final int SAMPLES = 10;

  /** An infinite range is sampled up to this many times the distance of the point from zero. */
  private static final double REACH = 100;

  private SampledEnvelope() {}

  /** Returns the slope of the function's own line at a point of a range that some cells cover. */
  static double slope(UnivariateFunction f, int sign, List<Cell> cells, Range x, double at) {
    double reach = REACH * (1 + Math.abs(at));
    Range near =
        new Range(
            Double.isFinite(x.lower()) ? x.lower() : -reach,
            Double.isFinite(x.upper()) ? x.upper() : reach);
    TreeSet<Double> points = new TreeSet<>();
    boolean isConvex = true;
    for (Cell cell : cells) {
      isConvex &= cell.f().isConvex(sign);
      Range part = cell.x().meet(near);
      int steps = cell.f().isConvex(sign) ? SAMPLES : 1;
      for (int k = 0; k <= steps && !part.isEmpty(); k++) {
        points.add(
            k == steps
                ? part.upper() + 0.0
                : part.lower() + (part.upper() - part.lower()) * k / steps + 0.0);
      }
    }
    if (isConvex) {
      return f.derivative(at);
    }
    points.add(at + 0.0);
    double[] xs = new double[points.size()];
    double[] ys = new double[xs.length];
    int size = 0;
    for (double point : points) {
      double y = sign * f.value(point);
      if (Math.abs(y) < Double.MAX_VALUE) {
        while (size > 1
            && (ys[size - 1] - ys[size - 2]) * (point - xs[size - 1])
                >= (y - ys[size - 1]) * (xs[size - 1] - xs[size - 2])) {
          size--;
        }
        xs[size] = point;
        ys[size++] = y;
      }
    }
    if (size < 2) {
      return 0;
    }
    int edge = 1;
    while (edge < size - 1 && xs[edge] < at) {
      edge++;
    }
    double chord = (ys[edge] - ys[edge - 1]) / (xs[edge] - xs[edge - 1]);
    double tangent = sign * f.derivative(at);
    // Where the hull touches at the point, the tangent serves if it lies between the edges there.
    boolean touches =
        (xs[0] == at && tangent <= chord)
            || (xs[edge] == at
                && tangent >= chord
                && (edge == size - 1
                    || tangent <= (ys[edge + 1] - ys[edge]) / (xs[edge + 1] - xs[edge])));
    return sign * (touches && Double.isFinite(tangent) ? tangent : chord);
  }
}
