package io.quadcut.internal.relax.qp;

/**
 * For each element a convex function of its value u, in pieces whose slope is a + b u. Its graph of
 * slopes is a rising curve, with vertical segments at the knots between the pieces and at the ends.
 * Segment 2k is knot k, and segment 2k + 1 is the piece after it.
 */
final class Curves {
  /** A switched variable has two pieces of either sign. */
  private static final int KNOTS = 5;

  private final double[] scales;
  private final double[] knots;
  private final double[] offsets;
  private final double[] curvatures;
  private final int[] pieces;

  /** Takes the elements' scales. Pieces are given in the model's units, and read in scaled ones. */
  Curves(double[] scales) {
    this.scales = scales;
    knots = new double[KNOTS * scales.length];
    offsets = new double[knots.length];
    curvatures = new double[knots.length];
    pieces = new int[scales.length];
  }

  /** Makes an element's function anew, at first for one value alone. */
  void begin(int element, double from) {
    pieces[element] = 0;
    knots[KNOTS * element] = from / scales[element];
  }

  /** Extends a function up to a value, with a piece whose slope is a + b u. */
  void extend(int element, double to, double a, double b) {
    int k = KNOTS * element + pieces[element];
    double scale = scales[element];
    if (knots[k] == Double.NEGATIVE_INFINITY && to == Double.POSITIVE_INFINITY) {
      extend(element, 0, a, b); // An element needs a knot at which it can rest.
      k++;
    }
    if (to / scale > knots[k]) {
      knots[k + 1] = to / scale;
      offsets[k] = a * scale;
      curvatures[k] = b * scale * scale;
      if (pieces[element]++ > 0) {
        offsets[k] += Math.max(0, slopeAt(k - 1, knots[k]) - slopeAt(k, knots[k]));
      }
    }
  }

  /** Returns the knot at which a segment lies, or begins. */
  double knot(int element, int segment) {
    return knots[KNOTS * element + segment / 2];
  }

  double curvature(int element, int segment) {
    return curvatures[KNOTS * element + segment / 2];
  }

  /** Returns the slope on a piece. */
  double slope(int element, int segment, double u) {
    return slopeAt(KNOTS * element + segment / 2, u);
  }

  /** Returns where a segment begins: in u for a piece, and in the slope for a knot. */
  double from(int element, int segment) {
    int k = KNOTS * element + segment / 2;
    return segment % 2 == 1
        ? knots[k]
        : segment == 0 ? Double.NEGATIVE_INFINITY : slopeAt(k - 1, knots[k]);
  }

  /** Returns where it ends. */
  double to(int element, int segment) {
    int k = KNOTS * element + segment / 2;
    return segment % 2 == 1
        ? knots[k + 1]
        : segment == 2 * pieces[element] ? Double.POSITIVE_INFINITY : slopeAt(k, knots[k]);
  }

  /** Returns the segment of the piece that is nearest to a value, or 0 if there is no piece. */
  int pieceAt(int element, double u) {
    int k = 0;
    while (k + 1 < pieces[element] && knots[KNOTS * element + k + 1] < u) {
      k++;
    }
    return pieces[element] == 0 ? 0 : 2 * k + 1;
  }

  /** Returns the segment of the finite knot that is nearest to a value. */
  int knotAt(int element, double u) {
    int first = KNOTS * element;
    int best = 0;
    for (int k = 1; k <= pieces[element]; k++) {
      best = Math.abs(knots[first + k] - u) < Math.abs(knots[first + best] - u) ? k : best;
    }
    return 2 * best;
  }

  private double slopeAt(int piece, double u) {
    return offsets[piece] + curvatures[piece] * u;
  }
}
