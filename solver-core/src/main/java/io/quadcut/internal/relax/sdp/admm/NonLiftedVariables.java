package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.lp.LinearProgram;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of the dual bound that comes from the variables outside the matrix. */
final class NonLiftedVariables {
  /** Passes of {@link #balance}; more than one is needed where a row has several such variables. */
  private static final int PASSES = 20;

  private final Frame frame;
  private final double[] cost;
  private final List<List<Entry>> columns = new ArrayList<>();

  /** By coordinate: the reduced cost, and the sum of the magnitudes of the rows' terms in it. */
  private final double[] reduced;

  private final double[] mass;

  private final Polyhedron rows;
  private @Nullable LinearProgram program;

  private record Entry(int row, double coefficient) {}

  NonLiftedVariables(Frame frame, Polyhedron rows, double[] cost) {
    this.frame = frame;
    this.cost = cost;
    this.rows = rows;
    reduced = new double[frame.variables.length];
    mass = new double[frame.variables.length];
    for (int i = frame.order; i < frame.variables.length; i++) {
      columns.add(new ArrayList<>());
    }
    int first = frame.position(frame.order);
    if (!columns.isEmpty()) {
      rows.visitPermanent(
          (row, position, coefficient) -> {
            if (position >= first) {
              columns.get(position - first).add(new Entry(row, coefficient));
            }
          });
    }
  }

  /**
   * Returns the least value of the reduced costs over the box. One that points to an infinite bound
   * would make that minus infinity, so the multipliers of its rows are first rescaled to cancel it.
   */
  double balance(double[] weights) {
    boolean changed = true;
    for (int pass = 0; changed && pass < PASSES; pass++) {
      changed = false;
      for (int i = frame.order; i < reduced.length; i++) {
        if (Double.isInfinite(price(i, weights)) && mass[i] > 0) {
          for (Entry entry : columns.get(i - frame.order)) {
            double sign = Math.signum(weights[entry.row] * entry.coefficient);
            weights[entry.row] *= Math.max(0, 1 + sign * reduced[i] / mass[i]);
          }
          changed = true;
        }
      }
    }
    double sum = 0;
    boolean unbounded = false;
    for (int i = frame.order; i < reduced.length; i++) {
      sum += price(i, weights);
      unbounded |=
          reduced[i] == 0 && mass[i] > 0 && Double.isInfinite(frame.high[i] - frame.low[i]);
    }
    return unbounded && Double.isFinite(sum) ? corrected(weights) : sum;
  }

  /** Cancels what rounding has left of such reduced costs, as for the LP, and returns the bound. */
  private double corrected(double[] weights) {
    if (program == null) {
      program = program();
    }
    double bound = program.boundFrom(weights);
    for (int i = frame.order; i < reduced.length; i++) {
      reduced[i] = program.reducedCost(i - frame.order);
    }
    return bound;
  }

  /**
   * Returns the permanent rows' terms in these variables. It is never solved, so holds no memory.
   */
  private LinearProgram program() {
    LinearProgram lp = new LinearProgram();
    int[][] indices = new int[rows.permanentCount()][0];
    double[][] values = new double[indices.length][0];
    for (int i = frame.order; i < reduced.length; i++) {
      int column = lp.addColumn(frame.low[i], frame.high[i], cost[frame.position(i)]);
      for (Entry entry : columns.get(column)) {
        int size = indices[entry.row].length;
        indices[entry.row] = Arrays.copyOf(indices[entry.row], size + 1);
        values[entry.row] = Arrays.copyOf(values[entry.row], size + 1);
        indices[entry.row][size] = column;
        values[entry.row][size] = entry.coefficient;
      }
    }
    for (int row = 0; row < indices.length; row++) {
      lp.addRow(indices[row], values[row], 0, rows.isEquation(row) ? 0 : Double.POSITIVE_INFINITY);
    }
    return lp;
  }

  /**
   * Towards an infinite bound, a reduced cost within its rounding error is left to be corrected.
   */
  private double price(int i, double[] weights) {
    reduced[i] = cost[frame.position(i)];
    mass[i] = 0;
    for (Entry entry : columns.get(i - frame.order)) {
      reduced[i] -= weights[entry.row] * entry.coefficient;
      mass[i] += Math.abs(weights[entry.row] * entry.coefficient);
    }
    double error = Tolerances.ROUNDING * (mass[i] + Math.abs(reduced[i]));
    double end = reduced[i] > 0 ? frame.low[i] : frame.high[i];
    if (Double.isInfinite(end) && Math.abs(reduced[i]) <= error) {
      reduced[i] = 0;
      return 0;
    }
    return reduced[i] * end - error * Math.abs(end);
  }

  /** Removes the values at which a reduced cost alone adds more than the gap to the bound. */
  void tighten(double gap, double[] low, double[] high) {
    for (int i = frame.order; i < reduced.length; i++) {
      double slope = Math.abs(reduced[i]) - Tolerances.ROUNDING * (mass[i] + Math.abs(reduced[i]));
      if (slope > 0 && reduced[i] > 0) {
        high[i] = Math.min(high[i], frame.low[i] + gap / slope);
      } else if (slope > 0) {
        low[i] = Math.max(low[i], frame.high[i] - gap / slope);
      }
    }
  }
}
