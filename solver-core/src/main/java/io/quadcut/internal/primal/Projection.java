package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Rows;
import io.quadcut.internal.run.Deadline;

/**
 * Gauss-Newton steps onto c(z) = 0. Each is the shortest in a norm that makes a variable the dearer
 * to move the nearer it is to a bound, so that active bounds stay active.
 */
final class Projection {
  /** Convergence is quadratic at a regular point, and halves the error at a singular one. */
  private static final int MAX_STEPS = 12;

  /** The residual to reach, in the model's own units. */
  private static final double TARGET = 1e-11;

  /** Damps the step where rows are dependent. */
  private static final double DAMPING = 1e-13;

  /** A variable on a bound moves as if it were this far from it. */
  private static final double MIN_ROOM = 1e-14;

  private Projection() {}

  /** Moves a point of the box, for as long as that brings it nearer to the rows. */
  static void project(StandardForm form, KktSystem kkt, double[] point, Deadline deadline) {
    Rows rows = form.rows;
    int size = form.size;
    double[] step = new double[size + rows.count];
    double[] previous = point.clone();
    double previousError = Double.POSITIVE_INFINITY;
    kkt.setHessian(point, new double[rows.count], 0);
    for (int steps = 0; ; steps++) {
      double error = 0;
      for (int row = 0; row < rows.count; row++) {
        step[size + row] = -rows.value(row, point);
        kkt.diagonal[size + row] = -DAMPING;
        error = Math.max(error, Math.abs(step[size + row]) * form.divisor[row]);
      }
      if (!(error < previousError)) {
        System.arraycopy(previous, 0, point, 0, size);
        return;
      }
      if (error <= TARGET || steps == MAX_STEPS || deadline.isOver()) {
        return;
      }
      previousError = error;
      for (int j = 0; j < size; j++) {
        double room = Math.min(point[j] - form.lower[j], form.upper[j] - point[j]);
        kkt.diagonal[j] = 1 / Math.max(MIN_ROOM, Math.min(1, room));
        step[j] = 0;
        previous[j] = point[j];
      }
      kkt.linearize(point);
      if (!kkt.factor()) {
        return;
      }
      kkt.solveRefined(step);
      for (int j = 0; j < size; j++) {
        point[j] = Math.max(form.lower[j], Math.min(form.upper[j], point[j] + step[j]));
      }
    }
  }
}
