package io.quadcut.internal.format;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Terms in the columns of a {@link Draft}, kept until the columns' bounds are known. */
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

  /** A column to a power. */
  public record Power(int column, double exponent) {}

  private record Monomial(double coefficient, List<Power> powers) {}

  /** Adds a constant. */
  public void add(double value) {
    constant += value;
  }

  /** Adds a linear term. */
  public void add(double coefficient, int column) {
    add(coefficient, column, NO_COLUMN);
  }

  /** Adds a product of two columns. */
  public void add(double coefficient, int left, int right) {
    if (size == coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, Math.max(4, 2 * size));
      columns = Arrays.copyOf(columns, 2 * coefficients.length);
    }
    columns[2 * size] = left;
    columns[2 * size + 1] = right;
    coefficients[size++] = coefficient;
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
    }
  }

  /** Adds a multiple of another polynomial. */
  public void add(double factor, Polynomial other) {
    constant += factor * other.constant;
    for (int k = 0; k < other.size; k++) {
      add(factor * other.coefficients[k], other.columns[2 * k], other.columns[2 * k + 1]);
    }
    for (Monomial monomial : other.others) {
      others.add(new Monomial(factor * monomial.coefficient(), monomial.powers()));
    }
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
    Sum sum = new Sum().add(constant);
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
