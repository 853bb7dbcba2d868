package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpBasis;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.internal.relax.lp.PlainLp;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.lp.LpStatus;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Bounds the nodes of a proof with the lifted LP and its cuts. */
final class LpProofs implements AutoCloseable {
  /** How often a path may be split without a hint from the LP. */
  private static final int BLIND_SPLITS = 8;

  /** How often a node is tightened and solved again. */
  private static final int ROOT_PASSES = 8;

  private static final int TREE_PASSES = 2;

  /** The share that a continuous range must lose to be worth writing an LP's multipliers out. */
  private static final double ROOT_SHRINKAGE = 0.03;

  private static final double TREE_SHRINKAGE = 0.2;

  /** The work for bound tightening at the root. */
  private static final long TIGHTENING_WORK = 500_000_000;

  private final ProofLog log;
  private final Goal goal;
  private final Target target;
  private final RowPropagation propagation;
  private final Deadline deadline;
  private final PlainLp plain;
  private final LiftedLp lp;
  private final LpDuals duals;
  private long tighteningWork;
  private LpStatus status = LpStatus.FAILED;
  private Combination latest = new Combination();

  /** Builds the LP of the shared model, whose constraints are some rows. */
  LpProofs(
      ProofLog log,
      Goal goal,
      Target target,
      RowPropagation propagation,
      List<Integer> rows,
      PlainLp plain,
      Set<String> leftOut,
      Deadline deadline) {
    this.log = log;
    this.goal = goal;
    this.target = target;
    this.propagation = propagation;
    this.deadline = deadline;
    this.plain = plain;
    lp = plain.lp();
    duals = new LpDuals(log, lp, rows);
    plain.admitBy(new CutProofs(log, duals, leftOut));
  }

  /** Returns the bounder of a node without a parent in this LP. */
  Bounder cold() {
    return new Start(List.of(), null, 0);
  }

  @Override
  public void close() {
    plain.close();
  }

  /** What a node inherits. */
  private final class Start implements Bounder {
    private final List<TermRow> cuts;
    private final @Nullable LpBasis basis;
    private final int blindSplits;
    @Nullable Split split;
    double parentBound;

    Start(List<TermRow> cuts, @Nullable LpBasis basis, int blindSplits) {
      this.cuts = cuts;
      this.basis = basis;
      this.blindSplits = blindSplits;
    }

    @Override
    public @Nullable Open bound(boolean isRoot) {
      plain.enter(cuts, basis);
      latest = new Combination();
      boolean up = split != null && log.ranges.lower[split.variable() + 1] >= split.above();
      boolean isOpen = strengthen(isRoot);
      if (split != null) {
        plain.learn(
            split, up, parentBound, isOpen ? lp.bound() : Math.max(lp.bound(), target.cutoff()));
      }
      Open open = isOpen ? branch(blindSplits) : null;
      lp.age();
      return open;
    }
  }

  /** Solves, cuts and tightens. Returns false if that has closed the node. */
  private boolean strengthen(boolean isRoot) {
    boolean hasCuts = false;
    for (int pass = 1; ; pass++) {
      if (!solve(isRoot)) {
        return false;
      }
      if (!LiftedLp.hasPoint(status) || pass > (isRoot ? ROOT_PASSES : TREE_PASSES)) {
        return true;
      }
      LpStatus afterCuts = !isRoot && pass == 1 ? plain.cut(false, () -> {}) : null;
      if (afterCuts != null && !settle(afterCuts, false)) {
        return false;
      }
      int mark = log.ranges.mark();
      if (!tighten(isRoot)) {
        return false;
      }
      if (isRoot && !hasCuts && (log.ranges.mark() == mark || 2 * pass >= ROOT_PASSES)) {
        hasCuts = true;
        if (!solve(true)) {
          return false;
        }
        plain.cut(true, () -> latest = duals.read());
      } else if (log.ranges.mark() == mark || (!isRoot && holdsPoint(mark))) {
        return true;
      }
    }
  }

  private boolean solve(boolean isRoot) {
    return settle(plain.solve(log.ranges.box(), isRoot), isRoot);
  }

  /** Reads a solve's multipliers. Returns false if they have closed the node. */
  private boolean settle(LpStatus solved, boolean isRoot) {
    status = solved;
    Combination found = duals.read();
    latest = status == LpStatus.OPTIMAL || status == LpStatus.STOPPED ? found : latest;
    if (status == LpStatus.INFEASIBLE
        ? log.refute(found)
        : lp.bound() >= goal.level() && goal.closes(found)) {
      return false;
    }
    if (lp.bound() >= target.cutoff() && status != LpStatus.INFEASIBLE) {
      target.isLifted = true;
      boolean isOpen = solve(isRoot);
      target.isLifted = false;
      return isOpen;
    }
    return true;
  }

  private boolean tighten(boolean isRoot) {
    int mark = log.ranges.mark();
    boolean hasCutoff = goal.cutoffRow() >= 0 && status == LpStatus.OPTIMAL;
    if (hasCutoff
        && !log.tighten(latest.plus(goal.cutoff()), isRoot ? ROOT_SHRINKAGE : TREE_SHRINKAGE)) {
      return false;
    }
    return (!isRoot || tightenByLp()) && propagation.since(mark);
  }

  /**
   * Minimises and maximises the factors of nonconvex products, but not towards a bound that a point
   * has touched.
   */
  private boolean tightenByLp() {
    Set<Integer> sides = new LinkedHashSet<>();
    for (int p = 0; p < lp.products().count(); p++) {
      for (int j : new int[] {lp.products().left(p), lp.products().right(p)}) {
        if (lp.isNonconvex(p) && !log.ranges.isTwoValued(j + 1)) {
          sides.addAll(List.of(j + 1, -j - 1));
        }
      }
    }
    sides.removeIf(side -> touches(side, lp.point()[Math.abs(side) - 1]));
    long start = lp.work();
    try (Probe probe = lp.probe(goal.limit())) {
      while (!sides.isEmpty()
          && tighteningWork + lp.work() - start < TIGHTENING_WORK
          && !deadline.isOver()) {
        int side = sides.iterator().next();
        sides.remove(side);
        lp.load(log.ranges.box());
        probe.minimum(lp.problem().variable(Math.abs(side) - 1).times(Integer.signum(side)));
        if (probe.isOptimal()) {
          sides.removeIf(other -> touches(other, probe.value(Math.abs(other) - 1)));
        }
        if (!log.tighten(
            duals.read().add(Math.max(0, probe.cutoffMultiplier()), goal.cutoff()),
            ROOT_SHRINKAGE)) {
          return false;
        }
      }
    }
    tighteningWork += lp.work() - start;
    return true;
  }

  private boolean touches(int side, double value) {
    int x = Math.abs(side);
    double distance = Integer.signum(side) * value - log.ranges.least(Integer.signum(side), x);
    return distance
        <= ROOT_SHRINKAGE * (Double.isFinite(log.ranges.width(x)) ? log.ranges.width(x) : 1);
  }

  /** Returns whether the LP's point is still within the bounds that have changed since a mark. */
  private boolean holdsPoint(int mark) {
    Ranges ranges = log.ranges;
    for (int k = mark; k < ranges.mark(); k++) {
      int x = ranges.changed(k);
      double value = lp.point()[x - 1];
      if (value < ranges.lower[x]
          || value > ranges.upper[x]
          || (!ranges.integer.get(x) && !lp.products().of(x - 1).isEmpty())) {
        return false;
      }
    }
    return true;
  }

  private Bounder.Open branch(int blindSplits) {
    Box box = log.ranges.box();
    List<Split> splits = LiftedLp.hasPoint(status) ? plain.violated(box) : List.of();
    boolean isBlind = splits.isEmpty();
    Start next = new Start(lp.bindingCuts(), lp.bases().save(), blindSplits + (isBlind ? 1 : 0));
    next.parentBound = lp.bound();
    Split split =
        isBlind
            ? (blindSplits < BLIND_SPLITS ? plain.widest(box) : null)
            : plain.choose(box, splits, next.basis);
    next.split = isBlind ? null : split;
    return new Bounder.Open(split, false, latest, next);
  }
}
