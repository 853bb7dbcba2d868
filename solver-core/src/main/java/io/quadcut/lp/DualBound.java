package io.quadcut.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The bound of Neumaier and Shcherbina. For any multipliers y and d = c - A'y, every feasible x has
 * c'x = y'Ax + d'x, and each term on the right is bounded by a side or by a column's bound. So the
 * result holds however wrong y is. All sums are enclosed in twice the precision.
 *
 * <p>A reduced cost that points to an infinite bound makes the result minus infinity, however small
 * it is. So y is first corrected, in twice the precision too, until the reduced costs of such
 * columns vanish. What is left of them is paid for up to the {@link #HORIZON}. Where no correction
 * exists for the doubles, one is sought for the decimals that they were read from: an objective
 * that is flat along a ray as written may have a slope of 1e-17 as stored.
 */
final class DualBound {
  /**
   * Bounds hold for the points at which no term of an unbounded column is larger than this. Long
   * before, doubles can no longer tell whether a row holds.
   */
  private static final double HORIZON = 1e18;

  /** A correction is complete when it leaves this share of the terms of a reduced cost. */
  private static final double CORRECTED = 1e-27;

  /** A larger share is no error of rounding: the basis is not optimal, or there is no optimum. */
  private static final double CORRECTABLE = 1e-4;

  /** A bounded column is corrected too if its error costs this share of the bound. */
  private static final double COSTLY = 1e-8;

  /** A correction may push other columns over, and each step gains only so many digits. */
  private static final int MOST_CORRECTIONS = 8;

  /** Multipliers this small against the largest one are the simplex method's noise. */
  private static final double NOISE = 1e-13;

  private final AccurateSum total = new AccurateSum();
  private AccurateSum[] sums = new AccurateSum[0];
  private double[] magnitude = new double[0];
  private double[] largest = new double[0];
  private double[] reduced = new double[0];

  /** The second halves of the multipliers. */
  private double[] tails = new double[0];

  private boolean decimal;
  private long work;

  /**
   * Returns a lower bound on weight times the objective. With weight 0, a positive result proves
   * infeasibility. The multipliers are changed to those that it rests on.
   *
   * @param point the LP's solution, which only guides the correction
   */
  double compute(LpData lp, double[] duals, double[] point, double weight) {
    reserve(lp);
    decimal = false;
    dropNoise(lp, duals);
    double plain = evaluate(lp, duals, weight);
    BitSet columns = new BitSet();
    double loss = COSTLY * Math.max(1, weight * Math.abs(lp.objective(point)));
    if (!markWrong(lp, point, weight == 0 && plain > 0 ? POSITIVE_INFINITY : loss, columns)) {
      return plain;
    }
    double[] before = duals.clone();
    double corrected = correct(lp, duals, point, weight, columns);
    if (corrected == NEGATIVE_INFINITY && isLastPlace(lp)) {
      decimal = true;
      restart(lp, before, duals, weight);
      corrected = correct(lp, duals, point, weight, columns);
      decimal = false;
    }
    return corrected > plain ? corrected : restart(lp, before, duals, weight);
  }

  private double restart(LpData lp, double[] before, double[] duals, double weight) {
    System.arraycopy(before, 0, duals, 0, before.length);
    Arrays.fill(tails, 0);
    return evaluate(lp, duals, weight);
  }

  /** Returns whether the reduced costs that point to infinity do so by the data's last places. */
  private boolean isLastPlace(LpData lp) {
    for (int j = 0; j < lp.columns; j++) {
      double cost = sums[j].value();
      if (Double.isInfinite(cost > 0 ? lp.lower[j] : lp.upper[j])
          && Math.abs(cost) > Tolerances.ROUNDING * magnitude[j]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the reduced cost that the last bound used, rounded towards 0; 0 if it was infinite. */
  double reducedCost(int column) {
    return column < reduced.length ? reduced[column] : 0;
  }

  /** Returns the work of all corrections. */
  long work() {
    return work;
  }

  private double correct(LpData lp, double[] duals, double[] point, double weight, BitSet columns) {
    double bound = NEGATIVE_INFINITY;
    DualCorrection correction = null;
    for (int step = 0; step < MOST_CORRECTIONS; step++) {
      if (correction == null) {
        correction = new DualCorrection(lp, duals, columns);
        work += correction.work();
      }
      boolean sameRows = correction.apply(sums, duals, tails);
      bound = evaluate(lp, duals, weight);
      work += 10 * (lp.nonzeros + lp.columns);
      int known = columns.cardinality();
      if (!markWrong(lp, point, POSITIVE_INFINITY, columns)) {
        break;
      }
      correction = sameRows && columns.cardinality() == known ? correction : null;
    }
    return bound;
  }

  /**
   * Returns whether a correction is due, and if so marks the columns for it: those whose reduced
   * cost is rounding error and loses more than a limit, and those unbounded ones that the
   * correction could push over.
   */
  private boolean markWrong(LpData lp, double[] point, double loss, BitSet columns) {
    boolean due = false;
    for (int j = 0; j < lp.columns; j++) {
      double cost = sums[j].value();
      double size = Math.abs(cost);
      double at = cost > 0 ? lp.lower[j] : lp.upper[j];
      if (size > CORRECTED * magnitude[j]
          && (Double.isInfinite(at)
              || (size * Math.abs(at - point[j]) > loss && size < CORRECTABLE * magnitude[j]))) {
        if (largest[j] == 0) {
          return false;
        }
        columns.set(j);
        due = true;
      }
    }
    for (int j = 0; due && j < lp.columns; j++) {
      boolean inside = point[j] > lp.lower[j] && point[j] < lp.upper[j];
      if (inside && Double.isInfinite(lp.upper[j] - lp.lower[j])) {
        columns.set(j);
      }
    }
    return due;
  }

  private double evaluate(LpData lp, double[] duals, double weight) {
    total.clear();
    for (int j = 0; j < lp.columns; j++) {
      sums[j]
          .clear()
          .add(weight, lp.cost[j])
          .add(decimal ? weight * Exact.decimalError(lp.cost[j]) : 0);
      magnitude[j] = Math.abs(weight * lp.cost[j]);
      largest[j] = 0;
    }
    for (int i = 0; i < lp.rows.size(); i++) {
      if (duals[i] != 0) {
        subtract(duals[i], tails[i], lp.rows.get(i));
      }
    }
    for (int j = 0; j < lp.columns; j++) {
      double least = sums[j].lower();
      double most = sums[j].upper();
      reduced[j] = least > 0 ? least : Math.min(0, most);
      if (!addColumn(j, least, most, lp.lower[j], lp.upper[j])) {
        Arrays.fill(reduced, 0);
        return NEGATIVE_INFINITY;
      }
    }
    double bound = total.lower();
    return Double.isFinite(bound) ? bound : NEGATIVE_INFINITY;
  }

  /** Adds the least d x for d between two numbers, and returns false if there is none. */
  private boolean addColumn(int j, double least, double most, double lower, double upper) {
    if ((most > 0 && Double.isInfinite(lower)) || (least < 0 && Double.isInfinite(upper))) {
      double size = Math.max(-least, most);
      total.add(-size, HORIZON / Math.max(largest[j], Double.MIN_NORMAL));
      reduced[j] = 0;
      return size <= 2 * CORRECTED * magnitude[j];
    }
    if (least >= 0) {
      total.add(lower >= 0 ? least : most, lower);
    } else if (most <= 0) {
      total.add(upper <= 0 ? most : least, upper);
    } else {
      total.add(-Math.max(-least, most), Math.max(-lower, upper));
    }
    return true;
  }

  private void subtract(double head, double tail, LpData.Row row) {
    double side = head > 0 ? row.lower() : row.upper();
    total.add(head, side).add(tail, side).add(head, decimal ? Exact.decimalError(side) : 0);
    int[] columns = row.columns();
    double[] values = row.values();
    for (int k = 0; k < columns.length; k++) {
      int j = columns[k];
      sums[j].add(-head, values[k]).add(-tail, values[k]);
      if (decimal) {
        sums[j].add(-head, Exact.decimalError(values[k]));
      }
      magnitude[j] += Math.abs(head * values[k]);
      largest[j] = Math.max(largest[j], Math.abs(values[k]));
    }
  }

  /** Zeroes the multipliers that are noise, or point to an infinite side. */
  private void dropNoise(LpData lp, double[] duals) {
    double top = 0;
    for (int i = 0; i < lp.rows.size(); i++) {
      top = Math.max(top, Math.abs(duals[i]));
    }
    for (int i = 0; i < lp.rows.size(); i++) {
      LpData.Row row = lp.rows.get(i);
      double size = Math.abs(duals[i]);
      if (size > 0
          && (Double.isInfinite(duals[i] > 0 ? row.lower() : row.upper())
              || (size <= NOISE * Math.min(1, top) && size * row.largest() <= NOISE))) {
        duals[i] = 0;
      }
      tails[i] = 0;
    }
  }

  private void reserve(LpData lp) {
    if (sums.length < lp.columns) {
      sums = new AccurateSum[lp.cost.length];
      for (int j = 0; j < sums.length; j++) {
        sums[j] = new AccurateSum();
      }
      magnitude = new double[sums.length];
      largest = new double[sums.length];
      reduced = new double[sums.length];
    }
    if (tails.length < lp.rows.size()) {
      tails = new double[2 * lp.rows.size()];
    }
  }
}
