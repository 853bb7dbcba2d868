package io.quadcut.internal.presolve;

import io.quadcut.internal.run.Tolerances;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** The variables whose values spill into other terms, and so may cancel them. */
  private final BitSet mixing = new BitSet();

  Substitution(Model model, List<Definition> definitions) {
    this.model = model;
    values = new Replacement(model.variables().toArray(new Expression[0]));
    magnitudes = new Replacement(values.byIndex.clone());
    for (Definition definition : definitions) {
      values.byIndex[definition.variable()] = definition.value();
      magnitudes.byIndex[definition.variable()] = magnitude(definition.value(), null);
      Expression value = definition.value();
      mixing.set(
          definition.variable(),
          value.constant() != 0 || (!definition.isRescaling() && Forms.terms(value) > 0));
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
    Expression summed = magnitude(row.body(), mixing).substitute(magnitudes);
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
    return apply(expression, magnitude(expression, mixing).substitute(magnitudes));
  }

  /** Summed has the size of what was summed for each term that may cancel. */
  private Expression apply(Expression expression, Expression summed) {
    Expression result = expression.substitute(values);
    Sum noise = new Sum();
    for (int k = 0; k < summed.linearCount(); k++) {
      double coefficient = Forms.coefficient(result, summed.linearIndex(k));
      if (isNoise(coefficient, summed.linearCoefficient(k))) {
        noise.add(coefficient, model.variable(summed.linearIndex(k)));
      }
    }
    for (int k = 0, at = 0; k < result.productCount() && at < summed.productCount(); ) {
      int left = result.productLeft(k);
      int right = result.productRight(k);
      int order =
          left != summed.productLeft(at)
              ? left - summed.productLeft(at)
              : right - summed.productRight(at);
      if (order == 0 && isNoise(result.productCoefficient(k), summed.productCoefficient(at))) {
        noise.add(result.productCoefficient(k), model.variable(left), model.variable(right));
      }
      k += order <= 0 ? 1 : 0;
      at += order >= 0 ? 1 : 0;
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

  /** Returns the absolute values of the terms that hold a marked variable, or of all for null. */
  private Expression magnitude(Expression expression, @Nullable BitSet marked) {
    Sum sum = new Sum().add(Math.abs(expression.constant()));
    for (int k = 0; k < expression.linearCount(); k++) {
      int j = expression.linearIndex(k);
      if (marked == null || marked.get(j)) {
        sum.add(Math.abs(expression.linearCoefficient(k)), model.variable(j));
      }
    }
    for (int k = 0; k < expression.productCount(); k++) {
      int i = expression.productLeft(k);
      int j = expression.productRight(k);
      if (marked == null || marked.get(i) || marked.get(j)) {
        sum.add(Math.abs(expression.productCoefficient(k)), model.variable(i), model.variable(j));
      }
    }
    return sum.build();
  }
}
