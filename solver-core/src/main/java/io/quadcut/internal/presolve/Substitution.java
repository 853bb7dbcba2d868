package io.quadcut.internal.presolve;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.List;

/**
 * Puts definitions into expressions. A coefficient that cancels up to rounding, as 0.1 * 3 - 0.3
 * does, becomes zero: left in, it would bound a free variable or make a model unbounded.
 */
final class Substitution {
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

  Expression apply(Expression expression) {
    Expression result = expression.substitute(values);
    // It has every term of the result, in the same order, with the size of what was summed for it.
    Expression summed = magnitude(expression).substitute(magnitudes);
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
    return Math.abs(coefficient) <= 16 * Math.ulp(summed);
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
