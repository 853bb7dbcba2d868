package io.quadcut.internal.relax.lifted;

import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.List;

/**
 * Measures what the error of each row y = f(x) does at the LP's point, and mends it by cuts where
 * it can.
 */
public final class FunctionErrors {
  /** An error this small against the value is the LP's noise. */
  private static final double NOISE = 1e-9;

  /** A row counts as violated from this share of its value on. */
  private static final double VIOLATED = 5e-8;

  /** A value counts as at least this large, since the noise does not vanish with it. */
  private static final double LEAST_VALUE = 1e-2;

  /** A tangent is at most this many times as steep as the function is at the LP's value of y. */
  private static final double STEEPER = 100;

  /** A convex side starts with tangents at so many points. */
  private static final int FIRST_TANGENTS = 5;

  private final LiftedLp lp;
  private final List<FunctionRow> rows;
  private final int[] rowOfResult;
  private final double[] error;
  private final double[] price;
  private final double[] violation;
  private final boolean[] isConvex;

  FunctionErrors(LiftedLp lp) {
    this.lp = lp;
    rows = lp.problem().functionRows();
    error = new double[rows.size()];
    price = new double[rows.size()];
    violation = new double[rows.size()];
    isConvex = new boolean[rows.size()];
    rowOfResult = new int[rows.isEmpty() ? 0 : lp.box().size()];
    Arrays.fill(rowOfResult, -1);
    for (int k = 0; k < rows.size(); k++) {
      rowOfResult[rows.get(k).result()] = k;
      addFirstTangents(rows.get(k));
    }
  }

  /** Returns the rows, by whose positions the errors are numbered. */
  public List<FunctionRow> rows() {
    return rows;
  }

  /** Returns by how much the Lagrangian would rise if a row held. */
  public double cost(int k) {
    return Math.abs(price[k] * error[k]);
  }

  /** Returns how far a row is missed, between 0 and 1. */
  public double violation(int k) {
    return violation[k];
  }

  /**
   * Returns whether a row is missed on a side on which it is convex at the node, so that tangents
   * mend it.
   */
  public boolean isUnder(int k) {
    return error[k] != 0 && isConvex[k];
  }

  /** Returns the largest violation that tangents would mend. */
  public double convexViolation() {
    double worst = 0;
    for (int k = 0; k < rows.size(); k++) {
      worst = isUnder(k) ? Math.max(worst, violation[k]) : worst;
    }
    return worst;
  }

  void measure() {
    double[] point = lp.point();
    for (int k = 0; k < rows.size(); k++) {
      FunctionRow row = rows.get(k);
      double size = Math.max(LEAST_VALUE, Math.abs(point[row.result()]));
      double difference = row.errorAt(point);
      difference =
          Double.isNaN(difference)
              ? size
              : Math.max(-Tolerances.HUGE, Math.min(Tolerances.HUGE, difference));
      error[k] = Math.abs(difference) > NOISE * size ? difference : 0;
      violation[k] =
          Math.abs(difference) > VIOLATED * size
              ? Math.abs(difference) / (size + Math.abs(difference))
              : 0;
      isConvex[k] =
          error[k] != 0 && row.function().shape(lp.functionPlanes().range(row)).isConvex(sign(k));
      price[k] = lp.reducedCost(row.result());
    }
    if (!rows.isEmpty()) {
      lp.modelRows().forEach(row -> addPrice(row, !row.row().isGlobal()));
      lp.cuts().lpRows().forEach(row -> addPrice(row, row.row().columns().length <= 3));
    }
    for (int k = 0; k < rows.size(); k++) {
      price[k] = price[k] * error[k] > 0 ? price[k] : 0;
    }
  }

  /** Returns by how much tangents could at most raise the bound. */
  double potential() {
    double total = 0;
    for (int k = 0; k < rows.size(); k++) {
      total += isUnder(k) ? cost(k) : 0;
    }
    return total;
  }

  /** Adds the planes that cut the point off, and counts them. */
  int separate() {
    int added = 0;
    for (int k = 0; k < rows.size(); k++) {
      FunctionRow row = rows.get(k);
      if (error[k] != 0
          && (isConvex[k]
              || !row.function().shape(lp.functionPlanes().range(row)).isConvex(-sign(k)))) {
        Row plane = lp.functionPlanes().at(row, sign(k), touchingPoint(row, sign(k)));
        if (plane != null
            && plane.violation(lp.point())
                > Math.max(
                    NOISE * plane.scale(lp.point()),
                    isConvex[k] ? 0 : Math.abs(error[k]) / STEEPER)) {
          lp.addCut(plane);
          added++;
        }
      }
    }
    return added;
  }

  /** Adds the tangents at a solution, for the rows that the LP's point misses. */
  void support(double[] solution) {
    for (int k = 0; k < rows.size(); k++) {
      Row plane =
          isUnder(k)
              ? lp.functionPlanes().at(rows.get(k), sign(k), ratio(rows.get(k), solution))
              : null;
      if (plane != null) {
        lp.addCut(plane);
      }
    }
  }

  private int sign(int k) {
    return error[k] > 0 ? 1 : -1;
  }

  private void addPrice(LpRow row, boolean isPlane) {
    int[] columns = row.row().columns();
    if (row.dual() != 0
        && isPlane
        && columns.length > 0
        && columns[0] < rowOfResult.length
        && rowOfResult[columns[0]] >= 0) {
      price[rowOfResult[columns[0]]] += row.dual() * row.row().values()[0];
    }
  }

  private void addFirstTangents(FunctionRow row) {
    Range range = lp.functionPlanes().range(row);
    double width = range.upper() - range.lower();
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int k = 0;
          k < FIRST_TANGENTS && row.hasSide(sign) && row.function().shape(range).isConvex(sign);
          k++) {
        double at =
            width <= STEEPER * STEEPER
                ? range.lower() + width * k / (FIRST_TANGENTS - 1)
                : range.clamp(k - 1.0);
        Row plane = lp.functionPlanes().at(row, sign, at);
        if (plane != null
            && plane.columns().length > 1
            && Math.abs(plane.values()[1]) <= STEEPER * STEEPER
            && Math.abs(plane.values()[1]) >= 1 / (STEEPER * STEEPER)) {
          lp.addCut(plane);
        }
      }
      Row outside =
          row.hasSide(sign) && Double.isInfinite(width)
              ? lp.functionPlanes().outside(row, sign)
              : null;
      if (outside != null) {
        lp.addCut(outside);
      }
    }
  }

  private double ratio(FunctionRow row, double[] point) {
    double ratio =
        row.isScaled() && point[row.argument()] != 0
            ? point[row.argument()] / Math.max(0, point[row.scale()])
            : point[row.argument()];
    return lp.functionPlanes()
        .range(row)
        .clamp(Math.max(-Tolerances.HUGE, Math.min(Tolerances.HUGE, ratio)));
  }

  /**
   * Returns the point's argument; or, where the function is very steep there, one nearer to where
   * it has the point's value.
   */
  private double touchingPoint(FunctionRow row, int sign) {
    UnivariateFunction f = row.function();
    double at = ratio(row, lp.point());
    if (isModerate(f, at, STEEPER)) {
      return at;
    }
    Range range = lp.functionPlanes().range(row);
    double y =
        lp.point()[row.result()]
            / (row.isScaled() ? Math.max(LEAST_VALUE * NOISE, lp.point()[row.scale()]) : 1);
    Range level =
        f.preimage(
            range,
            sign > 0
                ? new Range(Double.NEGATIVE_INFINITY, y)
                : new Range(y, Double.POSITIVE_INFINITY));
    double anchor =
        level.isEmpty() || Double.isInfinite(level.clamp(at)) ? range.clamp(1) : level.clamp(at);
    double limit =
        Math.min(FunctionPlanes.STEEPEST, STEEPER * Math.max(1, Math.abs(f.derivative(anchor))));
    double inner = anchor;
    for (int step = 0; step < Long.SIZE && !isModerate(f, at, limit); step++) {
      double middle = at / 2 + inner / 2;
      if (isModerate(f, middle, limit / 2)) {
        inner = middle;
      } else {
        at = middle;
      }
    }
    return at;
  }

  private static boolean isModerate(UnivariateFunction f, double x, double limit) {
    double slope = Math.abs(f.derivative(x));
    return slope <= limit
        && (slope * limit >= 1 / (STEEPER * STEEPER * STEEPER) || Math.abs(x) <= limit);
  }
}
