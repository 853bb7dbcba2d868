package io.quadcut.internal.relax.sdp.admm;

/** An integer x is not strictly between k and k + 1, so (x - k)(x - k - 1) &ge; 0. */
final class SplitRows implements RowFamily {
  private final Frame frame;
  private final Polyhedron rows;
  private final RowBuilder function;

  SplitRows(Frame frame, Polyhedron rows, RowBuilder function) {
    this.frame = frame;
    this.rows = rows;
    this.function = function;
  }

  @Override
  public long separate(double[][] y, double tolerance) {
    for (int i = 0; i < frame.one; i++) {
      if (frame.isInteger(i) && !frame.isTwoValued(i)) {
        int j = frame.variables[i];
        double scale = frame.scale[j];
        double z = y[frame.one][i];
        double x = frame.centre[j] + scale * z;
        int k = (int) Math.floor(x);
        double value = y[i][i] - z * z + (x - k) * (x - k - 1) / (scale * scale);
        long payload = (long) frame.sdp.number(j) << Integer.SIZE | Integer.toUnsignedLong(k);
        long key = RowFamily.key(SPLIT, payload);
        if (value < -tolerance && rows.find(key) < 0) {
          add(key);
        }
      }
    }
    return frame.one;
  }

  @Override
  public void inherit(long key, double multiplier, Iterate parent) {
    int row = RowFamily.kind(key) == SPLIT ? add(key) : -1;
    if (row >= 0) {
      rows.raiseMultiplier(row, multiplier);
    }
  }

  /** Returns the x of a key, whose low half is k. */
  static int variable(Frame frame, long key) {
    return frame.sdp.variable((int) ((key ^ RowFamily.key(SPLIT, 0)) >>> Integer.SIZE));
  }

  private int add(long key) {
    int j = variable(frame, key);
    int i = frame.slots[j];
    double above = frame.centre[j] - (int) key;
    double scale = frame.scale[j];
    function.clear().add(1, above, scale, i, above - 1, scale, i);
    return rows.add(key, function, false);
  }
}
