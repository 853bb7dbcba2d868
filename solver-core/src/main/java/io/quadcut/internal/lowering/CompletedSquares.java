package io.quadcut.internal.lowering;

import io.quadcut.numerics.Tolerances;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Bounds a semidefinite quadratic by writing it as squares plus a linear rest. This shows what
 * intervals cannot: that 1 + (x - y)^2, once multiplied out, is still at least 1.
 */
final class CompletedSquares {
  /** The elimination is dense and cubic; denominators and radicands are far smaller than this. */
  private static final int MAX_VARIABLES = 40;

  private CompletedSquares() {}

  /** Returns a half-line that holds the values of a convex or concave quadratic, or all numbers. */
  static Interval range(Expression quadratic, IntFunction<Interval> ranges) {
    Map<Integer, Integer> place = new LinkedHashMap<>();
    for (int k = 0; k < quadratic.productCount() && place.size() <= MAX_VARIABLES; k++) {
      place.putIfAbsent(quadratic.productLeft(k), place.size());
      place.putIfAbsent(quadratic.productRight(k), place.size());
    }
    int n = place.size();
    if (n > MAX_VARIABLES) {
      return Intervals.ALL;
    }
    // In a semidefinite form the first product is a square, and has the form's sign.
    double sign = Math.signum(quadratic.productCoefficient(0));
    double[][] form = new double[n + 1][n + 1];
    Interval rest = Intervals.point(0);
    for (int k = 0; k < quadratic.productCount(); k++) {
      int i = place.getOrDefault(quadratic.productLeft(k), n);
      int j = place.getOrDefault(quadratic.productRight(k), n);
      add(form, i, j, sign * quadratic.productCoefficient(k));
    }
    for (int k = 0; k < quadratic.linearCount(); k++) {
      int i = place.getOrDefault(quadratic.linearIndex(k), n);
      double coefficient = sign * quadratic.linearCoefficient(k);
      if (i < n) {
        add(form, i, n, coefficient);
      } else {
        Interval range = ranges.apply(quadratic.linearIndex(k));
        rest = Intervals.plus(rest, Intervals.times(Intervals.point(coefficient), range));
      }
    }
    form[n][n] = sign * quadratic.constant();
    Interval signed = Intervals.plus(rest, new Interval(minimum(form), Intervals.INFINITY));
    return Intervals.times(Intervals.point(sign), signed);
  }

  private static void add(double[][] form, int i, int j, double coefficient) {
    form[i][j] += coefficient / 2;
    form[j][i] += coefficient / 2;
  }

  /** Returns the least value of (x, 1)' F (x, 1): the last pivot, if no other one is negative. */
  private static double minimum(double[][] form) {
    int n = form.length - 1;
    for (int p = 0; p < n; p++) {
      for (int i = p + 1; i <= n; i++) {
        if (form[p][p] == 0 && form[p][i] != 0) {
          return -Intervals.INFINITY;
        }
        for (int j = i; form[p][i] != 0 && j <= n; j++) {
          double removed = form[p][i] * form[p][j] / form[p][p];
          boolean cancels =
              Math.abs(form[i][j] - removed) <= Tolerances.ROUNDING * Math.abs(removed);
          form[i][j] = cancels ? 0 : form[i][j] - removed;
        }
      }
      if (form[p][p] < 0) {
        return -Intervals.INFINITY;
      }
    }
    return form[n][n];
  }
}
