package io.quadcut.internal.relax.qp;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.problem.Box;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Detached;
import io.quadcut.stop.Watch;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that an incumbent gives the coefficients of a fit, in place of their big-M. The better
 * points lie in an ellipsoid around the least point c of x'Hx + g'x, and x_j is extreme there at c
 * plus a multiple of H's inverse times e_j. That point is an estimate. The {@link Lagrangian} at it
 * proves the bound.
 */
final class Ellipsoid {
  /** All bounds together take about 4 n^3 multiplications. */
  private static final int LARGEST = 400;

  private final QpModel model;
  private final DMatrixRMaj inverse;
  private final double[] centre;
  private final double least;

  private Ellipsoid(QpModel model, DMatrixRMaj inverse) {
    this.model = model;
    this.inverse = inverse;
    centre = new double[model.size()];
    for (int i = 0; i < inverse.numRows; i++) {
      for (int j = 0; j < inverse.numRows; j++) {
        centre[i] -= inverse.get(i, j) * model.linear[j] / 2;
      }
    }
    least = model.form.constant() + Dense.dot(centre, model.linear, centre.length) / 2;
  }

  /** Returns null unless the model is a small, strictly convex fit with no rows but of switches. */
  static @Nullable Ellipsoid of(QpModel model) {
    int order = model.size();
    if (!model.rows.isEmpty() || order > LARGEST || order != model.form.coupled()) {
      return null;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(order, order);
    for (int i = 0; i < order; i++) {
      Watch.step((long) order * model.form.factor().length / 50);
      double[] row = new double[order];
      row[i] = model.diagonal[i];
      for (double[] line : model.form.factor()) {
        Dense.add(line[i], line, row, order);
      }
      System.arraycopy(row, 0, matrix.data, i * order, order);
    }
    LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM());
    DMatrixRMaj inverse = new DMatrixRMaj(order, order);
    boolean isDefinite =
        Detached.compute(
            (long) order * order * order,
            () -> {
              boolean runsThrough = solver.setA(matrix);
              if (runsThrough) {
                solver.invert(inverse);
              }
              return runsThrough;
            });
    return isDefinite ? new Ellipsoid(model, inverse) : null;
  }

  /** Narrows each column to the points whose value is within a limit. The Lagrangian is lost. */
  void tighten(Lagrangian lagrangian, QpTightening tightening, Box box, double limit) {
    double[] noPrices = new double[model.pricedRows.size()];
    for (int j = 0; j < centre.length; j++) {
      for (int direction = -1; direction <= 1 && model.mayBeOn(j, box); direction += 2) {
        double length = direction * Math.sqrt((limit - least) / inverse.get(j, j));
        double[] extreme = centre.clone();
        for (int i = 0; i < extreme.length; i++) {
          extreme[i] += length * inverse.get(j, i);
        }
        double bound = lagrangian.bound(box, extreme, new double[0], noPrices);
        if (Double.isFinite(bound)) {
          tightening.narrow(j, direction, Math.max(0, Outward.sumUp(limit, -bound)));
        }
      }
    }
  }
}
