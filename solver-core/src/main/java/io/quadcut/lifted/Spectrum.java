package io.quadcut.lifted;

import io.quadcut.stop.Detached;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** Eigendecomposition of a symmetric matrix. */
public final class Spectrum {
  private Spectrum() {}

  /**
   * An eigenvalue and its vector.
   *
   * @param value the eigenvalue
   * @param vector the vector, of length 1
   */
  public record Eigenpair(double value, double[] vector) implements Comparable<Eigenpair> {
    @Override
    public int compareTo(Eigenpair other) {
      return Double.compare(value, other.value);
    }
  }

  /** Returns the eigenpairs from the least value up, or none if the method does not converge. */
  public static List<Eigenpair> of(double[][] matrix) {
    List<Eigenpair> pairs = new ArrayList<>();
    var method = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (matrix.length > 0
        && Detached.compute(work(matrix.length), () -> method.decompose(new DMatrixRMaj(matrix)))) {
      for (int k = 0; k < matrix.length; k++) {
        pairs.add(new Eigenpair(method.getEigenvalue(k).real, method.getEigenVector(k).data));
      }
    }
    Collections.sort(pairs);
    return pairs;
  }

  /** Returns the multiplications that a decomposition takes, with its fixed costs. */
  public static long work(int order) {
    return 5000 + (200 + 3L * order) * order * order;
  }
}
