package io.quadcut.internal.relaxation;

import io.quadcut.lp.LinearProgram;

/**
 * A row's place in one LP. The LP's cost follows its size, so a row that has long been slack gives
 * up its place, and takes it again when it is violated.
 */
public final class Seat {
  /** A row with less room, against its largest term, is tight within the LP's error. */
  private static final double SLACK = 1e-7;

  private Row row;
  private int index = -1;
  private int age;
  private int patience;
  private double dual;

  Seat(Row row, int patience) {
    this.row = row;
    this.patience = patience;
  }

  public Row row() {
    return row;
  }

  /** Returns the multiplier from the last solve that the row took part in, or 0. */
  public double dual() {
    return dual;
  }

  /** Returns whether the row is in the LP. */
  public boolean isTaken() {
    return index >= 0;
  }

  /** Puts the row, or a new version of it, into the LP. */
  void take(LinearProgram lp, Row version) {
    row = version;
    if (index < 0) {
      index = lp.addRow(row.columns(), row.values(), row.lower(), row.upper());
      age = 0;
    } else {
      lp.setRow(index, row.columns(), row.values(), row.lower(), row.upper());
    }
  }

  /** Puts back a row that was missed, and lets it stay longer, since missing it cost a solve. */
  void recall(LinearProgram lp, Row version) {
    patience = Math.min(2 * patience, 1 << 12);
    take(lp, version);
  }

  void leave(LinearProgram lp) {
    if (index >= 0) {
      lp.removeRow(index);
      index = -1;
      dual = 0;
    }
  }

  void readDual(LinearProgram lp) {
    if (index >= 0) {
      dual = lp.dual(index);
      age = dual == 0 ? age : -1;
    }
  }

  /** Counts a period, and leaves if the row has been unused for too many and is slack now. */
  void age(LinearProgram lp, double[] point) {
    if (index >= 0 && ++age > patience && row.violation(point) < -SLACK * row.scale(point)) {
      leave(lp);
    }
  }
}
