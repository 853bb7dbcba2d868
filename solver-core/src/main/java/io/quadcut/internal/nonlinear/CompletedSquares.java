package io.quadcut.internal.nonlinear;

import io.quadcut.internal.nonlinear.squares.SquareCompletion;
import io.quadcut.internal.nonlinear.squares.Squares;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.function.IntFunction;

/**
 * Bounds a semidefinite quadratic by writing it as squares plus a linear rest. This shows what
 * intervals cannot: that 1 + (x - y)^2, once multiplied out, is still at least 1.
 */
final class CompletedSquares {
  /** The elimination is cubic; denominators and radicands are far smaller than this. */
  private static final int MAX_PRODUCTS = 1000;

  private static final double TRACE = 10 * Tolerances.LAST_PLACE;

  private CompletedSquares() {}

  /** Returns a half-line that holds the values of a convex or concave quadratic, or all numbers. */
  static Interval range(
      Expression quadratic, IntFunction<Variable> variables, IntFunction<Interval> ranges) {
    // In a semidefinite form the first product is a square, and has the form's sign.
    int sign = quadratic.productCoefficient(0) > 0 ? 1 : -1;
    Squares squares =
        quadratic.productCount() > MAX_PRODUCTS
            ? null
            : SquareCompletion.of(
                quadratic, sign, variables, j -> Intervals.abs(ranges.apply(j)).upper(), true);
    if (squares == null) {
      return Intervals.ALL;
    }
    LinearForm rest = squares.rest();
    Interval range =
        Intervals.times(Intervals.point(sign), new Interval(-squares.error(), Intervals.INFINITY));
    // A constant that is the trace of rounding must not pass for a distance from zero.
    double distance = sign * rest.constant();
    boolean trace = distance > 0 && distance <= TRACE * Math.abs(quadratic.constant());
    range = Intervals.plus(range, Intervals.point(trace ? 0 : rest.constant()));
    for (int k = 0; k < rest.linearCount(); k++) {
      Interval factor = ranges.apply(rest.linearIndex(k));
      range =
          Intervals.plus(
              range, Intervals.times(Intervals.point(rest.linearCoefficient(k)), factor));
    }
    return range;
  }
}
