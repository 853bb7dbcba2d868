package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.numerics.Tolerances;

/**
 * Turns any multipliers of the rows into a valid bound.
 *
 * <p>The objective minus the rows' combination is a constant plus y'Sy, for y = (z, 1). A feasible
 * y lies on the face, ends in 1 and has y'y &le; T. So for every shift s &ge; 0 that makes it
 * convex, the minimum of y'Sy + s (y'y - T) over the face is a bound. In tridiagonal form that
 * minimum is a recurrence, and it is concave in s. The reduction is backward stable, so its error
 * is a small multiple of |S| T, which is subtracted.
 */
final class Certificate {
  /** Bisections of the shift's exponent, over the 16 decades below the norm of S. */
  private static final int BISECTIONS = 24;

  /** The shifts tried for tightening, as shares of the gap that they may cost. */
  private static final double[] GAP_SHARES = {0.03, 0.15, 0.5};

  private final Frame frame;
  private final Face face;
  private final Polyhedron rows;
  private final NonLiftedVariables nonLifted;
  private final double[] cost;
  private final double offset;
  private final TridiagonalQl spectrum;
  private final double[] slack;
  private final double[][] matrix;
  private final double[][] reduced;

  /** The coordinate of a feasible y along the face's last row. */
  private final double height;

  /** What the trace limit leaves to the other coordinates. */
  private final double room;

  private double[] weights = {};
  private double constant;
  private double shift;
  private double value;
  private double slope;
  private long work;

  /**
   * Prepares bounds on the function offset + cost'v.
   *
   * @param rows the rows, whose permanent ones must be complete
   */
  Certificate(Frame frame, Face face, Polyhedron rows, double[] cost, double offset) {
    this.frame = frame;
    this.face = face;
    this.rows = rows;
    this.cost = cost;
    this.offset = offset;
    nonLifted = new NonLiftedVariables(frame, rows, cost);
    spectrum = new TridiagonalQl(frame.order);
    slack = new double[frame.size];
    matrix = new double[frame.order][frame.order];
    reduced = new double[face.dimension()][face.dimension()];
    height = 1 / face.row(face.dimension() - 1)[frame.one];
    room = frame.traceLimit * (1 + Tolerances.ROUNDING) - height * height;
  }

  /** Returns the bound of the rows' multipliers times a penalty. It may be minus infinity. */
  double bound(double penalty) {
    weights = rows.weights(penalty);
    constant = offset + nonLifted.balance(weights);
    System.arraycopy(cost, 0, slack, 0, slack.length);
    constant += rows.combine(-1, weights, slack);
    Dense.scale(0.5, slack, slack.length);
    double norm = Packed.DIAGONAL * Dense.norm(slack, Packed.size(frame.order));
    double relativeError = Tolerances.ROUNDING + 4 * face.tilt();
    constant -= relativeError * norm * frame.traceLimit;
    Packed.unpack(slack, frame.order, matrix);
    int dimension = face.dimension();
    work += face.reduce(matrix, reduced) + TridiagonalQl.work(dimension, 0) / 2 + rows.entries();
    spectrum.tridiagonalize(reduced, dimension, reduced, 0);
    double bound = constant + bestShift(norm) - relativeError * shift * frame.traceLimit;
    return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
  }

  private double bestShift(double norm) {
    double high = 4 * norm + Double.MIN_NORMAL;
    double low = high * Math.ulp(1.0);
    double best = Double.NEGATIVE_INFINITY;
    double trial = high;
    for (int k = 0; k < BISECTIONS; k++) {
      evaluate(trial);
      if (value > best) {
        best = value;
        shift = trial;
      }
      if (slope > 0) {
        low = trial;
      } else {
        high = trial;
      }
      trial = Math.sqrt(low) * Math.sqrt(high);
    }
    return best;
  }

  /** Eliminates the coordinates in turn; the last pivot is the minimum per squared height. */
  private void evaluate(double trial) {
    double[] diagonal = spectrum.values;
    int last = face.dimension() - 1;
    double loss = 0;
    double growth = 0;
    for (int i = 0; i < last; i++) {
      double pivot = diagonal[i] + trial - loss;
      if (!(pivot > 0)) {
        value = Double.NEGATIVE_INFINITY;
        slope = 1;
        return;
      }
      double ratio = spectrum.couplings[i] / pivot;
      loss = ratio * spectrum.couplings[i];
      growth = ratio * ratio * (1 + growth);
    }
    value = (diagonal[last] - loss) * height * height - trial * room;
    slope = growth * height * height - room;
  }

  /**
   * Narrows the ranges of z to the values at which the last {@link #bound}'s function can be below
   * a cutoff. With a shift that makes it strictly convex, those points lie in an ellipsoid.
   */
  void tighten(double bound, double cutoff, double[] low, double[] high) {
    nonLifted.tighten(cutoff - bound, low, high);
    int last = face.dimension() - 1;
    if (last == 0 || !(room > 0)) {
      return;
    }
    work += face.reduce(matrix, reduced) + TridiagonalQl.work(last, frame.order);
    double[][] axes = new double[last][frame.order];
    face.copyBasis(axes, last);
    double[] linear = new double[frame.order];
    Dense.combine(reduced[last], axes, last, linear, frame.order);
    spectrum.decompose(reduced, last, axes, frame.order);
    double[] pulls = new double[last];
    Dense.dots(linear, axes, last, pulls, frame.order);
    Dense.scale(height, pulls, last);
    for (double share : GAP_SHARES) {
      double trial = shift + share * (cutoff - bound) / room;
      double level = constant + reduced[last][last] * height * height - trial * room;
      level -= (Tolerances.ROUNDING + 4 * face.tilt()) * trial * frame.traceLimit;
      encloseEllipsoid(axes, pulls, trial, cutoff - level, low, high);
    }
  }

  /** Bounds z where the sum of (value + shift) t^2 + 2 pull t along the axes is at most a limit. */
  private void encloseEllipsoid(
      double[][] axes, double[] pulls, double trial, double limit, double[] low, double[] high) {
    double[] middle = new double[frame.order];
    double[] inverse = new double[frame.order];
    Dense.add(height, face.row(axes.length), middle, frame.order);
    double depth = limit;
    for (int k = 0; k < axes.length; k++) {
      double curvature = spectrum.values[k] + trial;
      if (!(curvature > 0)) {
        return;
      }
      depth += pulls[k] * pulls[k] / curvature;
      Dense.add(-pulls[k] / curvature, axes[k], middle, frame.order);
      addSquares(1 / curvature, axes[k], inverse);
    }
    for (int i = 0; depth > 0 && i < frame.one; i++) {
      double reach = Math.sqrt(depth * inverse[i]) + Tolerances.FEASIBILITY;
      low[i] = Math.max(low[i], middle[i] - reach);
      high[i] = Math.min(high[i], middle[i] + reach);
    }
  }

  private static void addSquares(double weight, double[] vector, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += weight * vector[i] * vector[i];
    }
  }

  /** Returns the multiplier that the last {@link #bound} has given a row's function. */
  double multiplier(int row) {
    return row < weights.length ? weights[row] / rows.norm(row) : 0;
  }

  /** Returns the s of the last {@link #bound}. */
  double shift() {
    return shift;
  }

  /** Returns S + s I of the last {@link #bound}, less its minimum, for z scaled to [-1, 1]. */
  double[][] shiftedSlack() {
    int one = frame.one;
    double[][] scaled = new double[frame.order][frame.order];
    for (int i = 0; i <= one; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = matrix[i][j] + (i == j ? shift : 0);
        scaled[j][i] = scaled[i][j];
      }
    }
    evaluate(shift);
    scaled[one][one] -= value + shift * (room + height * height);
    // z is middle + radius u, which is put in on one side, and after transposing on the other.
    for (int side = 0; side < 2; side++) {
      double[][] next = new double[frame.order][frame.order];
      for (int i = 0; i <= one; i++) {
        next[one][i] = scaled[i][one];
        for (int j = 0; j < one; j++) {
          next[j][i] = scaled[i][j] * (frame.high[j] - frame.low[j]) / 2;
          next[one][i] += scaled[i][j] * (frame.high[j] + frame.low[j]) / 2;
        }
      }
      scaled = next;
    }
    return scaled;
  }

  long work() {
    return work;
  }
}
