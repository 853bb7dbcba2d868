package io.quadcut.internal.engine;

import io.quadcut.numerics.Tolerances;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;

/**
 * Notices a solution at which the products of a model are small differences of large numbers. No LP
 * resolves those, so the search is better begun anew with that solution as the origin.
 */
final class Recentring {
  /** About the share of its terms to which an LP knows a sum. */
  private static final double LP_ACCURACY = 1e-11;

  /** A row's products may be this many times its slope, which is how far they are from their centre. */
  private static final double FAR = 1e6;

  private Recentring() {}

  /** Returns whether cancellation at a point outweighs the allowed gap, or the detail of a row. */
  static boolean isNeeded(Model model, double[] point, double gap) {
    Gradient gradient = new Gradient(model, point);
    gradient.measure(model.objective());
    if (LP_ACCURACY * gradient.productMagnitude() > Math.max(gap, Tolerances.DATA_ERROR * Math.abs(model.objective().valueAt(point)))) {
      return true;
    }
    for (Constraint row : model.constraints()) {
      if (!row.body().isLinear()) {
        gradient.measure(row.body());
        double detail = gradient.curvature();
        for (int k = 0; k < gradient.size(); k++) {
          detail = Math.max(detail, gradient.slope(k));
        }
        if (gradient.productMagnitude() > FAR * detail) {
          return true;
        }
      }
    }
    return false;
  }
}
