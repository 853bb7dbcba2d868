package io.quadcut.cut;

import io.quadcut.model.Variable;

/**
 * A bound that holds wherever a literal does: sign times the variable is at most the limit.
 *
 * @param literal the condition
 * @param variable a variable of {@link Relaxation#model()}
 * @param sign 1 for an upper bound, and -1 for a lower one
 * @param limit the bound, times the sign
 */
public record Implication(Literal literal, Variable variable, int sign, double limit) {}
