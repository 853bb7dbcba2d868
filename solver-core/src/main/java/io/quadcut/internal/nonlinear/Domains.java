package io.quadcut.internal.nonlinear;

import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows that keep a model's functions in their domains, where its bounds and rows do not
 * already.
 */
final class Domains {
  final List<Constraint> rows = new ArrayList<>();

  /** The variables that must not be zero although a bound allows it, each with its sign. */
  final Map<Integer, Integer> open = new HashMap<>();

  /** Whether a quotient may be 0 / 0 although the rows hold. */
  boolean mayDivideByZero;

  private final Model model;
  private final Ranges ranges;
  private final Margins margins;

  Domains(Model model, Ranges ranges, Margins margins) {
    this.model = model;
    this.ranges = ranges;
    this.margins = margins;
    for (Definition definition : model.definitions()) {
      String name = definition.variable().name();
      Expression first = definition.arguments().get(0);
      if (definition.operation() == Operation.QUOTIENT) {
        Expression denominator = definition.arguments().get(1);
        mayDivideByZero |=
            avoidZero(name, denominator, ranges.of(denominator))
                && !(first.isConstant() && first.constant() != 0);
      } else if (definition.operation() == Operation.SQRT) {
        confine(name, first, definition.domain());
      } else if (definition.operation() == Operation.FUNCTION) {
        Interval range = confine(name, first, definition.domain());
        if (definition.domain().violation(0) == 0
            && Double.isInfinite(definition.applied().value(0))) {
          avoidZero(name, first, range);
        }
      }
    }
  }

  /** Returns the range that is left. A square that rounding alone takes below zero needs no row. */
  private Interval confine(String name, Expression argument, Interval domain) {
    Interval range = ranges.of(argument);
    double slack = argument.isLinear() ? 0 : Tolerances.DATA_ERROR;
    boolean below = range.lower() < domain.lower() - slack;
    boolean above = range.upper() > domain.upper() + slack;
    if (below || above) {
      add(
          name,
          argument.between(
              below ? domain.lower() : -Intervals.INFINITY,
              above ? domain.upper() : Intervals.INFINITY));
    }
    return Intervals.meet(range, domain);
  }

  /**
   * Returns whether zero stays possible. An expression of either sign is left to the rows of its
   * function.
   */
  private boolean avoidZero(String name, Expression expression, Interval range) {
    if (Intervals.excludesZero(range)) {
      return false;
    }
    int sign = Intervals.sign(range);
    double least = leastPositive(expression.times(sign));
    least = least > 0 ? least : margins.strict(expression, j -> model.variable(j).isInteger());
    if (sign != 0 && least > 0) {
      add(name, expression.times(sign).atLeast(least));
    } else if (sign != 0
        && expression.isLinear()
        && expression.linearCount() == 1
        && expression.constant() == 0) {
      open.put(expression.linearIndex(0), expression.linearCoefficient(0) > 0 ? sign : -sign);
    } else if (expression.productCount() == 1
        && expression.linearCount() == 0
        && expression.constant() == 0) {
      for (int j : new int[] {expression.productLeft(0), expression.productRight(0)}) {
        if (Intervals.sign(ranges.of(j)) != 0 && !model.variable(j).isInteger()) {
          open.put(j, Intervals.sign(ranges.of(j)));
        }
      }
    }
    return least == 0;
  }

  /** A positive sum of integers that are not negative is at least its least coefficient. */
  private double leastPositive(Expression sum) {
    double least =
        sum.isLinear() && !sum.isConstant() && sum.constant() == 0 ? Intervals.INFINITY : 0;
    for (int k = 0; k < sum.linearCount(); k++) {
      int j = sum.linearIndex(k);
      least =
          Math.min(
              least,
              model.variable(j).isInteger() && ranges.of(j).lower() >= 0
                  ? sum.linearCoefficient(k)
                  : 0);
    }
    return least;
  }

  private void add(String name, Constraint row) {
    rows.add(new Constraint(name, row.body(), row.lower(), row.upper()));
  }
}
