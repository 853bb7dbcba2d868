package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The projection onto the semidefinite cone by EJML's full decomposition, for comparison. */
final class EjmlProjection {
  private final int order;
  private final EigenDecomposition_F64<DMatrixRMaj> method;
  private final DMatrixRMaj matrix;
  private final double[][] rows;
  private final double[][] vectors;
  private final double[] values;
  private final double[] weights;

  EjmlProjection(int order) {
    this.order = order;
    method = DecompositionFactory_DDRM.eig(order, true, true);
    matrix = new DMatrixRMaj(order, order);
    rows = new double[order][order];
    vectors = new double[order][];
    values = new double[order];
    weights = new double[order];
  }

  /** Shares the unpacking and the assembly with the product, so only the decomposition differs. */
  void project(double[] packed, double[] out) {
    Packed.unpack(packed, order, rows);
    for (int i = 0; i < order; i++) {
      System.arraycopy(rows[i], 0, matrix.data, i * order, order);
    }
    if (!method.decompose(matrix)) {
      throw new IllegalStateException("EJML did not converge");
    }
    int rank = 0;
    for (int k = 0; k < order; k++) {
      double value = method.getEigenvalue(k).real;
      if (value > 0) {
        values[rank] = value;
        vectors[rank++] = method.getEigenVector(k).data;
      }
    }
    for (int i = 0; i < order; i++) {
      for (int k = 0; k < rank; k++) {
        weights[k] = values[k] * vectors[k][i];
      }
      Dense.combine(weights, vectors, rank, rows[i], i + 1);
      Packed.setRow(out, i, rows[i]);
    }
  }
}
