package io.quadcut.internal.calculus;

import io.quadcut.function.Range;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How a quantity behaves along a {@link Path}: for every t from the path's start on, it lies in
 * factor exp(rate t) t^power (log t)^logs.
 *
 * @param exact its coefficients, if it is a polynomial in the path's parameter
 */
public record Growth(
    Range factor, double rate, double power, double logs, BigFraction @Nullable [] exact) {
  static Growth of(Range factor, double rate, double power, double logs) {
    return new Growth(factor, rate + 0.0, power + 0.0, logs + 0.0, null);
  }

  static Growth within(Range range) {
    return of(range, 0, 0, 0);
  }

  /** Returns whether a sign times it is proved to fall below every bound. */
  public boolean fallsForever(int sign) {
    return order() > 0 && (sign > 0 ? factor.upper() < 0 : factor.lower() > 0);
  }

  /** Returns whether a later start of the path could prove that. */
  public boolean mayFallForever(int sign) {
    return order() > 0 && (sign > 0 ? factor.lower() < 0 : factor.upper() > 0);
  }

  /** Returns whether it is proved to have one value all along the path. */
  public boolean isConstant() {
    return exact != null && exact.length == 1;
  }

  /** Returns 1 if its scale grows, -1 if that vanishes, and 0 if it is 1. */
  int order() {
    return (int) Math.signum(rate != 0 ? rate : power != 0 ? power : logs);
  }
}
