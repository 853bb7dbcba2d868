package io.quadcut.internal.nonlinear.squares;

import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;

/** Proves that a quadratic form is all but nonnegative over a box around the origin. */
public final class Convexity {
  /** A dense factorisation of this order takes some tenths of a second. */
  private static final int LARGEST_DENSE = 1000;

  /** A form with more products than this for each variable is factored as a dense one. */
  private static final int DENSE = 10;

  /** Completing the squares of more products would take longer than that. */
  private static final int MOST_SPARSE_PRODUCTS = 30_000;

  private Convexity() {}

  /** Returns whether a form of this size can be tested. */
  public static boolean isAffordable(int variables, long products) {
    return variables <= LARGEST_DENSE || products <= MOST_SPARSE_PRODUCTS;
  }

  /**
   * Returns by how much a form may fall below zero, which is infinite unless it is convex.
   *
   * @param reach the largest magnitude of each variable
   */
  public static double deficit(Expression form, IntFunction<Variable> variables, double[] reach) {
    int[] position = new int[reach.length];
    int order = 0;
    for (int k = 0; k < form.productCount(); k++) {
      if (form.productLeft(k) == form.productRight(k)) {
        position[form.productLeft(k)] = ++order;
      }
    }
    if (order <= LARGEST_DENSE && form.productCount() > DENSE * order) {
      return byCholesky(form, position, order, reach);
    }
    Squares squares = SquareCompletion.of(form, 1, variables, j -> reach[j], true);
    return squares == null ? Double.POSITIVE_INFINITY : squares.error();
  }

  /**
   * If Cholesky's method runs through, its factor is exact for a matrix whose entries differ by at
   * most (n + 1) u sqrt(a_ii a_jj), with u the unit of rounding (Demmel).
   *
   * @param position each variable's row plus 1, or 0 if it has no square
   */
  private static double byCholesky(Expression form, int[] position, int order, double[] reach) {
    DMatrixRMaj matrix = new DMatrixRMaj(order, order);
    double roots = 0;
    for (int k = 0; k < form.productCount(); k++) {
      int i = position[form.productLeft(k)] - 1;
      int j = position[form.productRight(k)] - 1;
      if (i < 0 || j < 0) {
        return Double.POSITIVE_INFINITY;
      }
      matrix.add(i, j, form.productCoefficient(k) / 2);
      matrix.add(j, i, form.productCoefficient(k) / 2);
      roots += i == j ? Math.sqrt(form.productCoefficient(k)) * reach[form.productLeft(k)] : 0;
    }
    return !Double.isNaN(roots) && Cholesky.factor(matrix)
        ? (order + 1) * Math.ulp(1.0) * roots * roots
        : Double.POSITIVE_INFINITY;
  }
}
