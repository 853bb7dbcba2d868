package io.quadcut.model;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.expression.Row;

/** A constraint before the constant of its body moved to its sides. */
record Origin(Expression body, double lower, double upper) {
  /** Returns a constraint as it was written. */
  static Row row(Constraint constraint) {
    Origin origin = of(constraint);
    return new Row(origin.body.node(), origin.lower, origin.upper);
  }

  /** Returns whether a constraint's terms and sides are exactly what was written. */
  static boolean isLiteral(Constraint constraint) {
    Origin origin = of(constraint);
    return origin.body.written == null
        && origin.isExact(origin.lower)
        && origin.isExact(origin.upper);
  }

  /** A body that has been given other sides since stands for itself. */
  private static Origin of(Constraint constraint) {
    Origin origin = constraint.body().origin;
    return origin != null
            && origin.lower - origin.body.constant == constraint.lower()
            && origin.upper - origin.body.constant == constraint.upper()
        ? origin
        : new Origin(constraint.body(), constraint.lower(), constraint.upper());
  }

  private boolean isExact(double side) {
    return Double.isInfinite(side) || Literals.isSum(side, -body.constant);
  }
}
