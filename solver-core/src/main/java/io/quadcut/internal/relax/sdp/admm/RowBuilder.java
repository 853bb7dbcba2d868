package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;

/** Collects an affine function of a {@link Frame}'s points, with a bound on its rounding error. */
final class RowBuilder {
  private final Frame frame;
  private final double[] values;
  private final boolean[] present;
  private final int[] positions;
  private int count;
  private double constant;
  private double magnitude;

  RowBuilder(Frame frame) {
    this.frame = frame;
    values = new double[frame.size];
    present = new boolean[frame.size];
    positions = new int[frame.size];
  }

  RowBuilder clear() {
    for (int k = 0; k < count; k++) {
      values[positions[k]] = 0;
      present[positions[k]] = false;
    }
    count = 0;
    constant = 0;
    magnitude = 0;
    return this;
  }

  RowBuilder add(double value) {
    constant += value;
    magnitude += Math.abs(value);
    return this;
  }

  /** Adds weight times the product of two coordinates. Outside the matrix, one must be the 1. */
  RowBuilder add(double weight, int i, int j) {
    if (weight == 0) {
      return this;
    }
    if (i == frame.one && j == frame.one) {
      return add(weight);
    }
    return addEntry(weight, i, j);
  }

  /** Adds the constant's entry of Y, as a variable. */
  RowBuilder addUnitEntry() {
    return addEntry(1, frame.one, frame.one);
  }

  private RowBuilder addEntry(double weight, int i, int j) {
    int position =
        i == frame.one || j == frame.one ? frame.position(i + j - frame.one) : Packed.index(i, j);
    if (!present[position]) {
      present[position] = true;
      positions[count++] = position;
    }
    values[position] += i == j ? weight * Packed.DIAGONAL : weight;
    magnitude += Math.abs(weight) * reach(i) * reach(j);
    return this;
  }

  /** Adds weight (a + b z_i)(c + d z_j). */
  RowBuilder add(double weight, double a, double b, int i, double c, double d, int j) {
    add(weight * a * c);
    add(weight * b * c, i, frame.one);
    add(weight * a * d, j, frame.one);
    return add(weight * b * d, i, j);
  }

  /** Adds weight times an expression, whose products must be of lifted variables. */
  RowBuilder add(double weight, Expression expression) {
    add(weight * expression.constant());
    for (int k = 0; k < expression.linearCount(); k++) {
      int j = expression.linearIndex(k);
      double a = weight * expression.linearCoefficient(k);
      add(a * frame.centre[j]).add(a * frame.scale[j], frame.slots[j], frame.one);
    }
    for (int k = 0; k < expression.productCount(); k++) {
      addProduct(
          weight * expression.productCoefficient(k),
          expression.productLeft(k),
          expression.productRight(k));
    }
    return this;
  }

  private void addProduct(double weight, int i, int j) {
    double[] centre = frame.centre;
    double[] scale = frame.scale;
    add(weight, centre[i], scale[i], frame.slots[i], centre[j], scale[j], frame.slots[j]);
  }

  /** Admits a further error. */
  RowBuilder blur(double error) {
    magnitude += error / Tolerances.ROUNDING;
    return this;
  }

  int count() {
    return count;
  }

  int position(int k) {
    return positions[k];
  }

  double coefficient(int k) {
    return values[positions[k]];
  }

  double constant() {
    return constant;
  }

  /** Returns how far the function may be from the exact one, anywhere in the node's box. */
  double error() {
    return Tolerances.ROUNDING * magnitude;
  }

  /** Returns a value that the function does not pass in the box, upwards or for -1 downwards. */
  double extreme(int sign) {
    double sum = magnitude - Math.abs(constant) + error();
    for (int i = frame.order; i < frame.variables.length; i++) {
      double a = sign * values[frame.position(i)];
      double term = a == 0 ? 0 : a * (a > 0 ? frame.high[i] : frame.low[i]);
      sum += term + Tolerances.ROUNDING * Math.abs(term);
    }
    return constant + sign * sum;
  }

  /** Returns a function that is linear within the matrix as a, where its value is a'(z, 1). */
  double[] toLinear() {
    double[] a = new double[frame.order];
    System.arraycopy(values, frame.position(0), a, 0, frame.one);
    a[frame.one] = constant;
    return a;
  }

  /** Returns all coefficients, by position. */
  double[] toDense() {
    return values.clone();
  }

  /** Outside the matrix ranges may be infinite, so the certificate counts that rounding itself. */
  private double reach(int slot) {
    if (slot > frame.one) {
      return 0;
    }
    return -frame.low[slot] > frame.high[slot] ? -frame.low[slot] : frame.high[slot];
  }
}
