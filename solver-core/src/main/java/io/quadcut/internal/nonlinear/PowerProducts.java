package io.quadcut.internal.nonlinear;

import io.quadcut.function.Power;
import io.quadcut.function.Shape;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.nonlinear.squares.SquareCompletion;
import io.quadcut.internal.nonlinear.squares.Squares;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes products of powers. Over bases that are not negative, such a product is convex if all
 * exponents are negative, or all but one and their sum is at least 1; it is concave if all are
 * positive and their sum is at most 1. Those become compositions of convex functions, and the
 * others plain products.
 */
final class PowerProducts {
  /** A higher power is no longer a product to the builder. */
  private static final int LONGEST = 64;

  private final ExactArithmetic arithmetic;
  private final Model.Builder builder;
  private final BiFunction<Base, Integer, Expression> bases;
  private final Predicate<Expression> isPlain;

  /**
   * Takes the way to write a base that is pushed in some direction, and to tell one without
   * functions.
   */
  PowerProducts(
      ExactArithmetic arithmetic,
      BiFunction<Base, Integer, Expression> bases,
      Predicate<Expression> isPlain) {
    this.isPlain = isPlain;
    this.arithmetic = arithmetic;
    builder = arithmetic.builder;
    this.bases = bases;
  }

  /** Writes a product whose coefficient is 1. */
  Expression write(Signomial term, int push) {
    if (term.size() == 1) {
      return power(term.first(), term.degree(), push);
    }
    Signomial above = term.only((base, exponent) -> exponent > 0);
    Signomial below = term.only((base, exponent) -> exponent < 0).power(-1);
    Expression quotient =
        above.size() == 1 && below.isBase()
            ? quotient(above.first(), above.degree(), below.first(), push)
            : null;
    if (quotient != null) {
      return quotient;
    }
    // With both sides to enforce, a composition serves only where its ratios stay bounded.
    boolean isPositive =
        term.exponents().keySet().stream().allMatch(base -> base.range().lower() > 0);
    boolean convex = push > 0 || (push == 0 && isPositive);
    boolean concave = push < 0 || (push == 0 && isPositive);
    double degree = Math.abs(term.degree() - 1) <= Tolerances.LAST_PLACE ? 1 : term.degree();
    if (term.size() == 0 || !term.isNonnegative()) {
      return plain(term);
    }
    if (convex && above.size() == 0) {
      return byLogarithms(term, push);
    }
    if (concave && below.size() == 0 && degree <= 1) {
      return raise(mean(term, push), degree);
    }
    if (convex && above.size() == 1 && degree >= 1) {
      return raise(
          perspective(
              new Power(above.degree() / degree),
              bases.apply(above.first(), push),
              mean(below, -push)),
          degree);
    }
    return plain(term);
  }

  /** Writes the powers of a term over positive bases as the exponential of a sum. */
  Expression byLogarithms(Signomial term, int push) {
    return builder.exp(logarithm(term, push));
  }

  /** Writes the logarithm of those powers. */
  Expression logarithm(Signomial term, int push) {
    Sum sum = new Sum();
    term.exponents()
        .forEach(
            (base, exponent) ->
                sum.add(exponent, builder.log(bases.apply(base, exponent > 0 ? push : -push))));
    return sum.build();
  }

  /** Writes z f(x / z). */
  Expression perspective(UnivariateFunction f, Expression x, Expression z) {
    return builder.define(Operation.PERSPECTIVE, f, List.of(x, z));
  }

  /**
   * Writes a quadratic in the new variables over a base as squares over it, if that is convex as
   * pushed.
   */
  @Nullable Expression squaresOver(Expression quadratic, Base z, int push) {
    Squares squares =
        push == 0 || quadratic.isLinear() || !z.isNonnegative()
            ? null
            : SquareCompletion.of(
                quadratic,
                push,
                builder::variable,
                j -> Math.max(builder.variable(j).upper(), -builder.variable(j).lower()),
                true);
    if (squares == null
        || !(squares.error()
            <= Tolerances.EXTENDED_ROUNDING + Tolerances.LAST_PLACE * z.range().lower())
        || !squares.rest().isConstant()) {
      return null;
    }
    Sum sum = new Sum();
    for (Squares.Square square : squares.terms()) {
      sum.add(square.weight(), perspective(new Power(2), square.form(), bases.apply(z, -1)));
    }
    double rest = squares.rest().constant();
    if (Math.abs(rest) > Tolerances.LAST_PLACE * Math.abs(quadratic.constant())) {
      sum.add(rest, power(z, -1, rest > 0 ? push : -push));
    }
    return sum.build();
  }

  /** Writes a term as a product, over another if it has whole negative exponents. */
  Expression plain(Signomial term) {
    List<Expression> above = new ArrayList<>();
    List<Expression> below = new ArrayList<>();
    term.exponents()
        .forEach(
            (base, exponent) -> {
              if (exponent == Math.rint(exponent) && Math.abs(exponent) <= LONGEST) {
                (exponent > 0 ? above : below)
                    .addAll(Collections.nCopies((int) Math.abs(exponent), bases.apply(base, 0)));
              } else {
                above.add(power(base, exponent, 0));
              }
            });
    Expression numerator = arithmetic.product(above);
    Expression denominator = arithmetic.product(below);
    return arithmetic.times(
        below.isEmpty()
            ? numerator
            : above.isEmpty()
                ? builder.apply(new Power(-1), denominator)
                : arithmetic.quotient(numerator, denominator),
        term.coefficient());
  }

  /**
   * Writes x^p / z if it is a cone, or a quotient of two lines in one direction; or returns null.
   */
  private @Nullable Expression quotient(Base x, double p, Base z, int push) {
    if (p == 2 && push > 0 && z.isNonnegative()) {
      return perspective(
          new Power(2), bases.apply(x, x.isNonnegative() ? push : 0), bases.apply(z, -push));
    }
    if (p != 1) {
      return null;
    }
    Expression a = x.expression();
    Expression d = z.expression();
    if (!a.isLinear()) {
      return isPlain.test(a) ? squaresOver(bases.apply(x, 0), z, push) : null;
    }
    double k = Expansion.ratio(a.minus(a.constant()), d.minus(d.constant()));
    double rest = Math.fma(-k, d.constant(), a.constant());
    // Both terms stay moderate, so that their difference keeps its digits.
    boolean isSafe = Math.abs(k) * Tolerances.ROUNDING <= Tolerances.DATA_ERROR;
    return isSafe ? power(z, -1, rest > 0 ? push : -push).times(rest).plus(k) : null;
  }

  /** A square or a root stays quadratic, where cones and eigenvectors can find it. */
  private Expression power(Base base, double exponent, int push) {
    if (exponent == 1 || exponent == 0.5) {
      return exponent == 1 ? bases.apply(base, push) : builder.sqrt(bases.apply(base, push));
    }
    Power power = new Power(exponent);
    Shape shape = power.shape(Intervals.toRange(base.range()));
    Expression x = bases.apply(base, push * shape.trend());
    boolean isProduct = exponent > 0 && exponent == Math.rint(exponent) && exponent <= LONGEST;
    boolean isConvex = push != 0 && shape.isConvex(push) && !(exponent == 2 && x.isLinear());
    return isProduct && !isConvex ? arithmetic.power(x, exponent) : builder.apply(power, x);
  }

  private Expression raise(Expression x, double exponent) {
    return exponent == 1 ? x : builder.apply(new Power(exponent), x);
  }

  /** Writes the geometric mean of some bases, with their exponents as weights, by halves. */
  private Expression mean(Signomial term, int push) {
    if (term.size() == 1) {
      return bases.apply(term.first(), push);
    }
    Base middle = List.copyOf(term.exponents().keySet()).get(term.size() / 2);
    Signomial first = term.only((base, exponent) -> base.compareTo(middle) < 0);
    Signomial second = term.only((base, exponent) -> base.compareTo(middle) >= 0);
    return perspective(
        new Power(first.degree() / term.degree()), mean(first, push), mean(second, push));
  }
}
