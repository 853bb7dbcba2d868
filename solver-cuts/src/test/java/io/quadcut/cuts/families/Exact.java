package io.quadcut.cuts.families;

import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldDecompositionSolver;
import org.apache.commons.math3.linear.FieldLUDecomposition;

/** Evaluates a model in rationals, on the doubles that it holds. A point is indexed by variable. */
final class Exact {
  private Exact() {}

  /** Returns the rational that a finite double stands for. */
  static BigFraction exact(double value) {
    long whole = (long) value;
    return Math.abs(value) < 0x1p62 && whole == value
        ? new BigFraction(whole)
        : new BigFraction(value);
  }

  static BigFraction[] exact(double[] values) {
    return Arrays.stream(values).mapToObj(Exact::exact).toArray(BigFraction[]::new);
  }

  /** Returns the nearest double, also where the numerator alone would overflow one. */
  static double rounded(BigFraction value) {
    BigDecimal top = new BigDecimal(value.getNumerator());
    return top.divide(new BigDecimal(value.getDenominator()), MathContext.DECIMAL128).doubleValue();
  }

  static BigFraction min(BigFraction a, BigFraction b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  static BigFraction max(BigFraction a, BigFraction b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  static BigFraction floor(BigFraction value) {
    BigInteger top = value.getNumerator();
    return new BigFraction(top.subtract(top.mod(value.getDenominator())), value.getDenominator());
  }

  static boolean isWhole(BigFraction value) {
    return value.getNumerator().mod(value.getDenominator()).signum() == 0;
  }

  static BigFraction value(Expression expression, BigFraction[] point) {
    BigFraction sum = exact(expression.constant());
    for (int k = 0; k < expression.linearCount(); k++) {
      BigFraction term = point[expression.linearIndex(k)];
      sum = sum.add(term.multiply(exact(expression.linearCoefficient(k))));
    }
    for (int k = 0; k < expression.productCount(); k++) {
      BigFraction term =
          point[expression.productLeft(k)].multiply(point[expression.productRight(k)]);
      sum = sum.add(term.multiply(exact(expression.productCoefficient(k))));
    }
    return sum;
  }

  /** Returns a copy with a place for every variable, and the auxiliary ones computed. */
  static BigFraction[] completed(Model model, BigFraction[] point) {
    BigFraction[] full = Arrays.copyOf(point, model.variables().size());
    for (Definition definition : model.definitions()) {
      List<BigFraction> values = definition.arguments().stream().map(a -> value(a, full)).toList();
      full[definition.variable().index()] =
          switch (definition.operation()) {
            case ABS -> values.get(0).abs();
            case MIN -> values.stream().reduce(Exact::min).orElseThrow();
            case MAX -> values.stream().reduce(Exact::max).orElseThrow();
            default -> throw new IllegalArgumentException("no exact " + definition.operation());
          };
    }
    return full;
  }

  /** Returns whether a completed point satisfies the model with no tolerance at all. */
  static boolean isFeasible(Model model, BigFraction[] point) {
    for (Variable variable : model.variables()) {
      BigFraction value = point[variable.index()];
      if (!isBetween(variable.lower(), value, variable.upper())
          || (variable.isInteger() && !isWhole(value))) {
        return false;
      }
    }
    return model.constraints().stream()
        .allMatch(row -> isBetween(row.lower(), value(row.body(), point), row.upper()));
  }

  /**
   * Solves a square system unless it is singular. An equation is its coefficients, then its side.
   */
  static Optional<BigFraction[]> solve(List<BigFraction[]> equations) {
    int n = equations.size();
    BigFraction[][] matrix =
        equations.stream().map(e -> Arrays.copyOf(e, n)).toArray(BigFraction[][]::new);
    BigFraction[] sides = equations.stream().map(e -> e[n]).toArray(BigFraction[]::new);
    FieldDecompositionSolver<BigFraction> lu =
        new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(matrix)).getSolver();
    return lu.isNonSingular()
        ? Optional.of(lu.solve(new ArrayFieldVector<>(sides)).toArray())
        : Optional.empty();
  }

  private static boolean isBetween(double lower, BigFraction value, double upper) {
    return (Double.isInfinite(lower) || value.compareTo(exact(lower)) >= 0)
        && (Double.isInfinite(upper) || value.compareTo(exact(upper)) <= 0);
  }
}
