package io.quadcut.internal.lowering;

import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * A sum that rounds only what its {@link Allowance} covers. Any other part that would round becomes
 * a variable of its own.
 */
final class ExactSum {
  private static final int NONE = Quadratic.NONE;

  final Allowance allowance;

  private final ExactArithmetic arithmetic;
  private final Map<Term, double[]> terms = new HashMap<>();

  /** A product of two variables, or a variable or the constant with {@link #NONE} for the rest. */
  private record Term(int left, int right) {
    @Override
    public int hashCode() {
      return left * 0x9E3779B9 + right;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Term term && left == term.left && right == term.right;
    }
  }

  ExactSum(ExactArithmetic arithmetic, Allowance allowance) {
    this.arithmetic = arithmetic;
    this.allowance = allowance;
  }

  /** Adds a multiple of an expression. */
  ExactSum add(double factor, Expression e) {
    Watch.step(1 + e.linearCount() + e.productCount());
    double error = error(factor, e.constant(), NONE, NONE);
    for (int k = 0; k < e.linearCount(); k++) {
      error += error(factor, e.linearCoefficient(k), e.linearIndex(k), NONE);
    }
    for (int k = 0; k < e.productCount(); k++) {
      error += error(factor, e.productCoefficient(k), e.productLeft(k), e.productRight(k));
    }
    if (error != 0 && !allowance.covers(error)) {
      return add(factor, arithmetic.variable(e).index(), NONE);
    }
    add(factor * e.constant(), NONE, NONE);
    for (int k = 0; k < e.linearCount(); k++) {
      add(factor * e.linearCoefficient(k), e.linearIndex(k), NONE);
    }
    for (int k = 0; k < e.productCount(); k++) {
      add(factor * e.productCoefficient(k), e.productLeft(k), e.productRight(k));
    }
    return this;
  }

  /** Adds a term in two variables, of which the second or both may be {@link Quadratic#NONE}. */
  ExactSum add(double coefficient, int left, int right) {
    if (coefficient == 0) {
      return this;
    }
    Term term = right == NONE || left <= right ? new Term(left, right) : new Term(right, left);
    double[] known = terms.computeIfAbsent(term, key -> new double[1]);
    double sum = known[0] + coefficient;
    if (!Exact.isSum(known[0], coefficient)) {
      double error =
          Outward.productUp(
              Math.abs(Exact.sumError(known[0], coefficient, sum)), arithmetic.reach(left, right));
      if (right != NONE && Double.isFinite(sum)) {
        allowance.merge(error);
      } else if (!Double.isFinite(sum) || !allowance.covers(error)) {
        Expression own = arithmetic.addTerm(new Sum(), coefficient, left, right).build();
        return add(1, arithmetic.copy(own).index(), NONE);
      }
    }
    known[0] = sum;
    return this;
  }

  /** Shows each square's variable and coefficient, by the variable's index. */
  void forEachSquare(BiConsumer<Integer, Double> action) {
    Map<Integer, Double> squares = new TreeMap<>();
    terms.forEach(
        (term, value) -> {
          if (term.left == term.right && term.left != NONE) {
            squares.put(term.left, value[0]);
          }
        });
    squares.forEach(action);
  }

  /** Returns the sum, which is off by no more than the allowance has spent. */
  Expression build() {
    Sum sum = new Sum();
    terms.forEach((term, value) -> arithmetic.addTerm(sum, value[0], term.left, term.right));
    return sum.build();
  }

  /** Returns the sum, with a variable for its errors if it has any. */
  Expression buildExact() {
    return allowance.spent() == 0 ? build() : build().plus(arithmetic.error(allowance.spent()));
  }

  private double error(double factor, double coefficient, int left, int right) {
    return Exact.isProduct(factor, coefficient)
        ? 0
        : Outward.productUp(Math.ulp(factor * coefficient), arithmetic.reach(left, right));
  }
}
