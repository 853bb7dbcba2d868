package io.quadcut.model;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Sums, scalar products and quadratic forms. Lengths that do not match throw {@link
 * IllegalArgumentException}.
 */
public final class Expressions {
  private Expressions() {}

  /** Returns the sum of some linear forms. */
  public static LinearForm sum(LinearForm... terms) {
    return (LinearForm) sum(Arrays.asList(terms));
  }

  /** Returns the sum of any expressions. */
  public static Expression sum(Iterable<? extends Expression> terms) {
    Sum sum = new Sum();
    for (Expression term : terms) {
      sum.add(term);
    }
    return sum.build();
  }

  /** Returns c'x. */
  public static LinearForm dot(double[] c, LinearForm... x) {
    requireLength(c.length, x);
    Sum sum = new Sum();
    for (int k = 0; k < x.length; k++) {
      sum.add(c[k], x[k]);
    }
    return sum.buildLinear();
  }

  /** Returns x'Qx, with no factor of a half. Every entry counts, and Q need not be symmetric. */
  public static Expression quadratic(double[][] q, LinearForm... x) {
    requireLength(q.length, x);
    Sum sum = new Sum();
    for (int i = 0; i < x.length; i++) {
      sum.add(1, x[i], dot(q[i], x));
    }
    return sum.build();
  }

  /** Returns the greatest index of an expression's variables, or -1. */
  static int lastIndex(Expression e) {
    int last = e.linearCount() == 0 ? -1 : e.linearIndex(e.linearCount() - 1);
    for (int k = 0; k < e.productCount(); k++) {
      last = Math.max(last, e.productRight(k));
    }
    return e.written == null ? last : Math.max(last, e.written.lastIndex());
  }

  /** Returns the indices of the variables in an expression's terms. */
  static BitSet variables(Expression e) {
    BitSet variables = new BitSet();
    Arrays.stream(e.indices).forEach(variables::set);
    for (int k = 0; k < e.productCount(); k++) {
      variables.set(e.productLeft(k));
      variables.set(e.productRight(k));
    }
    return variables;
  }

  private static void requireLength(int length, LinearForm[] x) {
    if (length != x.length) {
      throw new IllegalArgumentException(length + " coefficients for " + x.length + " variables");
    }
  }
}
