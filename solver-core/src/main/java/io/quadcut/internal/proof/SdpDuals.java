package io.quadcut.internal.proof;

import io.quadcut.internal.nonlinear.squares.Cholesky;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.sdp.admm.SdpDual;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Turns the dual of a semidefinite relaxation into a combination. */
final class SdpDuals {
  /** The length of the longest row of a factor, once it is made whole. The checker allows 2^30. */
  private static final int FACTOR_BITS = 29;

  /**
   * The least further shift of the diagonal, against its largest entry, and how often it grows a
   * hundredfold.
   */
  private static final double LEAST_SHIFT = 1e-11;

  private static final int SHIFTS = 4;

  private SdpDuals() {}

  /** Takes the dual over a box, of a problem whose constraints are some rows of the log. */
  static Combination read(SdpDual dual, Box box, ProofLog log, List<Integer> rows) {
    Combination sum = new Combination();
    List<Enclosure> forms = new ArrayList<>(List.of(Enclosure.line(0, 0, 1)));
    for (int j : dual.variables()) {
      double slope = 2 / box.width(j);
      Enclosure form =
          MatrixItem.within(
              Enclosure.line(slope, j + 1, -slope * (box.lower()[j] + box.upper()[j]) / 2), log);
      if (form == null) {
        return sum;
      }
      forms.add(form);
    }
    for (SdpDual.Secant secant : dual.secants()) {
      sum.add(
          secant.weight(),
          new Item.WholeSecant(Enclosure.line(1, secant.variable() + 1, -secant.below())));
    }
    for (int r = 0; r < rows.size(); r++) {
      if (dual.multipliers()[r] > 0 || log.isEquation(rows.get(r))) {
        sum.add(dual.multipliers()[r], new Item.Known(rows.get(r)));
      }
    }
    for (SdpDual.Product product : dual.products()) {
      Factor first = factor(product.first(), box, log, rows);
      Factor second = factor(product.second(), box, log, rows);
      if (first != null && second != null) {
        sum.add(product.weight(), new Item.Product(first, second));
      }
    }
    List<Integer> equations =
        dual.face().stream().map(rows::get).filter(row -> log.row(row).isLinear()).toList();
    DMatrixRMaj slack = new DMatrixRMaj(dual.slack());
    if (!equations.isEmpty()) {
      slack = new FaceProof(log, dual.variables(), forms, equations).leave(slack, sum);
    }
    int[][] factor = new int[forms.size()][];
    double unit = factorise(slack, factor);
    return sum.add(
        1,
        new MatrixItem(
            forms, dual.cliques(), dual.weights(), unit, unit == 0 ? new int[0][] : factor));
  }

  /** Returns a side as a factor, or null if its row is linear only where variables are fixed. */
  private static @Nullable Factor factor(int side, Box box, ProofLog log, List<Integer> rows) {
    if (side / 2 < box.size()) {
      return new Factor.Bound(side % 2 == 0 ? 1 : -1, side / 2 + 1);
    }
    int row = rows.get(side / 2 - box.size());
    return log.row(row).isLinear() ? new Factor.Known(row) : null;
  }

  /**
   * Writes a matrix, but for its constant's own entry, as a unit times L L' for a whole L, and
   * returns the unit; or 0 if that fails. The constant is last in the matrix and first in L.
   */
  private static double factorise(DMatrixRMaj matrix, int[][] whole) {
    int last = matrix.numRows - 1;
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < last; i++) {
      largest = Math.max(largest, matrix.get(i, i));
    }
    for (int attempt = 0; attempt < SHIFTS && last > 0; attempt++) {
      DMatrixRMaj factor = matrix.copy();
      for (int i = 0; i < last; i++) {
        factor.add(i, i, LEAST_SHIFT * Math.pow(100, attempt) * largest);
      }
      factor.set(last, last, Double.MAX_VALUE); // Its pivot is the bound, and is not used.
      if (Cholesky.factor(factor)) {
        factor.set(last, last, 0);
        return round(factor, whole);
      }
    }
    return 0;
  }

  private static double round(DMatrixRMaj factor, int[][] whole) {
    double longest = 0;
    for (int i = 0; i < whole.length; i++) {
      double squares = 0;
      for (int k = 0; k <= i; k++) {
        squares += factor.get(i, k) * factor.get(i, k);
      }
      longest = Math.max(longest, Math.sqrt(squares));
    }
    double step = Math.scalb(1.0, Math.getExponent(longest) + 1 - FACTOR_BITS);
    for (int i = 0; i < whole.length; i++) {
      int[] row = new int[i + 1];
      for (int k = 0; k <= i; k++) {
        row[k] = (int) Math.rint(factor.get(i, k) / step);
      }
      whole[(i + 1) % whole.length] = row;
    }
    return Double.isFinite(step * step) ? step * step : 0;
  }
}
