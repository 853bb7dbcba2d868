package io.quadcut.internal.lowering;

import io.quadcut.internal.run.Box;
import io.quadcut.model.Definition;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Copies a model's variables, and states the definitions of its auxiliaries as quadratic rows. */
final class Functions {
  private final Ranges ranges;
  private final PlainModel plain;
  private final Model.Builder builder;
  private final Uses uses;
  private final Monomials monomials;

  /** The variables that are whole at every feasible point. */
  private final BitSet whole = new BitSet();

  Functions(Model user, Box box, Ranges ranges, PlainModel plain) {
    this.ranges = ranges;
    this.plain = plain;
    builder = plain.builder;
    uses = new Uses(user);
    BitSet auxiliary = new BitSet();
    for (Variable variable : user.variables()) {
      whole.set(variable.index(), variable.isInteger());
    }
    for (Definition definition : user.definitions()) {
      int index = definition.variable().index();
      auxiliary.set(index);
      whole.set(index, isWhole(definition));
    }
    monomials = new Monomials(user, ranges, plain, whole::get);
    for (Variable variable : user.variables()) {
      if (auxiliary.get(variable.index())) {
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
      case QUOTIENT -> {
        Expression denominator = arguments.get(1);
        Variable d = plain.define(translate(denominator), ranges.of(denominator), false);
        builder.require(t.name(), t.times(d).equalTo(translate(first)));
      }
      case SQRT -> stateRoot(t, first);
      case ABS -> stateMaximum(t, 1, List.of(first, first.negate()));
      case MAX -> stateMaximum(t, 1, arguments);
      case MIN -> stateMaximum(t, -1, arguments.stream().map(Expression::negate).toList());
    }
  }

  /** For t &ge; 0, t &le; sqrt(a) is t^2 &le; a, and t &ge; sqrt(a) is t^2 &ge; a &ge; 0. */
  private void stateRoot(Variable t, Expression radicand) {
    Expression a = translate(radicand);
    double lower = uses.needsAtLeast(t) ? 0 : -Intervals.INFINITY;
    double upper = uses.needsAtMost(t) ? 0 : Intervals.INFINITY;
    builder.require(t.name(), t.squared().minus(a).between(lower, upper));
    if (!uses.needsAtMost(t)
        && (a.isLinear()
            || CompletedSquares.range(a, builder::variable, index -> Intervals.ALL).lower()
                < -Tolerances.DATA_ERROR)) {
      builder.require(t.name(), a.atLeast(0));
    }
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
    int best = 0;
    for (int k = 1; k < candidates.size(); k++) {
      best = candidates.get(k).valueAt(point) > candidates.get(best).valueAt(point) ? k : best;
    }
    return best;
  }

  private void copyAuxiliary(Variable variable) {
    int index = variable.index();
    if (monomials.isIdle(index) && !uses.isMultiplied(variable)) {
      builder.continuous(variable.name());
    } else {
      monomials.offer(plain.add(variable.name(), ranges.of(index), whole.get(index)));
    }
  }

  private boolean isWhole(Definition definition) {
    return definition.operation() != Operation.QUOTIENT
        && definition.operation() != Operation.SQRT
        && definition.arguments().stream().allMatch(this::isWhole);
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
