package io.quadcut.internal.lowering;

import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.util.BitSet;
import java.util.List;

/**
 * Finds which way a model pushes each auxiliary variable t = f(x). If a smaller t never harms the
 * objective or a constraint, t &ge; f(x) is enough: any solution stays one when t drops to f(x).
 * For a maximum or an absolute value that half is convex and needs no binary variable.
 */
final class Uses {
  private final BitSet pushedDown = new BitSet();
  private final BitSet pushedUp = new BitSet();
  private final BitSet multiplied = new BitSet();

  Uses(Model model) {
    mark(model.objective(), model.sense().sign() > 0, model.sense().sign() < 0);
    for (Constraint row : model.constraints()) {
      mark(row);
    }
    for (Indicator indicator : model.indicators()) {
      mark(indicator.constraint());
    }
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      for (Variable member : set.members()) {
        mark(member, true, true);
      }
    }
    List<Definition> definitions = model.definitions();
    for (int k = definitions.size() - 1; k >= 0; k--) {
      Definition definition = definitions.get(k);
      Variable variable = definition.variable();
      boolean monotone =
          switch (definition.operation()) {
            case IDENTITY, MIN, MAX -> true;
            case PRODUCT, QUOTIENT, SQRT, ABS -> false;
          };
      for (Expression argument : definition.arguments()) {
        mark(argument, !monotone || needsAtLeast(variable), !monotone || needsAtMost(variable));
      }
    }
  }

  /** Returns whether t &ge; f(x) must be stated. A variable that nothing uses gets both halves. */
  boolean needsAtLeast(Variable t) {
    return pushedDown.get(t.index()) || !pushedUp.get(t.index());
  }

  /** Returns whether t &le; f(x) must be stated. */
  boolean needsAtMost(Variable t) {
    return pushedUp.get(t.index()) || !pushedDown.get(t.index());
  }

  /** Returns whether a variable is a factor in a quadratic term. */
  boolean isMultiplied(Variable t) {
    return multiplied.get(t.index());
  }

  private void mark(Constraint row) {
    mark(row.body(), row.upper() < Intervals.INFINITY, row.lower() > -Intervals.INFINITY);
  }

  private void mark(Expression expression, boolean down, boolean up) {
    for (int k = 0; k < expression.linearCount(); k++) {
      boolean positive = expression.linearCoefficient(k) > 0;
      if (positive ? down : up) {
        pushedDown.set(expression.linearIndex(k));
      }
      if (positive ? up : down) {
        pushedUp.set(expression.linearIndex(k));
      }
    }
    for (int k = 0; k < expression.productCount(); k++) {
      for (int factor : new int[] {expression.productLeft(k), expression.productRight(k)}) {
        pushedDown.set(factor);
        pushedUp.set(factor);
        multiplied.set(factor);
      }
    }
  }
}
