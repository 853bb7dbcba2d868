package io.quadcut.cuts.milp;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;

/**
 * A bound that one value of a binary forces on another variable: sign times x &le; limit.
 *
 * @param literal the binary's index times two, plus the value
 * @param variable x
 * @param sign 1 for an upper bound, -1 for a lower one
 * @param limit the bound
 */
record Implication(int literal, Variable variable, double sign, double limit) {
  /** Returns the form that is 1 where a literal holds, and 0 elsewhere. */
  static LinearForm indicator(Model model, int literal) {
    Variable z = model.variable(literal / 2);
    return literal % 2 == 1 ? z : z.negate().plus(1);
  }

  /** Returns the value of that form. */
  static double value(Relaxation node, int literal) {
    double z = node.value(node.model().variable(literal / 2));
    return literal % 2 == 1 ? z : 1 - z;
  }
}
