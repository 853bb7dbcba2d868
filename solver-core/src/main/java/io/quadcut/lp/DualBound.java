package io.quadcut.lp;

import java.util.Arrays;

/**
 * The bound of Neumaier and Shcherbina. For any multipliers y and d = c - A'y, every feasible x has
 * c'x = y'Ax + d'x, and each term on the right is bounded by a side or by a column's bound. So the
 * result holds however wrong y is.
 */
final class DualBound {
  /** Bounds the rounding error of a sum, relative to the sum of its terms' magnitudes. */
  private static final double ROUNDING = 4e-15;

  /**
   * No multipliers in floating point cancel an unbounded column exactly. Its reduced cost counts as
   * zero when it is this small against the terms that cancelled in it.
   */
  private static final double CANCELLED = 1e-9;

  /** Multipliers this small against the largest one are the simplex method's noise. */
  private static final double NOISE = 1e-13;

  private double[] reduced = new double[0];
  private double[] magnitude = new double[0];

  /**
   * Returns a lower bound on weight times the objective. With weight 0, a positive result proves
   * infeasibility. Multipliers that are noise, or point to an infinite side, are set to zero.
   */
  double compute(LpData lp, double[] duals, double[] point, double weight) {
    if (reduced.length < lp.columns) {
      reduced = new double[lp.cost.length];
      magnitude = new double[lp.cost.length];
    }
    for (int j = 0; j < lp.columns; j++) {
      reduced[j] = weight * lp.cost[j];
      magnitude[j] = Math.abs(reduced[j]);
    }
    double largest = 0;
    for (int i = 0; i < lp.rows.size(); i++) {
      largest = Math.max(largest, Math.abs(duals[i]));
    }
    double bound = 0;
    double error = 0;
    for (int i = 0; i < lp.rows.size(); i++) {
      LpData.Row row = lp.rows.get(i);
      double side = duals[i] > 0 ? row.lower() : row.upper();
      if (Math.abs(duals[i]) <= NOISE * Math.min(1, largest) || Double.isInfinite(side)) {
        duals[i] = 0;
        continue;
      }
      bound += duals[i] * side;
      error += Math.abs(duals[i] * side);
      subtract(duals[i], row);
    }
    for (int j = 0; j < lp.columns; j++) {
      double at = reduced[j] > 0 ? lp.lower[j] : lp.upper[j];
      if (Double.isInfinite(at)) {
        if (Math.abs(reduced[j]) > CANCELLED * magnitude[j]) {
          return nothing();
        }
        bound -= Math.abs(reduced[j] * point[j]);
        reduced[j] = 0;
      } else {
        bound += reduced[j] * at;
        error += magnitude[j] * Math.abs(at);
      }
    }
    return Double.isFinite(bound) ? bound - ROUNDING * error : nothing();
  }

  /** Returns the reduced cost that the last bound used; 0 if that bound was infinite. */
  double reducedCost(int column) {
    return column < reduced.length ? reduced[column] : 0;
  }

  private void subtract(double multiplier, LpData.Row row) {
    int[] columns = row.columns();
    double[] values = row.values();
    for (int k = 0; k < columns.length; k++) {
      double term = multiplier * values[k];
      reduced[columns[k]] -= term;
      magnitude[columns[k]] += Math.abs(term);
    }
  }

  private double nothing() {
    Arrays.fill(reduced, 0);
    return Double.NEGATIVE_INFINITY;
  }
}
