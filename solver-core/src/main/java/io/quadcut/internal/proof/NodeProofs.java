package io.quadcut.internal.proof;

import io.quadcut.cut.Derivation;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.convex.ConvexForm;
import io.quadcut.internal.relax.convex.QpDual;
import io.quadcut.internal.relax.lifted.Cone;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.separate.CutManager;
import io.quadcut.lp.LpStatus;
import io.quadcut.numerics.Exact;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Writes the nodes of a search into a proof log, whose open splits are the search's open nodes. */
final class NodeProofs implements ProofListener {
  /** The checker's memory follows the depth. */
  private static final int GREATEST_DEPTH = 1500;

  /** The share that a continuous range must lose to be worth writing an LP's multipliers out. */
  private static final double ROOT_SHRINKAGE = 0.03;

  private static final double TREE_SHRINKAGE = 0.2;

  private final ProofLog log;
  private final Goal goal;
  private final RowPropagation propagation;
  private final List<Integer> rows;
  private final Problem problem;
  private final SortedMap<Integer, Cone> cones;
  private final Set<String> leftOut;

  /** The nodes that have not been entered, the next first. */
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** The present node, until it is closed or split. */
  private @Nullable Waiting present;

  private @Nullable LpDuals duals;
  private @Nullable CutProofs derivations;
  private @Nullable QpDuals qp;
  private Combination latest = new Combination();

  /** The changes of the log's ranges that have been propagated. */
  private int propagated;

  /** A node, with its parent's multipliers and the log's mark before the split. */
  private record Waiting(Combination inherited, int mark, int depth) {}

  /**
   * Starts at the root of a problem whose constraints are some rows of the log.
   *
   * @param leftOut gets the names of the generators whose cuts have no derivation
   */
  NodeProofs(
      ProofLog log,
      Goal goal,
      RowPropagation propagation,
      Problem problem,
      List<Integer> rows,
      SortedMap<Integer, Cone> cones,
      Set<String> leftOut) {
    this.problem = problem;
    this.cones = cones;
    this.log = log;
    this.goal = goal;
    this.propagation = propagation;
    this.rows = rows;
    this.leftOut = leftOut;
    waiting.push(new Waiting(new Combination(), log.ranges.mark(), 0));
  }

  @Override
  public void attach(LiftedLp lp, CutManager cuts) {
    duals = new LpDuals(log, lp, rows, cones.size());
    derivations = new CutProofs(log, duals, leftOut);
    cuts.admitBy(derivations);
  }

  @Override
  public boolean attach(ConvexForm form) {
    qp = QpDuals.of(log, goal, problem, rows, form);
    return qp != null;
  }

  @Override
  public SortedMap<Integer, Cone> cones() {
    return cones;
  }

  @Override
  public boolean admits(Row row, Derivation derivation) {
    return Objects.requireNonNull(derivations).admit(row, derivation, false);
  }

  @Override
  public boolean enter(Domain domain) {
    return next() && show(domain);
  }

  @Override
  public boolean closes(LpStatus status) {
    LpDuals own = Objects.requireNonNull(duals);
    return !isOpen(
        status == LpStatus.INFEASIBLE
            ? !log.refute(own.read())
            : !(own.lp.bound() >= goal.level() && goal.closes(own.read())));
  }

  @Override
  public boolean closes(SdpRelaxation relaxation, Box box) {
    latest = SdpDuals.read(relaxation.dual(), box, log, rows);
    return !isOpen(!(relaxation.bound() >= goal.level() && goal.closes(latest)));
  }

  @Override
  public boolean closes(QpDual dual) {
    Combination reason = Objects.requireNonNull(qp).read(dual);
    if (dual.isRay()) {
      return !isOpen(!log.refute(reason));
    }
    latest = reason;
    return !isOpen(!(dual.bound() >= goal.level() && goal.closes(latest)));
  }

  @Override
  public void keepMultipliers() {
    latest = Objects.requireNonNull(duals).read();
  }

  @Override
  public boolean applyReducedCosts(Domain domain, boolean atRoot) {
    double share = atRoot ? ROOT_SHRINKAGE : TREE_SHRINKAGE;
    return isOpen(goal.cutoffRow() < 0 || log.tighten(latest.plus(goal.cutoff()), share))
        && propagate(domain);
  }

  @Override
  public void applyMinimum(Domain domain, Probe probe) {
    Combination reason =
        Objects.requireNonNull(duals)
            .read()
            .add(Math.max(0, probe.cutoffMultiplier()), goal.cutoff());
    if (isOpen(log.tighten(reason, ROOT_SHRINKAGE))) {
      show(domain);
    } else {
      domain.clear(Reason.of(Reason.Kind.PROOF));
    }
  }

  @Override
  public boolean propagate(Domain domain) {
    return present != null && propagate() && show(domain);
  }

  @Override
  public List<Child> branch(List<Child> children) {
    Waiting node = Objects.requireNonNull(present);
    if (children.isEmpty() || node.depth == GREATEST_DEPTH) {
      giveUp(node);
      return List.of();
    }
    present = null;
    if (node.depth == 0) {
      log.ranges.keepAsRoot();
    }
    Waiting child =
        new Waiting(latest.isEmpty() ? node.inherited : latest, log.ranges.mark(), node.depth + 1);
    if (children.size() == 2) {
      split(children.get(0).branch().bounds(), children.get(1).branch().bounds());
    }
    children.forEach(unused -> waiting.push(child));
    // The log gives each child its bounds, and a child's trial proves nothing.
    return children.stream()
        .map(
            own ->
                new Child(
                    Branch.WHOLE, Double.NEGATIVE_INFINITY, own.relaxation(), own.warmStart()))
        .toList();
  }

  /** Closes the nodes that the search has left open, with the multipliers that they have. */
  void finish() {
    while (present != null || !waiting.isEmpty()) {
      if (present != null) {
        giveUp(present);
      } else {
        next();
      }
    }
  }

  /**
   * Begins the next node, and returns false if propagation or its parent's multipliers close it.
   */
  private boolean next() {
    Waiting node = waiting.pop();
    present = node;
    latest = new Combination();
    propagated = node.mark;
    return isOpen(!log.refuteChanged(node.mark))
        && propagate()
        && isOpen(!(log.bound() < goal.limit() && goal.closes(node.inherited)));
  }

  private boolean propagate() {
    boolean isOpen = isOpen(propagation.since(propagated));
    propagated = log.ranges.mark();
    return isOpen;
  }

  /** Writes the split of two sides, each of which bounds one variable, the first side first. */
  private void split(BoundChanges first, BoundChanges second) {
    int x = first.bounds()[0] / 2 + 1;
    boolean isUpFirst = first.values()[1] == Double.POSITIVE_INFINITY;
    // Any value inside its range parts the two values of a variable that is at its ends.
    double below =
        log.ranges.atEnds.get(x)
            ? log.ranges.lower[x] / 2 + log.ranges.upper[x] / 2
            : (isUpFirst ? second : first).values()[1];
    double above =
        log.ranges.integer.get(x) && Exact.isWhole(below)
            ? (isUpFirst ? first : second).values()[0]
            : below;
    log.split(
        Enclosure.line(isUpFirst ? -1 : 1, x, 0),
        isUpFirst ? -above : below,
        isUpFirst ? -below : above);
  }

  private void giveUp(Waiting node) {
    goal.giveUp(goal.better(latest, node.inherited));
    present = null;
  }

  /** Notes whether a step has left the node open. */
  private boolean isOpen(boolean staysOpen) {
    present = staysOpen ? present : null;
    return staysOpen;
  }

  /** Gives the domain the log's bounds, on which the LP's envelopes must rest. */
  private boolean show(Domain domain) {
    Box box = log.ranges.box();
    domain.intersect(
        Arrays.copyOf(box.lower(), problem.size()), box.upper(), Reason.of(Reason.Kind.PROOF));
    return true;
  }
}
