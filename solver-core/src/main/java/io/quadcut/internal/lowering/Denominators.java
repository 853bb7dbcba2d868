package io.quadcut.internal.lowering;

import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import java.util.BitSet;

/** Refuses a division whose denominator may be zero, where an optimum need not exist. */
public final class Denominators {
  private Denominators() {}

  /**
   * Checks every quotient of a model.
   *
   * @throws IllegalArgumentException naming the constraint, if a denominator may be zero
   */
  public static void check(Model model) {
    for (Definition definition : model.definitions()) {
      if (definition.operation() == Definition.Operation.QUOTIENT) {
        check(model, new Ranges(model));
        return;
      }
    }
  }

  static void check(Model model, Ranges ranges) {
    for (Definition definition : model.definitions()) {
      if (definition.operation() == Definition.Operation.QUOTIENT
          && !Intervals.excludesZero(ranges.of(definition.arguments().get(1)))) {
        throw new IllegalArgumentException(
            firstUser(model, definition)
                + ": division by an expression that may be zero is not supported;"
                + " keep the denominator away from zero with a bound or a constraint");
      }
    }
  }

  private static String firstUser(Model model, Definition quotient) {
    BitSet dependent = new BitSet();
    dependent.set(quotient.variable().index());
    for (Definition definition : model.definitions()) {
      if (definition.arguments().stream().anyMatch(argument -> uses(argument, dependent))) {
        dependent.set(definition.variable().index());
      }
    }
    for (Constraint row : model.constraints()) {
      if (uses(row.body(), dependent)) {
        return "constraint " + row.name();
      }
    }
    for (Indicator indicator : model.indicators()) {
      if (uses(indicator.constraint().body(), dependent)) {
        return "constraint " + indicator.constraint().name();
      }
    }
    return uses(model.objective(), dependent) ? "the objective" : "an unused expression";
  }

  private static boolean uses(Expression expression, BitSet variables) {
    boolean found = false;
    for (int k = 0; k < expression.linearCount(); k++) {
      found |= variables.get(expression.linearIndex(k));
    }
    for (int k = 0; k < expression.productCount(); k++) {
      found |=
          variables.get(expression.productLeft(k)) || variables.get(expression.productRight(k));
    }
    return found;
  }
}
