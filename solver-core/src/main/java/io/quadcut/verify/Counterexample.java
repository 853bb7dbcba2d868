package io.quadcut.verify;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;

/**
 * A feasible point that a cut removes.
 *
 * @param cut the cut as the generator offered it
 * @param isGlobal whether it was offered for the whole tree
 * @param depth the depth of the node at which it was offered
 * @param point the point, in the cut's variables: the user's, or those of the presolved model
 */
public record Counterexample(Constraint cut, boolean isGlobal, int depth, Solution point) {
  /** Returns the cut, the point and the value of the one at the other, with variables by name. */
  @Override
  public String toString() {
    return "the "
        + (isGlobal ? "global" : "local")
        + " cut "
        + (Double.isFinite(cut.lower()) ? (cut.lower() + 0.0) + " <= " : "")
        + body()
        + (Double.isFinite(cut.upper()) ? " <= " + (cut.upper() + 0.0) : "")
        + ", offered at depth "
        + depth
        + ", has the value "
        + point.value(cut.body())
        + " at the feasible point "
        + point;
  }

  private String body() {
    Expression body = cut.body();
    Model model = point.model();
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < body.productCount(); k++) {
      append(text, body.productCoefficient(k)).append(model.variable(body.productLeft(k)));
      text.append('*').append(model.variable(body.productRight(k)));
    }
    for (int k = 0; k < body.linearCount(); k++) {
      append(text, body.linearCoefficient(k)).append(model.variable(body.linearIndex(k)));
    }
    return text.isEmpty() ? "0" : text.toString();
  }

  private static StringBuilder append(StringBuilder text, double coefficient) {
    if (text.isEmpty()) {
      text.append(coefficient < 0 ? "-" : "");
    } else {
      text.append(coefficient < 0 ? " - " : " + ");
    }
    return Math.abs(coefficient) == 1 ? text : text.append(Math.abs(coefficient)).append(' ');
  }
}
