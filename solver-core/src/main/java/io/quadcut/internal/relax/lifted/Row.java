package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.TermRow;
import io.quadcut.model.Constraint;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An immutable row over the lifted columns: lower &le; values'z &le; upper. The columns are those
 * of one LP, and two rows are the same only if they are one object.
 */
public final class Row {
  /** A column counts as at least this large, so that a row has a scale at the origin too. */
  private static final double LEAST_VALUE = 1e-3;

  private final int[] columns;
  private final double[] values;
  private final double lower;
  private final double upper;
  private final boolean global;

  /** The same row for other workers, once it has been asked for. */
  @Nullable TermRow named;

  /** The same row for plug-ins, once it has been asked for. */
  private @Nullable Constraint shown;

  /** Takes the arrays as they are. A row that is not global holds in one subtree. */
  public Row(int[] columns, double[] values, double lower, double upper, boolean global) {
    this.columns = columns;
    this.values = values;
    this.lower = lower;
    this.upper = upper;
    this.global = global;
  }

  public int[] columns() {
    return columns;
  }

  public double[] values() {
    return values;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  public boolean isGlobal() {
    return global;
  }

  /** Returns by how much a point misses a side; a negative value is the slack. */
  public double violation(double[] point) {
    double activity = 0;
    for (int k = 0; k < columns.length; k++) {
      activity += values[k] * point[columns[k]];
    }
    return Math.max(lower - activity, activity - upper);
  }

  /** Returns the size of the largest term at a point, against which a violation is measured. */
  public double scale(double[] point) {
    double scale = 0;
    for (int k = 0; k < columns.length; k++) {
      scale =
          Math.max(scale, Math.abs(values[k]) * Math.max(LEAST_VALUE, Math.abs(point[columns[k]])));
    }
    return scale;
  }

  Constraint shown(Supplier<Constraint> maker) {
    shown = shown == null ? maker.get() : shown;
    return shown;
  }
}
