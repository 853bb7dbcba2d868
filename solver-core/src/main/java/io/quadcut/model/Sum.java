package io.quadcut.model;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.NodeSum;
import io.quadcut.internal.expression.Quadratic;
import org.jspecify.annotations.Nullable;

/** Collects many terms into one {@link Expression}, in time nearly linear in their number. */
public final class Sum {
  private final Terms linear = new Terms();
  private final Terms products = new Terms();
  private @Nullable Owner owner;
  private double constant;

  /** The sum as it was written, from the first operand on that the terms do not say all of. */
  private @Nullable NodeSum written;

  /** Starts at zero. */
  public Sum() {}

  /** Adds a constant. */
  public Sum add(double value) {
    if (keepsForm() && (written != null || !Literals.isSum(constant, value))) {
      written().add(value);
    }
    constant += value;
    return this;
  }

  /** Adds an expression. */
  public Sum add(Expression term) {
    return add(1, term);
  }

  /** Adds factor times an expression. */
  public Sum add(double factor, Expression term) {
    adopt(term);
    if (keepsForm() && (written != null || !(term instanceof Variable))) {
      note(factor, term);
    }
    if (term.constant != 0) {
      constant += factor * term.constant;
    }
    addLinear(factor, term);
    products.reserve(term.pairs.length);
    for (int k = 0; k < term.pairs.length; k++) {
      products.add(term.pairs[k], factor * term.weights[k]);
    }
    return this;
  }

  /** Adds factor times the product of two linear forms. */
  public Sum add(double factor, LinearForm left, LinearForm right) {
    adopt(right);
    adopt(left);
    if (keepsForm()
        && (written != null || !(left instanceof Variable && right instanceof Variable))) {
      note(factor, left, right);
    }
    constant += factor * left.constant * right.constant;
    addLinear(factor * left.constant, right);
    addLinear(factor * right.constant, left);
    for (int a = 0; a < left.indices.length; a++) {
      for (int b = 0; b < right.indices.length; b++) {
        long low = Math.min(left.indices[a], right.indices[b]);
        long high = Math.max(left.indices[a], right.indices[b]);
        products.add(low << 32 | high, factor * left.coefficients[a] * right.coefficients[b]);
      }
    }
    return this;
  }

  /** Returns the sum so far. */
  public Expression build() {
    boolean isPlain =
        !keepsForm() || (written == null && linear.mergesExactly() && products.mergesExactly());
    Node node = isPlain ? null : written().build();
    Expression terms = terms();
    return node == null ? terms : terms.copy(owner, constant, node, null);
  }

  /**
   * Returns the sum so far, which must have no product.
   *
   * @throws IllegalStateException if it has one
   */
  public LinearForm buildLinear() {
    if (build() instanceof LinearForm form) {
      return form;
    }
    throw new IllegalStateException("the sum has products; use build()");
  }

  /** Makes room for some products. */
  Sum expecting(int count) {
    products.reserve(count);
    return this;
  }

  private Expression terms() {
    products.merge();
    linear.merge();
    return products.size() == 0
        ? new LinearForm(owner, constant, linear.intKeys(), linear.values())
        : new Expression(
            owner, constant, linear.intKeys(), linear.values(), products.keys(), products.values());
  }

  private void adopt(Expression term) {
    if (owner == null) {
      owner = term.owner;
      linear.keepsErrors &= keepsForm();
      products.keepsErrors &= keepsForm();
    } else if (term.owner != null && !owner.accepts(term)) {
      if (!term.owner.inherits(owner, Expressions.lastIndex(build()))) {
        throw new IllegalArgumentException("one expression cannot mix the variables of two models");
      }
      owner = term.owner;
    }
  }

  private void addLinear(double factor, Expression term) {
    for (int k = 0; factor != 0 && k < term.indices.length; k++) {
      linear.add(term.indices[k], factor * term.coefficients[k]);
    }
  }

  private boolean keepsForm() {
    return owner == null || owner.keepsForms;
  }

  private void note(double factor, Expression term) {
    double shift = factor * term.constant;
    if (term.written != null
        || !Literals.isProduct(factor, term.constant)
        || !scalesExactly(factor, term.coefficients)
        || !scalesExactly(factor, term.weights)) {
      written().add(factor, term.node());
    } else if (written != null || !Literals.isSum(constant, shift)) {
      written().add(shift);
      for (int k = 0; k < term.linearCount(); k++) {
        written().add(factor * term.coefficients[k], term.indices[k], Quadratic.NONE);
      }
      for (int k = 0; k < term.productCount(); k++) {
        written().add(factor * term.weights[k], term.productLeft(k), term.productRight(k));
      }
    }
  }

  /** A product is its terms only if it multiplies one variable into a sum without a constant. */
  private void note(double factor, LinearForm left, LinearForm right) {
    boolean isPlain =
        left.written == null
            && right.written == null
            && left.constant == 0
            && right.constant == 0
            && Math.min(left.linearCount(), right.linearCount()) <= 1;
    for (int a = 0; isPlain && a < left.linearCount(); a++) {
      isPlain =
          Literals.isProduct(factor, left.coefficients[a])
              && scalesExactly(factor * left.coefficients[a], right.coefficients);
    }
    if (!isPlain) {
      Node first = left.node();
      written().add(factor, left.equals(right) ? first.power(2) : first.times(right.node()));
    }
    for (int a = 0; isPlain && written != null && a < left.linearCount(); a++) {
      for (int b = 0; b < right.linearCount(); b++) {
        double weight = factor * left.coefficients[a] * right.coefficients[b];
        written.add(weight, left.indices[a], right.indices[b]);
      }
    }
  }

  private static boolean scalesExactly(double factor, double[] values) {
    boolean isExact = true;
    for (int k = 0; isExact && Math.abs(factor) != 1 && k < values.length; k++) {
      isExact = Literals.isProduct(factor, values[k]);
    }
    return isExact;
  }

  /** Returns the written sum, which starts with the terms so far. */
  private NodeSum written() {
    if (written == null) {
      NodeSum sum = new NodeSum();
      sum.add(constant);
      linear.handOver((key, value) -> sum.add(value, (int) key, Quadratic.NONE));
      products.handOver((key, value) -> sum.add(value, (int) (key >>> 32), (int) key));
      written = sum;
    }
    return written;
  }
}
