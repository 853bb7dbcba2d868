package io.quadcut.internal.relax.sdp.admm;

import java.util.Arrays;
import java.util.List;

/**
 * What a child needs to continue from its parent: a low-rank factor of Y, and the active rows with
 * their multipliers, from which the dual matrix follows. It is immutable, and a wrong one costs
 * only time.
 */
public final class Iterate {
  private final Frame frame;
  private final float[][] factor;
  private final double[] outside;
  private final long[] keys;
  private final float[] multipliers;
  private final double penalty;

  Iterate(Frame frame, float[][] factor, double[] point, Polyhedron rows, double penalty) {
    this.frame = frame;
    this.penalty = penalty;
    this.factor = factor;
    outside = Arrays.copyOfRange(point, frame.position(frame.order), frame.size);
    int count = 0;
    for (int row = 0; row < rows.count(); row++) {
      count += rows.multiplier(row) == 0 ? 0 : 1;
    }
    keys = new long[count];
    multipliers = new float[count];
    for (int row = 0, k = 0; row < rows.count(); row++) {
      if (rows.multiplier(row) != 0) {
        keys[k] = rows.key(row);
        multipliers[k++] = (float) rows.multiplier(row);
      }
    }
  }

  double penalty() {
    return penalty;
  }

  /** Returns the middle of the parent's range of a lifted variable, given by its number. */
  double middle(int number) {
    int j = frame.sdp.variable(number);
    return (frame.lower[j] + frame.upper[j]) / 2;
  }

  double width(int number) {
    int j = frame.sdp.variable(number);
    return frame.upper[j] - frame.lower[j];
  }

  void restoreRows(Polyhedron rows, List<RowFamily> families) {
    for (int k = 0; k < keys.length; k++) {
      if (!Float.isFinite(multipliers[k])) {
        continue;
      }
      int row = RowFamily.kind(keys[k]) == RowFamily.MODEL ? rows.find(keys[k]) : -1;
      if (row >= 0) {
        rows.raiseMultiplier(row, multipliers[k]);
      }
      for (RowFamily family : families) {
        family.inherit(keys[k], multipliers[k], this);
      }
    }
  }

  /** Writes the parent's point in a child's coordinates. */
  void restorePoint(Frame child, double[] point) {
    Moments moments = new Moments(frame, factor);
    moments.confine(child);
    moments.write(child, point);
    for (int i = child.order; i < child.variables.length; i++) {
      int j = child.variables[i];
      double z = frame.slots[j] > frame.one ? outside[frame.slots[j] - frame.order] : 0;
      z = (frame.centre[j] + frame.scale[j] * z - child.centre[j]) / child.scale[j];
      point[child.position(i)] = Math.max(child.low[i], Math.min(child.high[i], z));
    }
  }
}
