package io.quadcut.internal.nonlinear;

import static io.quadcut.internal.nonlinear.Intervals.meet;
import static io.quadcut.internal.nonlinear.Intervals.plus;
import static io.quadcut.internal.nonlinear.Intervals.point;
import static io.quadcut.internal.nonlinear.Intervals.times;

import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Perspectives;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Ranges that hold at every feasible point of a model, by its bounds, rows and definitions. */
final class Ranges {
  /** A bound travels through this many rows against their order; presolve does the rest. */
  private static final int ROUNDS = 4;

  private final Model model;
  private final Interval[] ranges;

  /** The constraints by the hash of their variables, to find those on a given expression. */
  private final Map<Integer, List<Constraint>> rowsBySupport = new HashMap<>();

  /** Takes other bounds and rows in place of the model's. */
  Ranges(Model model, Box box, List<Constraint> rows) {
    this.model = model;
    ranges = new Interval[model.variables().size()];
    for (Variable variable : model.variables()) {
      ranges[variable.index()] =
          new Interval(box.lower()[variable.index()], box.upper()[variable.index()]);
    }
    for (Constraint row : rows) {
      rowsBySupport.computeIfAbsent(support(row.body()), key -> new ArrayList<>()).add(row);
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (Constraint row : rows) {
        propagate(row);
      }
      for (Definition definition : model.definitions()) {
        int index = definition.variable().index();
        ranges[index] = meet(of(definition), ranges[index]);
      }
    }
  }

  Interval of(int variable) {
    return ranges[variable];
  }

  /** Returns the range of an expression by its terms, its completed squares and the rows on it. */
  Interval of(Expression expression) {
    Watch.step(1 + expression.linearCount() + expression.productCount());
    Interval range = plus(point(expression.constant()), ofProducts(expression));
    for (int k = 0; k < expression.linearCount(); k++) {
      range = plus(range, ofLinearTerm(expression, k));
    }
    if (!expression.isLinear()) {
      range = meet(range, CompletedSquares.range(expression, model::variable, this::of));
    }
    for (Constraint row : rowsBySupport.getOrDefault(support(expression), List.of())) {
      Watch.step(1);
      double ratio = ratio(expression, row.body());
      if (!Double.isNaN(ratio)) {
        Interval scaled =
            times(
                Math.abs(ratio) == 1
                    ? point(ratio)
                    : new Interval(Math.nextDown(ratio), Math.nextUp(ratio)),
                new Interval(row.lower(), row.upper()));
        range = meet(range, plus(scaled, point(expression.constant())));
      }
    }
    return range;
  }

  Interval of(Monomial monomial) {
    Interval range = point(1);
    for (int k = 0; k < monomial.size(); k++) {
      range = times(range, Intervals.power(ranges[monomial.variable(k)], monomial.exponent(k)));
    }
    return range;
  }

  private Interval of(Definition definition) {
    Watch.step(10);
    List<Expression> arguments = definition.arguments();
    return switch (definition.operation()) {
      case IDENTITY -> of(arguments.get(0));
      case PRODUCT -> of(Monomial.of(arguments, index -> false));
      case QUOTIENT -> ofQuotient(arguments.get(0), arguments.get(1));
      case FUNCTION -> ofFunction(definition.applied(), arguments.get(0));
      case PERSPECTIVE ->
          Intervals.of(
              Perspectives.image(
                  definition.applied(),
                  Intervals.toRange(of(arguments.get(0))),
                  Intervals.toRange(of(arguments.get(1)))));
      case MEAN -> MeanRows.range(definition, this::of);
      case FLOOR, STEP -> Jumps.range(definition, of(arguments.get(0)));
      case PIECEWISE_LINEAR -> Piecewise.range(definition, of(arguments.get(0)));
      case SQRT -> Intervals.sqrt(of(arguments.get(0)));
      case ABS -> Intervals.abs(of(arguments.get(0)));
      case MAX -> ofMaximum(arguments, 1);
      case MIN -> times(point(-1), ofMaximum(arguments, -1));
    };
  }

  /** An argument in integers stays a step away from a pole at zero. */
  private Interval ofFunction(UnivariateFunction f, Expression argument) {
    Range x = Intervals.toRange(of(argument));
    double step =
        Double.isInfinite(f.value(0))
            ? Margins.step(argument, j -> model.variable(j).isInteger())
            : 0;
    if (step == 0) {
      return Intervals.of(f.image(x));
    }
    Range left = f.image(x.meet(new Range(-Intervals.INFINITY, -step)));
    Range right = f.image(x.meet(new Range(step, Intervals.INFINITY)));
    return Intervals.of(
        new Range(Math.min(left.lower(), right.lower()), Math.max(left.upper(), right.upper())));
  }

  /**
   * A quotient of two sums whose terms are not negative lies between the least and the greatest
   * ratio of terms.
   */
  private Interval ofQuotient(Expression numerator, Expression denominator) {
    Interval reciprocal = Intervals.reciprocal(of(denominator));
    Interval range =
        times(
            of(numerator),
            reciprocal.isFinite()
                ? reciprocal
                : meet(reciprocal, ofFunction(new Power(-1), denominator)));
    if (!numerator.isLinear() || !denominator.isLinear()) {
      return range;
    }
    Map<Integer, Double> above = new HashMap<>(Map.of(-1, numerator.constant()));
    for (int k = 0; k < numerator.linearCount(); k++) {
      above.put(numerator.linearIndex(k), numerator.linearCoefficient(k));
    }
    double least = Intervals.INFINITY;
    double most = -Intervals.INFINITY;
    for (int k = denominator.constant() == 0 ? 0 : -1; k < denominator.linearCount(); k++) {
      int j = k < 0 ? -1 : denominator.linearIndex(k);
      double below = k < 0 ? denominator.constant() : denominator.linearCoefficient(k);
      if (below < 0 || (j >= 0 && ranges[j].lower() < 0)) {
        return range;
      }
      double own = Objects.requireNonNullElse(above.remove(j), 0.0);
      least = Math.min(least, Outward.quotientDown(own, below));
      most = Math.max(most, Outward.quotientUp(own, below));
    }
    return above.values().stream().allMatch(rest -> rest == 0)
        ? meet(range, new Interval(least, most))
        : range;
  }

  private Interval ofMaximum(List<Expression> arguments, int sign) {
    double lower = -Intervals.INFINITY;
    double upper = -Intervals.INFINITY;
    for (Expression argument : arguments) {
      Interval range = times(point(sign), of(argument));
      lower = Math.max(lower, range.lower());
      upper = Math.max(upper, range.upper());
    }
    return new Interval(lower, upper);
  }

  /** Each linear term lies within the sides less the terms before it and those after it. */
  private void propagate(Constraint row) {
    Watch.step(1 + row.body().linearCount() + row.body().productCount());
    Expression body = row.body();
    int count = body.linearCount();
    Interval[] after = new Interval[count + 1];
    after[count] = plus(ofProducts(body), new Interval(-row.upper(), -row.lower()));
    for (int k = count - 1; k >= 0; k--) {
      after[k] = plus(after[k + 1], ofLinearTerm(body, k));
    }
    Interval before = point(0);
    for (int k = 0; k < count; k++) {
      Interval implied =
          times(
              plus(before, after[k + 1]), Intervals.reciprocal(point(-body.linearCoefficient(k))));
      before = plus(before, ofLinearTerm(body, k));
      ranges[body.linearIndex(k)] = meet(ranges[body.linearIndex(k)], implied);
    }
  }

  private Interval ofLinearTerm(Expression expression, int k) {
    return times(point(expression.linearCoefficient(k)), ranges[expression.linearIndex(k)]);
  }

  private Interval ofProducts(Expression expression) {
    Interval range = point(0);
    for (int k = 0; k < expression.productCount(); k++) {
      int left = expression.productLeft(k);
      int right = expression.productRight(k);
      Interval product =
          left == right ? Intervals.power(ranges[left], 2) : times(ranges[left], ranges[right]);
      range = plus(range, times(point(expression.productCoefficient(k)), product));
    }
    return range;
  }

  private static int support(Expression expression) {
    Watch.step(1 + expression.linearCount() + expression.productCount());
    int hash = expression.linearCount();
    for (int k = 0; k < expression.linearCount(); k++) {
      hash = 1_000_003 * hash + expression.linearIndex(k);
    }
    for (int k = 0; k < expression.productCount(); k++) {
      hash =
          1_000_003 * (1_000_003 * hash + expression.productLeft(k)) + expression.productRight(k);
    }
    return hash;
  }

  /** Returns the r for which the terms of a are r times those of b, or NaN. */
  private static double ratio(Expression a, Expression b) {
    if (a.isConstant()
        || a.linearCount() != b.linearCount()
        || a.productCount() != b.productCount()) {
      return Double.NaN;
    }
    double first = a.isLinear() ? a.linearCoefficient(0) : a.productCoefficient(0);
    double second = a.isLinear() ? b.linearCoefficient(0) : b.productCoefficient(0);
    boolean same = true;
    for (int k = 0; same && k < a.linearCount(); k++) {
      same =
          a.linearIndex(k) == b.linearIndex(k)
              && Exact.areEqualProducts(
                  a.linearCoefficient(k), second, b.linearCoefficient(k), first);
    }
    for (int k = 0; same && k < a.productCount(); k++) {
      same =
          a.productLeft(k) == b.productLeft(k)
              && a.productRight(k) == b.productRight(k)
              && Exact.areEqualProducts(
                  a.productCoefficient(k), second, b.productCoefficient(k), first);
    }
    return same ? first / second : Double.NaN;
  }
}
