package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Rows;
import io.quadcut.internal.run.Statistics;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.numerics.SparseVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fixes the integers and one side of the products, and solves the LP that is left; then fixes the
 * other side at that solution, and so on. Each LP holds the last solution, so none is worse.
 */
final class Alternation implements Heuristic, AutoCloseable {
  /** The gains shrink fast, and the local solver finishes a new incumbent anyway. */
  private static final int MAX_ROUNDS = 6;

  /** A round that gains less than this, relative to the objective, is the last. */
  private static final double MIN_GAIN = 1e-4;

  private final Workspace space;
  private final Rounding rounding;
  private final LinearProgram lp = new LinearProgram();
  private final SparseVector terms;
  private final int[] lpRow;
  private int calls;

  Alternation(Workspace space) {
    this.space = space;
    rounding = new Rounding(space);
    terms = new SparseVector(space.size);
    lpRow = new int[space.rows.count];
  }

  @Override
  public void run(double[] start, Domains node, Statistics.Line line) {
    double[] point = Arrays.copyOf(start, space.size);
    Cover cover = calls++ % 2 == 0 ? Cover.draw(space) : Cover.draw(space).opposite();
    Domains near = node.copy();
    if (!rounding.round(point, near, Double.POSITIVE_INFINITY) || !cover.fixNear(point, near)) {
      return;
    }
    for (int j = 0; j < space.size; j++) {
      point[j] = near.clamp(j, point[j]);
    }
    double value = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] next = solve(point, cover);
      if (next == null) {
        break;
      }
      double gain = value - space.rows.objective(next);
      point = next;
      value = space.rows.objective(next);
      if (gain <= MIN_GAIN * Math.abs(value)) {
        break;
      }
      cover = cover.opposite();
    }
    if (value < space.incumbent.cutoff()) {
      space.offer(point, line);
      space.complete(point, line);
    }
  }

  @Override
  public void close() {
    lp.close();
  }

  private double @Nullable [] solve(double[] point, Cover cover) {
    Rows rows = space.rows;
    boolean fresh = lp.columnCount() == 0;
    for (int j = 0; j < space.size; j++) {
      if (fresh) {
        lp.addColumn(0, 0, 0);
      }
      boolean fixed = space.integer[j] || cover.contains(j);
      lp.setColumnBounds(
          j, fixed ? point[j] : space.root.lower[j], fixed ? point[j] : space.root.upper[j]);
      lp.setCost(j, 0);
    }
    for (int row = 0; row < rows.count; row++) {
      if (fresh || !rows.isLinear(row)) {
        collect(row, point, cover);
        putRow(row, fresh);
      }
    }
    collect(rows.count, point, cover);
    for (int k = 0; k < terms.size(); k++) {
      lp.setCost(terms.index(k), terms.value(k));
    }
    long before = lp.work();
    LpStatus status = lp.solve(space.deadline.remainingSeconds());
    space.charge(lp.work() - before + 5L * rows.size());
    if (status != LpStatus.OPTIMAL) {
      return null;
    }
    double[] solution = new double[space.size];
    for (int j = 0; j < space.size; j++) {
      solution[j] = lp.value(j);
    }
    return solution;
  }

  /** Writes a row with the fixed factor of each product replaced by its value. */
  private void collect(int row, double[] point, Cover cover) {
    Rows rows = space.rows;
    terms.clear();
    for (int k = rows.linearStart[row]; k < rows.linearStart[row + 1]; k++) {
      terms.add(rows.index[k], rows.coefficient[k]);
    }
    for (int k = rows.productStart[row]; k < rows.productStart[row + 1]; k++) {
      int left = rows.left[k];
      if (space.integer[left] || cover.contains(left)) {
        terms.add(rows.right[k], rows.weight[k] * point[left]);
      } else {
        terms.add(left, rows.weight[k] * point[rows.right[k]]);
      }
    }
  }

  private void putRow(int row, boolean fresh) {
    int[] columns = new int[terms.size()];
    double[] values = new double[terms.size()];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = terms.index(k);
      values[k] = terms.value(k);
    }
    if (fresh) {
      lpRow[row] = lp.addRow(columns, values, space.rows.lower[row], space.rows.upper[row]);
    } else {
      lp.setRow(lpRow[row], columns, values, space.rows.lower[row], space.rows.upper[row]);
    }
  }
}
