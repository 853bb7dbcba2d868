package io.quadcut.cuts.milp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Sums of the tight rows of one LP, after Marchand and Wolsey. Each further row cancels a
 * continuous column that is far from its bounds, the variable ones such as x &le; 5 z included.
 */
final class Aggregation {
  /** A row whose slack is below this share of its largest coefficient may start or join a sum. */
  private static final double MOST_SLACK = 0.1;

  /** A multiplier beyond this, or below its inverse, would magnify rounding errors. */
  private static final double LARGEST_MULTIPLIER = 1e4;

  final RowSum sum;

  /** The rows of the sum, in their order. */
  final List<Recipes.Step> steps = new ArrayList<>();

  private final Equations system;
  private final RowSum substituted;

  /** For each structural column, the nearly tight rows that hold it. */
  private final List<List<Integer>> rowsOf = new ArrayList<>();

  /** For each continuous column, the row of its nearest variable bound, or -1. */
  private final int[] boundRow;

  /** For each column, the distance to its nearest bound of either kind. */
  private final double[] room;

  private final List<Integer> starts = new ArrayList<>();
  private final BitSet used = new BitSet();

  Aggregation(Equations system) {
    this.system = system;
    sum = new RowSum(system.value.length);
    substituted = new RowSum(system.value.length);
    boundRow = new int[system.structurals];
    room = new double[system.structurals];
    for (int j = 0; j < system.structurals; j++) {
      rowsOf.add(new ArrayList<>());
      boundRow[j] = -1;
      room[j] = system.distance(j);
    }
    for (int r = 0; r < system.rows; r++) {
      classify(r);
    }
  }

  /** Returns the nearly tight rows that are no variable bounds. */
  List<Integer> starts() {
    return starts;
  }

  /** Starts a sum with a multiple of one row. */
  void begin(int row, double multiplier) {
    sum.clear();
    used.clear();
    steps.clear();
    add(row, multiplier);
  }

  /** Returns a sum with its continuous columns replaced by their variable bounds, where nearer. */
  RowSum withVariableBounds(RowSum equation) {
    substituted.copy(equation);
    for (int k = 0; k < equation.size(); k++) {
      int j = equation.index(k);
      if (j < system.structurals && boundRow[j] >= 0 && equation.get(j) != 0) {
        system.addRow(
            substituted, boundRow[j], -equation.get(j) / system.coefficient(boundRow[j], j));
      }
    }
    return substituted;
  }

  /**
   * Cancels the eligible continuous column with the most room, by the tightest, then shortest, row.
   * Returns whether there was one.
   */
  boolean extend(IntPredicate isEligible) {
    int bestRow = -1;
    double bestRoom = Equations.AT_BOUND;
    double bestMultiplier = 0;
    for (int k = 0; k < sum.size(); k++) {
      int j = sum.index(k);
      if (j >= system.structurals
          || system.integer[j]
          || sum.get(j) == 0
          || room[j] <= bestRoom
          || !isEligible.test(j)) {
        continue;
      }
      int row = -1;
      for (int r : rowsOf.get(j)) {
        row = !used.get(r) && (row < 0 || cost(r) < cost(row)) ? r : row;
      }
      double multiplier = row < 0 ? 0 : -sum.get(j) / system.coefficient(row, j);
      if (Math.abs(multiplier) <= LARGEST_MULTIPLIER
          && Math.abs(multiplier) >= 1 / LARGEST_MULTIPLIER) {
        bestRow = row;
        bestRoom = room[j];
        bestMultiplier = multiplier;
      }
    }
    if (bestRow >= 0) {
      add(bestRow, bestMultiplier);
    }
    return bestRow >= 0;
  }

  private void add(int row, double multiplier) {
    used.set(row);
    steps.add(new Recipes.Step(row, multiplier));
    system.addRow(sum, row, multiplier);
  }

  private void classify(int r) {
    int[] columns = system.columnsOf[r];
    double slack = system.distance(system.structurals + r);
    if (columns.length == 2 && system.integer[columns[0]] != system.integer[columns[1]]) {
      int k = system.integer[columns[0]] ? 1 : 0;
      double distance = slack / Math.abs(system.coefficientsOf[r][k]);
      if (distance <= room[columns[k]] + (r < system.lpRows ? 1 : -1) * Equations.AT_BOUND) {
        room[columns[k]] = distance;
        boundRow[columns[k]] = r;
      }
      return;
    }
    if (slack <= MOST_SLACK * system.largest(r)) {
      starts.add(r);
      for (int j : columns) {
        rowsOf.get(j).add(r);
      }
    }
  }

  private double cost(int r) {
    return system.distance(system.structurals + r)
        + Equations.AT_BOUND * system.columnsOf[r].length;
  }
}
