package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.numerics.Outward;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The polynomials behind a quadratic model. A factor that an equation defines as a quadratic in
 * other variables, as lowering defines t = x^2, is multiplied out. Coefficients are intervals.
 */
final class Polynomials {
  /** A longer polynomial is not multiplied out. */
  private static final int MOST_TERMS = 500;

  private final Problem problem;
  private final Map<Integer, Constraint> definitions = new HashMap<>();
  private final Map<Integer, Map<List<Integer>, Interval>> expansions = new HashMap<>();

  /** Finds the definitions of the factors that are unbounded in a box. */
  Polynomials(Problem problem, Box box) {
    this.problem = problem;
    BitSet factors = factors(problem.objective());
    for (Constraint row : problem.constraints()) {
      factors.or(factors(row.body()));
    }
    for (Constraint row : problem.constraints()) {
      Expression body = row.body();
      int last = body.linearCount() - 1;
      int j = last < 0 || body.isLinear() || !row.isEquation() ? -1 : body.linearIndex(last);
      if (j >= 0 && factors.get(j) && Double.isInfinite(box.width(j)) && !factors(body).get(j)) {
        definitions.putIfAbsent(j, row);
      }
    }
  }

  boolean isEmpty() {
    return definitions.isEmpty();
  }

  /** Returns each monomial, as its sorted variables with repeats, with its coefficient; or none. */
  Map<List<Integer>, Interval> of(Expression expression) {
    Map<List<Integer>, Interval> sum = new LinkedHashMap<>();
    Map<List<Integer>, Interval> one = Map.of(List.of(), point(1));
    add(sum, expression.constant(), one, one);
    for (int k = 0; k < expression.linearCount() && sum.size() <= MOST_TERMS; k++) {
      add(sum, expression.linearCoefficient(k), of(expression.linearIndex(k)), one);
    }
    for (int k = 0; k < expression.productCount() && sum.size() <= MOST_TERMS; k++) {
      add(
          sum,
          expression.productCoefficient(k),
          of(expression.productLeft(k)),
          of(expression.productRight(k)));
    }
    sum.values().removeIf(c -> c.lower() == 0 && c.upper() == 0);
    return sum.size() <= MOST_TERMS ? sum : Map.of();
  }

  /** A variable stands for itself while it is being expanded, which ends any cycle. */
  private Map<List<Integer>, Interval> of(int j) {
    Map<List<Integer>, Interval> known = expansions.get(j);
    if (known != null) {
      return known;
    }
    Map<List<Integer>, Interval> expansion = Map.of(List.of(j), point(1));
    expansions.put(j, expansion);
    Constraint row = definitions.get(j);
    if (row != null && expansions.size() <= MOST_TERMS) {
      double pivot = row.body().linearCoefficient(row.body().linearCount() - 1);
      Map<List<Integer>, Interval> rest =
          of(row.body().minus(problem.variable(j).times(pivot)).minus(row.lower()));
      if (!rest.isEmpty() && rest.size() * rest.size() <= 10 * MOST_TERMS) {
        Interval factor =
            new Interval(Outward.quotientDown(-1, pivot), Outward.quotientUp(-1, pivot));
        rest.replaceAll((monomial, c) -> times(c, factor));
        expansion = rest;
        expansions.put(j, rest);
      }
    }
    return expansion;
  }

  private static void add(
      Map<List<Integer>, Interval> sum,
      double weight,
      Map<List<Integer>, Interval> left,
      Map<List<Integer>, Interval> right) {
    for (Map.Entry<List<Integer>, Interval> a : left.entrySet()) {
      for (Map.Entry<List<Integer>, Interval> b : right.entrySet()) {
        List<Integer> monomial = new ArrayList<>(a.getKey());
        monomial.addAll(b.getKey());
        Collections.sort(monomial);
        Interval c = times(point(weight), times(a.getValue(), b.getValue()));
        Interval old = sum.getOrDefault(monomial, point(0));
        sum.put(
            monomial,
            new Interval(
                Outward.sumDown(old.lower(), c.lower()), Outward.sumUp(old.upper(), c.upper())));
      }
    }
  }

  static Interval point(double value) {
    return new Interval(value, value);
  }

  static Interval times(Interval a, Interval b) {
    Box ends = new Box(new double[] {a.lower(), b.lower()}, new double[] {a.upper(), b.upper()});
    return new Interval(ends.productLower(0, 1), ends.productUpper(0, 1));
  }

  private static BitSet factors(Expression expression) {
    BitSet factors = new BitSet();
    for (int k = 0; k < expression.productCount(); k++) {
      factors.set(expression.productLeft(k));
      factors.set(expression.productRight(k));
    }
    return factors;
  }
}
