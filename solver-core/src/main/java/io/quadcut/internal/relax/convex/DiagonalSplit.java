package io.quadcut.internal.relax.convex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic form as x'Dx + |Fx|^2, which underestimates it by little more than rounding. D is
 * diagonal. It is as large as can be where that strengthens a relaxation, and has tiny negative
 * entries if the form is not quite convex.
 */
record DiagonalSplit(double[] diagonal, double[][] factor) {
  /**
   * The shares of the diagonal that may be added to a matrix of rounded data, to make it convex.
   */
  private static final double[] SHIFTS = {1e-9, 1e-8, 1e-7, 4e-7, 1e-6, 3e-6, 1e-5, 3e-5, 1e-4};

  /**
   * Where data of low rank has been rounded, so much of its diagonal still leaves a convex rest.
   */
  private static final double ROUNDED_SHARE = 0.995;

  /**
   * Splits a form, or returns null if it is far from convex.
   *
   * @param matrix its lower triangle
   * @param weights what a unit of each entry of D is worth, against that entry of the matrix
   */
  static @Nullable DiagonalSplit of(double[][] matrix, double[] weights) {
    for (int i = 0; i < matrix.length; i++) {
      if (!(matrix[i][i] > 0)) {
        return null;
      }
    }
    DiagonalSplit low = ofLowRank(matrix);
    if (low != null) {
      return low;
    }
    DiagonalSplit plain = PivotedCholesky.of(matrix, new double[matrix.length]);
    if (plain == null) {
      return shifted(matrix);
    }
    boolean mayGain =
        plain.factor.length == matrix.length && Arrays.stream(weights).anyMatch(w -> w > 0);
    DiagonalSplit best =
        mayGain ? PivotedCholesky.of(matrix, LargestDiagonal.of(matrix, weights)) : null;
    return best == null ? plain : best;
  }

  private static @Nullable DiagonalSplit ofLowRank(double[][] matrix) {
    double[] diagonal = LowRank.diagonal(matrix);
    if (diagonal == null) {
      return null;
    }
    DiagonalSplit exact = PivotedCholesky.of(matrix, diagonal);
    return exact != null
        ? exact
        : PivotedCholesky.of(matrix, Arrays.stream(diagonal).map(d -> ROUNDED_SHARE * d).toArray());
  }

  /** Finds the least shift by bisection. The largest comes first, since most forms fail it. */
  private static @Nullable DiagonalSplit shifted(double[][] matrix) {
    DiagonalSplit best = null;
    int failed = -1;
    int passed = SHIFTS.length;
    while (passed - failed > 1) {
      int trial = best == null ? SHIFTS.length - 1 : (failed + passed) / 2;
      double[] diagonal = new double[matrix.length];
      Arrays.setAll(diagonal, i -> -SHIFTS[trial] * matrix[i][i]);
      DiagonalSplit split = PivotedCholesky.of(matrix, diagonal);
      if (split == null) {
        failed = trial;
      } else {
        passed = trial;
        best = split;
      }
    }
    return best;
  }
}
