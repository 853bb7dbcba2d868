package io.quadcut.internal.relax.lifted;

import io.quadcut.lp.BasisStatus;
import io.quadcut.lp.LinearProgram;

/**
 * A row that one LP knows. The LP's cost follows its size, so a row that has long been slack leaves
 * it, and returns when it is violated.
 */
public final class LpRow {
  /** A row with less room, against its largest term, is tight within the LP's error. */
  private static final double SLACK = 1e-7;

  /** The greatest age of a row that never leaves for being slack. */
  static final int FOREVER = Integer.MAX_VALUE;

  private Row row;
  private int index = -1;
  private int age;
  private int maxAge;
  private double dual;

  LpRow(Row row, int maxAge) {
    this.row = row;
    this.maxAge = maxAge;
  }

  public Row row() {
    return row;
  }

  /** Returns the multiplier from the last solve that the row took part in, or 0. */
  public double dual() {
    return dual;
  }

  /** Returns whether the row is in the LP. */
  public boolean isInLp() {
    return index >= 0;
  }

  /** Returns the row's status in the LP's present basis. */
  int status(LinearProgram lp) {
    return index < 0 ? BasisStatus.BASIC : lp.rowStatus(index);
  }

  /** Returns the row's index in the LP, or -1. */
  int index() {
    return index;
  }

  boolean isPermanent() {
    return maxAge == FOREVER;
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

  /** Gives a row that is not in the LP a new version. */
  void revise(Row version) {
    row = version;
  }

  /** Puts back a row that was missed, and lets it stay longer, since missing it cost a solve. */
  void recall(LinearProgram lp, Row version) {
    maxAge = Math.min(2 * maxAge, 1 << 12);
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
    if (index >= 0 && ++age > maxAge && row.violation(point) < -SLACK * row.scale(point)) {
      leave(lp);
    }
  }
}
