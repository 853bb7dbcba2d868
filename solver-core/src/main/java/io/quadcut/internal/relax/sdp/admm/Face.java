package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;

/**
 * The subspace that linear equations leave to y = (z, 1). An equation a'y = 0 gives Y a = 0, so Y
 * has no interior in the semidefinite cone and first-order methods crawl. They do not on the face
 * of matrices B'RB with R semidefinite, where the rows of B span the subspace.
 *
 * <p>B is orthonormal, and only its last row has an entry in the constant coordinate.
 */
final class Face {
  /** An equation is left out if, nearly implied by others, it would tilt the face by more. */
  private static final double TILT_LIMIT = 1e-9;

  private final int order;
  private final double[][] basis;
  private final double[][] normals;
  private final double[] tilts;
  private final double[] weights;
  private final double[] scratch;
  private int dimension;
  private double tilt;

  Face(int order) {
    this.order = order;
    dimension = order;
    basis = new double[order][order];
    normals = new double[order][];
    tilts = new double[order];
    weights = new double[order];
    scratch = new double[order];
    Dense.identity(basis, order);
  }

  /**
   * Restricts the face to a'y = 0, if that is numerically safe.
   *
   * @param error a bound on |a'y| at the points that satisfy the exact equation
   * @return whether the face now implies the equation
   */
  boolean restrict(double[] a, double error) {
    Watch.step((long) order * order / 20);
    int count = order - dimension;
    Dense.dots(a, normals, count, weights, order);
    double inherited = error + Tolerances.ROUNDING * Dense.norm(a, order);
    for (int k = 0; k < count; k++) {
      inherited += Math.abs(weights[k]) * tilts[k];
    }
    Dense.dots(a, basis, dimension, weights, order);
    double norm = Dense.norm(weights, dimension);
    if (dimension == 1 || !(inherited < TILT_LIMIT * Dense.norm(weights, dimension - 1))) {
      return false;
    }
    // A reflection among the other rows gathers a in one of them; a rotation with the last row
    // then turns that one into the normal.
    int others = dimension - 1;
    double along = weights[others];
    double across = Math.copySign(Dense.norm(weights, others), weights[others - 1]);
    weights[others - 1] += across;
    Dense.combine(weights, basis, others, scratch, order);
    Dense.scale(1 / (across * weights[others - 1]), scratch, order);
    for (int k = 0; k < others; k++) {
      Dense.add(-weights[k], scratch, basis[k], order);
    }
    Dense.rotate(along / norm, -across / norm, basis[others - 1], basis[others], order);
    normals[count] = basis[others];
    tilts[count] = inherited / norm;
    tilt += tilts[count];
    dimension--;
    return true;
  }

  int dimension() {
    return dimension;
  }

  /** Returns a bound on the distance of a feasible y from the subspace. */
  double tilt() {
    return tilt;
  }

  /** Returns row k of B, which must not be changed. */
  double[] row(int k) {
    return basis[k];
  }

  /** Copies the first rows of B. */
  void copyBasis(double[][] rows, int count) {
    for (int k = 0; k < count; k++) {
      System.arraycopy(basis[k], 0, rows[k], 0, order);
    }
  }

  /** Sets the leading block of out to B M B', and returns the work. */
  long reduce(double[][] matrix, double[][] out) {
    for (int k = 0; k < dimension; k++) {
      Watch.step(dimension == order ? 0 : order);
      if (dimension == order) {
        System.arraycopy(matrix[k], 0, out[k], 0, order);
      } else {
        Dense.combine(basis[k], matrix, order, scratch, order);
        Dense.dots(scratch, basis, k + 1, out[k], order);
        Dense.setColumn(out, k, k, out[k]);
      }
    }
    return dimension == order ? 0 : 2L * order * order * dimension / Dense.MULTIPLICATIONS_PER_WORK;
  }
}
