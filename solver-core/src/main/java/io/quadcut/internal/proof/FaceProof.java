package io.quadcut.internal.proof;

import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Makes a matrix S that is semidefinite where A u = 0 semidefinite everywhere, by multiples of
 * those equations. Let Q = A'(AA')^-1 A project on their normals, and let P = I - Q. Then u'Su is
 * u'(PSP + gQ)u + (Au)' (AA')^-1 A (2S - SQ - gI) u, for any g &gt; 0.
 */
final class FaceProof {
  private final List<Enclosure> forms;
  private final List<Integer> equations;
  private final DMatrixRMaj normals;

  /**
   * Takes linear equations in fixed variables and in some others.
   *
   * @param forms the constant, and then the u of each of those others
   */
  FaceProof(ProofLog log, int[] variables, List<Enclosure> forms, List<Integer> equations) {
    this.forms = forms;
    this.equations = equations;
    int last = variables.length;
    int[] place = new int[log.ranges.size()];
    Arrays.fill(place, last);
    for (int i = 0; i < last; i++) {
      place[variables[i] + 1] = i;
    }
    normals = new DMatrixRMaj(equations.size(), last + 1);
    for (int e = 0; e < equations.size(); e++) {
      Enclosure row = log.row(equations.get(e));
      for (int k = 0; k < row.size(); k++) {
        int x = row.right[k];
        normals.add(e, place[x], row.value[k] * log.ranges.width(x) / 2);
        normals.add(e, last, row.value[k] * (log.ranges.lower[x] + log.ranges.upper[x]) / 2);
      }
    }
  }

  /** Adds the multiples to a combination, and returns the matrix that is left. */
  DMatrixRMaj leave(DMatrixRMaj slack, Combination sum) {
    int order = slack.numRows;
    Watch.step((long) order * order * normals.numRows / 50);
    DMatrixRMaj inverse = new DMatrixRMaj(normals.numRows, order);
    DMatrixRMaj gram = CommonOps_DDRM.multTransB(normals, normals, null);
    if (!CommonOps_DDRM.solve(gram, normals, inverse)) {
      return slack;
    }
    DMatrixRMaj pulled = CommonOps_DDRM.mult(inverse, slack, null);
    DMatrixRMaj others =
        CommonOps_DDRM.mult(CommonOps_DDRM.multTransB(pulled, normals, null), inverse, null);
    CommonOps_DDRM.add(2, pulled, -1, others, others);
    double size = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.extractDiag(slack, null));
    CommonOps_DDRM.addEquals(others, -size, inverse);
    for (int e = 0; e < equations.size(); e++) {
      Enclosure.Builder other = new Enclosure.Builder();
      for (int i = 0; i < order; i++) {
        other.add(others.get(e, i), forms.get((i + 1) % order));
      }
      Enclosure form = other.build().rounded(true);
      sum.add(form.isExact() ? 1 : 0, new Item.Multiple(equations.get(e), form));
    }
    DMatrixRMaj taken = CommonOps_DDRM.multTransA(normals, others, null);
    DMatrixRMaj rest = CommonOps_DDRM.add(1, slack, -0.5, taken, null);
    CommonOps_DDRM.addEquals(rest, -0.5, CommonOps_DDRM.transpose(taken, null));
    return rest;
  }
}
