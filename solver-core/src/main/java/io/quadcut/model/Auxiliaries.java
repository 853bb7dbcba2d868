package io.quadcut.model;

import io.quadcut.function.Power;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.model.Definition.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives functions beyond degree two their terms: auxiliary variables, one for each distinct
 * function of terms. Stored certificates and checkpoints name these, so they must stay as they are.
 */
final class Auxiliaries {
  /** The highest power of one variable. 300 to this power is already beyond a double. */
  static final int MAX_EXPONENT = 128;

  /** The most factors in one product, powers counted in full. */
  private static final int MAX_DEGREE = 10_000;

  /** A product of two sums with at most this many terms is always multiplied out. */
  private static final int SMALL_EXPANSION = 16;

  /** Larger ones are multiplied out until they total this many terms, which take 32 MB. */
  private static final long EXPANSION_BUDGET = 2_000_000;

  private final Model.Builder builder;
  private final List<Definition> definitions = new ArrayList<>();
  private final Map<Key, Variable> known = new HashMap<>();
  private final Map<Integer, List<Variable>> factorsOfProduct = new HashMap<>();
  private long expanded;

  Auxiliaries(Model.Builder builder) {
    this.builder = builder;
  }

  List<Definition> definitions() {
    return definitions;
  }

  /** Returns the variable that stands for a function, making it on first use. */
  Variable define(Operation operation, List<? extends Expression> arguments) {
    return define(operation, null, arguments);
  }

  Variable define(
      Operation operation,
      @Nullable UnivariateFunction function,
      List<? extends Expression> arguments) {
    if (arguments.isEmpty()) {
      throw new IllegalArgumentException("min and max need an argument");
    }
    List<Expression> terms = new ArrayList<>(arguments.size());
    for (Expression argument : arguments) {
      builder.checkArgument(argument);
      terms.add(argument.terms());
    }
    Key key = new Key(operation, function, List.copyOf(terms));
    Variable variable = known.get(key);
    if (variable == null) {
      variable = builder.addAuxiliary();
      known.put(key, variable);
      if (operation == Operation.PRODUCT) {
        factorsOfProduct.put(
            variable.index(),
            arguments.stream().map(factor -> builder.variable(factor.linearIndex(0))).toList());
      }
      definitions.add(new Definition(variable, operation, function, key.arguments()));
    }
    return variable;
  }

  /**
   * Multiplies out a product of degree two. In one of higher degree each sum stays whole, as one
   * auxiliary factor: that is smaller, and a square of a sum stays visibly a square.
   */
  Expression product(List<? extends Expression> factors) {
    double scale = 1;
    List<Expression> varying = new ArrayList<>();
    for (Expression factor : factors) {
      builder.checkArgument(factor);
      if (factor.isConstant()) {
        scale *= factor.constant;
      } else {
        varying.add(factor);
      }
    }
    if (varying.isEmpty() || scale == 0) {
      return Expression.of(scale);
    }
    if (varying.size() == 1) {
      return varying.get(0).times(scale);
    }
    if (varying.size() == 2 && mayExpand(varying.get(0), varying.get(1))) {
      return new Sum().add(scale, varying.get(0).linearPart(), varying.get(1).linearPart()).build();
    }
    List<Variable> monomial = new ArrayList<>();
    for (Expression factor : varying) {
      scale *= collect(factor, monomial);
      if (monomial.size() > MAX_DEGREE) {
        throw new IllegalArgumentException("a product has more than " + MAX_DEGREE + " factors");
      }
    }
    return monomial(monomial).times(scale);
  }

  /**
   * Returns a power. A whole or half one is quadratic: x^2.5 is x x sqrt(x), and x^-2 is 1 / (x x).
   */
  Expression power(Expression base, double exponent) {
    if (base.isConstant()) {
      return Expression.of(Math.pow(base.constant, exponent));
    }
    if (2 * exponent != Math.rint(2 * exponent) || Math.abs(exponent) > MAX_EXPONENT) {
      return define(Operation.FUNCTION, new Power(exponent), List.of(base));
    }
    if (exponent < 0) {
      return quotient(Expression.of(1), power(base, -exponent));
    }
    List<Expression> factors = new ArrayList<>();
    for (int k = 1; k <= exponent; k++) {
      factors.add(base);
    }
    if (exponent != factors.size()) {
      factors.add(define(Operation.SQRT, List.of(base)));
    }
    return product(factors);
  }

  Expression quotient(Expression numerator, Expression denominator) {
    if (!denominator.isConstant()) {
      return define(Operation.QUOTIENT, List.of(numerator, denominator));
    }
    if (denominator.constant() == 0) {
      throw new IllegalArgumentException("division by zero");
    }
    return numerator.times(1 / denominator.constant());
  }

  private boolean mayExpand(Expression left, Expression right) {
    if (!left.isLinear() || !right.isLinear() || isProduct(left) || isProduct(right)) {
      return false;
    }
    long terms = (long) left.linearCount() * right.linearCount();
    if (terms <= SMALL_EXPANSION || Math.min(left.linearCount(), right.linearCount()) == 1) {
      return true;
    }
    if (expanded + terms > EXPANSION_BUDGET) {
      return false;
    }
    expanded += terms;
    return true;
  }

  private boolean isProduct(Expression factor) {
    return isOneTerm(factor) && factorsOfProduct.containsKey(factor.linearIndex(0));
  }

  static boolean isOneTerm(Expression factor) {
    return factor.constant == 0 && factor.linearCount() + factor.productCount() == 1;
  }

  /** Appends the variables of a factor to a monomial, and returns the factor's coefficient. */
  private double collect(Expression factor, List<Variable> monomial) {
    if (!isOneTerm(factor)) {
      monomial.add(define(Operation.IDENTITY, List.of(factor)));
      return 1;
    }
    if (factor.isLinear()) {
      monomial.addAll(factorsOf(factor.linearIndex(0)));
      return factor.linearCoefficient(0);
    }
    monomial.addAll(factorsOf(factor.productLeft(0)));
    monomial.addAll(factorsOf(factor.productRight(0)));
    return factor.productCoefficient(0);
  }

  private List<Variable> factorsOf(int index) {
    return factorsOfProduct.getOrDefault(index, List.of(builder.variable(index)));
  }

  private Expression monomial(List<Variable> factors) {
    if (factors.size() == 2) {
      return factors.get(0).times(factors.get(1));
    }
    factors.sort(Comparator.comparingInt(Variable::index));
    for (int k = MAX_EXPONENT; k < factors.size(); k++) {
      if (factors.get(k).index() == factors.get(k - MAX_EXPONENT).index()) {
        throw powerTooHigh();
      }
    }
    return define(Operation.PRODUCT, factors);
  }

  private static IllegalArgumentException powerTooHigh() {
    return new IllegalArgumentException("a power is above the limit of " + MAX_EXPONENT);
  }

  /** Compares functions by their terms; expressions themselves compare by identity. */
  private record Key(
      Operation operation, @Nullable UnivariateFunction function, List<Expression> arguments) {
    @Override
    public boolean equals(Object other) {
      if (!(other instanceof Key key)
          || operation != key.operation
          || !Objects.equals(function, key.function)
          || arguments.size() != key.arguments.size()) {
        return false;
      }
      for (int k = 0; k < arguments.size(); k++) {
        Expression a = arguments.get(k);
        Expression b = key.arguments.get(k);
        if (a.constant != b.constant
            || !Arrays.equals(a.indices, b.indices)
            || !Arrays.equals(a.coefficients, b.coefficients)
            || !Arrays.equals(a.pairs, b.pairs)
            || !Arrays.equals(a.weights, b.weights)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public int hashCode() {
      int hash = operation.name().hashCode();
      for (Expression a : arguments) {
        hash = 1_000_003 * hash + Arrays.hashCode(a.indices) + Double.hashCode(a.constant + 0.0);
        hash = 31 * hash + Arrays.hashCode(a.coefficients) + Arrays.hashCode(a.weights);
        for (long pair : a.pairs) {
          hash = 31 * hash + (int) (pair % Integer.MAX_VALUE);
        }
      }
      return hash;
    }
  }
}
