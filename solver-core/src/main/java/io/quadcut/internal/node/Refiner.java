package io.quadcut.internal.node;

import io.quadcut.internal.pool.Place;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.tree.Node;
import java.util.Arrays;

/** Decides how hard to tighten a node's box once its LP is solved, and whether to solve again. */
final class Refiner {
  /** The work that a root may spend on cuts, and again on tightening, before a short search. */
  private static final long LIGHT_BUDGET = 20_000_000;

  /** The same for a model that the short search has not solved. */
  private static final long FULL_BUDGET = 400_000_000;

  /** A root is solved again while a pass shrinks some range by this share. */
  private static final double SHRINK = 0.1;

  /**
   * A second pass of tightening must have been preceded by one that closed this share of the gap.
   */
  private static final double PROGRESS = 0.03;

  /** Tightening may converge slowly, so a node is solved again only so often. */
  private static final int MOST_PASSES = 20;

  /** A point that leaves the box by less, relatively, does so by the LP's own error. */
  private static final double OUTSIDE = 1e-7;

  private final Commons commons;
  private final LiftedLp lp;
  private final Obbt obbt;
  private final Tightener tightener;
  private final Box solved;
  private int passes;
  private int obbtPasses;
  private long startWork;
  private double lastBound;

  /** What became of the box. */
  enum Outcome {
    EMPTY,
    MOVED,
    SAME
  }

  Refiner(Commons commons, LiftedLp lp, Obbt obbt, Tightener tightener) {
    this.commons = commons;
    this.lp = lp;
    this.obbt = obbt;
    this.tightener = tightener;
    solved = commons.box.copy();
  }

  /** Starts on a node. */
  void begin() {
    passes = 0;
    obbtPasses = 0;
    startWork = lp.work();
    lastBound = Double.NEGATIVE_INFINITY;
  }

  /** Returns the work that one step of the present node may take. */
  long budget() {
    long whole = commons.effort == Place.Effort.LIGHT ? LIGHT_BUDGET : FULL_BUDGET;
    return Math.min(whole, 2 * whole - (lp.work() - startWork));
  }

  /** Tightens the box over which the LP has just been solved. */
  Outcome refine(Node node, Box box) {
    boolean atRoot = node.depth() == 0;
    solved.set(box);
    if (atRoot && Double.isFinite(lp.bound())) {
      commons.inequalities.setObjective(
          DualInequalities.Inequality.of(lp.bound(), lp, box.size(), lp::reducedCost));
    }
    if (!tightener.applyReducedCosts(box) || (atRoot && !tightener.propagateAll(box))) {
      return Outcome.EMPTY;
    }
    if (++passes > MOST_PASSES) {
      return Outcome.SAME;
    }
    if (excludesPoint(box)) {
      return Outcome.MOVED;
    }
    double shrunk = optimise(box, atRoot);
    if (shrunk > 0 && !tightener.propagateAll(box)) {
      return Outcome.EMPTY;
    }
    return shrunk > SHRINK || excludesPoint(box) ? Outcome.MOVED : Outcome.SAME;
  }

  /** Returns whether the box has shrunk since its LP was solved, within the limit on passes. */
  boolean hasStalePoint(Box box) {
    boolean same =
        Arrays.equals(box.lower(), solved.lower()) && Arrays.equals(box.upper(), solved.upper());
    return !same && passes <= 2 * MOST_PASSES;
  }

  /** Below the root, tightening by LP does not pay, unless the node lacks a bound without it. */
  private double optimise(Box box, boolean atRoot) {
    if (!atRoot && Double.isFinite(lp.bound())) {
      return 0;
    }
    double gap = Bounder.gap(commons.context.primal(), lastBound);
    boolean progressed = obbtPasses++ < 2 || lp.bound() - lastBound > PROGRESS * gap;
    lastBound = lp.bound();
    lp.load(box);
    return atRoot && progressed && commons.effort != Place.Effort.LIGHT
        ? obbt.run(box, Obbt.Scope.ALL, budget(), true)
        : obbt.run(box, Obbt.Scope.INFINITE, FULL_BUDGET, atRoot);
  }

  private boolean excludesPoint(Box box) {
    for (int j = 0; j < box.size(); j++) {
      double value = lp.point()[j];
      double outside = Math.max(box.lower()[j] - value, value - box.upper()[j]);
      if (outside > OUTSIDE * Math.max(1, Math.abs(value))
          && (lp.model().variable(j).isInteger() || outside > 0.1 * Math.min(box.width(j), 1e3))) {
        return true;
      }
    }
    return false;
  }
}
