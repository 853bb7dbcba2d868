package io.quadcut.internal.nonlinear;

import io.quadcut.model.AsWritten;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The lowered model under construction, with a rule for the value of each extra variable. */
final class PlainModel {
  /** With a larger big-M, a binary within the integrality tolerance would open a gap of over 1. */
  private static final double MAX_BIG_M = 1 / Tolerances.INTEGRALITY;

  /** Beyond this, being whole says nothing useful about an auxiliary variable. */
  private static final double MAX_INTEGER = 1e6;

  final Model.Builder builder;

  /** For each extra variable, its value at a point whose earlier entries are known. */
  final List<ToDoubleFunction<double[]>> rules = new ArrayList<>();

  private final Map<String, Variable> arguments = new HashMap<>();
  private final Set<String> userNames = new HashSet<>();

  PlainModel(Model user) {
    builder = AsWritten.derivedBuilder(user.name());
    for (Variable variable : user.variables()) {
      userNames.add(variable.name());
    }
  }

  /** Adds a variable with a derived range, which may be dropped where it is huge. */
  Variable add(String name, Interval range, boolean whole) {
    Watch.step(1);
    double lower = range.lower() < -Tolerances.HUGE ? -Intervals.INFINITY : range.lower();
    double upper = range.upper() > Tolerances.HUGE ? Intervals.INFINITY : range.upper();
    // Rows without a solution can chase a bound to the end of the doubles, where no LP works.
    lower = lower > Tolerances.HUGE && upper == Intervals.INFINITY ? 0 : lower;
    upper = upper < -Tolerances.HUGE && lower == -Intervals.INFINITY ? 0 : upper;
    return whole && Math.max(-lower, upper) <= MAX_INTEGER
        ? builder.integer(name, Math.ceil(lower) + 0.0, Math.floor(upper))
        : builder.continuous(name, lower, upper);
  }

  /** Adds a variable that the user's model does not have. */
  Variable extra(Interval range, boolean whole, ToDoubleFunction<double[]> rule) {
    String name = "extra#" + rules.size();
    while (userNames.contains(name)) {
      name += "#";
    }
    rules.add(rule);
    return add(name, range, whole);
  }

  /** Adds a binary variable that is 1 exactly where a rule says so. */
  Variable binary(Predicate<double[]> rule) {
    return extra(new Interval(0, 1), true, point -> rule.test(point) ? 1 : 0);
  }

  /** Adds a variable that equals an expression. */
  Variable define(Expression value, Interval range, boolean whole) {
    Variable variable = extra(range, whole, value::valueAt);
    builder.require(variable.name(), value.equalTo(variable));
    return variable;
  }

  /**
   * Returns a variable for the argument of a function, which other functions share. For the side 1
   * it need only be at least the expression, and for -1 at most.
   */
  Variable argument(Expression value, Interval range, int side, boolean whole) {
    if (value.isLinear()
        && value.linearCount() == 1
        && value.constant() == 0
        && value.linearCoefficient(0) == 1) {
      return builder.variable(value.linearIndex(0));
    }
    int own = value.isLinear() ? 0 : side;
    return arguments.computeIfAbsent(
        own + ":" + value,
        key -> {
          Variable variable = extra(range, whole, value::valueAt);
          require(variable.name(), variable.minus(value), own);
          return variable;
        });
  }

  /** Requires that an expression is 0; or for the side 1 at least that, or for -1 at most. */
  void require(String name, Expression excess, int side) {
    builder.require(
        name,
        excess.between(side < 0 ? -Intervals.INFINITY : 0, side > 0 ? Intervals.INFINITY : 0));
  }

  /**
   * Requires excess &le; 0 where on is 1. The form on is 0 or 1, and excess never passes largest.
   *
   * <p>That is excess &le; largest (1 - on). Without a moderate bound it is excess &le; s and on s
   * &le; 0 for a slack s &ge; 0, which propagation fixes at 0 once on is 1.
   */
  void implies(String name, LinearForm on, Expression excess, double largest) {
    if (largest <= MAX_BIG_M) {
      double bigM = Math.max(0, largest);
      builder.require(name, excess.plus(on.times(bigM)).atMost(bigM));
      return;
    }
    Variable slack =
        extra(new Interval(0, largest), false, point -> Math.max(0, excess.valueAt(point)));
    boolean single = on.linearCount() == 1 && on.constant() == 0;
    LinearForm factor = single ? on : define(on, new Interval(0, 1), true);
    builder.require(name, excess.atMost(slack));
    builder.require(name, factor.times(slack).atMost(0));
  }
}
