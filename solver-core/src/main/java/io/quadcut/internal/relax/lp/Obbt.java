package io.quadcut.internal.relax.lp;

import io.quadcut.Statistic;
import io.quadcut.function.Shape;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Perspectives;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.FunctionRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Optimisation-based bound tightening: minimises and maximises the variables of nonconvex terms
 * over the LP's points that beat the incumbent. A bound that some LP point touches is skipped.
 */
final class Obbt {
  /** A bound counts as touched within this share of the range. */
  private static final double TOUCH = 0.02;

  /** A pass ends after this many LPs in a row that moved no bound. */
  private static final int FRUITLESS = 16;

  /** A smaller reduced cost is the LP's noise. */
  private static final double ZERO_COST = 1e-9;

  /** A value this near to its bound, relatively, lies on it. */
  private static final double AT_BOUND = 1e-6;

  private final LpRoot root;
  private final LiftedLp lp;
  private final Domain domain;
  private final Statistics.Line line;

  /** Which bounds to work on. */
  enum Scope {
    /** Those that are infinite. */
    INFINITE,
    /** All. */
    ALL
  }

  private record Side(int variable, int sign) {}

  Obbt(LpRoot root, LiftedLp lp, Domain domain) {
    this.root = root;
    this.domain = domain;
    this.lp = lp;
    line = root.task.statistics().line(Statistic.Kind.PRESOLVE, "obbt");
  }

  /**
   * Tightens the domain, which the LP holds and has been solved over, within a budget of work.
   *
   * @return the largest share by which a range shrank; the domain may have become empty
   */
  double run(Scope scope, long budget, boolean atRoot) {
    Box box = domain.box();
    List<Side> sides = sides(box, scope);
    if (sides.isEmpty()) {
      return 0;
    }
    long start = System.nanoTime();
    long end = lp.work() + budget;
    double limit = root.task.incumbent().limit();
    double shrunk = 0;
    double[] point = lp.point().clone();
    try (Probe probe = lp.probe(limit)) {
      int fruitless = 0;
      while (lp.work() < end && fruitless < FRUITLESS && !root.task.deadline().isOver()) {
        Side side = nearestUntouched(sides, box, point);
        if (side == null) {
          break;
        }
        double least = probe.minimum(lp.problem().variable(side.variable).times(side.sign));
        if (probe.isOptimal()) {
          learn(probe, side, least, limit, atRoot, point);
        }
        double share = apply(box, side, least, probe);
        shrunk = Math.max(shrunk, share);
        fruitless = share > 0 || scope == Scope.INFINITE ? 0 : fruitless + 1;
        if (domain.isEmpty()) {
          break;
        }
        lp.load(domain);
        root.task.epochs().pace();
      }
    }
    line.called(start);
    return shrunk;
  }

  private void learn(
      Probe probe, Side side, double least, double limit, boolean atRoot, double[] point) {
    for (int j = 0; j < lp.box().size(); j++) {
      point[j] = probe.value(j);
    }
    if (atRoot
        && Double.isFinite(least)
        && Math.abs(probe.reducedCost(side.variable)) < ZERO_COST) {
      root.inequalities.add(
          side.variable,
          side.sign,
          DualInequalities.Inequality.of(least, lp, lp.box().size(), probe::reducedCost),
          probe.cutoffMultiplier(),
          limit);
    }
  }

  private double apply(Box box, Side side, double least, Probe probe) {
    int j = side.variable;
    double width = box.width(j);
    double old = (side.sign > 0 ? box.lower() : box.upper())[j];
    if (root.proof != null) {
      root.proof.applyMinimum(domain, probe);
    } else if (least == Double.POSITIVE_INFINITY) {
      domain.clear(Reason.of(Reason.Kind.OBBT));
    } else {
      DualInequalities.tighten(lp.problem(), domain, j, side.sign, least, Reason.Kind.OBBT);
    }
    if (domain.isEmpty()) {
      return 1;
    }
    boolean moved = old != (side.sign > 0 ? box.lower() : box.upper())[j];
    line.count(1, moved ? 1 : 0);
    return !moved ? 0 : Double.isInfinite(width) ? 1 : 1 - box.width(j) / width;
  }

  /** Drops the touched sides, and removes and returns the one that is the fewest pivots away. */
  private static @Nullable Side nearestUntouched(List<Side> sides, Box box, double[] point) {
    sides.removeIf(side -> distance(side, box, point) <= TOUCH);
    Side nearest = null;
    for (Side side : sides) {
      if (nearest == null || distance(side, box, point) < distance(nearest, box, point)) {
        nearest = side;
      }
    }
    sides.remove(nearest);
    return nearest;
  }

  private static double distance(Side side, Box box, double[] point) {
    int j = side.variable;
    double gap = side.sign > 0 ? point[j] - box.lower()[j] : box.upper()[j] - point[j];
    if (gap <= AT_BOUND * Math.max(1, Math.abs(point[j]))) {
      return 0;
    }
    return Double.isInfinite(gap) ? 0.5 : gap / Math.min(box.width(j), gap + 1e6);
  }

  private List<Side> sides(Box box, Scope scope) {
    boolean[] wanted = new boolean[box.size()];
    for (int p = 0; p < lp.products().count(); p++) {
      int left = lp.products().left(p);
      int right = lp.products().right(p);
      if (lp.isNonconvex(p) && box.width(left) > 0 && box.width(right) > 0) {
        wanted[left] = true;
        wanted[right] = true;
      }
    }
    for (FunctionRow row : lp.problem().functionRows()) {
      Shape shape = row.function().shape(Perspectives.ratio(row, box.lower(), box.upper()));
      if ((row.hasSide(1) && !shape.isConvex()) || (row.hasSide(-1) && !shape.isConcave())) {
        Arrays.stream(row.variables()).skip(1).forEach(j -> wanted[j] |= box.width(j) > 0);
      }
    }
    List<Side> sides = new ArrayList<>();
    for (int j = 0; j < box.size(); j++) {
      for (int sign = 1; sign >= -1 && wanted[j]; sign -= 2) {
        boolean infinite = Double.isInfinite((sign > 0 ? box.lower() : box.upper())[j]);
        if (!lp.problem().variable(j).isBinary() && (infinite || scope != Scope.INFINITE)) {
          sides.add(new Side(j, sign));
        }
      }
    }
    return sides;
  }
}
