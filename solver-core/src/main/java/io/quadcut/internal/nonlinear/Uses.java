package io.quadcut.internal.nonlinear;

import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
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
  private final Ranges ranges;

  /** Whether a factor passes a push on by its sign, as convex compositions need. */
  private final boolean bySign;

  Uses(Model model, List<Constraint> rows, Ranges ranges) {
    this.ranges = ranges;
    bySign = !model.definitions().stream().allMatch(d -> d.operation().keepsWhole());
    mark(model.objective(), model.sense().sign() > 0, model.sense().sign() < 0);
    for (Constraint row : rows) {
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
      for (int a = 0; a < definition.arguments().size(); a++) {
        int push = side(variable) * trend(definition, a);
        mark(definition.arguments().get(a), push >= 0, push <= 0);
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

  /** Returns 1 if only t &ge; f(x) must be stated, -1 if only t &le; f(x), and 0 if both. */
  int side(Variable t) {
    return (needsAtLeast(t) ? 1 : 0) - (needsAtMost(t) ? 1 : 0);
  }

  /** Returns 1 if a function rises with an argument, -1 if it falls, and 0 if it may do both. */
  int trend(Definition definition, int argument) {
    List<Expression> arguments = definition.arguments();
    return switch (definition.operation()) {
      case IDENTITY, MIN, MAX, SQRT -> 1;
      case PRODUCT, ABS, FLOOR, STEP, PIECEWISE_LINEAR -> 0;
      case QUOTIENT -> argument == 0 ? Intervals.sign(ranges.of(arguments.get(1))) : 0;
      case FUNCTION ->
          definition.applied().shape(Intervals.toRange(ranges.of(arguments.get(0)))).trend();
      case MEAN ->
          definition.applied().shape(Intervals.toRange(ranges.of(arguments.get(argument)))).trend();
      case PERSPECTIVE -> {
        boolean isPositive = ranges.of(arguments.get(0)).lower() >= 0;
        if (argument == 0) {
          yield definition.applied().shape(isPositive ? Range.NONNEGATIVE : Range.ALL).trend();
        }
        yield definition.applied() instanceof Power power && (isPositive || power.exponent() == 2)
            ? (int) Math.signum(1 - power.exponent())
            : 0;
      }
    };
  }

  /** Returns whether a variable is a factor in a quadratic term. */
  boolean isMultiplied(Variable t) {
    return multiplied.get(t.index());
  }

  private void mark(Constraint row) {
    mark(row.body(), row.upper() < Intervals.INFINITY, row.lower() > -Intervals.INFINITY);
  }

  private void mark(Expression expression, boolean down, boolean up) {
    Watch.step(1 + expression.linearCount() + expression.productCount());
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
      int left = expression.productLeft(k);
      int right = expression.productRight(k);
      markFactor(left, expression.productCoefficient(k), right, down, up);
      markFactor(right, expression.productCoefficient(k), left, down, up);
    }
  }

  private void markFactor(int factor, double weight, int other, boolean down, boolean up) {
    double trend = bySign ? weight * Intervals.sign(ranges.of(other)) : 0;
    if (trend == 0 || (trend > 0 ? down : up)) {
      pushedDown.set(factor);
    }
    if (trend == 0 || (trend > 0 ? up : down)) {
      pushedUp.set(factor);
    }
    multiplied.set(factor);
  }
}
