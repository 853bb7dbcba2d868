package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Problem;
import io.quadcut.kernel.Polynomial;
import io.quadcut.kernel.Rational;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Exact;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A polynomial of degree at most two, each of whose exact coefficients lies within an error of a
 * double.
 */
final class Enclosure {
  static final Enclosure ZERO = new Builder().build();

  /** The variables of each term. The left one is the smaller, and so is 0 in a linear term. */
  final int[] left;

  final int[] right;
  final double[] value;
  final double[] error;

  private Enclosure(int size) {
    left = new int[size];
    right = new int[size];
    value = new double[size];
    error = new double[size];
  }

  static Enclosure of(Expression expression) {
    Builder sum = new Builder().add(expression.constant(), 0, 0);
    for (int k = 0; k < expression.linearCount(); k++) {
      Watch.step(1);
      sum.add(expression.linearCoefficient(k), 0, expression.linearIndex(k) + 1);
    }
    for (int k = 0; k < expression.productCount(); k++) {
      Watch.step(1);
      sum.add(
          expression.productCoefficient(k),
          expression.productLeft(k) + 1,
          expression.productRight(k) + 1);
    }
    return sum.build();
  }

  static Enclosure of(Polynomial exact) {
    Builder sum = new Builder();
    exact
        .terms()
        .forEach(
            (pair, coefficient) -> {
              Watch.step(2);
              double nearest = coefficient.toDouble();
              double error = Rational.of(nearest).compare(coefficient) == 0 ? 0 : Math.ulp(nearest);
              sum.addProduct(1, 0, nearest, error, pair.left(), pair.right());
            });
    return sum.build();
  }

  /** Returns slope x + constant. */
  static Enclosure line(double slope, int x, double constant) {
    return new Builder().add(slope, 0, x).add(constant, 0, 0).build();
  }

  /** Returns the doubles of a linear polynomial in the variables of a problem. */
  LinearForm toForm(Problem problem) {
    Sum sum = new Sum();
    for (int k = 0; k < size(); k++) {
      sum.add(value[k], right[k] == 0 ? Expression.of(1) : problem.variable(right[k] - 1));
    }
    return sum.buildLinear();
  }

  int size() {
    return value.length;
  }

  double coefficient(int x, int y) {
    for (int k = 0; k < size(); k++) {
      if (left[k] == x && right[k] == y) {
        return value[k];
      }
    }
    return 0;
  }

  /** Returns whether one of some variables may occur in it. */
  boolean hasAny(BitSet variables) {
    for (int k = 0; k < size(); k++) {
      if (variables.get(left[k]) || variables.get(right[k])) {
        return true;
      }
    }
    return false;
  }

  boolean isLinear() {
    for (int x : left) {
      if (x != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether the doubles are finite and are the exact coefficients, so that it can be
   * written.
   */
  boolean isExact() {
    for (int k = 0; k < size(); k++) {
      if (error[k] != 0 || !Double.isFinite(value[k])) {
        return false;
      }
    }
    return true;
  }

  /** Returns factor (this - side). */
  Enclosure beyond(double factor, double side) {
    return new Builder().add(factor, this).add(-factor * side, 0, 0).build();
  }

  Enclosure minus(Enclosure other) {
    return new Builder().add(1, this).add(-1, other).build();
  }

  /** Returns the polynomial that has exactly these doubles, with the constant or without it. */
  Enclosure rounded(boolean withConstant) {
    Builder sum = new Builder();
    for (int k = 0; k < size(); k++) {
      sum.add(withConstant || right[k] != 0 ? value[k] : 0, left[k], right[k]);
    }
    return sum.build();
  }

  /** Sums terms, and what their rounding has lost. */
  static final class Builder {
    /** Below this, the error of a product may itself underflow. */
    private static final double TINY = 0x1p-900;

    /** Covers the rounding of the errors themselves. */
    private static final double INFLATION = 1 + 1e-6;

    private long[] pairs = new long[4];
    private double[] values = new double[4];
    private double[] errors = new double[4];

    /** An open-addressed table of positions plus one. */
    private int[] table = new int[16];

    private int size;

    /** Adds weight x y. */
    Builder add(double weight, int x, int y) {
      addProduct(1, 0, weight, 0, x, y);
      return this;
    }

    Builder add(double weight, Enclosure other) {
      Watch.step(1 + other.size());
      for (int k = 0; k < other.size(); k++) {
        addProduct(weight, 0, other.value[k], other.error[k], other.left[k], other.right[k]);
      }
      return this;
    }

    /** Adds a multiple of the product of two linear forms. The weight has an error of its own. */
    Builder add(double weight, double weightError, Enclosure first, Enclosure second) {
      for (int a = 0; a < first.size(); a++) {
        Watch.step(second.size());
        double lost = productError(weight, weightError, first.value[a], first.error[a]);
        for (int b = 0; b < second.size(); b++) {
          addProduct(
              weight * first.value[a],
              lost,
              second.value[b],
              second.error[b],
              first.right[a],
              second.right[b]);
        }
      }
      return this;
    }

    /** Adds a b x y, where a and b have errors. */
    void addProduct(double a, double aError, double b, double bError, int x, int y) {
      double lost = productError(a, aError, b, bError);
      double term = a * b;
      if (term != 0 || lost != 0) {
        int k = position((long) Math.min(x, y) << 32 | Math.max(x, y));
        double sum = values[k] + term;
        errors[k] += lost + Math.abs(Exact.sumError(values[k], term, sum));
        values[k] = sum;
      }
    }

    Enclosure build() {
      int count = 0;
      for (int k = 0; k < size; k++) {
        count += values[k] != 0 || errors[k] != 0 ? 1 : 0;
      }
      Enclosure result = new Enclosure(count);
      for (int k = 0, next = 0; k < size; k++) {
        if (values[k] != 0 || errors[k] != 0) {
          result.left[next] = (int) (pairs[k] >>> 32);
          result.right[next] = (int) pairs[k];
          result.value[next] = values[k];
          result.error[next++] = INFLATION * errors[k];
        }
      }
      return result;
    }

    private static double productError(double a, double aError, double b, double bError) {
      double product = a * b;
      double lost =
          Math.abs(Math.fma(a, b, -product))
              + aError * (Math.abs(b) + bError)
              + Math.abs(a) * bError;
      boolean isZero = (a == 0 && aError == 0) || (b == 0 && bError == 0);
      return Math.abs(product) + lost < TINY && !isZero ? TINY : lost;
    }

    private int position(long pair) {
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, 4 * size);
        values = Arrays.copyOf(values, 4 * size);
        errors = Arrays.copyOf(errors, 4 * size);
        table = new int[8 * size];
        for (int k = 0; k < size; k++) {
          table[slot(pairs[k])] = k + 1;
        }
      }
      int slot = slot(pair);
      if (table[slot] == 0) {
        pairs[size] = pair;
        table[slot] = ++size;
      }
      return table[slot] - 1;
    }

    private int slot(long pair) {
      int slot = (int) ((pair * 0x9E3779B97F4A7C15L) >>> 35) & (table.length - 1);
      while (table[slot] != 0 && pairs[table[slot] - 1] != pair) {
        slot = (slot + 1) & (table.length - 1);
      }
      return slot;
    }
  }
}
