package io.quadcut.internal.presolve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.Arrays;
import java.util.List;

/** Where each variable occurs, at one moment. */
final class Columns {
  private final int[][] rowsOf;
  private final int[] count;
  private final boolean[] inProduct;
  private final boolean[] inRowProduct;
  private final boolean[] inObjective;
  private final double[] cost;

  Columns(int size, List<Constraint> rows, Expression objective) {
    rowsOf = new int[size][];
    Arrays.fill(rowsOf, new int[0]);
    count = new int[size];
    inRowProduct = new boolean[size];
    inObjective = new boolean[size];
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
      markFactors(body, inRowProduct);
    }
    markFactors(objective, inObjective);
    inProduct = inRowProduct.clone();
    markFactors(objective, inProduct);
    for (int k = 0; k < objective.linearCount(); k++) {
      cost[objective.linearIndex(k)] = objective.linearCoefficient(k);
      inObjective[objective.linearIndex(k)] = true;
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

  boolean isInRowProduct(int j) {
    return inRowProduct[j];
  }

  boolean isInObjective(int j) {
    return inObjective[j];
  }

  /** Returns the linear coefficient in the objective. */
  double cost(int j) {
    return cost[j];
  }

  private static void markFactors(Expression expression, boolean[] marks) {
    for (int k = 0; k < expression.productCount(); k++) {
      marks[expression.productLeft(k)] = true;
      marks[expression.productRight(k)] = true;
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
