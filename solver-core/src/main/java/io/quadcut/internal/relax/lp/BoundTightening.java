package io.quadcut.internal.relax.lp;

import io.quadcut.Parameter;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.Relaxator.Tightening;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.search.tree.Node;

/**
 * Decides how hard to tighten a node's domain once its LP is solved, and whether to solve again.
 */
final class BoundTightening {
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

  private final LpRoot root;
  private final LiftedLp lp;
  private final Obbt obbt;
  private final NodePropagation propagation;
  private final Domain domain;

  /** The domain's mark when the LP was solved. */
  private int solved;

  private int passes;
  private int obbtPasses;
  private long startWork;
  private double lastBound;

  BoundTightening(LpRoot root, LiftedLp lp, Domain domain, NodePropagation propagation) {
    this.root = root;
    this.lp = lp;
    this.domain = domain;
    this.propagation = propagation;
    obbt = new Obbt(root, lp, domain);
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
    long whole = root.isLight() ? (long) (root.workScale * LIGHT_BUDGET) : fullBudget();
    return Math.min(whole, 2 * whole - (lp.work() - startWork));
  }

  /** Returns the work that a step of a strong root may take. */
  long fullBudget() {
    return (long) (root.workScale * FULL_BUDGET);
  }

  /** Tightens the domain over which the LP has just been solved. */
  Tightening tighten(Node node) {
    boolean atRoot = node.depth() == 0;
    solved = domain.mark();
    if (atRoot && Double.isFinite(lp.bound())) {
      root.inequalities.setObjective(
          DualInequalities.Inequality.of(lp.bound(), lp, domain.box().size(), lp::reducedCost));
    }
    if (!applyReducedCosts(atRoot)) {
      return Tightening.EMPTY;
    }
    if (++passes > MOST_PASSES) {
      return Tightening.SAME;
    }
    if (excludesPoint()) {
      return Tightening.MOVED;
    }
    double shrunk = optimise(atRoot);
    if (shrunk > 0
        && !(root.proof == null ? propagation.propagateAll() : root.proof.propagate(domain))) {
      return Tightening.EMPTY;
    }
    return shrunk > SHRINK || excludesPoint() ? Tightening.MOVED : Tightening.SAME;
  }

  /** Returns whether the domain has shrunk since its LP was solved, within the limit on passes. */
  boolean hasStalePoint() {
    return domain.mark() != solved && passes <= 2 * MOST_PASSES;
  }

  private boolean applyReducedCosts(boolean atRoot) {
    return root.proof == null
        ? propagation.applyReducedCosts() && (!atRoot || propagation.propagateAll())
        : root.proof.applyReducedCosts(domain, atRoot);
  }

  /** Below the root, tightening by LP does not pay, unless the node lacks a bound without it. */
  private double optimise(boolean atRoot) {
    if (!atRoot && Double.isFinite(lp.bound())) {
      return 0;
    }
    double gap = root.task.incumbent().gap(lastBound);
    boolean progressed = obbtPasses++ < 2 || lp.bound() - lastBound > PROGRESS * gap;
    lastBound = lp.bound();
    lp.load(domain);
    return atRoot && progressed && !root.isLight() && root.task.options().get(Parameter.OBBT)
        ? obbt.run(Obbt.Scope.ALL, budget(), true)
        : obbt.run(Obbt.Scope.INFINITE, fullBudget(), atRoot);
  }

  private boolean excludesPoint() {
    Box box = domain.box();
    for (int bound : domain.changesSince(solved).bounds()) {
      int j = bound / 2;
      double value = lp.point()[j];
      double outside = Math.max(box.lower()[j] - value, value - box.upper()[j]);
      if (outside > OUTSIDE * Math.max(1, Math.abs(value))
          && (lp.problem().isInteger(j) || outside > 0.1 * Math.min(box.width(j), 1e3))) {
        return true;
      }
    }
    return false;
  }
}
