package io.quadcut.internal.nonlinear;

import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.LinkedHashMap;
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
  private final Map<Term, AccurateSum> terms = new LinkedHashMap<>();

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
    AccurateSum known = terms.computeIfAbsent(term, key -> new AccurateSum());
    if (Double.isFinite(known.value() + coefficient)) {
      known.add(coefficient);
      return this;
    }
    Expression own = arithmetic.addTerm(new Sum(), coefficient, left, right).build();
    return add(1, arithmetic.copy(own).index(), NONE);
  }

  /** Shows each square's variable and coefficient, by the variable's index. */
  void forEachSquare(BiConsumer<Integer, Double> action) {
    Map<Integer, Double> squares = new TreeMap<>();
    terms.forEach(
        (term, value) -> {
          if (term.left == term.right && term.left != NONE) {
            squares.put(term.left, value.value());
          }
        });
    squares.forEach(action);
  }

  /** Ends the sum, which is off by no more than the allowance has then spent. */
  Expression build() {
    Sum sum = new Sum();
    terms.forEach(
        (term, value) -> {
          arithmetic.addTerm(sum, value.value(), term.left, term.right);
          if (value.remainder() != 0 || value.error() != 0) {
            settle(term, value, sum);
          }
        });
    return sum.build();
  }

  /** Ends the sum, with a variable for its errors if it has any. */
  Expression buildExact() {
    Expression sum = build();
    return allowance.spent() == 0 ? sum : sum.plus(arithmetic.error(allowance.spent()));
  }

  /** What a double lacks of a coefficient is paid for, or goes to a copy of the variable. */
  private void settle(Term term, AccurateSum coefficient, Sum sum) {
    double reach = arithmetic.reach(term.left, term.right);
    double error = Outward.productUp(Math.abs(coefficient.remainder()), reach);
    allowance.charge(Outward.productUp(coefficient.error(), reach));
    if (term.right != NONE || arithmetic.isFunction(term.left)) {
      allowance.merge(error);
    } else if (error > 0 && !allowance.covers(error)) {
      Expression unit = arithmetic.addTerm(new Sum(), 1, term.left, NONE).build();
      sum.add(coefficient.remainder(), arithmetic.copy(unit));
    }
  }

  private double error(double factor, double coefficient, int left, int right) {
    return Exact.isProduct(factor, coefficient)
        ? 0
        : Outward.productUp(Math.ulp(factor * coefficient), arithmetic.reach(left, right));
  }
}
