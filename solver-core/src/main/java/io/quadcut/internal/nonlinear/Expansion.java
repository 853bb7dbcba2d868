package io.quadcut.internal.nonlinear;

import io.quadcut.function.Power;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model's expressions as sums of {@link Signomial}s, through its products, quotients and
 * powers. Sums that are multiples of each other, but for the rounding of their data, share one
 * {@link Base}.
 */
final class Expansion {
  /** Up to here, a constant may differ in its last place between sums that share a base. */
  private static final double FAR = 1e4;

  private final Model model;
  private final Ranges ranges;
  private final Map<Integer, Definition> definitions = new HashMap<>();
  private final Map<Integer, Signomial> factors = new HashMap<>();
  private final Map<List<Integer>, List<Base>> bases = new HashMap<>();
  private final Map<Base, Set<Base>> denominators = new HashMap<>();
  private int count;

  Expansion(Model model, Ranges ranges) {
    this.model = model;
    this.ranges = ranges;
    for (Definition definition : model.definitions()) {
      definitions.put(definition.variable().index(), definition);
    }
    // The sums that functions take are known first, so that a product with one is recognised.
    for (Definition definition : model.definitions()) {
      factor(definition.variable().index());
      definition.arguments().forEach(this::of);
    }
  }

  boolean isAuxiliary(int variable) {
    return definitions.containsKey(variable);
  }

  /** Returns an expression as one term. */
  Signomial of(Expression e) {
    if (e.isConstant()) {
      return Signomial.of(e.constant());
    }
    if (e.constant() != 0 || e.linearCount() + e.productCount() > 1) {
      return base(e, false);
    }
    return e.isLinear()
        ? factor(e.linearIndex(0)).times(e.linearCoefficient(0))
        : factor(e.productLeft(0)).times(factor(e.productRight(0))).times(e.productCoefficient(0));
  }

  /** Returns a variable as one term. */
  Signomial factor(int variable) {
    Watch.step(10);
    Signomial known = factors.get(variable);
    if (known == null) {
      Definition definition = definitions.get(variable);
      known = definition == null ? null : expand(definition);
      boolean isSafe =
          known != null && known.coefficient() != 0 && Double.isFinite(known.coefficient());
      known =
          known != null && isSafe
              ? known
              : Signomial.of(
                  new Base(count++, model.variable(variable), ranges.of(variable), definition));
      factors.put(variable, known);
    }
    return known;
  }

  /**
   * Returns the terms of an expression. The builder multiplies a function by a sum term by term, so
   * what multiplies one auxiliary variable is gathered again where that gives a known sum.
   */
  List<Signomial> terms(Expression e) {
    List<Signomial> terms = new ArrayList<>(List.of(Signomial.of(e.constant())));
    Map<Integer, Sum> multipliers = new TreeMap<>();
    for (int k = 0; k < e.linearCount(); k++) {
      multipliers.computeIfAbsent(e.linearIndex(k), j -> new Sum()).add(e.linearCoefficient(k));
    }
    for (int k = 0; k < e.productCount(); k++) {
      int owner = isAuxiliary(e.productRight(k)) ? e.productRight(k) : e.productLeft(k);
      multipliers
          .computeIfAbsent(owner, j -> new Sum())
          .add(
              e.productCoefficient(k),
              model.variable(e.productLeft(k) + e.productRight(k) - owner));
    }
    multipliers.forEach((j, sum) -> addTerms(factor(j), sum.buildLinear(), isAuxiliary(j), terms));
    terms.removeIf(term -> term.coefficient() == 0);
    return terms;
  }

  /** Returns the bases that a base divides by, at any depth. */
  Set<Base> denominators(Base base) {
    Set<Base> found = denominators.get(base);
    if (found == null) {
      found = new HashSet<>();
      denominators.put(base, found);
      Definition definition = base.definition();
      for (Expression part :
          definition == null ? List.of(base.expression()) : definition.arguments()) {
        for (Signomial term : terms(part)) {
          for (Base inner : term.exponents().keySet()) {
            found.addAll(
                term.exponent(inner) < 0
                    ? Set.of(inner)
                    : inner.equals(base) ? Set.of() : denominators(inner));
          }
        }
      }
    }
    return found;
  }

  /** Returns the k for which one expression is k times another, but for rounding; or NaN. */
  static double ratio(Expression a, Expression b) {
    Watch.step(1 + a.linearCount() + a.productCount());
    if (b.isConstant() || !support(a).equals(support(b))) {
      return Double.NaN;
    }
    double k =
        b.isLinear()
            ? a.linearCoefficient(0) / b.linearCoefficient(0)
            : a.productCoefficient(0) / b.productCoefficient(0);
    // Far from the origin, the last place of a constant is a distance that matters.
    boolean same =
        Math.abs(a.constant()) <= FAR
            ? isNear(a.constant(), k * b.constant())
            : Exact.isProduct(k, b.constant()) && a.constant() == k * b.constant();
    for (int t = 0; t < a.linearCount(); t++) {
      same &= isNear(a.linearCoefficient(t), k * b.linearCoefficient(t));
    }
    for (int t = 0; t < a.productCount(); t++) {
      same &= isNear(a.productCoefficient(t), k * b.productCoefficient(t));
    }
    return same ? k : Double.NaN;
  }

  private void addTerms(
      Signomial factor, LinearForm multiplier, boolean mayGather, List<Signomial> terms) {
    Signomial whole = mayGather ? find(multiplier, false) : null;
    if (whole != null) {
      terms.add(factor.times(whole));
      return;
    }
    terms.add(factor.times(multiplier.constant()));
    Signomial rest = mayGather ? find(multiplier.minus(multiplier.constant()), false) : null;
    if (rest != null) {
      terms.add(factor.times(rest));
    }
    for (int k = 0; rest == null && k < multiplier.linearCount(); k++) {
      terms.add(
          factor.times(factor(multiplier.linearIndex(k))).times(multiplier.linearCoefficient(k)));
    }
  }

  private @Nullable Signomial expand(Definition definition) {
    List<Expression> arguments = definition.arguments();
    return switch (definition.operation()) {
      case IDENTITY, PRODUCT ->
          arguments.stream().map(this::of).reduce(Signomial.of(1), Signomial::times);
      case QUOTIENT -> of(arguments.get(0)).times(of(arguments.get(1)).power(-1));
      case SQRT -> power(arguments.get(0), 0.5);
      default ->
          definition.operation() == Definition.Operation.FUNCTION
                  && definition.function() instanceof Power power
              ? power(arguments.get(0), power.exponent())
              : null;
    };
  }

  private Signomial power(Expression argument, double p) {
    Signomial term = of(argument);
    return (p == Math.rint(p) || term.isNonnegative() ? term : base(argument, true)).power(p);
  }

  /**
   * Returns an expression as a multiple of a base, which must not be negative if a domain says so.
   */
  private Signomial base(Expression e, boolean isNonnegative) {
    Signomial known = find(e, isNonnegative);
    if (known != null) {
      return known;
    }
    Interval range = ranges.of(e);
    if (!isNonnegative && range.upper() <= 0 && range.lower() < 0) {
      return base(e.negate(), true).times(-1);
    }
    Base base =
        new Base(
            count++,
            e,
            isNonnegative
                ? new Interval(Math.max(0, range.lower()), Math.max(0, range.upper()))
                : range,
            null);
    bases.computeIfAbsent(support(e), key -> new ArrayList<>()).add(base);
    return Signomial.of(base);
  }

  private @Nullable Signomial find(Expression e, boolean isNonnegative) {
    for (Base base : bases.getOrDefault(support(e), List.of())) {
      double k = ratio(e, base.expression());
      if (isNonnegative ? k > 0 && base.isNonnegative() : !Double.isNaN(k)) {
        return Signomial.of(base).times(k);
      }
    }
    return null;
  }

  private static boolean isNear(double a, double b) {
    return Math.abs(a - b) <= Tolerances.LAST_PLACE / 2 * Math.abs(a);
  }

  private static List<Integer> support(Expression e) {
    List<Integer> indices = new ArrayList<>(List.of(e.linearCount()));
    for (int k = 0; k < e.linearCount(); k++) {
      indices.add(e.linearIndex(k));
    }
    for (int k = 0; k < e.productCount(); k++) {
      indices.add(e.productLeft(k));
      indices.add(e.productRight(k));
    }
    return indices;
  }
}
