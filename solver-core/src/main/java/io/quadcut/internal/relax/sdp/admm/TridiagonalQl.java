package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.stop.Watch;

/**
 * The eigendecomposition of a symmetric matrix, by Householder's reduction and implicit QL steps.
 * Unlike a library's, it applies its transformations to any given basis, allocates nothing, and
 * runs on vectorised loops only.
 */
final class TridiagonalQl {
  /** QL converges cubically; only NaN reaches this many steps for one eigenvalue. */
  private static final int STEP_LIMIT = 60;

  private static final double EPSILON = Math.ulp(1.0);

  /** The tridiagonal form's diagonal, and after {@link #decompose} the eigenvalues, descending. */
  final double[] values;

  /** Entry i couples i and i + 1 in the tridiagonal form. */
  final double[] couplings;

  private final double[] scratch;

  TridiagonalQl(int capacity) {
    values = new double[capacity];
    couplings = new double[capacity];
    scratch = new double[capacity];
  }

  /** Returns the work of {@link #decompose}; the square counts the overhead of short loops. */
  static long work(int order, int length) {
    return (long) order * order * (30 + (order + 2L * length) / Dense.MULTIPLICATIONS_PER_WORK);
  }

  /**
   * Finds the eigenvalues of a matrix, which is destroyed.
   *
   * @param basis rows in which the matrix is expressed; they become the eigenvectors
   * @param length the length of those rows
   */
  void decompose(double[][] matrix, int order, double[][] basis, int length) {
    tridiagonalize(matrix, order, basis, length);
    double size = 0;
    for (int i = 0; i < order; i++) {
      size = Math.max(size, Math.abs(values[i]) + Math.abs(couplings[i]));
    }
    for (int first = 0; first < order; first++) {
      for (int step = 0; step < STEP_LIMIT; step++) {
        int last = blockEnd(first, order, EPSILON * size);
        if (last == first) {
          break;
        }
        chase(first, last, basis, length);
      }
    }
    for (int i = 1; i < order; i++) {
      insert(i, basis);
    }
  }

  /** Reduces a matrix, which is destroyed, by reflections that leave the last coordinate alone. */
  void tridiagonalize(double[][] matrix, int order, double[][] basis, int length) {
    for (int k = order - 1; k >= 0; k--) {
      values[k] = matrix[k][k];
      if (k > 0) {
        couplings[k - 1] = k == 1 ? matrix[1][0] : reflect(matrix, k, basis, length);
      }
    }
    if (order > 0) {
      couplings[order - 1] = 0;
    }
  }

  /** Applies I - vv' that clears row k left of the subdiagonal, and returns that entry. */
  private double reflect(double[][] matrix, int k, double[][] basis, int length) {
    Watch.step(k + length);
    double[] v = matrix[k];
    double norm = Math.copySign(Dense.norm(v, k), v[k - 1]);
    double half = norm * (norm + v[k - 1]);
    if (half < Double.MIN_NORMAL / EPSILON) {
      return 0;
    }
    v[k - 1] += norm;
    Dense.scale(1 / Math.sqrt(half), v, k);
    double[] p = scratch;
    Dense.combine(v, matrix, k, p, k);
    Dense.add(-Dense.dot(p, v, k) / 2, v, p, k);
    for (int i = 0; i < k; i++) {
      Dense.add(-v[i], p, -p[i], v, matrix[i], k);
    }
    if (length > 0) {
      Dense.combine(v, basis, k, p, length);
      for (int i = 0; i < k; i++) {
        Dense.add(-v[i], p, basis[i], length);
      }
    }
    return -norm;
  }

  private int blockEnd(int first, int order, double negligible) {
    int last = first;
    while (last < order - 1 && Math.abs(couplings[last]) > negligible) {
      last++;
    }
    return last;
  }

  /** One QL step with Wilkinson's shift on an unreduced block. */
  private void chase(int first, int last, double[][] basis, int length) {
    Watch.step(length);
    double[] d = values;
    double[] e = couplings;
    double ratio = (d[first + 1] - d[first]) / (2 * e[first]);
    double root = Math.copySign(Math.sqrt(ratio * ratio + 1), ratio);
    double g = d[last] - d[first] + e[first] / (ratio + root);
    double sine = 1;
    double cosine = 1;
    double shift = 0;
    for (int i = last - 1; i >= first; i--) {
      double f = sine * e[i];
      double b = cosine * e[i];
      double radius = Math.sqrt(f * f + g * g);
      e[i + 1] = radius;
      if (radius == 0) {
        d[i + 1] -= shift;
        e[last] = 0;
        return;
      }
      sine = f / radius;
      cosine = g / radius;
      g = d[i + 1] - shift;
      double r = (d[i] - g) * sine + 2 * cosine * b;
      shift = sine * r;
      d[i + 1] = g + shift;
      g = cosine * r - b;
      Dense.rotate(cosine, sine, basis[i], basis[i + 1], length);
    }
    d[first] -= shift;
    e[first] = g;
    e[last] = 0;
  }

  private void insert(int position, double[][] basis) {
    double value = values[position];
    double[] vector = basis[position];
    int i = position;
    for (; i > 0 && values[i - 1] < value; i--) {
      values[i] = values[i - 1];
      basis[i] = basis[i - 1];
    }
    values[i] = value;
    basis[i] = vector;
  }
}
