package io.quadcut.model;

/**
 * The numbers from lower to upper.
 *
 * @param lower the least, or minus infinity
 * @param upper the greatest, or infinity
 */
public record Interval(double lower, double upper) {
  /** Returns whether both ends are finite. */
  public boolean isFinite() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** Returns upper - lower. */
  public double width() {
    return upper - lower;
  }

  /** Returns how far a value lies outside, relative to max(1, |end|); infinite for NaN. */
  public double violation(double value) {
    if (!Double.isFinite(value) || lower == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    if (upper == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double below = value < lower ? (lower - value) / Math.max(1, Math.abs(lower)) : 0;
    double above = value > upper ? (value - upper) / Math.max(1, Math.abs(upper)) : 0;
    return Math.max(below, above);
  }

  /**
   * Returns the violation of a variable's range. An integer's is absolute, or from a million on it
   * could pass a bound by one.
   *
   * @hidden
   */
  public double violation(Variable x, double value) {
    double relative = violation(value);
    return x.isInteger() && relative > 0 && Double.isFinite(relative)
        ? Math.max(lower - value, value - upper)
        : relative;
  }
}
