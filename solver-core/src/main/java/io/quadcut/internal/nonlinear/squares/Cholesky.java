package io.quadcut.internal.nonlinear.squares;

import io.quadcut.stop.Detached;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Cholesky's method for a dense matrix, which a stopped solve does not wait for. */
public final class Cholesky {
  private Cholesky() {}

  /**
   * Replaces a symmetric matrix by its lower factor, and returns whether the method ran through.
   */
  public static boolean factor(DMatrixRMaj matrix) {
    long order = matrix.numRows;
    return Detached.compute(
        order * order * order / 3,
        () -> new CholeskyDecompositionInner_DDRM(true).decompose(matrix));
  }
}
