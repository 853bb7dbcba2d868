package io.quadcut.program;

import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import java.time.Duration;
import java.util.Arrays;

/**
 * A linear program to minimise, such as the one that finds a deepest cut. It may be edited between
 * solves, which then start warm. It holds native memory until it is closed.
 */
public final class SmallLp implements AutoCloseable {
  private final LinearProgram lp = new LinearProgram();

  /** Starts with no column and no row. */
  public SmallLp() {}

  /** Adds a column, whose bounds may be infinite, and returns its index: 0, 1 and so on. */
  public int addColumn(double lower, double upper, double cost) {
    return lp.addColumn(lower, upper, cost);
  }

  /** Changes a column's cost. */
  public void setCost(int column, double cost) {
    lp.setCost(column, cost);
  }

  /**
   * Adds the row lower &le; sum of values[k] times column columns[k] &le; upper, and returns its
   * index. No column may occur twice.
   */
  public int addRow(int[] columns, double[] values, double lower, double upper) {
    if (columns.length != values.length
        || Arrays.stream(columns).anyMatch(j -> j < 0 || j >= lp.columnCount())) {
      throw new IllegalArgumentException(
          "a row needs one value for each of its columns, and those must have been added");
    }
    return lp.addRow(columns.clone(), values.clone(), lower, upper);
  }

  /** Removes a row. The others keep their indices, and a new row may get this one's. */
  public void removeRow(int row) {
    lp.removeRow(row);
  }

  /** Solves within some time, and returns whether it has found an optimum. */
  public boolean solve(Duration limit) {
    return lp.solve(limit.toSeconds() + limit.toMillisPart() / 1e3) == LpStatus.OPTIMAL;
  }

  /** Returns a column's value at the optimum. */
  public double value(int column) {
    return lp.value(column);
  }

  /** Returns a row's multiplier: positive where the lower side binds, negative for the upper. */
  public double dual(int row) {
    return lp.dual(row);
  }

  /** Returns the cost of the values, which has the LP solver's errors. */
  public double objective() {
    return lp.objective();
  }

  /** Returns a lower bound on the optimum that holds whatever those errors. It may be infinite. */
  public double safeBound() {
    return lp.safeBound();
  }

  /** Returns the work of all solves, to be passed to {@code CutSink.charge}. */
  public long work() {
    return lp.work();
  }

  @Override
  public void close() {
    lp.close();
  }
}
