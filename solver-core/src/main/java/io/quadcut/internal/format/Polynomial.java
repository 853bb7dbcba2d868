package io.quadcut.internal.format;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.NodeSum;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Terms in the columns of a {@link Draft}, kept until the columns' bounds are known. They are
 * folded in doubles, as stored certificates and checkpoints expect. Once that rounds, what was
 * written is kept beside them.
 */
public final class Polynomial {
  private static final int NO_COLUMN = -1;
  private static final int[] NO_COLUMNS = {};
  private static final double[] NO_VALUES = {};

  /** Two columns for each term of degree one or two. */
  private int[] columns = NO_COLUMNS;

  private double[] coefficients = NO_VALUES;
  private int size;
  private final List<Monomial> others = new ArrayList<>();
  private double constant;

  /** From the first step on that rounds: all that was added without rounding. */
  private @Nullable Polynomial unrounded;

  /** What that lacks. */
  private List<Part> parts = List.of();

  /** A column to a power. */
  public record Power(int column, double exponent) {}

  private record Monomial(double coefficient, List<Power> powers) {}

  private record Part(double factor, Polynomial polynomial, double divisor) {}

  /** Adds a constant. */
  public void add(double value) {
    if (Double.isFinite(constant + value) && !Literals.isSum(constant, value)) {
      Polynomial number = new Polynomial();
      number.constant = value;
      keep(new Part(1, number, 1));
    } else if (unrounded != null) {
      unrounded.add(value);
    }
    constant += value;
  }

  /** Adds a linear term. */
  public void add(double coefficient, int column) {
    add(coefficient, column, NO_COLUMN);
  }

  /** Adds a product of two columns. */
  public void add(double coefficient, int left, int right) {
    if (unrounded != null) {
      unrounded.add(coefficient, left, right);
    }
    append(coefficient, left, right);
  }

  private void append(double coefficient, int left, int right) {
    reserve(size + 1);
    columns[2 * size] = left;
    columns[2 * size + 1] = right;
    coefficients[size++] = coefficient;
  }

  private void reserve(int count) {
    if (count > coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, Math.max(count, Math.max(4, 2 * size)));
      columns = Arrays.copyOf(columns, 2 * coefficients.length);
    }
  }

  /** Adds a product of any number of powers. */
  public void add(double coefficient, List<Power> powers) {
    if (powers.isEmpty()) {
      add(coefficient);
      return;
    }
    Power first = powers.get(0);
    if (powers.size() == 1 && (first.exponent() == 1 || first.exponent() == 2)) {
      add(coefficient, first.column(), first.exponent() == 1 ? NO_COLUMN : first.column());
    } else if (powers.size() == 2 && first.exponent() == 1 && powers.get(1).exponent() == 1) {
      add(coefficient, first.column(), powers.get(1).column());
    } else {
      others.add(new Monomial(coefficient, List.copyOf(powers)));
      if (unrounded != null) {
        unrounded.add(coefficient, powers);
      }
    }
  }

  /** Adds another polynomial, which must not be used any more, times a factor over a divisor. */
  public void add(double factor, Polynomial other, double divisor) {
    double scale = factor / divisor;
    if (unrounded != null || !Literals.isQuotient(factor, divisor) || !addsExactly(scale, other)) {
      keep(new Part(factor, other, divisor));
    } else if (size == 0) {
      // No part refers to the other's terms, so their arrays can be taken over.
      columns = other.columns;
      coefficients = other.coefficients;
    }
    fold(scale, other);
  }

  /** Returns whether no column has been added. */
  public boolean isConstant() {
    return size == 0 && others.isEmpty();
  }

  /** Returns the constant term. */
  public double constant() {
    return constant;
  }

  Expression build(Model.Builder builder) {
    Expression terms = folded(builder);
    if (unrounded == null) {
      return terms;
    }
    NodeSum form = new NodeSum();
    form.add(1, AsWritten.node(unrounded.build(builder)));
    for (Part part : parts) {
      Node scaled = AsWritten.node(part.polynomial.build(builder)).times(part.factor);
      form.add(1, part.divisor == 1 ? scaled : scaled.over(Node.constant(part.divisor)));
    }
    return AsWritten.withForm(builder, terms, form.build());
  }

  private void keep(Part part) {
    if (unrounded == null) {
      unrounded = new Polynomial();
      unrounded.fold(1, this);
      parts = new ArrayList<>();
    }
    parts.add(part);
  }

  private boolean addsExactly(double factor, Polynomial other) {
    boolean isExact =
        other.unrounded == null
            && Literals.isProduct(factor, other.constant)
            && Literals.isSum(constant, factor * other.constant);
    for (int k = 0; isExact && Math.abs(factor) != 1 && k < other.size; k++) {
      isExact = Literals.isProduct(factor, other.coefficients[k]);
    }
    for (Monomial monomial : other.others) {
      isExact &= Literals.isProduct(factor, monomial.coefficient());
    }
    return isExact;
  }

  private void fold(double factor, Polynomial other) {
    constant += factor * other.constant;
    reserve(size + other.size);
    for (int k = 0; k < other.size; k++) {
      append(factor * other.coefficients[k], other.columns[2 * k], other.columns[2 * k + 1]);
    }
    for (Monomial monomial : other.others) {
      others.add(new Monomial(factor * monomial.coefficient(), monomial.powers()));
    }
  }

  private Expression folded(Model.Builder builder) {
    int products = 0;
    for (int k = 0; k < size; k++) {
      products += columns[2 * k + 1] == NO_COLUMN ? 0 : 1;
    }
    Sum sum = AsWritten.sumFor(products).add(constant);
    for (int k = 0; k < size; k++) {
      int right = columns[2 * k + 1];
      if (right == NO_COLUMN) {
        sum.add(coefficients[k], builder.variable(columns[2 * k]));
      } else {
        sum.add(coefficients[k], builder.variable(columns[2 * k]), builder.variable(right));
      }
    }
    for (Monomial monomial : others) {
      sum.add(monomial.coefficient(), build(monomial.powers(), builder));
    }
    return sum.build();
  }

  private static Expression build(List<Power> powers, Model.Builder builder) {
    List<Expression> factors = new ArrayList<>();
    for (Power power : powers) {
      factors.add(builder.power(builder.variable(power.column()), power.exponent()));
    }
    return builder.product(factors.toArray(new Expression[0]));
  }
}
