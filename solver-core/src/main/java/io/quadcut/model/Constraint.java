package io.quadcut.model;

/**
 * The condition lower &le; body &le; upper. A constant in the body moves to the sides, but a point
 * is judged by the body and the sides as they were written.
 *
 * @param name the name in the model; empty for a cut, and before {@link Model.Builder#require}
 * @param body the constrained expression, whose constant is zero
 * @param lower the left side, or minus infinity
 * @param upper the right side, or infinity
 */
public record Constraint(String name, Expression body, double lower, double upper) {
  /** Moves the body's constant to the sides. */
  public Constraint {
    double constant = body.constant();
    if (constant != 0) {
      Origin origin = body.keepsForm() ? new Origin(body, lower, upper) : null;
      body =
          body.copy(
              body.owner, 0, body.written == null ? null : body.written.plus(-constant), origin);
      lower -= constant;
      upper -= constant;
    }
  }

  /** Returns whether both sides are the same. */
  public boolean isEquation() {
    return lower == upper;
  }

  /**
   * Returns by how much a point misses a side, relative to max(1, |side|); 0 if it holds. A
   * solution is held to {@link Model#violationAt}, which knows the integers and is stricter.
   */
  public double violationAt(double[] point) {
    return body.written == null && body.origin == null
        ? new Interval(lower, upper).violation(body.valueAt(point))
        : Violations.of(this, point);
  }

  /** Writes it with the names of its variables, as in {@code demand: x*y >= 10}. */
  @Override
  public final String toString() {
    return Printing.of(this);
  }
}
