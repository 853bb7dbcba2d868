package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.convex.ConvexForm;
import io.quadcut.internal.relax.convex.QpDual;
import io.quadcut.internal.relax.convex.Residuals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the multipliers of convex QPs into combinations. The goal first becomes k + c'x + x'Dx +
 * y'y with y = F x. The multipliers then leave a parabola in each variable, which the checker
 * minimises by itself.
 */
final class QpDuals {
  /** The checker multiplies the squares out once, which takes this many operations at most. */
  private static final long MOST_WORK = 12_000_000;

  private final ProofLog log;
  private final List<Integer> rows;
  private final SwitchProofs switches;

  /** D, by the variables of the problem. */
  private final double[] diagonal;

  /** The rows y - F x = 0. */
  private final List<Integer> images = new ArrayList<>();

  private QpDuals(ProofLog log, Problem problem, List<Integer> rows) {
    this.log = log;
    this.rows = rows;
    switches = new SwitchProofs(log, problem, rows);
    diagonal = new double[problem.size()];
  }

  /**
   * Replaces the goal by a form of it, or returns null if that cannot be shown to be no greater.
   */
  static @Nullable QpDuals of(
      ProofLog log, Goal goal, Problem problem, List<Integer> rows, ConvexForm form) {
    List<Enclosure> factor = new ArrayList<>();
    for (double[] row : form.factor()) {
      Enclosure.Builder sum = new Enclosure.Builder();
      for (int k = 0; k < row.length; k++) {
        sum.add(row[k], 0, form.variables()[k] + 1);
      }
      factor.add(sum.build().rounded(true));
    }
    if (factor.stream().mapToLong(t -> (long) t.size() * t.size()).sum() > MOST_WORK) {
      return null;
    }
    QpDuals duals = new QpDuals(log, problem, rows);
    return duals.restate(goal, problem, form, factor) ? duals : null;
  }

  private boolean restate(Goal goal, Problem problem, ConvexForm form, List<Enclosure> factor) {
    Enclosure.Builder lesser = new Enclosure.Builder();
    for (int k = 0; k < form.variables().length; k++) {
      int x = form.variables()[k] + 1;
      diagonal[x - 1] = form.diagonal()[k];
      lesser.add(form.linear()[k], 0, x).add(form.diagonal()[k], x, x);
    }
    Combination reason = residuals(goal.objective(), problem, form);
    for (Enclosure t : factor) {
      int y = log.ranges.size();
      int row = log.define(t);
      images.add(row);
      log.bound(y, row);
      lesser.add(1, y, y);
      reason.add(
          -1, new Item.Multiple(row, new Enclosure.Builder().add(1, t).add(1, 0, y).build()));
    }
    return goal.replace(lesser.build().rounded(false), reason);
  }

  /** Returns the combination that puts in the residuals: r^2 - v^2 is (r - v)(r + v). */
  private Combination residuals(Enclosure objective, Problem problem, ConvexForm form) {
    Combination sum = new Combination();
    Residuals residuals = new Residuals(problem);
    for (int j : form.residuals()) {
      int row = rows.get(residuals.rowOf(j));
      double own = log.row(row).coefficient(0, j + 1);
      double square = objective.coefficient(j + 1, j + 1);
      Enclosure.Builder other =
          new Enclosure.Builder()
              .add(2 * square, 0, j + 1)
              .add(-square / own, log.row(row))
              .add(objective.coefficient(0, j + 1), 0, 0);
      sum.add(1 / own, new Item.Multiple(row, other.build().rounded(true)));
    }
    return sum;
  }

  Combination read(QpDual dual) {
    Combination sum = new Combination();
    for (int r = 0; r < rows.size(); r++) {
      double multiplier = dual.multipliers()[r];
      if (multiplier > 0 || log.isEquation(rows.get(r))) {
        sum.add(multiplier, new Item.Known(rows.get(r)));
      }
    }
    for (int i = 0; i < images.size() && !dual.isRay(); i++) {
      sum.add(2 * dual.image()[i], new Item.Known(images.get(i)));
    }
    for (int j = 0; j < diagonal.length; j++) {
      double d = dual.isRay() ? 0 : diagonal[j];
      if (dual.switches()[j] >= 0) {
        switches.addPerspective(sum, j + 1, dual.switches()[j] + 1, d, dual.slopes()[j]);
      } else if (log.ranges.integer.get(j + 1) && d > 0) {
        addRounding(sum, j + 1, d, -dual.slopes()[j] / (2 * d));
      }
    }
    return sum;
  }

  /** Moves the vertex of an integer's parabola to the nearest whole number. */
  private void addRounding(Combination sum, int x, double d, double vertex) {
    double below = Math.floor(vertex);
    if (vertex > log.ranges.lower[x]
        && vertex < log.ranges.upper[x]
        && !log.ranges.isTwoValued(x)) {
      sum.add(
          2 * d * Math.min(vertex - below, below + 1 - vertex),
          new Item.WholeSecant(Enclosure.line(1, x, -below)));
    }
  }
}
