package io.quadcut.cuts.relaxations;

import io.quadcut.cuts.lifted.Factors;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Minimises a generic quadratic over a small polyhedron: the minimum is stationary on its face. */
final class Faces {
  private Faces() {}

  static double minimum(Model model) {
    List<LinearForm> sides = new ArrayList<>(Factors.ofRows(model));
    for (Variable variable : model.variables()) {
      for (Expression side : Factors.sides(variable.between(variable.lower(), variable.upper()))) {
        sides.add(side.linearPart());
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int subset = 0; subset < 1 << sides.size(); subset++) {
      List<LinearForm> tight = new ArrayList<>();
      for (int k = 0; k < sides.size(); k++) {
        if ((subset >> k & 1) == 1) {
          tight.add(sides.get(k));
        }
      }
      double[] x = stationaryPoint(model, tight);
      if (model.violationAt(x) < 1e-9) {
        least = Math.min(least, model.objective().valueAt(x));
      }
    }
    return least;
  }

  /** Solves the KKT system. A singular one gives some point or NaN, and neither misleads. */
  static double[] stationaryPoint(Model model, List<LinearForm> tight) {
    int n = model.variables().size();
    DMatrixRMaj system = new DMatrixRMaj(n + tight.size(), n + tight.size());
    DMatrixRMaj right = new DMatrixRMaj(system.numRows, 1);
    Expression objective = model.objective();
    for (int k = 0; k < objective.productCount(); k++) {
      system.add(
          objective.productLeft(k), objective.productRight(k), objective.productCoefficient(k));
      system.add(
          objective.productRight(k), objective.productLeft(k), objective.productCoefficient(k));
    }
    for (int k = 0; k < objective.linearCount(); k++) {
      right.set(objective.linearIndex(k), -objective.linearCoefficient(k));
    }
    for (int r = 0; r < tight.size(); r++) {
      LinearForm side = tight.get(r);
      right.set(n + r, -side.constant());
      for (int k = 0; k < side.linearCount(); k++) {
        system.set(n + r, side.linearIndex(k), side.linearCoefficient(k));
        system.set(side.linearIndex(k), n + r, side.linearCoefficient(k));
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(system.numRows, 1);
    if (!CommonOps_DDRM.solve(system, right, solution)) {
      solution.fill(Double.NaN);
    }
    return Arrays.copyOf(solution.data, n);
  }
}
