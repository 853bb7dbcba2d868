package io.quadcut.cuts.lifted;

import io.quadcut.lifted.LiftedPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;

/** Writes bounds and constraints as expressions that are at least zero, ready to be multiplied. */
public final class Factors {
  private Factors() {}

  /** Returns body - lower and upper - body, for the sides that are finite. */
  public static List<Expression> sides(Constraint constraint) {
    List<Expression> sides = new ArrayList<>(2);
    if (Double.isFinite(constraint.lower())) {
      sides.add(constraint.body().minus(constraint.lower()));
    }
    if (Double.isFinite(constraint.upper())) {
      sides.add(constraint.body().negate().plus(constraint.upper()));
    }
    return sides;
  }

  /** Returns x - l and u - x for the finite bounds of variable i at a node. */
  public static List<LinearForm> ofBounds(LiftedPoint point, int i) {
    List<LinearForm> factors = new ArrayList<>(2);
    for (Expression side : sides(point.variable(i).between(point.lower(i), point.upper(i)))) {
      factors.add(side.linearPart());
    }
    return factors;
  }

  /** Returns the sides of a model's linear constraints. */
  public static List<LinearForm> ofRows(Model model) {
    List<LinearForm> factors = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      if (constraint.body().isLinear()) {
        for (Expression side : sides(constraint)) {
          factors.add(side.linearPart());
        }
      }
    }
    return factors;
  }
}
