package io.quadcut.internal.presolve;

import io.quadcut.model.Expression;

/**
 * One step of presolve: a variable's value in terms of the variables that were left after the step.
 *
 * @param variable the index of the variable
 * @param value its value
 * @param isRescaling whether the variable lives on in new units; the value is then a + b times it
 */
record Definition(int variable, Expression value, boolean isRescaling) {}
