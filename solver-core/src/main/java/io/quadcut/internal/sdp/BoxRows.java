package io.quadcut.internal.sdp;

/**
 * The rows that the box alone gives. Let u be z scaled to [-1, 1], and call u_i, -u_i, 1 and -1
 * literals. Any three literals satisfy ab + ac + bc &ge; -1: the left side is linear in each, and
 * at the corners it is ((a + b + c)^2 - 3) / 2. Three variables give a triangle inequality, two and
 * the 1 an RLT inequality, and (1, u, -u) the secant u^2 &le; 1.
 *
 * <p>A literal is twice its variable's {@linkplain SdpModel#number number}, which is 0 for the
 * constant, plus 1 if it is negated.
 */
final class BoxRows implements RowFamily {
  private static final int LITERAL_BITS = 20;
  private static final int LITERAL_MASK = (1 << LITERAL_BITS) - 1;

  /** New rows of one round, per coordinate. More would mostly be dropped again. */
  private static final int TRIANGLES_PER_COORDINATE = 15;

  private static final int RLT_PER_COORDINATE = 25;

  /** A range this near to symmetric counts as such, which keeps its rows at three entries. */
  private static final double OFF_CENTRE = 1e-10;

  private final Frame frame;
  private final Rows rows;
  private final RowBuilder function;
  private final MostViolated pairs;
  private final MostViolated triples;
  private final double[][] scaled;
  private final int[] literals;

  /** u = offset + slope z, up to the blur. */
  private final double[] offset;

  private final double[] slope;
  private final double[] blur;

  BoxRows(Frame frame, Rows rows, RowBuilder function) {
    this.frame = frame;
    this.rows = rows;
    this.function = function;
    int order = frame.order;
    pairs = new MostViolated(RLT_PER_COORDINATE * order);
    triples = new MostViolated(TRIANGLES_PER_COORDINATE * order);
    scaled = new double[order][order];
    literals = new int[order];
    offset = new double[order];
    slope = new double[order];
    blur = new double[order];
    slope[frame.one] = 1;
    for (int i = 0; i < frame.one; i++) {
      literals[i] = 2 * frame.problem.number(frame.variables[i]);
      slope[i] = 2 / (frame.high[i] - frame.low[i]);
      offset[i] = -slope[i] * (frame.high[i] + frame.low[i]) / 2;
      if (Math.abs(offset[i]) < OFF_CENTRE) {
        blur[i] = Math.abs(offset[i]);
        offset[i] = 0;
      }
    }
  }

  /** Adds the secants, as equations for the variables that take two values. */
  void addSecants() {
    for (int i = 0; i < frame.one; i++) {
      add(key(0, literals[i], literals[i] + 1), frame.isTwoValued(i));
    }
  }

  @Override
  public long separate(double[][] y, double tolerance) {
    int one = frame.one;
    for (int i = 0; i <= one; i++) {
      scaleRow(y, i);
    }
    pairs.reset(tolerance);
    for (int j = 1; j < one; j++) {
      scan(one, j, pairs);
    }
    addAll(pairs);
    long work = 10L * one * one + 100L * pairs.count();
    if (frame.problem.strength() != Strength.FULL) {
      return work;
    }
    triples.reset(tolerance);
    for (int i = 2; i < one; i++) {
      for (int j = 1; j < i; j++) {
        scan(i, j, triples);
      }
    }
    addAll(triples);
    return work + (long) one * one * one / 5 + 300L * triples.count();
  }

  private void scaleRow(double[][] y, int i) {
    double[] z = y[frame.one];
    double u = offset[i] + slope[i] * z[i];
    for (int j = 0; j < i; j++) {
      scaled[i][j] = offset[j] * u + slope[j] * (offset[i] * z[j] + slope[i] * y[i][j]);
    }
  }

  /**
   * Looks at the triples i &gt; j &gt; k. Of the four choices of signs, at most one is violated.
   */
  private void scan(int i, int j, MostViolated found) {
    double[] first = scaled[i];
    double[] second = scaled[j];
    double base = first[j];
    double limit = 1 + found.threshold();
    for (int k = 0; k < j; k++) {
      if (Math.abs(first[k] + second[k]) > limit + base
          || Math.abs(first[k] - second[k]) > limit - base) {
        offer(i, j, k, found);
        limit = 1 + found.threshold();
      }
    }
  }

  private void offer(int i, int j, int k, MostViolated found) {
    double sum = scaled[i][k] + scaled[j][k];
    double difference = scaled[i][k] - scaled[j][k];
    double alike = Math.abs(sum) - scaled[i][j];
    double opposed = Math.abs(difference) + scaled[i][j];
    int second = literals[j] + (alike > opposed ? 0 : 1);
    int third = literals[k] + ((alike > opposed ? sum : difference) > 0 ? 1 : 0);
    long key = key(literals[i], second, third);
    if (rows.find(key) < 0) {
      found.offer(key, Math.max(alike, opposed) - 1);
    }
  }

  private void addAll(MostViolated found) {
    for (int k = 0; k < found.count(); k++) {
      add(found.key(k), false);
    }
  }

  /**
   * A variable that has been fixed becomes the constant of the nearer end, which turns a triangle
   * into an RLT row. For a range that has shrunk, the row's quadratic part keeps its weight.
   */
  @Override
  public void inherit(long key, double multiplier, Iterate parent) {
    if (RowFamily.kind(key) != BOX) {
      return;
    }
    int a = now(literal(key, 0), parent);
    int b = now(literal(key, 1), parent);
    int c = now(literal(key, 2), parent);
    long renamed = key(a, b, c);
    int row = rows.find(renamed);
    row = row >= 0 ? row : add(renamed, false);
    if (row >= 0) {
      double shrinkage = shrinkage(a, parent) * shrinkage(b, parent) * shrinkage(c, parent);
      rows.raiseMultiplier(row, multiplier * shrinkage);
    }
  }

  private int now(int literal, Iterate parent) {
    if (literal < 2 || slot(literal) != frame.one) {
      return literal;
    }
    int j = frame.problem.variable(literal / 2);
    return (literal & 1) ^ (frame.lower[j] < parent.middle(literal / 2) ? 1 : 0);
  }

  private double shrinkage(int literal, Iterate parent) {
    if (literal < 2) {
      return 1;
    }
    int j = frame.problem.variable(literal / 2);
    return Math.min(1, (frame.upper[j] - frame.lower[j]) / parent.width(literal / 2));
  }

  private int add(long key, boolean equation) {
    function.clear().add(1);
    for (int k = 0; k < 3; k++) {
      int a = literal(key, k);
      int b = literal(key, (k + 1) % 3);
      int i = slot(a);
      int j = slot(b);
      function.add(1 - 2 * ((a ^ b) & 1), offset[i], slope[i], i, offset[j], slope[j], j);
      function.blur(2 * (blur[i] + blur[j]));
    }
    return rows.add(key, function, equation);
  }

  private int slot(int literal) {
    return literal < 2 ? frame.one : frame.slots[frame.problem.variable(literal / 2)];
  }

  private static int literal(long key, int k) {
    return (int) (key >>> (k * LITERAL_BITS)) & LITERAL_MASK;
  }

  /** Neither the order of the literals nor negating all of them changes a row. */
  private static long key(int a, int b, int c) {
    int flip = Math.min(a, Math.min(b, c)) & 1;
    long least = Math.min(a ^ flip, Math.min(b ^ flip, c ^ flip));
    long most = Math.max(a ^ flip, Math.max(b ^ flip, c ^ flip));
    long middle = (long) (a ^ flip) + (b ^ flip) + (c ^ flip) - least - most;
    return RowFamily.key(BOX, (most << LITERAL_BITS | middle) << LITERAL_BITS | least);
  }
}
