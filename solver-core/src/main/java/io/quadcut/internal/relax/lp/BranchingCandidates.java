package io.quadcut.internal.relax.lp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.FunctionErrors;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.ProductErrors;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.relax.lifted.Tangents;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the ways to split a node at the LP's point. */
final class BranchingCandidates {
  /** A range this narrow against its ends is within the LP's tolerance, and is not split. */
  private static final double NARROWEST = 1e-8;

  /** An unbounded range is split outward up to here, where envelopes end. */
  static final double OUTERMOST = 1e9;

  /** A spatial split lies this far from the LP's value toward the middle of the range. */
  private static final double PULL = 0.3;

  /** Each child of a spatial split has at least this share of the range. */
  private static final double LEAST_SHARE = 0.1;

  /** The weight of violated rows in a split's score. The rest is that of the lost bound. */
  private static final double VIOLATION_WEIGHT = 0.25;

  /** A lost bound under this share of the node's gap cannot close it, and weighs that much less. */
  private static final double TELLING = 0.1;

  /** An integer's coefficient is a big-M from this many times its row's least, or 1, on. */
  private static final double BIG_M = 1e3;

  private final LpRoot root;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final List<Row> bigM = new ArrayList<>();
  private int knownRows;

  BranchingCandidates(LpRoot root, LiftedLp lp, ProductErrors errors) {
    this.root = root;
    this.lp = lp;
    this.errors = errors;
  }

  /** Returns whether every integer variable is whole, within the tolerance. */
  boolean isIntegral() {
    for (int j = 0; j < lp.box().size(); j++) {
      if (isFractional(j, Tolerances.INTEGRALITY)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the splits that mend the point: of fractional integers first, unless priorities differ.
   */
  List<Split> violated(Box box) {
    List<Split> splits = fractional(box, Tolerances.INTEGRALITY);
    splits = splits.isEmpty() ? behindBigM(box) : splits;
    if (!splits.isEmpty() && root.priorities.isEmpty()) {
      return splits;
    }
    List<Split> all = new ArrayList<>(splits);
    all.addAll(spatial(box, false));
    List<Split> highest = new ArrayList<>(root.priorities.highest(all, box, root.box));
    if (!Collections.disjoint(highest, splits)) {
      highest.retainAll(splits);
    }
    return highest;
  }

  /**
   * Returns the splits for a point that is within the tolerances, and yet does not close its node.
   */
  List<Split> slightlyViolated(Box box) {
    List<Split> splits = spatial(box, true);
    return splits.isEmpty() ? fractional(box, 0) : splits;
  }

  /** Returns where to split a finite range, given the LP's value. */
  static double pointBetween(double lower, double upper, double value) {
    double width = upper - lower;
    double point = value + PULL * (lower + width / 2 - value);
    return Math.max(lower + LEAST_SHARE * width, Math.min(upper - LEAST_SHARE * width, point));
  }

  /** Returns the splits of the integer variables that miss a whole number by over a tolerance. */
  private List<Split> fractional(Box box, double tolerance) {
    List<Split> splits = new ArrayList<>();
    for (int j = 0; j < box.size(); j++) {
      double value = lp.point()[j];
      if (isFractional(j, tolerance) && value > box.lower()[j] && value < box.upper()[j]) {
        double below = Math.floor(value);
        double part = value - below;
        splits.add(
            new Split(
                j,
                below,
                below + 1,
                Split.Kind.FRACTIONAL,
                part,
                1 - part,
                Math.min(part, 1 - part)));
      }
    }
    return splits;
  }

  /**
   * Returns the splits of the factors of the products whose error matters.
   *
   * @param convexToo whether squares count that tangents should have mended
   */
  private List<Split> spatial(Box box, boolean convexToo) {
    double[] cost = new double[box.size()];
    double[] violation = new double[box.size()];
    double totalCost = Double.MIN_NORMAL;
    double totalViolation = Double.MIN_NORMAL;
    for (int p = 0; p < lp.products().count(); p++) {
      if (convexToo || !Tangents.isUnder(lp, errors, p)) {
        int left = lp.products().left(p);
        int right = lp.products().right(p);
        cost[left] += errors.cost(p);
        violation[left] += errors.violation(p);
        cost[right] += left == right ? 0 : errors.cost(p);
        violation[right] += left == right ? 0 : errors.violation(p);
        totalCost += errors.cost(p);
        totalViolation += errors.violation(p);
      }
    }
    FunctionErrors functions = errors.functions();
    for (int k = 0; k < functions.rows().size(); k++) {
      if (convexToo || !functions.isUnder(k)) {
        for (int j : splitFor(functions.rows().get(k), box)) {
          cost[j] += functions.cost(k);
          violation[j] += functions.violation(k);
        }
        totalCost += functions.cost(k);
        totalViolation += functions.violation(k);
      }
    }
    totalCost = Math.max(totalCost, TELLING * root.task.incumbent().gap(lp.bound()));
    List<Split> splits = new ArrayList<>();
    for (int j = 0; j < box.size(); j++) {
      double score =
          (1 - VIOLATION_WEIGHT) * cost[j] / totalCost
              + VIOLATION_WEIGHT * violation[j] / totalViolation;
      Split split = score > 0 ? at(box, j, score) : null;
      if (split != null) {
        splits.add(split);
      }
    }
    return splits;
  }

  /** Returns a function's arguments; or its result, if those cannot be split. */
  private int[] splitFor(FunctionRow row, Box box) {
    int[] arguments =
        Arrays.stream(row.variables()).skip(1).filter(j -> at(box, j, 1) != null).toArray();
    return arguments.length > 0 ? arguments : new int[] {row.result()};
  }

  /**
   * Returns a split of an integer whose big-M hides from the LP that a row is missed: it is, once
   * the integers are rounded.
   */
  private List<Split> behindBigM(Box box) {
    double[] point = null;
    for (; knownRows < lp.modelRows().size(); knownRows++) {
      Row row = lp.modelRows().get(knownRows).row();
      if (row.isGlobal() && largestInteger(row, root.box) >= 0) {
        bigM.add(row);
      }
    }
    for (Row row : bigM) {
      point = point == null ? rounded() : point;
      int j = row.violation(point) > Tolerances.DATA_ERROR ? largestInteger(row, box) : -1;
      if (j >= 0) {
        return listOf(at(box, j, 1));
      }
    }
    return List.of();
  }

  /** Returns the integer that is not fixed and has the largest term, if that is a big-M; or -1. */
  private int largestInteger(Row row, Box box) {
    double least = POSITIVE_INFINITY;
    double largest = 0;
    int best = -1;
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      double size = Math.abs(row.values()[k]);
      least = Math.min(least, size);
      if (j < box.size() && size > largest && box.width(j) > 0 && lp.problem().isInteger(j)) {
        best = j;
        largest = size;
      }
    }
    return largest >= BIG_M * Math.min(1, least) ? best : -1;
  }

  private double[] rounded() {
    double[] point = lp.point().clone();
    for (int j = 0; j < lp.box().size(); j++) {
      point[j] = lp.problem().isInteger(j) ? Math.rint(point[j]) : point[j];
    }
    return point;
  }

  private static List<Split> listOf(@Nullable Split split) {
    return split == null ? List.of() : List.of(split);
  }

  /** Returns a split of the relatively widest factor or integer, for when the LP gives no hint. */
  List<Split> widest(Box box) {
    boolean[] isFactor = new boolean[box.size()];
    for (int p = 0; p < lp.products().count(); p++) {
      isFactor[lp.products().left(p)] = true;
      isFactor[lp.products().right(p)] = true;
    }
    for (FunctionRow row : lp.problem().functionRows()) {
      for (int j : splitFor(row, box)) {
        isFactor[j] = true;
      }
    }
    Split widest = null;
    for (int j = 0; j < box.size(); j++) {
      boolean eligible = isFactor[j] || lp.problem().isInteger(j);
      Split split = eligible ? at(box, j, 1) : null;
      if (split != null && (widest == null || split.score() > widest.score())) {
        widest = split;
      }
    }
    return listOf(widest);
  }

  private boolean isFractional(int j, double tolerance) {
    double value = lp.point()[j];
    return Math.abs(value - Math.rint(value)) > tolerance && lp.problem().isInteger(j);
  }

  private @Nullable Split at(Box box, int j, double score) {
    double lower = box.lower()[j];
    double upper = box.upper()[j];
    double width = upper - lower;
    double value = Math.max(lower, Math.min(upper, lp.point()[j]));
    double point;
    if (Double.isFinite(width)) {
      if (width <= (lp.problem().isInteger(j) ? 0 : NARROWEST * Math.max(1, box.reach(j)))) {
        return null;
      }
      point = pointBetween(lower, upper, value);
    } else {
      point = lower >= 0 ? outward(lower, value) : upper <= 0 ? -outward(-upper, -value) : 0;
      if (Math.abs(point) > OUTERMOST) {
        return null;
      }
    }
    double below = point;
    double above = point;
    if (lp.problem().isInteger(j)) {
      below = Math.min(upper - 1, Math.floor(Double.isFinite(width) ? value : point));
      below = Math.max(lower, value == below && value - lower > upper - value ? below - 1 : below);
      above = below + 1;
    }
    if (Double.isInfinite(width)) {
      return new Split(j, below, above, Split.Kind.OUTWARD, 0, 0, score);
    }
    // A variable that has been split often yields to the others, so that every range shrinks.
    double share = width / Math.min(root.box.width(j), 1e4 * width + 1);
    double weight = score * Math.sqrt(Math.sqrt(share));
    return new Split(j, below, above, Split.Kind.SPATIAL, upper - below, above - lower, weight);
  }

  /** Returns a point past a value in [near, infinity), between about 2 and 100 times near. */
  private static double outward(double near, double value) {
    return Math.max(2 * near + 1, Math.min(2 * value, 100 * near + 100));
  }
}
