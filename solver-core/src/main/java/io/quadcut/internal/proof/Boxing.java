package io.quadcut.internal.proof;

import io.quadcut.internal.domain.Parabolas;
import io.quadcut.internal.nonlinear.squares.Cholesky;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Constraint;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;

/**
 * Gives bounds to the variables that propagation has left without. Rounded multipliers leave a
 * trace of each variable, which a leaf can pay for only over a finite range.
 */
final class Boxing {
  /**
   * The shares of its diagonal that a convex form keeps after squares have been taken out of it, in
   * turn.
   */
  private static final double[] KEPT = {0.5, 1e-2, 1e-4, 1e-7};

  private static final int LARGEST_FORM = 400;
  private static final double FARTHEST = 1e15;

  private final ProofLog log;
  private final Ranges ranges;
  private final RowPropagation propagation;
  private final Deadline deadline;

  Boxing(ProofLog log, RowPropagation propagation, Deadline deadline) {
    this.log = log;
    this.propagation = propagation;
    this.deadline = deadline;
    ranges = log.ranges;
  }

  /** Works until no more bound is found. Returns false if it has closed the node. */
  boolean run() {
    for (int before = Integer.MAX_VALUE; !deadline.isOver(); ) {
      int open = openSides().size();
      if (open == 0 || open == before) {
        break;
      }
      before = open;
      int mark = ranges.mark();
      for (int row : propagation.rows()) {
        byConvexity(1, row);
        if (log.isEquation(row)) {
          byConvexity(-1, row);
        }
      }
      if (log.refuteRanges(1, ranges.size())
          || (ranges.mark() == mark && !byLp(false))
          || !propagation.since(mark)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the variables of the rows that have no upper bound, and negated those that have no
   * lower one.
   */
  private Set<Integer> openSides() {
    Set<Integer> sides = new LinkedHashSet<>();
    for (int row : propagation.rows()) {
      Enclosure p = log.row(row);
      for (int k = 0; k < p.size(); k++) {
        addOpenSides(p.left[k], sides);
        addOpenSides(p.right[k], sides);
      }
    }
    return sides;
  }

  private void addOpenSides(int x, Set<Integer> sides) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      if (Double.isInfinite(ranges.least(-sign, x))) {
        sides.add(sign * x);
      }
    }
  }

  /** A row that is strictly concave in its unbounded variables confines them to an ellipsoid. */
  private void byConvexity(int sign, int row) {
    Enclosure p = log.row(row);
    Map<Integer, Integer> positions = new LinkedHashMap<>();
    for (int k = 0; k < p.size(); k++) {
      if (p.left[k] == p.right[k] && Double.isInfinite(ranges.width(p.left[k]))) {
        positions.put(p.left[k], positions.size());
      }
    }
    int order = positions.size();
    for (int attempt = 0; order > 1 && order <= LARGEST_FORM && attempt < KEPT.length; attempt++) {
      DMatrixRMaj matrix = new DMatrixRMaj(order, order);
      for (int k = 0; k < p.size(); k++) {
        Integer i = positions.get(p.left[k]);
        Integer j = positions.get(p.right[k]);
        if (i != null && j != null) {
          double half = -sign * p.value[k] / 2 * (i.equals(j) ? 1 - KEPT[attempt] : 1);
          matrix.add(i, j, half);
          matrix.add(j, i, half);
        }
      }
      if (Cholesky.factor(matrix)) {
        confineBySquares(Combination.of(sign, row), matrix, positions);
        return;
      }
    }
  }

  private void confineBySquares(
      Combination reason, DMatrixRMaj factor, Map<Integer, Integer> positions) {
    Set<Integer> sides = new LinkedHashSet<>();
    for (Map.Entry<Integer, Integer> column : positions.entrySet()) {
      Watch.step(positions.size());
      addOpenSides(column.getKey(), sides);
      Enclosure.Builder form = new Enclosure.Builder();
      positions.forEach(
          (x, i) -> form.add(i < column.getValue() ? 0 : factor.get(i, column.getValue()), 0, x));
      reason.add(form.build().isExact() ? 1 : 0, new Item.Square(form.build()));
    }
    Map<Integer, Combination> reasons = new LinkedHashMap<>();
    sides.forEach(side -> reasons.put(side, reason));
    confine(reasons);
  }

  /**
   * Maximises each open side over the rows whose products have bounds. If they have no point, and
   * the multipliers that say so are not exact enough, wider rows give multipliers that confine.
   * Returns false if it has closed the node.
   */
  private boolean byLp(boolean isWide) {
    List<Integer> rows =
        propagation.rows().stream().filter(row -> hasBoundedProducts(log.row(row))).toList();
    Map<Integer, Combination> reasons = new LinkedHashMap<>();
    Problem problem = LpModel.of(log, Enclosure.ZERO, rows);
    try (LiftedLp lp = new LiftedLp(isWide ? widened(problem) : problem, deadline);
        Probe probe = lp.probe(Double.POSITIVE_INFINITY)) {
      LpDuals duals = new LpDuals(log, lp, rows, 0);
      for (int side : openSides()) {
        double least =
            probe.minimum(lp.problem().variable(Math.abs(side) - 1).times(-Integer.signum(side)));
        if (least == Double.POSITIVE_INFINITY) {
          return !log.refute(duals.read()) && (isWide || byLp(true));
        }
        if (probe.isOptimal()) {
          reasons.put(side, duals.read());
        }
      }
    }
    confine(reasons);
    for (Combination reason : reasons.values()) {
      if (log.refuteRanges(1, ranges.size()) || !log.tighten(reason, 0.1)) {
        return false;
      }
    }
    return true;
  }

  /** Moves the sides so that the box's point nearest to the origin satisfies them. */
  private static Problem widened(Problem problem) {
    Box box = problem.bounds();
    double[] point = new double[box.size()];
    Arrays.setAll(point, j -> Math.max(box.lower()[j], Math.min(box.upper()[j], 0)));
    Problem.Builder builder = problem.extension();
    for (Constraint row : problem.constraints()) {
      double value = row.body().valueAt(point);
      builder.require(
          row.isEquation()
              ? row.body().equalTo(value)
              : row.body().atLeast(Math.min(row.lower(), value - 1)));
    }
    return builder.build();
  }

  private boolean hasBoundedProducts(Enclosure p) {
    for (int k = 0; k < p.size(); k++) {
      if (!ranges.isFixed(p.left[k])
          && !ranges.isFixed(p.right[k])
          && Double.isInfinite(ranges.width(p.left[k]) + ranges.width(p.right[k]))) {
        return false;
      }
    }
    return true;
  }

  /** Drops the sides that cannot be confined together with the others, and confines the rest. */
  private void confine(Map<Integer, Combination> reasons) {
    Map<Combination, Enclosure> negated = new HashMap<>();
    for (int before = -1; before != reasons.size() && !reasons.isEmpty(); ) {
      before = reasons.size();
      double limit = 0;
      for (int side : List.copyOf(reasons.keySet())) {
        Enclosure p =
            negated.computeIfAbsent(
                reasons.get(side), reason -> reason.subtractFrom(Enclosure.ZERO, log));
        double own = limit(p, side, reasons.keySet());
        limit = Math.max(limit, own);
        if (own > FARTHEST) {
          reasons.remove(side);
        }
      }
      if (before == reasons.size()) {
        log.confine(limit, reasons);
      }
    }
  }

  /**
   * Returns a value of m from which on a polynomial is positive, if m is one side and no other is
   * greater.
   */
  private double limit(Enclosure p, int greatest, Set<Integer> sides) {
    double[] sum = new double[3];
    for (int k = 0; k < p.size(); k++) {
      int x = p.left[k];
      int y = p.right[k];
      double low = Outward.sumDown(p.value[k], -p.error[k]);
      if (x == y && x != 0 && x != Math.abs(greatest) && low > 0) {
        continue;
      }
      double[] least = {
        Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
      };
      for (int corner = 0; corner < 8; corner++) {
        int xSide = x == Math.abs(greatest) ? greatest : (corner & 1) == 0 ? x : -x;
        int ySide = y == Math.abs(greatest) ? greatest : (corner & 2) == 0 ? y : -y;
        int degree = (sides.contains(xSide) ? 1 : 0) + (sides.contains(ySide) ? 1 : 0);
        double weight = (corner & 4) == 0 ? low : Outward.sumUp(p.value[k], p.error[k]);
        double a = end(xSide, sides);
        double b = end(ySide, sides);
        double value =
            Math.min(
                Outward.productDown(weight, Outward.productDown(a, b)),
                Outward.productDown(weight, Outward.productUp(a, b)));
        for (int d = 0; d < least.length; d++) {
          least[d] = Math.min(least[d], d == degree ? value : 0);
        }
      }
      for (int d = 0; d < sum.length; d++) {
        sum[d] = Outward.sumDown(sum[d], least[d]);
      }
    }
    double limit = Double.isFinite(sum[0] + sum[1] + sum[2]) ? 1 : Double.POSITIVE_INFINITY;
    while (limit <= FARTHEST
        && !(Parabolas.minimum(sum[2], sum[1], sum[1], limit, Double.POSITIVE_INFINITY)
            > -sum[0])) {
      limit *= 2;
    }
    return limit;
  }

  /** Returns the coefficient of m in an end of a range, or else the end itself. */
  private double end(int side, Set<Integer> sides) {
    return sides.contains(side)
        ? Integer.signum(side)
        : side > 0 ? ranges.upper[side] : ranges.lower[-side];
  }
}
