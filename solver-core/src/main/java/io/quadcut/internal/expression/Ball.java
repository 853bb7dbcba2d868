package io.quadcut.internal.expression;

import io.quadcut.function.Range;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;

/**
 * A number in twice the precision, with a bound on its error. An operation that is exact adds no
 * error. One that overflows, or whose result the errors leave open, gives no value.
 *
 * @param value the nearest double
 * @param remainder what that lacks
 * @param error the most by which the true number differs from the sum of the two
 */
public record Ball(double value, double remainder, double error) {
  public static final Ball NONE = new Ball(Double.NaN, 0, Double.POSITIVE_INFINITY);

  /** Covers the rounding of the error bounds themselves. */
  private static final double SAFETY = 1 + 0x1p-40;

  /** What a product or a quotient near the least double may lose. */
  private static final double UNDERFLOW = 8 * Double.MIN_VALUE;

  public static Ball of(double value) {
    return Double.isFinite(value) ? new Ball(value, 0, 0) : NONE;
  }

  /** Returns a sum, whose terms have an error of their own. */
  static Ball of(AccurateSum sum, double error) {
    double all = (error + sum.error()) * SAFETY;
    return Double.isFinite(sum.value() + all) ? new Ball(sum.value(), sum.remainder(), all) : NONE;
  }

  /** Returns what a product of two doubles may lose to underflow. */
  static double underflow(double a, double b) {
    boolean isSafe = Math.abs(a * b) >= Outward.TINY || a == 0 || b == 0;
    return isSafe || Math.abs(a) == 1 || Math.abs(b) == 1 ? 0 : UNDERFLOW;
  }

  public boolean exists() {
    return !Double.isNaN(value);
  }

  /** Returns the most by which the true number differs from the {@link #value}. */
  public double radius() {
    return Outward.sumUp(Math.abs(remainder), error);
  }

  /** Returns doubles that enclose the true number. */
  public Range range() {
    return exists()
        ? new Range(
            Outward.sumDown(value, Outward.sumDown(remainder, -error)),
            Outward.sumUp(value, Outward.sumUp(remainder, error)))
        : Range.ALL;
  }

  public Ball plus(double other) {
    return plus(of(other));
  }

  public Ball plus(Ball other) {
    return of(other.addTo(addTo(new AccurateSum(), 1), 1), error + other.error);
  }

  public Ball minus(Ball other) {
    return plus(other.negate());
  }

  public Ball negate() {
    return new Ball(0 - value, 0 - remainder, error);
  }

  public Ball times(double factor) {
    return times(of(factor));
  }

  public Ball times(Ball other) {
    if (!exists() || !other.exists()) {
      return NONE;
    }
    return of(
        addTo(addTo(new AccurateSum(), other.value), other.remainder),
        Outward.productUp(error, Math.abs(other.value))
            + Outward.productUp(other.error, Math.abs(value) + error)
            + underflow(value, other.value));
  }

  /** Divides twice, the second time what the first has left. What that leaves bounds the error. */
  public Ball over(Ball divisor) {
    double least = Math.abs(divisor.value) - 2 * divisor.radius();
    if (!(least > 0) || !exists()) {
      return NONE;
    }
    double first = value / divisor.value;
    AccurateSum rest = divisor.addTo(addTo(new AccurateSum(), 1), -first);
    double second = rest.value() / divisor.value;
    divisor.addTo(rest, -second);
    double open =
        Math.abs(rest.value())
            + rest.error()
            + error
            + Outward.productUp(Math.abs(first), divisor.error)
            + (value == 0 ? 0 : underflow(first, divisor.value));
    double lost = value != 0 && Math.abs(first) < Outward.TINY ? UNDERFLOW : 0;
    return of(new AccurateSum().add(first).add(second), open / least + lost);
  }

  /** Returns a whole power, by repeated squaring. */
  Ball power(int exponent) {
    Ball base = exponent < 0 ? of(1).over(this) : this;
    Ball result = base.exists() ? of(1) : NONE;
    for (int rest = Math.abs(exponent); rest > 0; rest >>= 1) {
      result = (rest & 1) == 1 ? result.times(base) : result;
      base = rest > 1 ? base.times(base) : base;
    }
    return result;
  }

  /** Returns the greater of two numbers. */
  Ball max(Ball other) {
    if (!exists() || !other.exists()) {
      return NONE;
    }
    boolean isFirst = value > other.value || (value == other.value && remainder >= other.remainder);
    Ball top = isFirst ? this : other;
    boolean isClear = Math.abs(value - other.value) > 2 * (radius() + other.radius());
    return isClear ? top : new Ball(top.value, top.remainder, Math.max(error, other.error));
  }

  Ball widened(double more) {
    return Double.isFinite(more) ? new Ball(value, remainder, (error + more) * SAFETY) : NONE;
  }

  /** Adds a multiple of this, without its error, to a sum, and returns the sum. */
  AccurateSum addTo(AccurateSum sum, double factor) {
    return exists() ? sum.add(factor, value).add(factor, remainder) : sum.add(Double.NaN);
  }
}
