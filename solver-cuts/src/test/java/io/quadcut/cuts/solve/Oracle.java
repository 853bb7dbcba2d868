package io.quadcut.cuts.solve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Solves a small bounded model with none of the solver's methods. It enumerates the integers. One
 * continuous variable is optimal at a root of a row, at a bound or at the objective's vertex.
 * Several, under linear rows and complementarity, are optimal at the stationary point of some face.
 */
final class Oracle {
  private final Model model;
  private final List<Variable> continuous = new ArrayList<>();
  private final List<Constraint> faces = new ArrayList<>();
  private final double[] point;
  private Solution best;

  private Oracle(Model model) {
    this.model = model;
    point = new double[model.variables().size()];
    List<Constraint> rows = new ArrayList<>(model.constraints());
    for (Variable variable : model.variables()) {
      if (!variable.isInteger()) {
        continuous.add(variable);
        rows.add(variable.between(variable.lower(), variable.upper()));
      }
    }
    for (Constraint row : rows) {
      if (Double.isFinite(row.lower())) {
        faces.add(row.body().equalTo(row.lower()));
      }
      if (Double.isFinite(row.upper()) && !row.isEquation()) {
        faces.add(row.body().equalTo(row.upper()));
      }
    }
  }

  /** Returns an optimum, or nothing if the model is infeasible. */
  static Optional<Solution> solve(Model model) {
    Oracle oracle = new Oracle(model);
    oracle.enumerate(0);
    return Optional.ofNullable(oracle.best);
  }

  private void enumerate(int index) {
    if (index < point.length) {
      Variable variable = model.variable(index);
      int last = variable.isInteger() ? (int) variable.upper() : (int) variable.lower();
      for (int value = (int) variable.lower(); value <= last; value++) {
        point[index] = value;
        enumerate(index + 1);
      }
    } else if (continuous.size() == 1) {
      tryRoots(continuous.get(0).index());
    } else {
      tryFaces(new ArrayList<>(), 0);
    }
  }

  private void tryRoots(int j) {
    double[] objective = parabola(model.objective(), j);
    tryValue(j, -objective[1] / (2 * objective[2]));
    for (Constraint face : faces) {
      double[] p = parabola(face.body().minus(face.lower()), j);
      double root = Math.sqrt(p[1] * p[1] - 4 * p[2] * p[0]);
      tryValue(j, p[2] == 0 ? -p[0] / p[1] : (-p[1] + root) / (2 * p[2]));
      tryValue(j, (-p[1] - root) / (2 * p[2]));
    }
  }

  /** Returns the coefficients of 1, x and x^2. */
  private double[] parabola(Expression function, int j) {
    double[] at = new double[3];
    for (int k = 0; k < 3; k++) {
      point[j] = k - 1;
      at[k] = function.valueAt(point);
    }
    return new double[] {at[1], (at[2] - at[0]) / 2, (at[2] + at[0]) / 2 - at[1]};
  }

  private void tryValue(int j, double value) {
    point[j] = value;
    consider();
  }

  private void tryFaces(List<Constraint> active, int from) {
    tryStationaryPoint(active);
    for (int k = from; k < faces.size() && active.size() < continuous.size(); k++) {
      if (faces.get(k).body().isLinear()) {
        active.add(faces.get(k));
        tryFaces(active, k + 1);
        active.remove(active.size() - 1);
      }
    }
  }

  /** Solves the KKT system of a face. If it is singular, a smaller face is as good. */
  private void tryStationaryPoint(List<Constraint> active) {
    int n = continuous.size();
    if (n == 0) {
      consider();
      return;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(n + active.size(), n + active.size());
    DMatrixRMaj side = new DMatrixRMaj(n + active.size(), 1);
    for (int i = 0; i < n; i++) {
      side.set(i, -(at(model.objective(), i, 1, i, 0) - at(model.objective(), i, -1, i, 0)) / 2);
      for (int j = 0; j < n; j++) {
        double both = at(model.objective(), i, 1, j, 1) + at(model.objective(), i, 0, j, 0);
        matrix.set(
            i, j, both - at(model.objective(), i, 1, j, 0) - at(model.objective(), i, 0, j, 1));
      }
      for (int r = 0; r < active.size(); r++) {
        double origin = at(active.get(r).body(), i, 0, i, 0);
        matrix.set(n + r, i, at(active.get(r).body(), i, 1, i, 0) - origin);
        matrix.set(i, n + r, matrix.get(n + r, i));
        side.set(n + r, active.get(r).lower() - origin);
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(side.getNumRows(), 1);
    if (Math.abs(CommonOps_DDRM.det(matrix)) > 0.5
        && CommonOps_DDRM.solve(matrix, side, solution)) {
      for (int i = 0; i < n; i++) {
        point[continuous.get(i).index()] = solution.get(i);
      }
      consider();
    }
  }

  /** Evaluates where the continuous variables are a times unit vector i plus b times j. */
  private double at(Expression function, int i, int a, int j, int b) {
    for (int k = 0; k < continuous.size(); k++) {
      point[continuous.get(k).index()] = (k == i ? a : 0) + (k == j ? b : 0);
    }
    return function.valueAt(point);
  }

  private void consider() {
    if (model.violationAt(point) <= 1e-9) {
      Solution found = new Solution(model, point);
      if (best == null || model.sense().sign() * (found.objective() - best.objective()) < 0) {
        best = found;
      }
    }
  }
}
