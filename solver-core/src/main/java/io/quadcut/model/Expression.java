package io.quadcut.model;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.numerics.AccurateSum;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial of degree at most two in the variables of one model.
 *
 * <p>Every operation copies its operands, so collect a long sum with {@link Sum}. Terms are merged,
 * nonzero and sorted by {@link Variable#index()}; a product's left index is at most its right one.
 *
 * <p>The terms are multiplied out in doubles. Beside them an expression remembers how it was
 * written, such as {@code x.minus(1e8).squared()}, and that is what a model solves and judges.
 */
public sealed class Expression permits LinearForm {
  /** With more products than this, sharing their arrays is worth a look at the variables. */
  private static final int MANY_PRODUCTS = 10_000;

  static final long[] NO_PAIRS = {};
  static final double[] NO_VALUES = {};

  /** Identifies the builder that made the variables. Null where there are none. */
  final @Nullable Owner owner;

  final double constant;
  final int[] indices;
  final double[] coefficients;

  /** The left index of each product in the high half, the right index in the low half. */
  final long[] pairs;

  final double[] weights;

  /** The expression as it was written. Null where the terms say all of that. */
  final @Nullable Node written;

  /** For the body of a constraint whose constant has moved to its sides, what was there before. */
  final @Nullable Origin origin;

  Expression(
      @Nullable Owner owner,
      Expression terms,
      double constant,
      @Nullable Node written,
      @Nullable Origin origin) {
    this.owner = owner;
    this.constant = constant;
    indices = terms.indices;
    coefficients = terms.coefficients;
    pairs = terms.pairs;
    weights = terms.weights;
    this.written = written;
    this.origin = origin;
  }

  Expression(
      @Nullable Owner owner,
      double constant,
      int[] indices,
      double[] coefficients,
      long[] pairs,
      double[] weights) {
    this.owner = owner;
    this.constant = constant;
    this.indices = indices;
    this.coefficients = coefficients;
    this.pairs = pairs;
    this.weights = weights;
    written = null;
    origin = null;
  }

  /** Returns the expression that always has the given value. */
  public static LinearForm of(double value) {
    return new LinearForm(null, value, new int[0], NO_VALUES);
  }

  /** Returns this + other. */
  public Expression plus(Expression other) {
    return new Sum().add(this).add(other).build();
  }

  /** Returns this + value. */
  public Expression plus(double value) {
    boolean isPlain = !keepsForm() || (written == null && Literals.isSum(constant, value));
    return copy(owner, constant + value, isPlain ? null : node().plus(value), null);
  }

  /** Returns this - other. */
  public Expression minus(Expression other) {
    return new Sum().add(this).add(-1, other).build();
  }

  /** Returns this - value. */
  public Expression minus(double value) {
    return plus(-value);
  }

  /** Returns factor times this. */
  public Expression times(double factor) {
    return new Sum().add(factor, this).build();
  }

  /** Returns -this. */
  public Expression negate() {
    return times(-1);
  }

  /** Returns the constraint this &le; limit. */
  public Constraint atMost(double limit) {
    return between(Double.NEGATIVE_INFINITY, limit);
  }

  /** Returns the constraint this &le; other. */
  public Constraint atMost(Expression other) {
    return isSide(other) ? atMost(other.constant) : minus(other).atMost(0);
  }

  /** Returns the constraint this &ge; limit. */
  public Constraint atLeast(double limit) {
    return between(limit, Double.POSITIVE_INFINITY);
  }

  /** Returns the constraint this &ge; other. */
  public Constraint atLeast(Expression other) {
    return isSide(other) ? atLeast(other.constant) : minus(other).atLeast(0);
  }

  /** Returns the constraint this = value. */
  public Constraint equalTo(double value) {
    return between(value, value);
  }

  /** Returns the constraint this = other. */
  public Constraint equalTo(Expression other) {
    return isSide(other) ? equalTo(other.constant) : minus(other).equalTo(0);
  }

  /** Returns the constraint lower &le; this &le; upper. Either side may be infinite. */
  public Constraint between(double lower, double upper) {
    return new Constraint("", this, lower, upper);
  }

  /** Returns the constant term. */
  public final double constant() {
    return constant;
  }

  /** Returns the number of linear terms. */
  public final int linearCount() {
    return indices.length;
  }

  /** Returns the index of the variable in linear term k. */
  public final int linearIndex(int k) {
    return indices[k];
  }

  /** Returns the coefficient of linear term k. */
  public final double linearCoefficient(int k) {
    return coefficients[k];
  }

  /** Returns the number of products, squares included. */
  public final int productCount() {
    return pairs.length;
  }

  /** Returns the smaller variable index in product k. */
  public final int productLeft(int k) {
    return (int) (pairs[k] >>> 32);
  }

  /** Returns the larger variable index in product k. */
  public final int productRight(int k) {
    return (int) pairs[k];
  }

  /** Returns the coefficient of product k. */
  public final double productCoefficient(int k) {
    return weights[k];
  }

  /** Returns whether there is no product. */
  public final boolean isLinear() {
    return pairs.length == 0;
  }

  /** Returns whether there is no variable. */
  public final boolean isConstant() {
    return indices.length == 0 && pairs.length == 0;
  }

  /** Returns whether no coefficient, nor the constant, is infinite or NaN. */
  public final boolean isFinite() {
    return Double.isFinite(constant) && allFinite(coefficients) && allFinite(weights);
  }

  /** Returns the constant and the linear terms, without the products. */
  public final LinearForm linearPart() {
    return isLinear()
        ? new LinearForm(owner, this, constant, written, null)
        : new LinearForm(owner, constant, indices, coefficients);
  }

  /**
   * Returns the value of the terms where the variable of index i is point[i], accurate even if they
   * cancel. {@link Solution#value} gives that of the expression as it was written.
   */
  public final double valueAt(double[] point) {
    AccurateSum sum = new AccurateSum().add(constant);
    for (int k = 0; k < indices.length; k++) {
      sum.add(coefficients[k], point[indices[k]]);
    }
    for (int k = 0; k < pairs.length; k++) {
      sum.add(weights[k], point[productLeft(k)], point[productRight(k)]);
    }
    return sum.value();
  }

  /**
   * Returns this expression with the variable of each index replaced.
   *
   * @throws IllegalArgumentException if the degree of the result would pass two
   */
  public final Expression substitute(IntFunction<? extends Expression> replacement) {
    Owner same =
        pairs.length > MANY_PRODUCTS && written == null ? ownerOfSameIndices(replacement) : null;
    if (same != null) {
      return copy(same, constant, null, null);
    }
    Sum sum = new Sum().expecting(pairs.length).add(constant);
    for (int k = 0; k < indices.length; k++) {
      sum.add(coefficients[k], replacement.apply(indices[k]));
    }
    for (int k = 0; k < pairs.length; k++) {
      Expression left = replacement.apply(productLeft(k));
      Expression right = replacement.apply(productRight(k));
      if (!left.isLinear() || !right.isLinear()) {
        throw new IllegalArgumentException("a factor of a product must be replaced linearly");
      }
      sum.add(weights[k], left.linearPart(), right.linearPart());
    }
    Expression result = sum.build();
    return written != null && result.keepsForm()
        ? substituted(written, replacement, result)
        : result;
  }

  /** Writes it with the names of its variables, as in {@code x^2 - 3 x*y + 1}. */
  @Override
  public String toString() {
    return Printing.of(this);
  }

  /** Returns the expression as it was written. */
  final Node node() {
    return written != null
        ? written
        : Node.of(new Quadratic(constant, indices, coefficients, pairs, weights));
  }

  /** Returns the terms alone. */
  final Expression terms() {
    return written == null && origin == null ? this : copy(owner, constant, null, null);
  }

  /** Returns these terms with all else replaced. */
  final Expression copy(
      @Nullable Owner owner, double constant, @Nullable Node written, @Nullable Origin origin) {
    return this instanceof LinearForm
        ? new LinearForm(owner, this, constant, written, origin)
        : new Expression(owner, this, constant, written, origin);
  }

  final boolean keepsForm() {
    return owner == null || owner.keepsForms;
  }

  /** Returns whether an expression is a finite number, which may stand as a side. */
  private static boolean isSide(Expression other) {
    return other.isConstant() && other.written == null && other.isFinite();
  }

  /** The written form follows, unless auxiliary variables stand for parts of it in the terms. */
  /** Returns the one owner of the replacements, if each is a variable of the old index; or null. */
  private @Nullable Owner ownerOfSameIndices(IntFunction<? extends Expression> replacement) {
    Owner common = replacement.apply(productLeft(0)).owner;
    boolean isSame =
        Expressions.variables(this).stream()
            .allMatch(
                j ->
                    replacement.apply(j) instanceof Variable x
                        && x.index() == j
                        && Objects.equals(x.owner, common));
    return isSame ? common : null;
  }

  private Expression substituted(
      Node form, IntFunction<? extends Expression> replacement, Expression result) {
    BitSet own = Expressions.variables(this);
    BitSet met = new BitSet();
    Node node =
        Graph.substitute(
            form,
            j -> {
              met.set(j);
              return own.get(j) ? replacement.apply(j).node() : Node.ZERO;
            });
    return met.equals(own) ? result.copy(result.owner, result.constant, node, null) : result;
  }

  private static boolean allFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
