package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;

/** Writes the model's constraints and the plug-ins' cuts into a node's face and rows. */
final class ModelRows {
  private final Frame frame;
  private final Face face;
  private final Polyhedron rows;
  private final RowBuilder function;
  private final List<Integer> inFace = new ArrayList<>();
  private int sides;

  ModelRows(Frame frame, Face face, Polyhedron rows, RowBuilder function) {
    this.frame = frame;
    this.face = face;
    this.rows = rows;
    this.function = function;
  }

  /** Returns the key of side 2 r, the lower one of constraint r, or 2 r + 1, its upper one. */
  private static long key(int side) {
    return RowFamily.key(RowFamily.MODEL, side + 1L);
  }

  /** Returns the multiplier of a constraint's lower side minus that of its upper side. */
  static double multiplier(Polyhedron rows, int constraint) {
    int lower = rows.find(key(2 * constraint));
    int upper = rows.find(key(2 * constraint + 1));
    return (lower < 0 ? 0 : rows.multiplier(lower)) - (upper < 0 ? 0 : rows.multiplier(upper));
  }

  /** Returns the side of a key, or -1 for the row of the constant's entry. */
  static int side(long key) {
    return (int) key - 1;
  }

  /** Returns the constraints that the face has taken. */
  List<Integer> inFace() {
    return inFace;
  }

  /** Adds the equation that the constant's entry of Y is 1. */
  void addUnit() {
    rows.add(key(-1), function.clear().addUnitEntry().add(-1), true);
  }

  /** Adds constraints, and returns false if the box makes one constant and violated. */
  boolean add(List<Constraint> constraints) {
    boolean possible = true;
    for (Constraint row : constraints) {
      if (isExpressible(row.body())) {
        possible &= addSide(row, sides, 1, row.lower());
        possible &= row.isEquation() || addSide(row, sides + 1, -1, row.upper());
      }
      sides += 2;
    }
    return possible;
  }

  private boolean addSide(Constraint row, int name, int sign, double side) {
    if (Double.isInfinite(side)) {
      return sign * side < 0;
    }
    function.clear().add(sign, row.body()).add(-sign * side);
    boolean equation = row.isEquation();
    if (function.count() == 0) {
      double miss = equation ? Math.abs(function.constant()) : -function.constant();
      return miss <= Tolerances.FEASIBILITY * Math.max(1, Math.abs(side)) + function.error();
    }
    boolean reducible =
        equation && frame.sdp.strength().exceedsRlt() && frame.isWithinMatrix(row.body());
    if (!reducible || !face.restrict(function.toLinear(), function.error())) {
      rows.add(key(name), function, equation);
    } else {
      inFace.add(name / 2);
    }
    return true;
  }

  /** A cut may multiply variables that have no place in the matrix. */
  private boolean isExpressible(Expression body) {
    for (int k = 0; k < body.productCount(); k++) {
      int i = frame.slots[body.productLeft(k)];
      int j = frame.slots[body.productRight(k)];
      if (Math.max(i, j) > frame.one && i != frame.one && j != frame.one) {
        return false;
      }
    }
    return true;
  }
}
