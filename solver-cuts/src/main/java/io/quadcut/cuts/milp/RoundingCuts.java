package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.LpCutGenerator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Mixed-integer rounding cuts after Marchand and Wolsey. Each tight row starts a sum. Its
 * continuous columns are replaced by their variable bounds, such as x &le; 5 z, where those are
 * nearer than the plain ones. While {@link Rounding} finds no cut, another tight row cancels the
 * continuous column that is farthest from its bounds.
 */
public final class RoundingCuts implements LpCutGenerator {
  /** Longer sums give dense cuts that seldom help. */
  private static final int MOST_ROWS = 5;

  /** A row whose slack is below this share of its largest coefficient may start or join a sum. */
  private static final double MOST_SLACK = 0.1;

  /** A multiplier beyond this, or below its inverse, would magnify rounding errors. */
  private static final double LARGEST_MULTIPLIER = 1e4;

  /** One round stops after this many multiplications. */
  private static final long MOST_WORK = 5_000_000;

  /** Creates the generator. */
  public RoundingCuts() {}

  @Override
  public String name() {
    return "mir";
  }

  @Override
  public String description() {
    return "mixed-integer rounding of sums of rows, with variable bounds";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (Equations.isFractional(node)) {
      new Aggregation(new Equations(node)).run(cuts);
    }
  }

  /** The search for sums in one LP. */
  private static final class Aggregation {
    private final Equations system;
    private final Rounding rounding;
    private final RowSum sum;
    private final RowSum substituted;

    /** For each structural column, the nearly tight rows that hold it. */
    private final List<List<Integer>> rowsOf = new ArrayList<>();

    /** For each continuous column, the row of its nearest variable bound, or -1. */
    private final int[] boundRow;

    /** For each column, the distance to its nearest bound of either kind. */
    private final double[] room;

    private final boolean[] isTight;
    private final BitSet used = new BitSet();

    Aggregation(Equations system) {
      this.system = system;
      rounding = new Rounding(system);
      sum = new RowSum(system.value.length);
      substituted = new RowSum(system.value.length);
      boundRow = new int[system.structurals];
      room = new double[system.structurals];
      isTight = new boolean[system.rows];
      for (int j = 0; j < system.structurals; j++) {
        rowsOf.add(new ArrayList<>());
        boundRow[j] = -1;
        room[j] = system.distance(j);
      }
      for (int r = 0; r < system.rows; r++) {
        classify(r);
      }
    }

    void run(CutSink cuts) {
      for (int start = 0; start < system.rows && rounding.work() < MOST_WORK; start++) {
        if (isTight[start]) {
          sum.clear();
          used.clear();
          used.set(start);
          system.addRow(sum, start, 1);
          boolean open = true;
          while (open) {
            open =
                !rounding.roundBest(withVariableBounds(), cuts)
                    && used.cardinality() < MOST_ROWS
                    && extend();
          }
        }
      }
      cuts.charge(rounding.work());
    }

    private void classify(int r) {
      int[] columns = system.columnsOf[r];
      double slack = system.distance(system.structurals + r);
      if (columns.length == 2 && system.integer[columns[0]] != system.integer[columns[1]]) {
        int k = system.integer[columns[0]] ? 1 : 0;
        double distance = slack / Math.abs(system.coefficientsOf[r][k]);
        if (distance <= room[columns[k]] + Equations.AT_BOUND) {
          room[columns[k]] = distance;
          boundRow[columns[k]] = r;
        }
        return;
      }
      double largest = 0;
      for (double a : system.coefficientsOf[r]) {
        largest = Math.max(largest, Math.abs(a));
      }
      isTight[r] = slack <= MOST_SLACK * largest;
      for (int k = 0; isTight[r] && k < columns.length; k++) {
        rowsOf.get(columns[k]).add(r);
      }
    }

    private RowSum withVariableBounds() {
      substituted.copy(sum);
      for (int k = 0; k < sum.size(); k++) {
        int j = sum.index(k);
        if (j < system.structurals && boundRow[j] >= 0 && sum.get(j) != 0) {
          system.addRow(substituted, boundRow[j], -sum.get(j) / coefficient(boundRow[j], j));
        }
      }
      return substituted;
    }

    /** Cancels the continuous column with the most room, by the tightest, then shortest, row. */
    private boolean extend() {
      int bestRow = -1;
      double bestRoom = Equations.AT_BOUND;
      double bestMultiplier = 0;
      for (int k = 0; k < sum.size(); k++) {
        int j = sum.index(k);
        if (j >= system.structurals
            || system.integer[j]
            || sum.get(j) == 0
            || room[j] <= bestRoom) {
          continue;
        }
        int row = -1;
        for (int r : rowsOf.get(j)) {
          row = !used.get(r) && (row < 0 || cost(r) < cost(row)) ? r : row;
        }
        double multiplier = row < 0 ? 0 : -sum.get(j) / coefficient(row, j);
        if (Math.abs(multiplier) <= LARGEST_MULTIPLIER
            && Math.abs(multiplier) >= 1 / LARGEST_MULTIPLIER) {
          bestRow = row;
          bestRoom = room[j];
          bestMultiplier = multiplier;
        }
      }
      if (bestRow >= 0) {
        used.set(bestRow);
        system.addRow(sum, bestRow, bestMultiplier);
      }
      return bestRow >= 0;
    }

    private double cost(int r) {
      return system.distance(system.structurals + r)
          + Equations.AT_BOUND * system.columnsOf[r].length;
    }

    private double coefficient(int r, int j) {
      int k = 0;
      while (system.columnsOf[r][k] != j) {
        k++;
      }
      return system.coefficientsOf[r][k];
    }
  }
}
