package io.quadcut.internal.nonlinear;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.function.XLogX;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.Definition;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a user's expressions anew, so that a convex one is a composition of convex pieces. A push
 * is 1 where an expression is wanted small, -1 where large, and 0 where both; it only chooses among
 * equal forms.
 *
 * <p>This class knows the terms that are one function in disguise: perspectives z f(x / z), x log(x
 * / z), x |x|, and logarithms of products. {@link PowerProducts} has the other terms.
 */
final class ConvexForms {
  private static final Signomial ONE = Signomial.of(1);

  private final Expansion expansion;
  private final Ranges ranges;
  private final ExactArithmetic arithmetic;
  private final Model.Builder builder;
  private final PowerProducts products;
  private final Map<Map.Entry<Signomial, Integer>, Expression> known = new HashMap<>();

  ConvexForms(Expansion expansion, Ranges ranges, ExactArithmetic arithmetic) {

    this.expansion = expansion;
    this.ranges = ranges;
    this.arithmetic = arithmetic;
    builder = arithmetic.builder;
    products = new PowerProducts(arithmetic, this::base, this::isPlain);
  }

  /** Returns an expression in the builder's variables. */
  Expression rewrite(Expression e, int push) {
    Watch.step(1 + e.linearCount() + e.productCount());
    if (isPlain(e)) {
      return e.substitute(builder::variable);
    }
    if (isExpandedSquare(e)) {
      return byFactors(e);
    }
    return sum(expansion.terms(e), push);
  }

  /**
   * Returns a row's body in the builder's variables. If that is one product of powers, its
   * logarithm is separable.
   */
  Expression rewriteRow(Expression body, int push) {
    Signomial term = body.linearCount() + body.productCount() == 1 ? expansion.of(body) : ONE;
    boolean isPositive =
        term.exponents().keySet().stream()
            .allMatch(base -> base.range().lower() > 0 && base.definition() == null);
    return isPositive && term.size() > 2 && !term.isPolynomial()
        ? products.byLogarithms(term, push * sign(term)).times(term.coefficient())
        : rewrite(body, push);
  }

  /** Returns what a term has been written as, if it has. */
  @Nullable Expression written(Signomial term) {
    for (int push = -1; push <= 1; push++) {
      Expression unit = known.get(Map.entry(term.unit(), push));
      if (unit != null) {
        return unit.times(term.coefficient());
      }
    }
    return null;
  }

  /** Keeps an expression's products as they are, and so keeps it whole if it is. */
  private Expression byFactors(Expression e) {
    ExactSum sum = arithmetic.sum().add(1, Expression.of(e.constant()));
    for (int k = 0; k < e.linearCount(); k++) {
      sum.add(e.linearCoefficient(k), factor(e.linearIndex(k)));
    }
    for (int k = 0; k < e.productCount(); k++) {
      Expression left = factor(e.productLeft(k));
      Expression right = e.productLeft(k) == e.productRight(k) ? left : factor(e.productRight(k));
      sum.add(e.productCoefficient(k), arithmetic.product(List.of(left, right)));
    }
    return sum.buildExact();
  }

  /** Rounding in the argument of a jump is harmless, and lets its fractions be recognised. */
  private Expression ofJump(Expression e) {
    return e.isLinear() ? e.substitute(this::factor) : byFactors(e);
  }

  private Expression factor(int variable) {
    Expression value = term(expansion.factor(variable), 0);
    return value.isLinear() ? value : builder.auxiliary(value);
  }

  /** The square of a long sum of functions is better left a quadratic form in them. */
  private boolean isExpandedSquare(Expression e) {
    long pairs =
        IntStream.range(0, e.productCount())
            .filter(
                k ->
                    expansion.isAuxiliary(e.productLeft(k))
                        && expansion.isAuxiliary(e.productRight(k)))
            .count();
    return pairs > Variables.factorsOf(e).filter(expansion::isAuxiliary).distinct().count();
  }

  /**
   * Quadratic numerators over one denominator are taken together, since only their sum may be
   * convex.
   */
  private Expression sum(List<Signomial> terms, int push) {
    ExactSum sum = arithmetic.sum();
    Map<Base, List<Signomial>> over = new TreeMap<>();
    for (Signomial term : terms) {
      Signomial below = term.only((base, exponent) -> exponent < 0);
      Signomial above = term.only((base, exponent) -> exponent > 0);
      if (below.power(-1).isBase()
          && above.degree() == 2
          && above.isPolynomial()
          && above.exponents().keySet().stream().allMatch(base -> base.expression().isLinear())) {
        over.computeIfAbsent(below.first(), base -> new ArrayList<>()).add(term);
      } else {
        sum.add(1, term(term, push));
      }
    }
    over.forEach(
        (z, group) -> {
          ExactSum numerator = arithmetic.sum();
          group.forEach(term -> numerator.add(1, products.plain(term.times(Signomial.of(z)))));
          Expression cone =
              group.size() > 1 ? products.squaresOver(numerator.buildExact(), z, push) : null;
          (cone == null ? group.stream().map(term -> term(term, push)) : Stream.of(cone))
              .forEach(part -> sum.add(1, part));
        });
    return sum.buildExact();
  }

  private Expression term(Signomial term, int push) {
    Watch.step(10);
    Map.Entry<Signomial, Integer> key = Map.entry(term.unit(), push * sign(term));
    Expression unit = known.get(key);
    if (unit == null) {
      unit = unit(key.getKey(), key.getValue());
      known.put(key, unit);
    }
    return arithmetic.times(unit, term.coefficient());
  }

  private Expression unit(Signomial term, int push) {
    if (term.isBase()) {
      return value(term.first(), push);
    }
    for (Base own : term.size() == 2 ? term.exponents().keySet() : Set.<Base>of()) {
      Signomial other = term.only((base, exponent) -> !base.equals(own));
      Expression fused = other.isBase() ? fuse(own, term.exponent(own), other.first(), push) : null;
      if (fused != null) {
        return fused;
      }
    }
    Signomial exponentials = term.only((base, exponent) -> base.argumentOf(Exp.class) != null);
    if (exponentials.size() == 0 || exponentials.isBase()) {
      return products.write(term, push);
    }
    Signomial rest = term.times(exponentials.power(-1));
    ExactSum power = arithmetic.sum();
    exponentials
        .exponents()
        .forEach(
            (base, exponent) -> {
              int own = rest.size() == 0 ? push * (int) Math.signum(exponent) : 0;
              power.add(exponent, rewrite(Objects.requireNonNull(base.argumentOf(Exp.class)), own));
            });
    return arithmetic.product(List.of(builder.exp(power.buildExact()), term(rest, 0)));
  }

  /** Returns a power of one base times another, z, if together they are one function; or null. */
  private @Nullable Expression fuse(Base own, double exponent, Base z, int push) {
    Definition definition = own.definition();
    Signomial argument = definition == null ? ONE : expansion.of(definition.arguments().get(0));
    if (definition != null
        && definition.operation() == Operation.ABS
        && exponent > 0
        && argument.isBase()
        && argument.first().equals(z)) {
      return builder
          .signedPower(base(z, push), exponent + 1)
          .times(Math.pow(Math.abs(argument.coefficient()), exponent));
    }
    if (exponent == 1
        && own.argumentOf(Log.class) != null
        && argument.exponent(z) == 1
        && argument.isNonnegative()) {
      Signomial divisor = argument.only((base, power) -> !base.equals(z)).power(-1);
      Expression x = base(z, 0);
      if (divisor.size() == 0 || divisor.isBase()) {
        Expression entropy =
            divisor.size() == 0
                ? builder.xLogX(x)
                : products.perspective(new XLogX(), x, base(divisor.first(), 0));
        return entropy.plus(x.times(Math.log(argument.coefficient())));
      }
    }
    return z.isNonnegative() && expansion.denominators(own).contains(z)
        ? perspective(own, exponent, z, push)
        : null;
  }

  /** Multiplies z into a base that divides by it, or returns null. */
  private @Nullable Expression perspective(Base own, double exponent, Base z, int push) {
    Definition definition = own.definition();
    if (definition == null && exponent == 1) {
      return scaled(own.expression(), z, push);
    }
    if (definition == null && exponent == 0.5 && own.expression().linearCount() == 0) {
      return builder.sqrt(
          sum(times(expansion.terms(own.expression()), Signomial.of(z).power(2)), push));
    }
    UnivariateFunction f =
        exponent == 1 ? Objects.requireNonNull(definition).function() : new Power(exponent);
    Expression argument =
        exponent == 1 ? Objects.requireNonNull(definition).arguments().get(0) : own.expression();
    Range range = Intervals.toRange(ranges.of(argument));
    if (f == null
        || (exponent == 1 && Objects.requireNonNull(definition).operation() != Operation.FUNCTION)
        || (!f.shape(range).isConvex(push) && z.range().lower() == 0)
        || (range.lower() < 0 && Double.isInfinite(f.value(0)) && f.domain().lower() < 0)) {
      return null;
    }
    return products.perspective(f, scaled(argument, z, push * f.shape(range).trend()), base(z, 0));
  }

  private Expression scaled(Expression e, Base z, int push) {
    return sum(times(expansion.terms(e), Signomial.of(z)), push);
  }

  private static List<Signomial> times(List<Signomial> terms, Signomial factor) {
    return terms.stream().map(factor::times).toList();
  }

  private Expression base(Base base, int push) {
    return term(Signomial.of(base), push);
  }

  private Expression value(Base base, int push) {
    Definition definition = base.definition();
    if (definition == null) {
      return rewrite(base.expression(), push);
    }
    Expression first = definition.arguments().get(0);
    Signomial argument = expansion.of(first);
    if (base.argumentOf(Log.class) != null && argument.isNonnegative() && !argument.isBase()) {
      return products.logarithm(argument, push).plus(Math.log(argument.coefficient()));
    }
    int trend =
        switch (definition.operation()) {
          case FUNCTION -> definition.applied().shape(Intervals.toRange(ranges.of(first))).trend();
          case MIN, MAX -> 1;
          case MEAN -> definition.function() instanceof Exp ? 1 : 0;
          default -> 0;
        };
    List<Expression> arguments = new ArrayList<>();
    definition
        .arguments()
        .forEach(
            each ->
                arguments.add(
                    definition.operation().jumps() ? ofJump(each) : rewrite(each, push * trend)));
    return definition.operation() == Operation.PRODUCT
        ? arithmetic.product(arguments)
        : builder.define(definition.operation(), definition.function(), arguments);
  }

  private boolean isPlain(Expression e) {
    return Variables.of(e).noneMatch(expansion::isAuxiliary);
  }

  private static int sign(Signomial term) {
    return term.coefficient() < 0 ? -1 : 1;
  }
}
