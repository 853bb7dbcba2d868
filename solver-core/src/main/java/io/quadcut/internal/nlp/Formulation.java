package io.quadcut.internal.nlp;

import java.util.Arrays;

/**
 * A program as the interior-point method sees it: minimise f(z) with c(z) = 0 and bounds on z.
 * After the program's own variables, z has extra ones that each enter one row linearly: the slacks,
 * and in a restoration phase the rows' excesses and shortfalls.
 */
final class Formulation {
  /** No function starts steeper than this. */
  private static final double STEEPEST = 100;

  private static final double LEAST_SCALE = 1e-8;

  /** The price of a row's violation in a restoration phase. */
  static final double PENALTY = 1000;

  final Nlp nlp;
  final int size;
  final double[] lower;
  final double[] upper;

  /** The factors on the rows, and after them that on the objective. */
  final double[] scale;

  /** The row of each extra variable, and its coefficient there. */
  final int[] extraRow;

  final double[] extraSign;

  /** The weights of the squared distances to the centre, which the objective includes by half. */
  final double[] proximity;

  private final double[] centre;
  private final int slackCount;

  private Formulation(Nlp nlp, double[] scale, int slackCount, int extraCount) {
    this.nlp = nlp;
    this.scale = scale;
    this.slackCount = slackCount;
    size = nlp.size + extraCount;
    lower = Arrays.copyOf(nlp.lower, size);
    upper = Arrays.copyOf(nlp.upper, size);
    extraRow = new int[extraCount];
    extraSign = new double[extraCount];
    proximity = new double[nlp.size];
    centre = new double[nlp.size];
    for (int r = 0, e = 0; r < nlp.rowCount; r++) {
      if (nlp.rowLower[r] < nlp.rowUpper[r]) {
        setExtra(e++, r, -1, scale[r] * nlp.rowLower[r], scale[r] * nlp.rowUpper[r]);
      }
    }
  }

  /** Returns the formulation that is scaled by the gradients at which the tape stands. */
  static Formulation scaled(Nlp nlp, double objectiveWeight) {
    double[] scale = new double[nlp.rowCount + 1];
    int slacks = 0;
    for (int r = 0; r < scale.length; r++) {
      double steepest = 0;
      for (double slope : nlp.functions[r].gradient) {
        steepest = Math.max(steepest, Math.abs(slope));
      }
      scale[r] = steepest > STEEPEST ? Math.max(LEAST_SCALE, STEEPEST / steepest) : 1;
      slacks += r < nlp.rowCount && nlp.rowLower[r] < nlp.rowUpper[r] ? 1 : 0;
    }
    scale[nlp.rowCount] *= objectiveWeight;
    return new Formulation(nlp, scale, slacks, slacks);
  }

  /** Returns the same with bounds that give way by a share, where the functions allow it. */
  Formulation relaxed(double share) {
    Formulation relaxed = new Formulation(nlp, scale, slackCount, slackCount);
    for (int j = 0; j < size; j++) {
      if (j >= nlp.size || !nlp.confined.get(j)) {
        relaxed.lower[j] -= share * Math.max(1, Math.abs(lower[j]));
        relaxed.upper[j] += share * Math.max(1, Math.abs(upper[j]));
      }
    }
    return relaxed;
  }

  /** Returns the program of the least violation of these rows near a point. */
  Formulation restoration(double[] point) {
    double[] rowsOnly = scale.clone();
    rowsOnly[nlp.rowCount] = 0;
    Formulation soft = new Formulation(nlp, rowsOnly, slackCount, slackCount + 2 * nlp.rowCount);
    System.arraycopy(lower, 0, soft.lower, 0, size);
    System.arraycopy(upper, 0, soft.upper, 0, size);
    System.arraycopy(point, 0, soft.centre, 0, nlp.size);
    for (int k = 0; k < 2 * nlp.rowCount; k++) {
      soft.setExtra(slackCount + k, k / 2, k % 2 == 0 ? -1 : 1, 0, Double.POSITIVE_INFINITY);
    }
    return soft;
  }

  /** Sets the weight of the distance to the centre, in which large values count relatively. */
  void setProximity(double weight) {
    for (int j = 0; j < nlp.size; j++) {
      proximity[j] = weight / Math.max(1, centre[j] * centre[j]);
    }
  }

  /** Writes c(z) and returns f(z). */
  double evaluate(double[] z, double[] residuals) {
    nlp.tape.evaluate(z);
    for (int r = 0; r < nlp.rowCount; r++) {
      double side = nlp.rowLower[r] < nlp.rowUpper[r] ? 0 : nlp.rowLower[r];
      residuals[r] = scale[r] * (nlp.functions[r].value - side);
    }
    double value = scale[nlp.rowCount] * nlp.functions[nlp.rowCount].value;
    for (int j = 0; j < nlp.size; j++) {
      value += proximity[j] * (z[j] - centre[j]) * (z[j] - centre[j]) / 2;
    }
    for (int e = 0; e < extraRow.length; e++) {
      residuals[extraRow[e]] += extraSign[e] * z[nlp.size + e];
      value += e < slackCount ? 0 : PENALTY * z[nlp.size + e];
    }
    return value;
  }

  /** Writes the gradient of f at z, where the tape has been differentiated. */
  void gradient(double[] z, double[] result) {
    for (int j = 0; j < size; j++) {
      result[j] =
          j < nlp.size
              ? proximity[j] * (z[j] - centre[j])
              : j < nlp.size + slackCount ? 0 : PENALTY;
    }
    addGradient(nlp.rowCount, 1, result);
  }

  /** Adds the gradient of y'c. */
  void addRowGradients(double[] y, double[] result) {
    for (int r = 0; r < nlp.rowCount; r++) {
      addGradient(r, y[r], result);
    }
    for (int e = 0; e < extraRow.length; e++) {
      result[nlp.size + e] += extraSign[e] * y[extraRow[e]];
    }
  }

  /** Returns a point with each slack at the value of its row, where the tape stands. */
  double[] withSlacks(double[] x) {
    double[] z = Arrays.copyOf(x, size);
    for (int e = 0; e < slackCount; e++) {
      z[nlp.size + e] = scale[extraRow[e]] * nlp.functions[extraRow[e]].value;
    }
    return z;
  }

  private void addGradient(int function, double weight, double[] result) {
    Operation operation = nlp.functions[function];
    double factor = weight * scale[function];
    for (int k = 0; factor != 0 && k < operation.variables.length; k++) {
      result[operation.variables[k]] += factor * operation.gradient[k];
    }
  }

  private void setExtra(int e, int row, double sign, double least, double most) {
    extraRow[e] = row;
    extraSign[e] = sign;
    lower[nlp.size + e] = least;
    upper[nlp.size + e] = most;
  }
}
