package io.quadcut.internal.relax.convex;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.linalg.KernelChoice;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Factors Q - D as F'F + E, by Cholesky's method in panels, with the largest share of a diagonal
 * entry of Q as the pivot. It stops at the rank, and so takes n^2 r / 2 multiplications.
 *
 * <p>The rest E has two parts: the matrix that is left, and rounding errors, which are at most 2 g
 * |F_i| |F_j| for columns F_i and g = (r + 4) u. Since 2 |x_i x_j| &le; s x_i^2 + x_j^2 / s for any
 * s &gt; 0, both are paid for on the diagonal. So the result underestimates x'Qx at every x.
 */
final class PivotedCholesky {
  /** The rows of a panel stay in the cache while they update the rest of the matrix. */
  private static final int PANEL = 48;

  /** A smaller share of a diagonal entry is no pivot, but the noise of a matrix of lower rank. */
  private static final double LEAST_PIVOT = 1e-10;

  /** A result that gives away a greater share of a diagonal entry is too weak to close a gap. */
  private static final double MOST_LOSS = 1e-7;

  /** So many multiplications are one step of the watch. */
  private static final int PER_STEP = 50;

  private final double[] sizes;
  private final List<double[]> factor = new ArrayList<>();

  /** The lower triangle that is left, and the indices that its rows had in Q. */
  private final double[][] rest;

  private int[] live;

  private PivotedCholesky(double[][] matrix, double[] diagonal) {
    sizes = new double[matrix.length];
    rest = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      Watch.step(1 + i / PER_STEP);
      sizes[i] = matrix[i][i];
      rest[i] = matrix[i].clone();
      rest[i][i] -= diagonal[i];
    }
    live = IntStream.range(0, matrix.length).toArray();
  }

  /**
   * Returns a split with about the given diagonal, or null if Q - D is not semidefinite.
   *
   * @param matrix the lower triangle of Q, whose diagonal is positive
   */
  static @Nullable DiagonalSplit of(double[][] matrix, double[] diagonal) {
    PivotedCholesky method = new PivotedCholesky(matrix, diagonal);
    boolean goesOn = true;
    while (goesOn) {
      goesOn = method.eliminatePanel();
    }
    return method.settle(diagonal);
  }

  /** Returns whether the panel was full, so that more pivots may follow. */
  private boolean eliminatePanel() {
    double[] left = new double[live.length];
    Arrays.setAll(left, i -> rest[i][i]);
    boolean[] isDone = new boolean[live.length];
    List<double[]> panel = new ArrayList<>();
    while (panel.size() < PANEL) {
      int pivot = choosePivot(left, isDone);
      if (pivot < 0) {
        break;
      }
      double[] row = rowAt(pivot, panel, isDone);
      isDone[pivot] = true;
      double[] whole = new double[sizes.length];
      for (int i = 0; i < row.length; i++) {
        left[i] -= row[i] * row[i];
        whole[live[i]] = row[i];
      }
      panel.add(row);
      factor.add(whole);
    }
    update(panel, isDone);
    return panel.size() == PANEL;
  }

  /** Returns -1 if there is none, or if an entry is clearly negative. */
  private int choosePivot(double[] left, boolean[] isDone) {
    int pivot = -1;
    double best = LEAST_PIVOT;
    for (int i = 0; i < left.length; i++) {
      double share = isDone[i] ? 0 : left[i] / sizes[live[i]];
      if (!(share >= -MOST_LOSS)) {
        return -1;
      }
      if (share > best) {
        best = share;
        pivot = i;
      }
    }
    return pivot;
  }

  private double[] rowAt(int pivot, List<double[]> panel, boolean[] isDone) {
    double[] row = Arrays.copyOf(rest[pivot], live.length);
    for (int i = pivot + 1; i < row.length; i++) {
      row[i] = rest[i][pivot];
    }
    subtract(row, row.length, panel, pivot);
    double root = Math.sqrt(row[pivot]);
    for (int i = 0; i < row.length; i++) {
      row[i] = isDone[i] ? 0 : row[i] / root;
    }
    return row;
  }

  /** Applies a panel to the rows that are left, and drops the pivots' rows and columns. */
  private void update(List<double[]> panel, boolean[] isDone) {
    int[] kept = IntStream.range(0, live.length).filter(i -> !isDone[i]).toArray();
    for (int k = 0; k < kept.length; k++) {
      double[] row = rest[kept[k]];
      subtract(row, kept[k] + 1, panel, kept[k]);
      for (int j = 0; j <= k; j++) {
        row[j] = row[kept[j]];
      }
      rest[k] = row;
      live[k] = live[kept[k]];
    }
    live = Arrays.copyOf(live, kept.length);
  }

  /** Takes from the start of a row each of the panel's rows, times its entry at an index. */
  private static void subtract(double[] row, int length, List<double[]> panel, int index) {
    Watch.step(1 + (long) length * panel.size() / PER_STEP);
    KernelChoice.note((long) length * panel.size() / Dense.MULTIPLICATIONS_PER_WORK);
    int s = 0;
    for (; s + 1 < panel.size(); s += 2) {
      double[] first = panel.get(s);
      double[] second = panel.get(s + 1);
      Dense.add(-first[index], first, -second[index], second, row, length);
    }
    if (s < panel.size()) {
      Dense.add(-panel.get(s)[index], panel.get(s), row, length);
    }
  }

  private @Nullable DiagonalSplit settle(double[] wanted) {
    int order = sizes.length;
    double[] roots = new double[live.length];
    Arrays.setAll(roots, i -> Math.sqrt(sizes[live[i]]));
    double[] loss = new double[order];
    double[] diagonal = wanted.clone();
    for (int i = 0; i < live.length; i++) {
      Watch.step(1 + i / PER_STEP);
      for (int j = 0; j < i; j++) {
        double share = Math.abs(rest[i][j]) / (roots[i] * roots[j]);
        loss[live[i]] += share;
        loss[live[j]] += share;
      }
      loss[live[i]] += Math.max(0, -rest[i][i] / sizes[live[i]]);
    }
    double[][] rows = factor.toArray(double[][]::new);
    double[] squares = Dense.columnSquares(rows, order);
    double rounding = (rows.length + 4.0) * (order + 4) * Math.ulp(1.0);
    for (int i = 0; i < order; i++) {
      if (!(loss[i] <= MOST_LOSS)) {
        return null;
      }
      diagonal[i] -= loss[i] * sizes[i] + rounding * (squares[i] + sizes[i]);
    }
    return new DiagonalSplit(diagonal, rows);
  }
}
