package io.quadcut.internal.nonlinear;

import io.quadcut.function.Cos;
import io.quadcut.function.Range;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.problem.Box;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Copies a model's variables, and states the definitions of its auxiliaries as quadratic rows and
 * function rows.
 */
final class Functions {
  private final Ranges ranges;
  private final PlainModel plain;
  private final Model.Builder builder;
  private final Uses uses;
  private final Jumps jumps;
  private final Monomials monomials;

  /** The variables that are whole at every feasible point. */
  private final BitSet whole = new BitSet();

  Functions(FeasibleSet problem, PlainModel plain, Margins margins) {
    Model user = problem.model();
    Box box = problem.box();
    ranges = problem.ranges();
    this.plain = plain;
    builder = plain.builder;
    uses = new Uses(user, problem.rows(), ranges);
    jumps = new Jumps(plain, margins, whole::get);
    BitSet jumping = new BitSet();
    BitSet auxiliary = new BitSet();
    for (Variable variable : user.variables()) {
      whole.set(variable.index(), variable.isInteger());
    }
    for (Definition definition : user.definitions()) {
      int index = definition.variable().index();
      auxiliary.set(index);
      whole.set(index, isWhole(definition));
      jumping.set(index, definition.operation().jumps());
    }
    monomials = new Monomials(user, ranges, plain, whole::get);
    for (Variable variable : user.variables()) {
      if (jumping.get(variable.index())) {
        builder.integer(
            variable.name(),
            ranges.of(variable.index()).lower(),
            ranges.of(variable.index()).upper());
      } else if (auxiliary.get(variable.index())) {
        copyAuxiliary(variable);
      } else if (variable.isInteger()) {
        builder.integer(variable.name(), variable.lower(), variable.upper());
      } else {
        builder.continuous(
            variable.name(), box.lower()[variable.index()], box.upper()[variable.index()]);
      }
    }
  }

  /** Writes an expression in the lowered variables. */
  Expression translate(Expression expression) {
    Watch.step(1 + expression.linearCount() + expression.productCount());
    return monomials.translate(expression);
  }

  /** Adds the rows that tie an auxiliary variable to its function. */
  void state(Definition definition) {
    Variable t = builder.variable(definition.variable().index());
    List<Expression> arguments = definition.arguments();
    Expression first = arguments.get(0);
    switch (definition.operation()) {
      case IDENTITY -> builder.require(t.name(), translate(first).equalTo(t));
      case PRODUCT -> builder.require(t.name(), translate(definition.variable()).equalTo(t));
      case QUOTIENT -> stateQuotient(t, first, arguments.get(1));
      case SQRT -> plain.require(t.name(), t.squared().minus(translate(first)), uses.side(t));
      case FUNCTION, PERSPECTIVE -> stateFunction(t, definition);
      case MEAN -> new MeanRows(plain, ranges, uses, this::translate).state(t, definition);
      case FLOOR -> jumps.floor(t, translate(first));
      case STEP -> jumps.step(t, translate(first), ranges.of(first));
      case PIECEWISE_LINEAR ->
          Piecewise.state(plain, definition, translate(first), ranges.of(first), uses.side(t));
      case ABS -> stateMaximum(t, 1, List.of(first, first.negate()));
      case MAX -> stateMaximum(t, 1, arguments);
      case MIN -> stateMaximum(t, -1, arguments.stream().map(Expression::negate).toList());
    }
  }

  /** For d &gt; 0, t &ge; a / d is t d &ge; a. */
  private void stateQuotient(Variable t, Expression numerator, Expression denominator) {
    if (denominator.isConstant() && denominator.constant() != 0) {
      builder.require(t.name(), t.times(denominator.constant()).equalTo(translate(numerator)));
      return;
    }
    Interval range = ranges.of(denominator);
    Variable d = plain.argument(translate(denominator), range, 0, isWhole(denominator));
    plain.require(
        t.name(), t.times(d).minus(translate(numerator)), uses.side(t) * Intervals.sign(range));
    if (Intervals.sign(range) == 0) {
      jumps.avoidZero(translate(denominator), range);
    }
  }

  private void stateFunction(Variable t, Definition definition) {
    int[] indices = {-1, -1};
    for (int a = 0; a < definition.arguments().size(); a++) {
      Expression argument = definition.arguments().get(a);
      Interval range =
          Intervals.meet(
              ranges.of(argument), a == 0 ? definition.domain() : Intervals.of(Range.NONNEGATIVE));
      indices[a] =
          plain
              .argument(translate(argument), range, uses.side(t) * uses.trend(definition, a), false)
              .index();
      if (Intervals.sign(range) == 0 && Double.isInfinite(definition.applied().value(0))) {
        jumps.avoidZero(translate(argument), range);
      }
    }
    builder.requireFunction(
        new FunctionRow(definition.applied(), t.index(), indices[0], indices[1], uses.side(t)));
    if (definition.applied() instanceof Tan tan
        && indices[1] < 0
        && tan.breaks(Intervals.toRange(ranges.of(definition.arguments().get(0)))) == null) {
      // No plane holds across a pole, but t cos x = sin x does, and keeps a bounded t away from it.
      plain.require(
          t.name(),
          t.times(bounded(new Cos(), indices[0])).minus(bounded(new Sin(), indices[0])),
          0);
    }
  }

  private Variable bounded(UnivariateFunction wave, int x) {
    Variable y = plain.extra(new Interval(-1, 1), false, point -> wave.value(point[x]));
    builder.requireFunction(new FunctionRow(wave, y.index(), x, -1, 0));
    return y;
  }

  /** States that sign t is the maximum: at least every argument, and at most a chosen one. */
  private void stateMaximum(Variable t, int sign, List<Expression> arguments) {
    LinearForm maximum = t.times(sign);
    List<Expression> candidates = new ArrayList<>();
    for (Expression argument : arguments) {
      candidates.add(translate(argument));
    }
    if (sign > 0 ? uses.needsAtLeast(t) : uses.needsAtMost(t)) {
      for (Expression candidate : candidates) {
        builder.require(t.name(), maximum.atLeast(candidate));
      }
    }
    if (sign > 0 ? !uses.needsAtMost(t) : !uses.needsAtLeast(t)) {
      return;
    }
    double top = Intervals.times(Intervals.point(sign), ranges.of(t.index())).upper();
    Sum chosen = new Sum();
    for (int k = 0; k < candidates.size(); k++) {
      int position = k;
      Variable choice = plain.binary(point -> greatest(candidates, point) == position);
      chosen.add(choice);
      // Of two arguments, the maximum passes one by at most the other's lead.
      double lead =
          arguments.size() == 2
              ? ranges.of(arguments.get(1 - k).minus(arguments.get(k))).upper()
              : top - ranges.of(arguments.get(k)).lower();
      plain.implies(t.name(), choice, maximum.minus(candidates.get(k)), lead);
    }
    builder.require(t.name(), chosen.build().equalTo(1));
  }

  private static int greatest(List<Expression> candidates, double[] point) {
    Watch.step(candidates.size());
    int best = 0;
    for (int k = 1; k < candidates.size(); k++) {
      best = candidates.get(k).valueAt(point) > candidates.get(best).valueAt(point) ? k : best;
    }
    return best;
  }

  private void copyAuxiliary(Variable variable) {
    Watch.step(1);
    int index = variable.index();
    if (monomials.isIdle(index) && !uses.isMultiplied(variable)) {
      builder.continuous(variable.name());
    } else {
      monomials.offer(plain.add(variable.name(), ranges.of(index), whole.get(index)));
    }
  }

  private boolean isWhole(Definition definition) {
    Watch.step(definition.arguments().size());
    return definition.operation().jumps()
        || (definition.operation().keepsWhole()
            && definition.arguments().stream().allMatch(this::isWhole));
  }

  private boolean isWhole(Expression e) {
    boolean integral = e.constant() % 1 == 0;
    for (int k = 0; k < e.linearCount(); k++) {
      integral &= e.linearCoefficient(k) % 1 == 0 && whole.get(e.linearIndex(k));
    }
    for (int k = 0; k < e.productCount(); k++) {
      integral &= e.productCoefficient(k) % 1 == 0;
      integral &= whole.get(e.productLeft(k)) && whole.get(e.productRight(k));
    }
    return integral;
  }
}
