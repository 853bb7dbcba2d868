package io.quadcut.internal.relax.bound;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.run.Deadline;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.numerics.Outward;
import java.util.Arrays;

/** Safe ranges over a model's linear rows and bounds. Once time is up they use the bounds alone. */
final class LinearRanges implements AutoCloseable {
  /** A smaller move of a bound, relative to max(1, |bound|), is the LP's rounding. */
  private static final double NOISE = 1e-9;

  private final Model model;
  private final Deadline deadline;
  private final Box box;
  private final LinearProgram lp = new LinearProgram();

  /** Whether a variable is in some linear row. */
  private final boolean[] inRow;

  LinearRanges(Model model, Deadline deadline) {
    this.model = model;
    this.deadline = deadline;
    box = Box.of(model);
    inRow = new boolean[box.size()];
    for (int j = 0; j < box.size(); j++) {
      lp.addColumn(box.lower()[j], box.upper()[j], 0);
    }
    for (Constraint row : model.constraints()) {
      Expression body = row.body();
      if (body.isLinear()) {
        int[] columns = new int[body.linearCount()];
        double[] values = new double[columns.length];
        Arrays.setAll(columns, body::linearIndex);
        Arrays.setAll(values, body::linearCoefficient);
        lp.addRow(columns, values, row.lower(), row.upper());
        for (int column : columns) {
          inRow[column] = true;
        }
      }
    }
  }

  boolean isInfeasible() {
    return box.isEmpty() || lp.solve(deadline.remainingSeconds()) == LpStatus.INFEASIBLE;
  }

  /** Returns the range of each variable that is in a product or lacks a bound, and the others'. */
  Box variableRanges() {
    boolean[] wanted = new boolean[box.size()];
    markProducts(model.objective(), wanted);
    for (Constraint row : model.constraints()) {
      markProducts(row.body(), wanted);
    }
    for (int j = 0; j < box.size(); j++) {
      if (inRow[j] && (wanted[j] || Double.isInfinite(box.width(j)))) {
        Interval range = range(model.variable(j));
        box.lower()[j] = range.lower();
        box.upper()[j] = range.upper();
        lp.setColumnBounds(j, range.lower(), range.upper());
      }
    }
    return box;
  }

  Interval range(LinearForm form) {
    Interval plain = box.range(form);
    if (lp.rowCount() == 0 || deadline.isOver()) {
      return plain;
    }
    double lower = tighter(plain.lower(), minimum(form));
    double upper = -tighter(-plain.upper(), minimum(form.negate()));
    return lower <= upper ? new Interval(lower, upper) : plain;
  }

  /** Returns the better of two lower bounds, keeping the old one unless the gain is real. */
  static double tighter(double old, double found) {
    return Double.isFinite(found) && found - old > NOISE * Math.max(1, Math.abs(found))
        ? found
        : old;
  }

  @Override
  public void close() {
    lp.close();
  }

  private double minimum(LinearForm form) {
    for (int k = 0; k < form.linearCount(); k++) {
      lp.setCost(form.linearIndex(k), form.linearCoefficient(k));
    }
    lp.solve(deadline.remainingSeconds());
    for (int k = 0; k < form.linearCount(); k++) {
      lp.setCost(form.linearIndex(k), 0);
    }
    return Outward.sumDown(lp.safeBound(), form.constant());
  }

  private static void markProducts(Expression expression, boolean[] marks) {
    for (int k = 0; k < expression.productCount(); k++) {
      marks[expression.productLeft(k)] = true;
      marks[expression.productRight(k)] = true;
    }
  }
}
