package io.quadcut.internal.relax.lp;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.Congruences;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.PolynomialBounds;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.domain.Refutation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.run.Statistics;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Expression;
import io.quadcut.numerics.AccurateSum;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a worker's domain without solving an LP, to the points that can beat the incumbent. Each
 * method returns false if nothing is left.
 */
public final class NodePropagation {
  /** Propagation skips steps that are small for a domain, so a cutoff this near narrows those. */
  private static final double FOCUS = 1e-2;

  /** Clauses and rows take at most so many turns at a node. */
  private static final int CLAUSE_TURNS = 4;

  private final LpRoot root;
  private final LiftedLp lp;
  private final Domain domain;
  private final Propagator propagator;
  private final PolynomialBounds polynomials;
  private final Congruences congruences;
  private final boolean propagatesTree;
  private final boolean usesDuals;
  private final Statistics.Line line;
  private final ConflictAnalysis proofs;
  private final LearntClauses clauses;
  private @Nullable Propagator exact;
  private long work;

  NodePropagation(LpRoot root, LiftedLp lp, Domain domain) {
    this.root = root;
    this.lp = lp;
    this.domain = domain;
    propagator = new Propagator(root.problem);
    polynomials = new PolynomialBounds(root.problem);
    congruences = new Congruences(root.problem);
    proofs = new ConflictAnalysis(root, lp);
    clauses = new LearntClauses(root, domain);
    propagatesTree = root.task.options().get(Parameter.PROPAGATION);
    usesDuals = root.task.options().get(Parameter.REDUCED_COST_FIXING);
    line = root.task.statistics().line(Statistic.Kind.PRESOLVE, "propagation");
  }

  /** Propagates every row. */
  boolean propagateAll() {
    return !domain.isEmpty() && propagate(null) && applyStructure() && applyRootDuals();
  }

  /** Propagates the bounds that a branching has just set. */
  boolean propagateBranching(BoundChanges changes) {
    boolean isOpen =
        !domain.isEmpty()
            && (!propagatesTree || (propagate(changes) && applyStructure()))
            && applyRootDuals()
            && applyClauses();
    if (!isOpen) {
      clauses.learn(null, lp.work());
    }
    return isOpen;
  }

  /**
   * Returns a bound from intervals, for the points of the domain that meet the rows exactly. The
   * usual allowance for rounded data, a share of each side, can be more than a small gap, and
   * within it the LP tells nothing either.
   */
  double exactBound(double known) {
    exact = exact == null ? new Propagator(root.problem.factoredRows(), 0) : exact;
    Box box = domain.box().copy();
    double cutoff = known + FOCUS * Math.max(1, Math.abs(known));
    if (!Double.isFinite(known) || !exact.propagate(box.lower(), box.upper(), cutoff)) {
      return known;
    }
    Expression objective = root.problem.objective();
    AccurateSum bound = new AccurateSum().add(box.range(objective.linearPart()).lower());
    for (int k = 0; k < objective.productCount(); k++) {
      double weight = objective.productCoefficient(k);
      int i = objective.productLeft(k);
      int j = objective.productRight(k);
      bound.add(weight, weight > 0 ? box.productLower(i, j) : box.productUpper(i, j));
    }
    double proved = Math.min(cutoff, bound.lower());
    root.tracker.checkBound(domain.box(), proved, "exact propagation");
    return proved;
  }

  /** Fixes by the reduced costs of the LP, which has just been solved over the domain. */
  boolean applyReducedCosts() {
    double limit = root.task.incumbent().limit();
    if (!usesDuals || !Double.isFinite(limit) || !Double.isFinite(lp.bound())) {
      return true;
    }
    int mark = domain.mark();
    DualInequalities.Inequality.of(lp.bound(), lp, domain.box().size(), lp::reducedCost)
        .fix(lp.problem(), domain, limit, Reason.Kind.REDUCED_COST);
    return propagateSince(mark);
  }

  /** Learns a conflict from the LP's last solve below the root, if that has pruned its box. */
  void learn(LpStatus status) {
    if (usesDuals && lp.bound() >= root.task.incumbent().cutoff()) {
      Refutation refutation = proofs.learn(status == LpStatus.INFEASIBLE);
      if (refutation != null) {
        clauses.learn(refutation, lp.work());
      }
    }
  }

  long work() {
    return work
        + proofs.work()
        + clauses.work()
        + 4 * propagator.work()
        + polynomials.work()
        + congruences.work();
  }

  private boolean applyStructure() {
    int mark = domain.mark();
    congruences.tighten(domain);
    if (!domain.isEmpty()) {
      polynomials.tighten(domain, root.task.incumbent().limit());
    }
    return propagateSince(mark);
  }

  private boolean applyClauses() {
    for (int turn = 0, mark = -1; turn < CLAUSE_TURNS && mark != domain.mark(); turn++) {
      mark = domain.mark();
      if (!clauses.tighten() || !propagateSince(mark)) {
        return false;
      }
    }
    return true;
  }

  private boolean applyRootDuals() {
    if (!usesDuals) {
      return true;
    }
    int mark = domain.mark();
    work += root.inequalities.tighten(lp, domain, root.task.incumbent().limit());
    if (!domain.isEmpty() && !proofs.tighten(domain, root.task.incumbent().limit())) {
      root.tracker.checkBound(domain.box(), Double.POSITIVE_INFINITY, "a conflict");
      return false;
    }
    return propagateSince(mark);
  }

  private boolean propagateSince(int mark) {
    return !domain.isEmpty()
        && (domain.mark() == mark || !propagatesTree || propagate(domain.changesSince(mark)));
  }

  /** Starts from the rows that some changes affect, or for null from all. */
  private boolean propagate(@Nullable BoundChanges changes) {
    long start = System.nanoTime();
    double limit = root.task.incumbent().limit();
    boolean feasible =
        changes == null
            ? propagator.propagate(domain, limit)
            : propagator.propagate(domain, limit, changes);
    line.called(start);
    if (!feasible) {
      line.count(1, 1);
      root.tracker.checkBound(domain.box(), Double.POSITIVE_INFINITY, "propagation");
    }
    return feasible;
  }
}
