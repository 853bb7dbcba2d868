package io.quadcut.internal.presolve;

import io.quadcut.model.Expression;

/**
 * One step of presolve: a variable's value in terms of the variables that were left after the step.
 *
 * @param variable the index of the variable
 * @param numerator its value times the divisor. The two are kept apart, since both are exact.
 * @param divisor the variable's coefficient in the row that defines it
 * @param isRescaling whether the variable lives on with a new meaning; the value is then linear,
 *     and holds it
 */
record Definition(int variable, Expression numerator, double divisor, boolean isRescaling) {
  /** Returns the value, with its coefficients rounded. */
  Expression value() {
    return divisor == 1 ? numerator : numerator.times(1 / divisor);
  }
}
