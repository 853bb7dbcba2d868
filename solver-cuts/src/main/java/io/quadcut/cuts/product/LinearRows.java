package io.quadcut.cuts.product;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;

/** The linear rows that have a variable of a lifted product, by row and by column. */
final class LinearRows {
  private final List<Constraint> rows = new ArrayList<>();
  private final int[][] rowsOf;
  private final double[][] coefficientsOf;

  LinearRows(Relaxation node) {
    Model model = node.model();
    int size = model.variables().size();
    boolean[] inProduct = new boolean[size];
    for (int i = 0; i < size; i++) {
      // A binary's square alone yields only what bound propagation knows.
      inProduct[i] =
          node.partners(model.variable(i)).size() > (model.variable(i).isBinary() ? 1 : 0);
    }
    int[] counts = new int[size];
    for (Constraint constraint : model.constraints()) {
      Expression body = constraint.body();
      boolean touches = false;
      for (int k = 0; body.isLinear() && k < body.linearCount(); k++) {
        touches |= inProduct[body.linearIndex(k)];
      }
      if (touches) {
        rows.add(constraint);
        for (int k = 0; k < body.linearCount(); k++) {
          counts[body.linearIndex(k)]++;
        }
      }
    }
    rowsOf = new int[size][];
    coefficientsOf = new double[size][];
    for (int i = 0; i < size; i++) {
      rowsOf[i] = new int[counts[i]];
      coefficientsOf[i] = new double[counts[i]];
    }
    for (int r = 0; r < rows.size(); r++) {
      Expression body = rows.get(r).body();
      for (int k = 0; k < body.linearCount(); k++) {
        int i = body.linearIndex(k);
        rowsOf[i][--counts[i]] = r;
        coefficientsOf[i][counts[i]] = body.linearCoefficient(k);
      }
    }
  }

  int size() {
    return rows.size();
  }

  Constraint get(int row) {
    return rows.get(row);
  }

  /** Returns the rows that have a variable. */
  int[] rowsOf(int variable) {
    return rowsOf[variable];
  }

  /** Returns a variable's coefficients, in the order of {@link #rowsOf}. */
  double[] coefficientsOf(int variable) {
    return coefficientsOf[variable];
  }
}
