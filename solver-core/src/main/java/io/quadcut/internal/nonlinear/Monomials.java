package io.quadcut.internal.nonlinear;

import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Writes the monomials of degree three and more as products of two shared factors.
 *
 * <p>That product takes the place of the monomial's auxiliary variable wherever it is a term. The
 * variable keeps its defining row, because cuts and lazy constraints may mention it; but where it
 * is no factor it gets no bounds, so that presolve drops it with its row.
 */
final class Monomials {
  private final Model user;
  private final Ranges ranges;
  private final PlainModel plain;
  private final IntPredicate whole;
  private final Parities parities;
  private final Factoring factoring;
  private final Map<Integer, Monomial> byIndex = new LinkedHashMap<>();
  private final Map<Monomial, Variable> variables = new HashMap<>();

  /** The predicate tells the variables that are whole at every feasible point. */
  Monomials(Model user, Ranges ranges, PlainModel plain, IntPredicate whole) {
    this.user = user;
    this.ranges = ranges;
    this.plain = plain;
    this.whole = whole;
    parities = new Parities(plain);
    List<Expression> expressions = new ArrayList<>(List.of(user.objective()));
    for (Constraint row : user.constraints()) {
      expressions.add(row.body());
    }
    for (Indicator indicator : user.indicators()) {
      expressions.add(indicator.constraint().body());
    }
    for (Definition definition : user.definitions()) {
      Watch.step(definition.arguments().size());
      if (definition.operation() == Operation.PRODUCT) {
        byIndex.put(
            definition.variable().index(),
            Monomial.of(definition.arguments(), j -> user.variable(j).isBinary()));
      } else {
        expressions.addAll(definition.arguments());
      }
    }
    Set<Monomial> needed = new LinkedHashSet<>();
    for (Expression expression : expressions) {
      Map<Monomial, Double> terms = termsOf(expression);
      takeSigns(terms);
      needed.addAll(terms.keySet());
    }
    factoring = new Factoring(needed);
  }

  /** Returns whether an auxiliary variable is a monomial that no needed one has as a factor. */
  boolean isIdle(int index) {
    Monomial monomial = byIndex.get(index);
    return monomial != null && !factoring.isFactor(monomial);
  }

  /** Offers the lowered copy of an auxiliary variable, to stand for its monomial as a factor. */
  void offer(Variable copy) {
    Monomial monomial = byIndex.get(copy.index());
    if (monomial != null) {
      variables.putIfAbsent(monomial, copy);
    }
  }

  /** Writes an expression in the lowered variables. */
  Expression translate(Expression expression) {
    Model.Builder builder = plain.builder;
    Sum sum = new Sum().add(expression.constant());
    for (int k = 0; k < expression.linearCount(); k++) {
      if (!byIndex.containsKey(expression.linearIndex(k))) {
        sum.add(expression.linearCoefficient(k), builder.variable(expression.linearIndex(k)));
      }
    }
    for (int k = 0; k < expression.productCount(); k++) {
      sum.add(
          expression.productCoefficient(k),
          builder.variable(expression.productLeft(k)),
          builder.variable(expression.productRight(k)));
    }
    Map<Monomial, Double> terms = termsOf(expression);
    if (!terms.isEmpty()) {
      sum.add(parities.translate(takeSigns(terms)));
      terms.forEach((monomial, coefficient) -> sum.add(coefficient, productOf(monomial)));
    }
    return sum.build();
  }

  private Map<Monomial, Double> termsOf(Expression expression) {
    Watch.step(1 + expression.linearCount());
    Map<Monomial, Double> terms = new LinkedHashMap<>();
    for (int k = 0; k < expression.linearCount(); k++) {
      Monomial monomial = byIndex.get(expression.linearIndex(k));
      if (monomial != null) {
        terms.merge(monomial, expression.linearCoefficient(k), Double::sum);
      }
    }
    return terms;
  }

  /** Removes the binary terms and returns them as products of signs, where that is shorter. */
  private Map<Monomial, Double> takeSigns(Map<Monomial, Double> terms) {
    Map<Monomial, Double> binary = new LinkedHashMap<>(terms);
    binary
        .keySet()
        .removeIf(
            m -> !Parities.hasSuitableDegree(m) || !allOf(m, j -> user.variable(j).isBinary()));
    Map<Monomial, Double> signs = Parities.shorterBySigns(binary);
    if (!signs.isEmpty()) {
      terms.keySet().removeAll(binary.keySet());
    }
    return signs;
  }

  private Expression productOf(Monomial monomial) {
    Watch.step(monomial.degree());
    if (monomial.degree() == 1) {
      return variableOf(monomial);
    }
    Factoring.Split split = factoring.split(monomial);
    return variableOf(split.left()).times(variableOf(split.right()));
  }

  private Variable variableOf(Monomial monomial) {
    if (monomial.degree() == 1) {
      return plain.builder.variable(monomial.variable(0));
    }
    Variable variable = variables.get(monomial);
    if (variable == null) {
      variable =
          factoring.isFactor(monomial)
              ? plain.define(productOf(monomial), ranges.of(monomial), allOf(monomial, whole))
              : plain.define(productOf(monomial), Intervals.ALL, false);
      variables.put(monomial, variable);
    }
    return variable;
  }

  private static boolean allOf(Monomial monomial, IntPredicate test) {
    return IntStream.range(0, monomial.size()).map(monomial::variable).allMatch(test);
  }
}
