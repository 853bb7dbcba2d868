package io.quadcut.internal.relax.qp;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The splits that a solved QP suggests. */
final class QpCandidates {
  /** A spatial split stays this share of the width away from the ends. */
  private static final double INSIDE = 0.05;

  /** A range of less than this share of its numbers is not split. */
  private static final double NARROW = 1e-7;

  private QpCandidates() {}

  /** Returns those of the integers and the switches whose values are not whole. */
  static List<Split> fractional(Qp qp) {
    QpModel model = qp.model;
    List<Split> splits = new ArrayList<>();
    for (int j = 0; j < model.size(); j++) {
      int variable = model.isInteger(j) ? model.variables[j] : model.switches[j];
      double value = model.isInteger(j) ? qp.x[j] : qp.z[j];
      double miss = Math.abs(value - Math.rint(value));
      if (variable >= 0 && miss > Tolerances.INTEGRALITY) {
        double below = Math.floor(value);
        splits.add(
            new Split(
                variable,
                below,
                below + 1,
                Split.Kind.FRACTIONAL,
                value - below,
                below + 1 - value,
                2 * miss));
      }
    }
    return splits;
  }

  /**
   * Returns the one split for a point that is whole and yet leaves a gap, or none. That is of a
   * switch which is open and not quite off, or else of the concave term whose secant loses most.
   *
   * @param least the loss below which a secant is not to blame
   */
  static List<Split> remaining(Qp qp, Box box, double least) {
    QpModel model = qp.model;
    List<Split> splits = new ArrayList<>();
    for (int j = 0; j < model.size(); j++) {
      double lower = model.lower(j, box);
      double upper = model.upper(j, box);
      double loss = loss(qp, j, box);
      if (model.mayBeOff(j, box) && box.width(model.switches[j]) > 0) {
        double score = qp.z[j] > 0 || qp.x[j] != 0 ? Double.MAX_VALUE : 0;
        splits.add(new Split(model.switches[j], 0, 1, Split.Kind.FRACTIONAL, 0, 0, score));
      } else if (model.mayBeOn(j, box)
          && loss > least
          && upper - lower > NARROW * Math.max(upper, -lower)) {
        splits.add(around(model, j, qp.x[j], lower, upper, loss));
      }
    }
    return splits.stream().max(Comparator.comparingDouble(Split::score)).stream().toList();
  }

  /** Returns how much the secants of all concave terms lose at the point. */
  static double loss(Qp qp, Box box) {
    return IntStream.range(0, qp.model.form.coupled()).mapToDouble(j -> loss(qp, j, box)).sum();
  }

  /** A column that may be off has a secant on either side of zero. */
  private static double loss(Qp qp, int j, Box box) {
    double x = qp.x[j];
    boolean mayBeOff = qp.model.mayBeOff(j, box);
    double lower = mayBeOff && x >= 0 ? 0 : qp.model.lower(j, box);
    double upper = mayBeOff && x < 0 ? 0 : qp.model.upper(j, box);
    double area = (x - lower) * (upper - x);
    return qp.model.diagonal[j] < 0 && area > 0 ? -qp.model.diagonal[j] * area : 0;
  }

  private static Split around(
      QpModel model, int j, double value, double lower, double upper, double loss) {
    if (model.isInteger(j)) {
      // The value becomes an end of the side on which it would lose more.
      double whole = Math.rint(value);
      double below =
          Math.max(lower, Math.min(upper - 1, whole - lower > upper - whole ? whole - 1 : whole));
      return new Split(model.variables[j], below, below + 1, Split.Kind.SPATIAL, 0, 0, loss);
    }
    double margin = INSIDE * (upper - lower);
    double at = Math.max(lower + margin, Math.min(upper - margin, value));
    return new Split(model.variables[j], at, at, Split.Kind.SPATIAL, 0, 0, loss);
  }
}
