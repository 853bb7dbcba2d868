package io.quadcut.internal.nonlinear;

import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.apache.commons.numbers.fraction.Fraction;

/**
 * How far a strict inequality keeps an expression from zero. One in integers keeps a whole step.
 * Any other is closed, which gives a valid bound; or it keeps a margin, which gives true solutions.
 */
final class Margins {
  /** A finer step would be lost in the tolerances. */
  private static final int FINEST = 100_000;

  private final double margin;
  private boolean isNeeded;

  /** Takes the margin of continuous expressions, which is 0 for the closure. */
  Margins(double margin) {
    this.margin = margin;
  }

  /** Returns whether some inequality has had no step to keep. */
  boolean isNeeded() {
    return isNeeded;
  }

  /** Returns the least size of an expression that is not zero, given which variables are whole. */
  double strict(Expression expression, IntPredicate whole) {
    double step = step(expression, whole);
    isNeeded |= step == 0;
    return step > 0 ? step : margin * Math.max(1, Math.abs(expression.constant()) / FINEST);
  }

  /** Returns the margin of a weak inequality, which keeps rounding errors from a jump. */
  double weak(Expression expression, IntPredicate whole) {
    return step(expression, whole) > 0 ? 0 : strict(expression, whole);
  }

  /** Returns 1 over the common denominator of an expression in whole variables, or 0. */
  static double step(Expression expression, IntPredicate whole) {
    long common = denominator(1, expression.constant());
    for (int k = 0; k < expression.linearCount() && common > 0; k++) {
      common =
          whole.test(expression.linearIndex(k))
              ? denominator(common, expression.linearCoefficient(k))
              : 0;
    }
    for (int k = 0; k < expression.productCount() && common > 0; k++) {
      boolean both =
          whole.test(expression.productLeft(k)) && whole.test(expression.productRight(k));
      common = both ? denominator(common, expression.productCoefficient(k)) : 0;
    }
    return common > 1 ? (1 - Tolerances.FEASIBILITY) / common : common;
  }

  /**
   * Returns the least multiple of a denominator that also suits a number, or 0 if that is too
   * large.
   */
  private static long denominator(long common, double value) {
    if (value == Math.rint(value)) {
      return common;
    }
    double part = value - Math.rint(value);
    Fraction near = Fraction.from(part, FINEST);
    long multiple = ArithmeticUtils.lcm(common, near.getDenominator());
    return multiple <= FINEST
            && Math.abs(near.doubleValue() - part)
                <= Math.min(Tolerances.ROUNDING, Tolerances.LAST_PLACE * Math.abs(value))
        ? multiple
        : 0;
  }
}
