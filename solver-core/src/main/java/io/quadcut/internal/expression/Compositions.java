package io.quadcut.internal.expression;

import io.quadcut.function.Asin;
import io.quadcut.function.Atan;
import io.quadcut.function.UnivariateFunction;

/**
 * The functions that are composed of others, with the values that AMPL gives them.
 *
 * @param <T> a node, or an expression of a builder
 */
public interface Compositions<T> {
  /** Ten to this power is a whole double. */
  int MOST_PLACES = 15;

  T constant(double value);

  /** Returns a + factor b. */
  T plus(T a, double factor, T b);

  T times(T a, T b);

  T over(T a, T b);

  T power(T base, double exponent);

  T max(T a, T b);

  T abs(T x);

  T floor(T x);

  /** Returns 1 where x is at least 0, and otherwise 0. */
  T step(T x);

  T apply(UnivariateFunction function, T x);

  /** Rounds to the nearest, and a tie to even: floor(x / 2 + 1 / 4) + ceil(x / 2 - 1 / 4). */
  default T round(T x, int places) {
    T scaled = shift(x, places);
    T quarter = constant(0.25);
    return shift(
        plus(floor(plus(quarter, 0.5, scaled)), -1, floor(plus(quarter, -0.5, scaled))), -places);
  }

  default T trunc(T x, int places) {
    T scaled = shift(x, places);
    T zero = constant(0);
    return shift(plus(max(floor(scaled), zero), -1, max(floor(negate(scaled)), zero)), -places);
  }

  default T div(T a, T b) {
    return trunc(over(a, b), 0);
  }

  default T mod(T a, T b) {
    return plus(a, -1, times(b, div(a, b)));
  }

  /**
   * With r the distance from the origin, 2 atan(|y| / (r + |x|)) is the angle of (|x|, |y|). That
   * quotient lies in [0, 1], and at the origin it gets the denominator 1.
   */
  default T atan2(T y, T x) {
    T reach = plus(power(plus(power(x, 2), 1, power(y, 2)), 0.5), 1, abs(x));
    T isOrigin = step(negate(plus(abs(x), 1, abs(y))));
    T half = apply(new Atan(), over(abs(y), plus(reach, 1, isOrigin)));
    T isLeft = plus(constant(1), -1, step(x));
    T quarterTurn = apply(new Asin(), constant(1));
    return times(
        plus(constant(-2), 4, step(y)), plus(half, 1, times(isLeft, plus(quarterTurn, -2, half))));
  }

  private T negate(T x) {
    return plus(constant(0), -1, x);
  }

  private T shift(T x, int places) {
    if (places < -MOST_PLACES || places > MOST_PLACES) {
      throw new IllegalArgumentException(
          "the decimal places must be from -" + MOST_PLACES + " to " + MOST_PLACES);
    }
    T scale = constant(Math.pow(10, Math.abs(places)));
    return places == 0 ? x : places > 0 ? times(scale, x) : over(x, scale);
  }
}
