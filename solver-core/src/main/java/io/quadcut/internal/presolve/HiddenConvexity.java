package io.quadcut.internal.presolve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Substitutes the factors of a nonconvex objective that linear equations define, if the objective
 * is then convex. A variance x'y with y = Q x is the usual case.
 */
final class HiddenConvexity implements Reduction {
  /** A larger form is too dense to be worth it, even if convex. */
  private static final int MOST_VARIABLES = 300;

  /** Negative curvature below this share of the largest entry is the rounding of a model's data. */
  private static final double NEARLY_CONVEX = 1e-5;

  @Override
  public String name() {
    return "hidden-convexity";
  }

  @Override
  public int apply(Draft draft) {
    Expression objective = draft.objective();
    if (objective.isLinear()
        || objective.productCount() > 2 * MOST_VARIABLES
        || Forms.mayBeConvex(objective, 1)) {
      return 0;
    }
    Occurrences columns = draft.columns();
    List<Definition> definitions = new ArrayList<>();
    BitSet involved = new BitSet();
    for (int r = 0; r < draft.rowCount(); r++) {
      Constraint row = draft.row(r);
      int t =
          row.isEquation() && row.body().isLinear()
              ? definedFactor(draft, columns, row.body())
              : -1;
      if (t >= 0) {
        definitions.add(Elimination.solve(draft, r, t, row.lower()));
        for (int k = 0; k < row.body().linearCount(); k++) {
          involved.set(row.body().linearIndex(k));
        }
      }
    }
    if (definitions.isEmpty() || involved.cardinality() - definitions.size() > MOST_VARIABLES) {
      return 0;
    }
    if (!isConvex(new Substitution(draft.input, definitions).apply(objective).expression())) {
      return 0;
    }
    for (Definition definition : definitions) {
      Elimination.replace(draft, columns.row(definition.variable(), 0), definition);
    }
    return definitions.size();
  }

  /** Returns a continuous factor of the objective that is in no other row, or -1. */
  private static int definedFactor(Draft draft, Occurrences columns, Expression body) {
    double least = Elimination.LEAST_PIVOT * Forms.largestCoefficient(body);
    for (int k = 0; k < body.linearCount(); k++) {
      int t = body.linearIndex(k);
      if (draft.isReplaceable(t)
          && columns.count(t) == 1
          && columns.isInProduct(t)
          && !draft.integer[t]
          && Math.abs(body.linearCoefficient(k)) >= least) {
        return t;
      }
    }
    return -1;
  }

  private static boolean isConvex(Expression form) {
    Map<Integer, Integer> position = new HashMap<>();
    double largest = 0;
    for (int k = 0; k < form.productCount(); k++) {
      position.putIfAbsent(form.productLeft(k), position.size());
      position.putIfAbsent(form.productRight(k), position.size());
      largest = Math.max(largest, Math.abs(form.productCoefficient(k)));
    }
    int size = position.size();
    if (size == 0 || size > MOST_VARIABLES) {
      return size == 0;
    }
    DMatrixRMaj hessian = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      hessian.set(i, i, NEARLY_CONVEX * largest);
    }
    for (int k = 0; k < form.productCount(); k++) {
      int i = position.getOrDefault(form.productLeft(k), 0);
      int j = position.getOrDefault(form.productRight(k), 0);
      hessian.add(i, j, form.productCoefficient(k));
      hessian.add(j, i, form.productCoefficient(k));
    }
    return DecompositionFactory_DDRM.chol(size, true).decompose(hessian);
  }
}
