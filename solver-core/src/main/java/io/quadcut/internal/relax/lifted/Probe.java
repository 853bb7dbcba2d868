package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.run.Deadline;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.LinearForm;
import io.quadcut.numerics.Outward;
import java.util.List;

/** The lifted LP with other objectives, until it is closed. The node's point is not disturbed. */
public final class Probe implements AutoCloseable {
  private final LinearProgram lp;
  private final Row objective;
  private final Deadline deadline;
  private final int cutoffRow;
  private LpStatus status = LpStatus.FAILED;

  Probe(LinearProgram lp, Row objective, double cutoff, Deadline deadline) {
    this.lp = lp;
    this.objective = objective;
    this.deadline = deadline;
    for (int column : objective.columns()) {
      lp.setCost(column, 0);
    }
    cutoffRow =
        Double.isFinite(cutoff)
            ? lp.addRow(objective.columns(), objective.values(), Double.NEGATIVE_INFINITY, cutoff)
            : -1;
  }

  /** Returns a safe lower bound on a form: infinity if the LP is infeasible. */
  public double minimum(LinearForm form) {
    for (int k = 0; k < form.linearCount(); k++) {
      lp.setCost(form.linearIndex(k), form.linearCoefficient(k));
    }
    status = lp.solve(deadline.remainingSeconds());
    for (int k = 0; k < form.linearCount(); k++) {
      lp.setCost(form.linearIndex(k), 0);
    }
    return Outward.sumDown(lp.safeBound(), form.constant());
  }

  /**
   * Returns a safe lower bound on the left side of a row under some more rows, whose multipliers it
   * writes down.
   */
  public double minimum(Row cost, List<Row> rows, double[] multipliers) {
    int[] indices = new int[rows.size()];
    for (int k = 0; k < indices.length; k++) {
      Row row = rows.get(k);
      indices[k] = lp.addRow(row.columns(), row.values(), row.lower(), row.upper());
    }
    for (int k = 0; k < cost.columns().length; k++) {
      lp.setCost(cost.columns()[k], cost.values()[k]);
    }
    status = lp.solve(deadline.remainingSeconds());
    for (int column : cost.columns()) {
      lp.setCost(column, 0);
    }
    for (int k = 0; k < indices.length; k++) {
      multipliers[k] = lp.dual(indices[k]);
      lp.removeRow(indices[k]);
    }
    return lp.safeBound();
  }

  /** Returns whether the last minimum came with values and duals. */
  public boolean isOptimal() {
    return status == LpStatus.OPTIMAL;
  }

  public double value(int column) {
    return lp.value(column);
  }

  public double reducedCost(int column) {
    return lp.reducedCost(column);
  }

  /** Returns by how much the last minimum rises for each unit by which the cutoff falls. */
  public double cutoffMultiplier() {
    return cutoffRow < 0 ? 0 : -lp.dual(cutoffRow);
  }

  @Override
  public void close() {
    if (cutoffRow >= 0) {
      lp.removeRow(cutoffRow);
    }
    for (int k = 0; k < objective.columns().length; k++) {
      lp.setCost(objective.columns()[k], objective.values()[k]);
    }
  }
}
