package io.quadcut.internal.node;

import io.quadcut.Statistic;
import io.quadcut.internal.propagation.Congruences;
import io.quadcut.internal.propagation.PolynomialBounds;
import io.quadcut.internal.propagation.Propagator;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Statistics;

/** Shrinks a box without solving an LP, to the points that can beat the incumbent. */
final class Tightener {
  private final Commons commons;
  private final LiftedLp lp;
  private final Propagator propagator;
  private final PolynomialBounds polynomials;
  private final Congruences congruences;
  private final Box before;
  private final int[] changed;
  private final Statistics.Line line;
  private long work;

  Tightener(Commons commons, LiftedLp lp) {
    this.commons = commons;
    this.lp = lp;
    propagator = new Propagator(commons.model);
    polynomials = new PolynomialBounds(commons.model);
    congruences = new Congruences(commons.model);
    before = commons.box.copy();
    changed = new int[before.size()];
    line = commons.context.statistics().line(Statistic.Kind.PRESOLVE, "propagation");
  }

  /** Propagates every row. Returns false if nothing is left of the box, as all methods here do. */
  boolean propagateAll(Box box) {
    return !box.isEmpty() && propagate(box, -1) && applyStructure(box) && applyRootDuals(box);
  }

  /** Propagates the change of one variable's bounds. */
  boolean propagateFrom(Box box, int variable) {
    changed[0] = variable;
    return !box.isEmpty() && propagate(box, 1) && applyStructure(box) && applyRootDuals(box);
  }

  /** Fixes by the reduced costs of the LP, which has just been solved over this box. */
  boolean applyReducedCosts(Box box) {
    double limit = commons.context.primal().limit();
    if (!Double.isFinite(limit) || !Double.isFinite(lp.bound())) {
      return true;
    }
    boolean held = remember(box);
    DualInequalities.Inequality.of(lp.bound(), lp, box.size(), lp::reducedCost).fix(lp, box, limit);
    commons.tracker.checkBounds(held, box, "reduced-cost fixing");
    return propagateChanges(box);
  }

  long work() {
    return work + 4 * propagator.work() + polynomials.work() + congruences.work();
  }

  private boolean applyStructure(Box box) {
    boolean held = remember(box);
    congruences.tighten(box);
    commons.tracker.checkBounds(held, box, "the remainders in an equation");
    if (!box.isEmpty()) {
      polynomials.tighten(box, commons.context.primal().limit());
      commons.tracker.checkBounds(held, box, "the leading terms of a polynomial");
    }
    return propagateChanges(box);
  }

  private boolean applyRootDuals(Box box) {
    boolean held = remember(box);
    work += commons.inequalities.tighten(lp, box, commons.context.primal().limit());
    commons.tracker.checkBounds(held, box, "the duals of the root");
    return propagateChanges(box);
  }

  private boolean remember(Box box) {
    before.set(box);
    return commons.tracker.isIn(box);
  }

  private boolean propagateChanges(Box box) {
    int count = 0;
    for (int j = 0; j < box.size(); j++) {
      if (box.lower()[j] != before.lower()[j] || box.upper()[j] != before.upper()[j]) {
        changed[count++] = j;
      }
    }
    return count == 0 || (!box.isEmpty() && propagate(box, count));
  }

  private boolean propagate(Box box, int count) {
    long start = System.nanoTime();
    boolean held = commons.tracker.isIn(box);
    double limit = commons.context.primal().limit();
    boolean feasible =
        count < 0
            ? propagator.propagate(box.lower(), box.upper(), limit)
            : propagator.propagate(box.lower(), box.upper(), limit, changed, count);
    line.called(start);
    if (feasible) {
      commons.tracker.checkBounds(held, box, "propagation");
    } else {
      line.count(1, 1);
      commons.tracker.checkBound(held, Double.POSITIVE_INFINITY, "propagation");
    }
    return feasible;
  }
}
