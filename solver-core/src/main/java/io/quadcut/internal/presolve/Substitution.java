package io.quadcut.internal.presolve;

import io.quadcut.internal.run.Tolerances;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.List;

/**
 * Puts definitions into expressions. A coefficient that cancels up to rounding, as 0.1 * 3 - 0.3
 * does, becomes zero: left in, it would bound a free variable or make a model unbounded.
 */
final class Substitution {
  /** Covers the rounding of a sum, and that of a value which propagation fixed. */
  private static final double CANCELLED = 1e-12;

  /** Sides are held to a stricter share, since a shift makes their terms large. */
  private static final double CANCELLED_SIDE = 1e-15;

  private final Model model;
  private final Replacement values;
  private final Replacement magnitudes;

  Substitution(Model model, List<Definition> definitions) {
    this.model = model;
    values = new Replacement(model.variables().toArray(new Expression[0]));
    magnitudes = new Replacement(values.byIndex.clone());
    for (Definition definition : definitions) {
      values.byIndex[definition.variable()] = definition.value();
      magnitudes.byIndex[definition.variable()] = magnitude(definition.value());
    }
  }

  boolean affects(Expression expression) {
    for (int k = 0; k < expression.linearCount(); k++) {
      if (isReplaced(expression.linearIndex(k))) {
        return true;
      }
    }
    for (int k = 0; k < expression.productCount(); k++) {
      if (isReplaced(expression.productLeft(k)) || isReplaced(expression.productRight(k))) {
        return true;
      }
    }
    return false;
  }

  /** Substitutes in a row of a draft, and records the rounding error of its sides. */
  void apply(Draft draft, int r) {
    Constraint row = draft.row(r);
    Expression summed = magnitude(row.body()).substitute(magnitudes);
    Constraint result = apply(row.body(), summed).between(row.lower(), row.upper());
    double noise = CANCELLED_SIDE * summed.constant();
    draft.addError(r, Tolerances.ROUNDING / 10 * summed.constant());
    draft.setRow(
        r,
        result.body(),
        Math.abs(result.lower()) <= noise ? 0 : result.lower(),
        Math.abs(result.upper()) <= noise ? 0 : result.upper());
  }

  Expression apply(Expression expression) {
    return apply(expression, magnitude(expression).substitute(magnitudes));
  }

  /** Summed has every term of the result, in order, with the size of what was summed for it. */
  private Expression apply(Expression expression, Expression summed) {
    Expression result = expression.substitute(values);

    Sum noise = new Sum();
    for (int k = 0, at = 0; k < result.linearCount(); k++) {
      while (summed.linearIndex(at) != result.linearIndex(k)) {
        at++;
      }
      if (isNoise(result.linearCoefficient(k), summed.linearCoefficient(at))) {
        noise.add(result.linearCoefficient(k), model.variable(result.linearIndex(k)));
      }
    }
    for (int k = 0, at = 0; k < result.productCount(); k++) {
      int left = result.productLeft(k);
      int right = result.productRight(k);
      while (summed.productLeft(at) != left || summed.productRight(at) != right) {
        at++;
      }
      if (isNoise(result.productCoefficient(k), summed.productCoefficient(at))) {
        noise.add(result.productCoefficient(k), model.variable(left), model.variable(right));
      }
    }
    Expression dropped = noise.build();
    return dropped.isLinear() && dropped.linearCount() == 0 ? result : result.minus(dropped);
  }

  private boolean isReplaced(int j) {
    return !values.byIndex[j].equals(model.variable(j));
  }

  private static boolean isNoise(double coefficient, double summed) {
    return Math.abs(coefficient) <= CANCELLED * summed;
  }

  private Expression magnitude(Expression expression) {
    Sum sum = new Sum().add(Math.abs(expression.constant()));
    for (int k = 0; k < expression.linearCount(); k++) {
      sum.add(Math.abs(expression.linearCoefficient(k)), model.variable(expression.linearIndex(k)));
    }
    for (int k = 0; k < expression.productCount(); k++) {
      sum.add(
          Math.abs(expression.productCoefficient(k)),
          model.variable(expression.productLeft(k)),
          model.variable(expression.productRight(k)));
    }
    return sum.build();
  }
}
