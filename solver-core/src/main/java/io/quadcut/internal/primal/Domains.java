package io.quadcut.internal.primal;

import java.util.Arrays;

/** Bounds on the model's variables, which the owner may tighten in place. */
final class Domains {
  final double[] lower;
  final double[] upper;

  /** Copies the first entries of two arrays. */
  Domains(double[] lower, double[] upper, int size) {
    this.lower = Arrays.copyOf(lower, size);
    this.upper = Arrays.copyOf(upper, size);
  }

  Domains copy() {
    return new Domains(lower, upper, lower.length);
  }

  void set(double[] newLower, double[] newUpper) {
    System.arraycopy(newLower, 0, lower, 0, lower.length);
    System.arraycopy(newUpper, 0, upper, 0, upper.length);
  }

  boolean isFixed(int j) {
    return lower[j] >= upper[j];
  }

  void fix(int j, double value) {
    lower[j] = value;
    upper[j] = value;
  }

  /** Returns the nearest value in a variable's range; for NaN or infinity, the nearest to 0. */
  double clamp(int j, double value) {
    return Math.max(lower[j], Math.min(upper[j], Double.isFinite(value) ? value : 0));
  }
}
