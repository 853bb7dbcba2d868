package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;

/**
 * The coordinates of one node: x = centre + scale z for each variable that is not fixed. The lifted
 * ones form Y = (z, 1)(z, 1)'. A point of the relaxation is Y, {@link Packed}, followed by the z of
 * the other variables.
 */
final class Frame {
  /**
   * A row that keeps its variables, on average, within this share of their ranges from the lower
   * bounds makes them sparse. Their origin is then that bound and not the middle, where Y would be
   * nearly constant and the method slow.
   */
  private static final double SPARSE_SHARE = 0.15;

  /** The half-width of a centred range. Below 1 it gives x more weight against X, which pays. */
  private static final double RADIUS = 0.4;

  /** A smaller change of a range, as its share, would only disturb the warm start. */
  private static final double LEAST_NARROWING = 0.1;

  final SdpModel sdp;
  final double[] lower;
  final double[] upper;
  final double[] centre;
  final double[] scale;

  /** The order of Y. */
  final int order;

  /** The coordinate of the constant 1, which is the last of Y. */
  final int one;

  /** The length of a point. */
  final int size;

  /** Each variable's coordinate: below {@link #one} in Y, above it outside, equal if fixed. */
  final int[] slots;

  /** The variable of each coordinate. */
  final int[] variables;

  /** The least and the greatest z of each coordinate. */
  final double[] low;

  final double[] high;

  /** No feasible point has a greater trace of Y. */
  final double traceLimit;

  /** The multipliers of the constraints that show this, beside the box. */
  final double[] traceWeights;

  Frame(SdpModel sdp, double[] lower, double[] upper) {
    this.sdp = sdp;
    int count = sdp.problem().size();
    this.lower = Arrays.copyOf(lower, count);
    this.upper = Arrays.copyOf(upper, count);
    centre = this.lower.clone();
    scale = new double[count];
    slots = new int[count];
    int[] found = new int[count + 1];
    one = collect(true, found, 0);
    order = one + 1;
    Arrays.fill(slots, one);
    variables = Arrays.copyOf(found, collect(false, found, order));
    size = Packed.size(order) + variables.length - order;
    for (int i = 0; i < variables.length; i++) {
      if (i != one) {
        int j = variables[i];
        slots[j] = i;
        centre[j] = i < one ? (lower[j] + upper[j]) / 2 : Math.max(lower[j], Math.min(upper[j], 0));
        scale[j] = (upper[j] - lower[j]) / (2 * RADIUS);
      }
    }
    traceWeights = new double[sdp.problem().constraints().size()];
    traceLimit = 1 + anchorSparseVariables();
    scaleNonLifted();
    low = new double[variables.length];
    high = new double[variables.length];
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      low[i] = i == one ? 1 : (lower[j] - centre[j]) / scale[j];
      high[i] = i == one ? 1 : (upper[j] - centre[j]) / scale[j];
    }
  }

  /** Returns where a point holds the z of a coordinate. */
  int position(int slot) {
    return Packed.size(one) + slot;
  }

  /** Returns a variable's value at a point, moved into its bounds. */
  double value(double[] point, int variable) {
    double value = centre[variable] + scale[variable] * point[position(slots[variable])];
    return Math.max(lower[variable], Math.min(upper[variable], value));
  }

  /** Narrows a variable's bounds to a range of its z, where that is worth a change. */
  boolean narrow(int slot, double from, double to, double[] newLower, double[] newUpper) {
    int j = variables[slot];
    double least = centre[j] + scale[j] * from;
    double most = centre[j] + scale[j] * to;
    least -= Tolerances.ROUNDING * (Math.abs(least) + Math.abs(centre[j]));
    most += Tolerances.ROUNDING * (Math.abs(most) + Math.abs(centre[j]));
    double step = LEAST_NARROWING * Math.min(upper[j] - lower[j], Math.abs(most - least));
    if (isInteger(slot)) {
      least = Math.ceil(least - Tolerances.INTEGRALITY);
      most = Math.floor(most + Tolerances.INTEGRALITY);
      step = 0;
    } else if (isTwoValued(slot)) {
      least = least > lower[j] ? upper[j] : least;
      most = most < upper[j] ? lower[j] : most;
    }
    newLower[j] = least > lower[j] + step ? least : lower[j];
    newUpper[j] = most < upper[j] - step ? most : upper[j];
    return newLower[j] > lower[j] || newUpper[j] < upper[j];
  }

  boolean isTwoValued(int slot) {
    int j = variables[slot];
    return sdp.isTwoValued(j, lower[j], upper[j]);
  }

  boolean isInteger(int slot) {
    return sdp.problem().variable(variables[slot]).isInteger();
  }

  /** Returns whether an expression is linear, in fixed and lifted variables only. */
  boolean isWithinMatrix(Expression expression) {
    for (int k = 0; k < expression.linearCount(); k++) {
      if (slots[expression.linearIndex(k)] > one) {
        return false;
      }
    }
    return expression.isLinear();
  }

  private int collect(boolean lifted, int[] found, int from) {
    int next = from;
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] < upper[j] && sdp.isLifted(j) == lifted) {
        found[next++] = j;
      }
    }
    return next;
  }

  /** Moves the origin of sparse variables, and returns a bound on z'z over the matrix. */
  private double anchorSparseVariables() {
    boolean[] anchored = new boolean[one];
    double squares = 0;
    for (int r = 0; r < traceWeights.length; r++) {
      Constraint row = sdp.problem().constraints().get(r);
      if (isWithinMatrix(row.body())) {
        squares += anchor(r, 1, row.upper(), anchored);
        squares += anchor(r, -1, -row.lower(), anchored);
      }
    }
    for (int i = 0; i < one; i++) {
      int j = variables[i];
      double reach = Math.max(upper[j] - centre[j], centre[j] - lower[j]) / scale[j];
      squares += anchored[i] ? 0 : reach * reach;
    }
    return squares;
  }

  /**
   * Tries sign body &le; side as a sum of a t &le; room with t in [0, 1] and a &gt; 0. Then the sum
   * of t^2 is at most that of t, and so at most room / min a.
   */
  private double anchor(int row, int sign, double side, boolean[] anchored) {
    Expression body = sdp.problem().constraints().get(row).body();
    double room = side;
    double magnitude = Math.abs(side);
    double least = Double.POSITIVE_INFINITY;
    int fresh = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      double a = sign * body.linearCoefficient(k);
      room -= a * lower[j];
      magnitude += Math.abs(a * lower[j]);
      if (slots[j] != one) {
        least = Math.min(least, a * (upper[j] - lower[j]));
        fresh += anchored[slots[j]] ? 0 : 1;
      }
    }
    room = Math.max(0, room) + Tolerances.ROUNDING * magnitude;
    if (fresh == 0 || least <= 0 || room > SPARSE_SHARE * fresh * least) {
      return 0;
    }
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      if (slots[j] != one) {
        anchored[slots[j]] = true;
        centre[j] = lower[j];
        scale[j] = upper[j] - lower[j];
      }
    }
    traceWeights[row] -= sign / least;
    return room / least;
  }

  /**
   * A variable outside the matrix must not outweigh the matrix in a row, however wide its range.
   */
  private void scaleNonLifted() {
    if (variables.length == order) {
      return;
    }
    for (Constraint row : sdp.problem().constraints()) {
      Expression body = row.body();
      double norm = matrixNorm(body);
      for (int k = 0; norm > 0 && k < body.linearCount(); k++) {
        int j = body.linearIndex(k);
        if (slots[j] > one) {
          scale[j] = Math.min(scale[j], norm / Math.abs(body.linearCoefficient(k)));
        }
      }
    }
    for (int i = order; i < variables.length; i++) {
      int j = variables[i];
      scale[j] = Double.isFinite(scale[j]) ? scale[j] : 1;
    }
  }

  private double matrixNorm(Expression body) {
    double[] gradient = new double[variables.length];
    double squares = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      gradient[slots[j]] += body.linearCoefficient(k) * scale[j];
    }
    for (int k = 0; k < body.productCount(); k++) {
      int i = body.productLeft(k);
      int j = body.productRight(k);
      double a = body.productCoefficient(k);
      gradient[slots[i]] += a * scale[i] * centre[j];
      gradient[slots[j]] += a * scale[j] * centre[i];
      squares += Math.pow(a * scale[i] * scale[j], 2);
    }
    return Math.sqrt(squares + Dense.dot(gradient, gradient, one));
  }
}
