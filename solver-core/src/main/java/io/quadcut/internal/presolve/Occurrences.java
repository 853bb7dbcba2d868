package io.quadcut.internal.presolve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.Arrays;
import java.util.List;

/** Where each variable occurs, at one moment. */
final class Occurrences {
  private final int[][] rowsOf;
  private final int[] count;
  private final boolean[] inProduct;
  private final double[] cost;

  Occurrences(int size, List<Constraint> rows, Expression objective) {
    rowsOf = new int[size][];
    Arrays.fill(rowsOf, new int[0]);
    count = new int[size];
    inProduct = new boolean[size];
    cost = new double[size];
    for (int r = 0; r < rows.size(); r++) {
      Expression body = rows.get(r).body();
      for (int k = 0; k < body.linearCount(); k++) {
        record(body.linearIndex(k), r);
      }
      for (int k = 0; k < body.productCount(); k++) {
        record(body.productLeft(k), r);
        record(body.productRight(k), r);
      }
      markFactors(body);
    }
    markFactors(objective);
    for (int k = 0; k < objective.linearCount(); k++) {
      cost[objective.linearIndex(k)] = objective.linearCoefficient(k);
    }
  }

  /** Returns the number of rows that hold a variable. */
  int count(int j) {
    return count[j];
  }

  /** Returns the k-th of them. */
  int row(int j, int k) {
    return rowsOf[j][k];
  }

  boolean isInProduct(int j) {
    return inProduct[j];
  }

  /** Returns the linear coefficient in the objective. */
  double cost(int j) {
    return cost[j];
  }

  private void markFactors(Expression expression) {
    for (int k = 0; k < expression.productCount(); k++) {
      inProduct[expression.productLeft(k)] = true;
      inProduct[expression.productRight(k)] = true;
    }
  }

  private void record(int j, int row) {
    if (count[j] == 0 || rowsOf[j][count[j] - 1] != row) {
      if (count[j] == rowsOf[j].length) {
        rowsOf[j] = Arrays.copyOf(rowsOf[j], 2 * count[j] + 4);
      }
      rowsOf[j][count[j]++] = row;
    }
  }
}
