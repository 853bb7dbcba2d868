package io.quadcut.model;

/**
 * The condition that a variable is zero or lies in a range. The variable's own bounds enclose both.
 *
 * @param variable the variable, continuous or integer
 * @param range the values allowed besides zero
 */
public record SemiContinuous(Variable variable, Interval range) {
  /** Returns the distance to zero or the violation of the range, whichever is less. */
  public double violationAt(double[] point) {
    double value = point[variable.index()];
    return Math.min(Math.abs(value), range.violation(variable, value));
  }
}
