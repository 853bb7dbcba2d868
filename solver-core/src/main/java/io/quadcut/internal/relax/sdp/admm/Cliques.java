package io.quadcut.internal.relax.sdp.admm;

/**
 * The rows that the box alone gives. Let u be z scaled to [-1, 1], and call u_i, -u_i, 1 and -1
 * literals. The products of all pairs among an odd number k of literals sum to at least -(k - 1) /
 * 2: that sum is linear in each, and at the corners it is (their sum squared - k) / 2.
 *
 * <p>A literal is twice its variable's {@linkplain SdpModel#number number}, which is 0 for the
 * constant, plus 1 if it is negated. A row's key holds its literals, plus 1 each.
 */
final class Cliques {
  /** Enough for the literals of the largest matrix. */
  private static final int LITERAL_BITS = 11;

  private static final int LITERAL_MASK = (1 << LITERAL_BITS) - 1;

  /** A product is cut to this, so that no sum of them overflows. */
  private static final int LARGEST = 8;

  /** A range this near to symmetric counts as such, which keeps its rows short. */
  private static final double OFF_CENTRE = 1e-10;

  /** What stands for 1 in the products, which are whole numbers for the sake of fast searches. */
  static final int UNIT = 1 << 24;

  /**
   * The relaxation's u_i u_j for each pair of coordinates, as of the last {@link #read}; 0 for i =
   * j.
   */
  final int[][] products;

  private final Frame frame;
  private final Polyhedron rows;
  private final RowBuilder function;
  private final Projection cone;

  /** u = offset + slope z, up to the blur. */
  private final double[] offset;

  private final double[] slope;
  private final double[] blur;
  private final int[] members = new int[RowFamily.KIND_SHIFT / LITERAL_BITS];

  Cliques(Frame frame, Polyhedron rows, RowBuilder function, Projection cone) {
    this.cone = cone;
    this.frame = frame;
    this.rows = rows;
    this.function = function;
    products = new int[frame.order][frame.order];
    offset = new double[frame.order];
    slope = new double[frame.order];
    blur = new double[frame.order];
    slope[frame.one] = 1;
    for (int i = 0; i < frame.one; i++) {
      slope[i] = 2 / (frame.high[i] - frame.low[i]);
      offset[i] = -slope[i] * (frame.high[i] + frame.low[i]) / 2;
      if (Math.abs(offset[i]) < OFF_CENTRE) {
        blur[i] = Math.abs(offset[i]);
        offset[i] = 0;
      }
    }
  }

  /** Reads the matrix Y. */
  void read(double[][] y) {
    double[] z = y[frame.one];
    for (int i = 0; i < frame.order; i++) {
      double u = offset[i] + slope[i] * z[i];
      for (int j = 0; j < i; j++) {
        double value = offset[j] * u + slope[j] * (offset[i] * z[j] + slope[i] * y[i][j]);
        int product =
            (int) (UNIT * (value > LARGEST ? LARGEST : value < -LARGEST ? -LARGEST : value));
        products[i][j] = isLinked(i, j) ? product : 0;
        products[j][i] = products[i][j];
      }
    }
  }

  /** Returns whether a row may use the product of two coordinates. If not, it reads as 0. */
  boolean isLinked(int i, int j) {
    return cone.restricts(i, j);
  }

  /** Returns the literal of a coordinate, or its negation. */
  int literal(int slot, boolean negated) {
    return (slot == frame.one ? 0 : 2 * frame.sdp.number(frame.variables[slot]))
        + (negated ? 1 : 0);
  }

  /** Returns the coordinate of a literal. */
  int slot(int literal) {
    return literal < 2 ? frame.one : frame.slots[frame.sdp.variable(literal / 2)];
  }

  /**
   * Returns the key of the first literals of an array, which it changes. Neither their order nor
   * negating all matters.
   */
  static long key(int[] literals, int count) {
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < count; k++) {
      least = Math.min(least, literals[k]);
    }
    for (int k = 0; k < count; k++) {
      int literal = literals[k] ^ (least & 1);
      int place = k;
      for (; place > 0 && literals[place - 1] > literal; place--) {
        literals[place] = literals[place - 1];
      }
      literals[place] = literal;
    }
    long payload = 0;
    for (int k = 0; k < count; k++) {
      payload = payload << LITERAL_BITS | (literals[k] + 1);
    }
    return RowFamily.key(RowFamily.BOX, payload);
  }

  /** Writes the literals of a key, and returns their number. */
  static int literals(long key, int[] literals) {
    int count = 0;
    for (long rest = key ^ RowFamily.key(RowFamily.BOX, 0); rest != 0; rest >>>= LITERAL_BITS) {
      literals[count++] = (int) (rest & LITERAL_MASK) - 1;
    }
    return count;
  }

  /** Adds the row of a key, and returns its position, or -1 if it is constant. */
  int add(long key, boolean equation) {
    int count = literals(key, members);
    function.clear().add((count - 1) / 2.0);
    for (int k = 1; k < count; k++) {
      int i = slot(members[k]);
      for (int l = 0; l < k; l++) {
        int j = slot(members[l]);
        int sign = 1 - 2 * ((members[k] ^ members[l]) & 1);
        if (offset[i] == 0 && offset[j] == 0) {
          function.add(sign * slope[i] * slope[j], i, j);
        } else {
          function.add(sign, offset[i], slope[i], i, offset[j], slope[j], j);
        }
        function.blur(2 * (blur[i] + blur[j]));
      }
    }
    return rows.add(key, function, equation);
  }

  /** Adds the rows that a search has found. */
  void addAll(MostViolated found) {
    for (int k = 0; k < found.count(); k++) {
      if (rows.find(found.key(k)) < 0) {
        add(found.key(k), false);
      }
    }
  }

  /**
   * Takes over a parent's row. A variable that has been fixed becomes the constant of the nearer
   * end, which turns a triangle into an RLT row. For a range that has shrunk, the row's quadratic
   * part keeps its weight.
   */
  void inherit(long key, double multiplier, Iterate parent) {
    int count = literals(key, members);
    double shrinkage = 1;
    for (int k = 0; k < count; k++) {
      int number = members[k] / 2;
      int j = frame.sdp.variable(number);
      if (number > 0 && frame.slots[j] == frame.one) {
        members[k] = (members[k] & 1) ^ (frame.lower[j] < parent.middle(number) ? 1 : 0);
      } else if (number > 0) {
        shrinkage *= Math.min(1, (frame.upper[j] - frame.lower[j]) / parent.width(number));
      }
    }
    long renamed = key(members, count);
    int row = rows.find(renamed);
    row = row >= 0 ? row : add(renamed, false);
    if (row >= 0) {
      rows.raiseMultiplier(row, multiplier * shrinkage);
    }
  }
}
