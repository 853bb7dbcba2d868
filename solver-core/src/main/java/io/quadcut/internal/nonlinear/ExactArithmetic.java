package io.quadcut.internal.nonlinear;

import io.quadcut.function.Power;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Sums, products and powers of a derived model's expressions that round nothing. What would round
 * becomes a variable, and so does a sum whose product is better not multiplied out.
 */
final class ExactArithmetic {
  /**
   * Sums are multiplied out only in variables of up to this size, and with zeros no farther out.
   * Beyond it the terms cancel by more than an LP can follow.
   */
  private static final double NEAR = 1e3;

  /** A product of two sums with at most this many terms may always be multiplied out. */
  private static final int SMALL_EXPANSION = 16;

  /** Larger ones may until they total this many terms, which take 32 MB. */
  private static final long EXPANSION_BUDGET = 2_000_000;

  /** A higher power is a function, and no product. */
  private static final int LONGEST = 128;

  final Model.Builder builder;

  private final IntToDoubleFunction given;
  private final int firstAuxiliary;
  private final Map<Integer, Double> reaches = new HashMap<>();
  private final Map<Integer, Expression> meanings = new HashMap<>();
  private final Set<Integer> monomials = new HashSet<>();
  private final Set<String> names;
  private long expanded;
  private int added;

  /**
   * Works in a builder.
   *
   * @param given a bound on the size of each variable that the builder has so far
   * @param variables those variables
   */
  ExactArithmetic(Model.Builder builder, List<Variable> variables, IntToDoubleFunction given) {
    this.builder = builder;
    firstAuxiliary = variables.size();
    this.given = j -> j < variables.size() ? given.applyAsDouble(j) : Double.POSITIVE_INFINITY;
    names = new HashSet<>();
    variables.stream().map(Variable::name).filter(name -> name.contains("#")).forEach(names::add);
  }

  ExactSum sum() {
    return new ExactSum(this, Allowance.ofEquation());
  }

  Expression times(Expression e, double factor) {
    return factor == 1 ? e : sum().add(factor, e).buildExact();
  }

  Expression plus(Expression a, Expression b) {
    return sum().add(1, a).add(1, b).buildExact();
  }

  /** Returns a variable that equals an expression. */
  Variable variable(Expression e) {
    if (isOneTerm(e) && e.isLinear() && e.linearCoefficient(0) == 1) {
      return builder.variable(e.linearIndex(0));
    }
    return copy(e);
  }

  /** Returns an auxiliary variable that equals an expression, even if that is a variable. */
  Variable copy(Expression e) {
    Variable variable = builder.define(Operation.IDENTITY, null, List.of(e));
    limit(variable, () -> reach(e));
    meanings.put(variable.index(), e);
    return variable;
  }

  /** Returns the expression that a variable has been made to equal, or null. */
  @Nullable Expression meaning(int variable) {
    return meanings.get(variable);
  }

  /** Returns whether a variable stands for a function or a product. */
  boolean isFunction(int variable) {
    return variable >= firstAuxiliary && !meanings.containsKey(variable);
  }

  /** Adds to a sum a term in two variables, of which the second or both may be none. */
  Sum addTerm(Sum sum, double coefficient, int left, int right) {
    Watch.step(1);
    if (left == Quadratic.NONE) {
      return sum.add(coefficient);
    }
    return right == Quadratic.NONE
        ? sum.add(coefficient, builder.variable(left))
        : sum.add(coefficient, builder.variable(left), builder.variable(right));
  }

  /** Returns a new variable that stands for an unknown error of some size. */
  Variable error(double size) {
    Variable error = builder.continuous(freeName("error#"), -size, size);
    limit(error, () -> size);
    return error;
  }

  Variable binary() {
    Variable binary = builder.binary(freeName("guard#"));
    limit(binary, () -> 1);
    return binary;
  }

  /** Notes a bound on the size of an expression, if that is a variable. */
  void limit(Expression e, DoubleSupplier size) {
    if (isOneTerm(e) && e.isLinear() && e.linearCoefficient(0) == 1) {
      reaches.merge(e.linearIndex(0), size.getAsDouble(), Math::min);
    }
  }

  /** Returns a bound on the size of a product of variables, each of which may be none. */
  double reach(int left, int right) {
    return Outward.productUp(reach(left), reach(right));
  }

  Expression power(Expression base, double exponent) {
    if (exponent == 1) {
      return base;
    }
    if (2 * exponent != Math.rint(2 * exponent) || Math.abs(exponent) > LONGEST) {
      return builder.define(Operation.FUNCTION, new Power(exponent), List.of(base));
    }
    if (exponent < 0) {
      return quotient(Expression.of(1), power(base, -exponent));
    }
    List<Expression> factors = new ArrayList<>(Collections.nCopies((int) exponent, base));
    if (exponent != factors.size()) {
      factors.add(builder.define(Operation.SQRT, null, List.of(base)));
    }
    return product(factors);
  }

  Expression quotient(Expression numerator, Expression denominator) {
    return builder.define(Operation.QUOTIENT, null, List.of(numerator, denominator));
  }

  /** Returns a product. In one of a degree above two, each sum stays whole. */
  Expression product(List<Expression> factors) {
    List<Expression> varying = new ArrayList<>(factors);
    varying.removeIf(Expression::isConstant);
    Expression product = varying.size() == 2 ? expanded(varying.get(0), varying.get(1)) : null;
    if (product == null) {
      product =
          varying.size() > 1
              ? monomial(varying)
              : varying.isEmpty() ? Expression.of(1) : varying.get(0);
    }
    for (Expression factor : factors) {
      product = factor.isConstant() ? times(product, factor.constant()) : product;
    }
    return product;
  }

  private Expression monomial(List<Expression> factors) {
    double scale = 1;
    Expression[] units = new Expression[factors.size()];
    for (int k = 0; k < units.length; k++) {
      Expression factor = factors.get(k);
      units[k] = isOneTerm(factor) ? unit(factor) : variable(factor);
      scale *= isOneTerm(factor) ? coefficient(factor) : 1;
    }
    if (!multiplyExactly(factors)) {
      return monomial(
          factors.stream()
              .map(
                  factor ->
                      isOneTerm(factor) && Math.abs(coefficient(factor)) == 1
                          ? factor
                          : variable(factor))
              .toList());
    }
    Expression monomial = builder.product(units);
    if (monomial.isLinear()) {
      monomials.add(monomial.linearIndex(0));
      limit(
          monomial,
          () ->
              factors.stream()
                  .mapToDouble(factor -> isOneTerm(factor) ? reach(unit(factor)) : reach(factor))
                  .reduce(1, Outward::productUp));
    }
    return monomial.times(scale);
  }

  private static boolean multiplyExactly(List<Expression> factors) {
    double scale = 1;
    for (Expression factor : factors) {
      double own = isOneTerm(factor) ? coefficient(factor) : 1;
      if (!Exact.isProduct(scale, own)) {
        return false;
      }
      scale *= own;
    }
    return true;
  }

  /** Multiplies out two linear forms, or returns null if that rounds or does not pay. */
  private @Nullable Expression expanded(Expression left, Expression right) {
    if (!left.isLinear() || !right.isLinear() || isMonomial(left) || isMonomial(right)) {
      return null;
    }
    if (isOneTerm(left) == isOneTerm(right)) {
      return !isOneTerm(left) && pays(left, right)
          ? exactly(left.linearPart(), right.linearPart())
          : null;
    }
    LinearForm term = (isOneTerm(left) ? left : right).linearPart();
    LinearForm sum = (isOneTerm(left) ? right : left).linearPart();
    // Kept as a product, a parabola in a variable without bounds would have no envelope at all.
    boolean isOpenParabola =
        sum.linearCount() == 1
            && sum.linearIndex(0) == term.linearIndex(0)
            && Double.isInfinite(reach(term.linearIndex(0)));
    if (!hasNearZeros(sum) && !isOpenParabola) {
      return null;
    }
    Expression product = exactly(term, sum);
    return product != null ? product : times(unit(term).linearPart().times(sum), coefficient(term));
  }

  /**
   * Multiplied out, sums share their products with the rest of the model. A square of unbounded
   * variables would lose its bound of zero.
   */
  private boolean pays(Expression left, Expression right) {
    long terms = (long) left.linearCount() * right.linearCount();
    boolean isSmall =
        terms <= SMALL_EXPANSION || Math.min(left.linearCount(), right.linearCount()) == 1;
    boolean pays = hasNearZeros(left) && hasNearZeros(right);
    for (Expression factor : List.of(left, right)) {
      for (int k = 0; pays && k < factor.linearCount(); k++) {
        double reach = reach(factor.linearIndex(k));
        pays = reach <= NEAR || (Double.isInfinite(reach) && !left.equals(right));
      }
    }
    pays &= isSmall || expanded + terms <= EXPANSION_BUDGET;
    expanded += pays && !isSmall ? terms : 0;
    return pays;
  }

  private static boolean hasNearZeros(Expression sum) {
    double largest = 0;
    for (int k = 0; k < sum.linearCount(); k++) {
      largest = Math.max(largest, Math.abs(sum.linearCoefficient(k)));
    }
    return Math.abs(sum.constant()) <= NEAR * largest;
  }

  /** Returns a product multiplied out, or null if that rounds. The constant is term -1. */
  private static @Nullable Expression exactly(LinearForm left, LinearForm right) {
    Map<Integer, Double> inRight = new HashMap<>();
    Map<Integer, Double> inLeft = new HashMap<>();
    for (int b = -1; b < right.linearCount(); b++) {
      inRight.put(index(right, b), coefficient(right, b));
    }
    for (int a = -1; a < left.linearCount(); a++) {
      inLeft.put(index(left, a), coefficient(left, a));
    }
    for (int a = -1; a < left.linearCount(); a++) {
      Watch.step(right.linearCount());
      double twin = inRight.getOrDefault(index(left, a), 0.0);
      for (int b = -1; b < right.linearCount(); b++) {
        double product = coefficient(left, a) * coefficient(right, b);
        if (!Exact.isProduct(coefficient(left, a), coefficient(right, b))
            || (twin != 0
                && !Exact.isSum(product, twin * inLeft.getOrDefault(index(right, b), 0.0)))) {
          return null;
        }
      }
    }
    return left.times(right);
  }

  private static int index(Expression form, int term) {
    return term < 0 ? Quadratic.NONE : form.linearIndex(term);
  }

  private static double coefficient(Expression form, int term) {
    return term < 0 ? form.constant() : form.linearCoefficient(term);
  }

  private static double coefficient(Expression term) {
    return term.isLinear() ? term.linearCoefficient(0) : term.productCoefficient(0);
  }

  private Expression unit(Expression term) {
    return term.isLinear()
        ? builder.variable(term.linearIndex(0))
        : builder.variable(term.productLeft(0)).times(builder.variable(term.productRight(0)));
  }

  private boolean isMonomial(Expression e) {
    return isOneTerm(e) && monomials.contains(e.linearIndex(0));
  }

  private static boolean isOneTerm(Expression e) {
    return e.constant() == 0 && e.linearCount() + e.productCount() == 1;
  }

  private double reach(int variable) {
    if (variable == Quadratic.NONE) {
      return 1;
    }
    Double known = reaches.get(variable);
    return known != null ? known : given.applyAsDouble(variable);
  }

  private double reach(Expression e) {
    double reach = Math.abs(e.constant());
    for (int k = 0; k < e.linearCount(); k++) {
      reach += Outward.productUp(Math.abs(e.linearCoefficient(k)), reach(e.linearIndex(k)));
    }
    for (int k = 0; k < e.productCount(); k++) {
      reach +=
          Outward.productUp(
              Math.abs(e.productCoefficient(k)), reach(e.productLeft(k), e.productRight(k)));
    }
    return reach;
  }

  private String freeName(String stem) {
    String name = stem + added++;
    while (names.contains(name)) {
      name += "#";
    }
    return name;
  }
}
