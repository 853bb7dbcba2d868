package io.quadcut.internal.primal;

import io.quadcut.internal.nlp.MinimumDegree;
import io.quadcut.internal.problem.Curve;
import io.quadcut.internal.problem.Rows;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix [H J'; J 0] of a standard form, plus a diagonal: H is the Hessian of the Lagrangian
 * and J the Jacobian. Vectors hold the variables first, then the rows.
 */
final class KktSystem {
  /** A factorisation that costs more is left undone: a solve needs dozens of them. */
  private static final long MAX_FACTOR_WORK = 50_000_000;

  /** The objective's gradient at the last point. */
  final double[] gradient;

  /** The diagonal, which the caller fills before each factorisation. */
  final double[] diagonal;

  private final Rows rows;
  private final int variables;
  private final int jacobianSize;

  /**
   * The Jacobian's entries in the order of the linear terms, then one entry for each product, and
   * three for each curve.
   */
  private final int[] first;

  private final int[] second;
  private final double[] entries;

  private final double[] dense;
  private final double[] residual;
  private final SparseLdl ldl;
  private long work;

  private KktSystem(StandardForm form, int[] first, int[] second, MinimumDegree order) {
    rows = form.rows;
    variables = form.size;
    jacobianSize = rows.linearStart[rows.count];
    this.first = first;
    this.second = second;
    entries = new double[first.length];
    gradient = new double[variables];
    dense = new double[variables];
    diagonal = new double[variables + rows.count];
    residual = new double[diagonal.length];
    ldl = new SparseLdl(order, first, second);
    work = 2 * order.work() + 30L * first.length + 200L * diagonal.length;
  }

  /** Returns the system of a form, or null if it is too costly to factor. */
  static @Nullable KktSystem of(StandardForm form) {
    Watch.step(form.rows.size());
    Rows rows = form.rows;
    int linear = rows.linearStart[rows.count];
    int products = rows.productStart[rows.count + 1];
    int[] first = Arrays.copyOf(rows.index, linear + products + 3 * rows.curveCount());
    int[] second = new int[first.length];
    for (int row = 0; row < rows.count; row++) {
      Arrays.fill(second, rows.linearStart[row], rows.linearStart[row + 1], form.size + row);
    }
    System.arraycopy(rows.left, 0, first, linear, products);
    System.arraycopy(rows.right, 0, second, linear, products);
    int next = linear + products;
    for (Curve curve : rows.curves) {
      if (curve != null) {
        // A fixed input takes the other's column, where its entries are zero.
        int x = Math.max(0, curve.x().column() < 0 ? curve.z().column() : curve.x().column());
        int z = curve.z().column() < 0 ? x : curve.z().column();
        System.arraycopy(new int[] {x, x, z}, 0, first, next, 3);
        System.arraycopy(new int[] {x, z, z}, 0, second, next, 3);
        next += 3;
      }
    }
    MinimumDegree order = new MinimumDegree(form.size + rows.count, first, second);
    return order.order(MAX_FACTOR_WORK) ? new KktSystem(form, first, second, order) : null;
  }

  /** Computes the Jacobian and the objective's gradient at a point. */
  void linearize(double[] point) {
    for (int row = 0; row < rows.count; row++) {
      if (rows.isLinear(row)) {
        int from = rows.linearStart[row];
        System.arraycopy(rows.coefficient, from, entries, from, rows.linearStart[row + 1] - from);
      } else {
        differentiate(row, point, dense);
        for (int k = rows.linearStart[row]; k < rows.linearStart[row + 1]; k++) {
          entries[k] = dense[rows.index[k]];
        }
      }
    }
    differentiate(rows.count, point, gradient);
    work += 2L * rows.size();
  }

  /** Sets H to the sum of the rows' Hessians times their multipliers, and the objective's. */
  void setHessian(double[] point, double[] multipliers, double objectiveWeight) {
    int next = jacobianSize + rows.productStart[rows.count + 1];
    for (int row = 0; next < entries.length; row++) {
      Curve curve = rows.curves[row];
      if (curve != null) {
        double h = multipliers[row] * curve.bend(point);
        double x = curve.x().column() < 0 ? 0 : curve.x().unit();
        double z = curve.z().column() < 0 ? 0 : -curve.ratio(point) * curve.z().unit();
        entries[next++] = h * x * x;
        entries[next++] = h * x * z;
        entries[next++] = h * z * z;
      }
    }
    for (int row = 0; row <= rows.count; row++) {
      double y = row < rows.count ? multipliers[row] : objectiveWeight;
      for (int k = rows.productStart[row]; k < rows.productStart[row + 1]; k++) {
        entries[jacobianSize + k] = (rows.left[k] == rows.right[k] ? 2 : 1) * y * rows.weight[k];
      }
    }
  }

  /** Writes the gradient of the Lagrangian f + y'c. */
  void lagrangianGradient(double[] multipliers, double[] result) {
    System.arraycopy(gradient, 0, result, 0, variables);
    for (int k = 0; k < jacobianSize; k++) {
      result[first[k]] += entries[k] * multipliers[second[k] - variables];
    }
    work += jacobianSize;
  }

  /** Factors the matrix, and returns whether it has the inertia of a minimum. */
  boolean factor() {
    return ldl.factor(diagonal, entries) == rows.count;
  }

  /** Replaces a right-hand side by the solution, roughly. */
  void solve(double[] vector) {
    ldl.solve(vector);
  }

  /** Solves with a step of iterative refinement, which makes up for the fixed pivot order. */
  void solveRefined(double[] vector) {
    System.arraycopy(vector, 0, residual, 0, residual.length);
    ldl.solve(vector);
    for (int i = 0; i < residual.length; i++) {
      residual[i] -= diagonal[i] * vector[i];
    }
    for (int k = 0; k < entries.length; k++) {
      residual[first[k]] -= entries[k] * vector[second[k]];
      if (first[k] != second[k]) {
        residual[second[k]] -= entries[k] * vector[first[k]];
      }
    }
    ldl.solve(residual);
    for (int i = 0; i < residual.length; i++) {
      vector[i] += residual[i];
    }
    work += 3L * entries.length;
  }

  long work() {
    return work + ldl.work();
  }

  private void differentiate(int row, double[] point, double[] result) {
    for (int k = rows.linearStart[row]; k < rows.linearStart[row + 1]; k++) {
      result[rows.index[k]] = rows.coefficient[k];
    }
    for (int k = rows.productStart[row]; k < rows.productStart[row + 1]; k++) {
      result[rows.left[k]] += rows.weight[k] * point[rows.right[k]];
      result[rows.right[k]] += rows.weight[k] * point[rows.left[k]];
    }
    Curve curve = rows.curves[row];
    if (curve != null && curve.x().column() >= 0) {
      result[curve.x().column()] += curve.slopeInX(point);
    }
    if (curve != null && curve.z().column() >= 0) {
      result[curve.z().column()] += curve.slopeInZ(point);
    }
  }
}
