package io.quadcut.internal.relax.convex;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.stop.Detached;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Finds a large diagonal D that leaves Q - D positive definite. With Q scaled to a diagonal of
 * ones, the least eigenvalue is such a D (Frangioni and Gentile). A small matrix gets a better one
 * from the semidefinite program max w'd, by Newton's method on the barrier log det(Q - D) + sum of
 * log d. The result is an estimate, which a factorisation must confirm.
 */
final class LargestDiagonal {
  /** The program of a matrix of this order takes about two seconds. */
  private static final int LARGEST_PROGRAM = 400;

  /** Inverse iteration overestimates the least eigenvalue by a few percent after so many steps. */
  private static final int INVERSE_STEPS = 12;

  private static final double EIGENVALUE_SHARE = 0.85;

  /** The barrier's weight falls by this factor, until it costs the given share of the objective. */
  private static final double BARRIER_FALL = 0.2;

  private static final double ACCURACY = 0.01;
  private static final int MOST_STEPS = 60;

  /** A step that must be halved more often has met the limits of the arithmetic. */
  private static final int MOST_HALVINGS = 12;

  private final DMatrixRMaj scaled;
  private final int order;

  private LargestDiagonal(double[][] matrix) {
    order = matrix.length;
    scaled = new DMatrixRMaj(order, order);
    double[] roots = new double[order];
    Arrays.setAll(roots, i -> Math.sqrt(matrix[i][i]));
    for (int i = 0; i < order; i++) {
      Watch.step(i);
      for (int j = 0; j <= i; j++) {
        scaled.set(i, j, matrix[i][j] / (roots[i] * roots[j]));
        scaled.set(j, i, scaled.get(i, j));
      }
    }
  }

  /**
   * Returns D for the lower triangle of a positive definite Q.
   *
   * @param weights 1 for a variable with a switch, and less for any other
   */
  static double[] of(double[][] matrix, double[] weights) {
    LargestDiagonal method = new LargestDiagonal(matrix);
    double[] shares = new double[matrix.length];
    Arrays.fill(shares, EIGENVALUE_SHARE * method.leastEigenvalue());
    boolean hasSwitch = Arrays.stream(weights).anyMatch(weight -> weight == 1);
    if (hasSwitch && matrix.length <= LARGEST_PROGRAM && shares[0] > 0) {
      Arrays.fill(shares, shares[0] / 2);
      method.maximise(shares, weights);
    }
    Arrays.setAll(shares, i -> shares[i] * matrix[i][i]);
    return shares;
  }

  private double leastEigenvalue() {
    LinearSolverChol_DDRM solver = factor(scaled.copy());
    DMatrixRMaj vector = new DMatrixRMaj(order, 1);
    Arrays.setAll(vector.data, i -> Math.sin(1.0 + (double) i * i));
    double growth = Double.POSITIVE_INFINITY;
    for (int step = 0; solver != null && step < INVERSE_STEPS; step++) {
      Watch.step((long) order * order / 10);
      solver.solve(vector.copy(), vector);
      growth = Math.sqrt(Dense.dot(vector.data, vector.data, order));
      for (int i = 0; i < order; i++) {
        vector.data[i] /= growth;
      }
    }
    return 1 / growth;
  }

  private void maximise(double[] d, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double barrier = total / order * Math.max(d[0], ACCURACY);
    DMatrixRMaj inverse = inverseAt(d);
    for (int step = 0; inverse != null && step < MOST_STEPS; step++) {
      DMatrixRMaj gradient = new DMatrixRMaj(order, 1);
      for (int i = 0; i < order; i++) {
        gradient.data[i] = weights[i] / barrier - inverse.get(i, i) + 1 / d[i];
      }
      double[] direction = newtonDirection(inverse, d, gradient);
      double decrement = Math.sqrt(Dense.dot(direction, gradient.data, order));
      if (decrement < 1) {
        if (2 * order * barrier < ACCURACY * Dense.dot(weights, d, order)) {
          return;
        }
        barrier *= BARRIER_FALL;
      }
      inverse = advance(d, direction, decrement);
    }
  }

  /** Spoils the inverse. A failure gives NaN, which ends the method. */
  private double[] newtonDirection(DMatrixRMaj inverse, double[] d, DMatrixRMaj gradient) {
    for (int k = 0; k < order * order; k++) {
      inverse.data[k] *= inverse.data[k];
    }
    for (int i = 0; i < order; i++) {
      inverse.add(i, i, 1 / (d[i] * d[i]));
    }
    DMatrixRMaj direction = new DMatrixRMaj(order, 1);
    direction.fill(Double.NaN);
    LinearSolverChol_DDRM solver = factor(inverse);
    if (solver != null) {
      solver.solve(gradient, direction);
    }
    return direction.data;
  }

  /** Goes two thirds of a step that stays inside, and returns the inverse there, or null. */
  private @Nullable DMatrixRMaj advance(double[] d, double[] direction, double decrement) {
    double length = decrement < 1 ? 1.5 : 1;
    for (int k = 0; k < MOST_HALVINGS; k++, length /= 2) {
      double[] trial = d.clone();
      Dense.add(length, direction, trial, order);
      if (Arrays.stream(trial).allMatch(share -> share > 0) && factor(less(trial)) != null) {
        Dense.add(length * 2 / 3, direction, d, order);
        return inverseAt(d);
      }
    }
    return null;
  }

  private @Nullable DMatrixRMaj inverseAt(double[] d) {
    LinearSolverChol_DDRM solver = factor(less(d));
    if (solver == null) {
      return null;
    }
    DMatrixRMaj inverse = new DMatrixRMaj(order, order);
    solver.invert(inverse);
    return inverse;
  }

  private DMatrixRMaj less(double[] d) {
    DMatrixRMaj rest = scaled.copy();
    for (int i = 0; i < order; i++) {
      rest.add(i, i, -d[i]);
    }
    return rest;
  }

  private @Nullable LinearSolverChol_DDRM factor(DMatrixRMaj matrix) {
    LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM());
    return Detached.compute((long) order * order * order / 3, () -> solver.setA(matrix))
        ? solver
        : null;
  }
}
