package io.quadcut.model;

/**
 * A constraint that must hold only where a binary variable has a certain value.
 *
 * @param binary the variable that switches the constraint
 * @param value true if the constraint must hold where the variable is 1, false if where it is 0
 * @param constraint the constraint, which carries the name
 */
public record Indicator(Variable binary, boolean value, Constraint constraint) {
  /** Returns the constraint's violation at a point, or 0 where it is switched off. */
  public double violationAt(double[] point) {
    return (point[binary.index()] > 0.5) == value ? constraint.violationAt(point) : 0;
  }
}
