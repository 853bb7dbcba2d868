package io.quadcut.lp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The numbers of a linear program: min cost'x over bounded columns and two-sided rows. */
final class LpData {
  /** A row's tolerance for its coefficients, relative to the largest, or to 1 if that is less. */
  private static final double COEFFICIENT_TOLERANCE = 1e-9;

  /** A row's tolerance for the rounding of its side, relative to that side. */
  private static final double SIDE_TOLERANCE = 1e-13;

  /** An immutable row, so that a change shows as a new object. */
  record Row(int[] columns, double[] values, double lower, double upper) {
    double activity(double[] point) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += values[k] * point[columns[k]];
      }
      return sum;
    }

    /** Returns by how much the row may be missed merely because its numbers were rounded. */
    double tolerance() {
      double side = Math.abs(Double.isFinite(lower) ? lower : Double.isFinite(upper) ? upper : 0);
      return COEFFICIENT_TOLERANCE * Math.min(1, largest()) + SIDE_TOLERANCE * side;
    }

    /** Returns the largest magnitude of a coefficient. */
    double largest() {
      double largest = 0;
      for (double value : values) {
        largest = Math.max(largest, Math.abs(value));
      }
      return largest;
    }
  }

  /** Stands at the index of a removed row. */
  static final Row VACANT =
      new Row(new int[0], new double[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  final List<Row> rows = new ArrayList<>();
  double[] lower = new double[0];
  double[] upper = new double[0];
  double[] cost = new double[0];

  /** A number for each row that no earlier row at its index had. */
  long[] serials = new long[0];

  int columns;
  long nonzeros;
  private long added;

  /** The columns and rows that have changed since one copy, the follower, has last read them. */
  final BitSet changedColumns = new BitSet();

  final BitSet changedRows = new BitSet();
  boolean hasNewCosts;
  @Nullable ScaledCopy follower;

  /** The number of columns and rows whose bounds cross. */
  private int crossed;

  private final Deque<Integer> vacancies = new ArrayDeque<>();

  int addColumn() {
    if (columns == cost.length) {
      int capacity = 2 * columns + 8;
      lower = Arrays.copyOf(lower, capacity);
      upper = Arrays.copyOf(upper, capacity);
      cost = Arrays.copyOf(cost, capacity);
    }
    return columns++;
  }

  void setBounds(int column, double least, double most) {
    crossed += (least > most ? 1 : 0) - (lower[column] > upper[column] ? 1 : 0);
    lower[column] = least;
    upper[column] = most;
    changedColumns.set(column);
  }

  void setCost(int column, double value) {
    cost[column] = value;
    hasNewCosts = true;
  }

  int addRow(Row row) {
    if (vacancies.isEmpty()) {
      vacancies.push(rows.size());
      rows.add(VACANT);
    }
    int index = vacancies.pop();
    if (index >= serials.length) {
      serials = Arrays.copyOf(serials, 2 * index + 8);
    }
    serials[index] = ++added;
    setRow(index, row);
    return index;
  }

  void setRow(int index, Row row) {
    Row old = rows.set(index, row);
    nonzeros += row.columns.length - old.columns.length;
    crossed += (row.lower > row.upper ? 1 : 0) - (old.lower > old.upper ? 1 : 0);
    changedRows.set(index);
  }

  void removeRow(int index) {
    setRow(index, VACANT);
    vacancies.push(index);
  }

  /** Returns by how much a bound falls when each row with these multipliers gets its tolerance. */
  double costOfTolerance(double[] duals) {
    double cost = 0;
    for (int i = 0; i < rows.size(); i++) {
      cost += duals[i] == 0 ? 0 : Math.abs(duals[i]) * rows.get(i).tolerance();
    }
    return cost;
  }

  double objective(double[] point) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += cost[j] * point[j];
    }
    return sum;
  }

  /** Returns the number of rows and columns. */
  long size() {
    return (long) columns + rowCount();
  }

  /** Returns how many rows have ever been added. */
  long additions() {
    return added;
  }

  int rowCount() {
    return rows.size() - vacancies.size();
  }

  /** Returns whether the bounds of some column or the sides of some row cross. */
  boolean isCrossed() {
    return crossed > 0;
  }
}
