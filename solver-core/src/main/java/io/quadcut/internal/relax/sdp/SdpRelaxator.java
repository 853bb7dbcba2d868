package io.quadcut.internal.relax.sdp;

import io.quadcut.Parameter;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.internal.branch.Priorities;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.relax.CuttingRelaxator;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.sdp.admm.Iterate;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.internal.relax.sdp.admm.TerminationCriterion;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.internal.separate.CutManager;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.internal.separate.SdpSolution;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.model.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bounds nodes with the semidefinite relaxation. A first-order method is poor at the last digits
 * and at linear programs, so a subtree in which it gains nothing passes to the LP.
 */
public final class SdpRelaxator implements CuttingRelaxator {
  /** Rounding finds most solutions, so other heuristics earn less here. */
  private static final int HEURISTICS_DISCOUNT = 3;

  /** Rounds between two attempts at rounding within a node. */
  private static final int ROUNDING_PERIOD = 4;

  /** Each round of cuts solves the node again, so there are few. */
  private static final int ROOT_ROUNDS = 8;

  /** A node that closes less than this share of its parent's gap has gained nothing. */
  private static final double LEAST_GAIN = 0.02;

  /** The LP takes over after such nodes on a path count up to this; some count for more. */
  private static final int FUTILE_LIMIT = 10;

  private static final List<Child> TO_THE_LP =
      List.of(new Child(Branch.WHOLE, Double.NEGATIVE_INFINITY, RelaxationType.LP, null));

  private final Task task;
  private final SdpRoot root;
  private final @Nullable ProofListener proof;
  private final SdpModel sdp;
  private final Domain domain;
  private final Propagator propagator;
  private final Priorities priorities;
  private final SdpRounding rounding;
  private final List<Constraint> cuts = new ArrayList<>();
  private final SdpSolution solution;
  private final CutManager manager;
  private final Statistics.Line line;
  private SdpStart start = SdpStart.COLD;
  private @Nullable SdpRelaxation relaxation;
  private double inherited;
  private int lazyCount;
  private boolean isRounded;
  private boolean isTightened;
  private long solves;
  private long relaxationWork;

  /** Makes one worker's relaxator. It uses, and does not close, that worker's heuristics. */
  public SdpRelaxator(
      Task task, SdpRoot root, Heuristics heuristics, @Nullable ProofListener proof) {
    this.proof = proof;
    this.task = task;
    this.root = root;
    sdp = root.sdp();
    domain = new Domain(root.box().copy(), task.tracker());
    propagator = new Propagator(task.problem());
    priorities = new Priorities(task.problem(), task.user());
    rounding = new SdpRounding(task, heuristics);
    solution = new SdpSolution(sdp, domain.box(), this::relaxation);
    manager =
        CutManager.of(
            solution,
            cuts,
            proof == null ? task.options().newCutGenerators() : List.of(),
            new CutManager.Setting(
                task.user(),
                task.tracker(),
                task.deadline(),
                task.statistics(),
                task.options().get(Parameter.CUT_EFFORT),
                1));
    line = task.statistics().line(Statistic.Kind.RELAXATION, "semidefinite");
  }

  @Override
  public boolean enter(Node node) {
    domain.moveTo(node.path());
    start = Objects.requireNonNullElse(node.warmStart(SdpStart.class), SdpStart.COLD);
    if (node.depth() == 0) {
      task.epochs().later(task.reporter()::beginRoot);
    }
    relaxation = null;
    inherited = node.bound();
    lazyCount = start.lazyCount();
    cuts.clear();
    cuts.addAll(start.cuts());
    for (TermRow row : node.localRows().subList(start.localCount(), node.localRows().size())) {
      cuts.add(row.toConstraint(task.problem()));
    }
    return proof == null ? propagate() : proof.enter(domain);
  }

  @Override
  public Problem problem() {
    return task.problem();
  }

  @Override
  public Domain domain() {
    return domain;
  }

  /** Iterates as long as that promises to close the node, and rounds on the way. */
  @Override
  public void relax(Node node) {
    Box box = domain.box();
    long before = relaxationWork;
    long since = System.nanoTime();
    Iterate warm = relaxation == null ? start.iterate() : relaxation.iterate();
    SdpRelaxation current = new SdpRelaxation(sdp, box.lower(), box.upper(), cuts, warm);
    relaxation = current;
    TerminationCriterion criterion = new TerminationCriterion(node.depth() == 0, inherited);
    boolean goesOn = true;
    while (goesOn && !task.isClosed(node) && !task.deadline().isOver()) {
      current.aimAt(task.incumbent().cutoff());
      current.advance(task.deadline());
      line.called(since);
      relaxationWork = before + current.work();
      task.tracker().checkBound(domain.box(), current.bound(), "the semidefinite relaxation");
      raise(node, current);
      if (!task.isClosed(node) && current.rounds() % ROUNDING_PERIOD == 0) {
        rounding.sample(current, box, relaxationWork);
      }
      goesOn = criterion.goesOn(current, task.incumbent().cutoff());
      task.reporter().tick();
      task.epochs().pace();
      since = System.nanoTime();
    }
    if (proof != null && current.rounds() > 0 && proof.closes(current, box)) {
      node.raise(Double.POSITIVE_INFINITY);
    }
    solution.update();
    isRounded = false;
    solves++;
  }

  @Override
  public void resolve(Node node) {
    relax(node);
  }

  @Override
  public double bound() {
    return relaxation().bound();
  }

  @Override
  public boolean hasPoint() {
    return !task.deadline().isOver();
  }

  @Override
  public NodeView view(Node node) {
    return new NodeView(solution, task.user(), task.deadline(), context(node, 0));
  }

  @Override
  public CutManager cuts() {
    return manager;
  }

  @Override
  public SeparationContext context(Node node, int round) {
    return new SeparationContext(node.depth(), round, root.box(), SeparationContext.Effort.FULL);
  }

  @Override
  public RoundLimits roundLimits(Node node) {
    return new RoundLimits(node.depth() == 0 ? ROOT_ROUNDS : 1, ROOT_ROUNDS, Long.MAX_VALUE);
  }

  @Override
  public void offerPoint(Node node) {
    if (!isRounded && relaxation().isBeyondBranching(task.incumbent().cutoff())) {
      isRounded = true;
      rounding.round(point(), domain.box());
    }
  }

  @Override
  public double[] point() {
    return solution.point();
  }

  @Override
  public boolean addLazyConstraints() {
    List<Constraint> fresh = task.user().lazyConstraints(lazyCount);
    lazyCount += fresh.size();
    return cuts.addAll(fresh);
  }

  /**
   * Narrows the domain by the duals. The point stands, since a new solve would cost a whole node.
   */
  @Override
  public Tightening tighten(Node node) {
    Box box = domain.box().copy();
    long before = relaxation().work();
    isTightened =
        task.options().get(Parameter.REDUCED_COST_FIXING)
            && relaxation().tighten(task.incumbent().limit(), box.lower(), box.upper());
    relaxationWork += relaxation().work() - before;
    if (!isTightened) {
      return Tightening.SAME;
    }
    domain.intersect(box.lower(), box.upper(), Reason.of(Reason.Kind.SEMIDEFINITE_DUALS));
    return propagate() ? Tightening.SAME : Tightening.EMPTY;
  }

  @Override
  public List<Child> branch(Node node) {
    if (bound() == Double.NEGATIVE_INFINITY) {
      // Only the LP can tell whether a variable outside the matrix makes the model unbounded.
      return TO_THE_LP;
    }
    Box box = domain.box();
    boolean promising = futility(node) < futileLimit();
    Split split =
        relaxation()
            .branching(
                box.lower(),
                box.upper(),
                priorities.isEmpty() ? null : j -> priorities.of(j, box, root.box()));
    if (split == null) {
      // If tightening has left nothing to split, the smaller box deserves one more relaxation.
      return isTightened && promising ? children(node, List.of(Branch.WHOLE)) : TO_THE_LP;
    }
    boolean discrete = split.below() < split.above() && sdp.isLifted(split.variable());
    boolean upFirst = split.upSize() < split.downSize();
    return promising || discrete
        ? children(node, List.of(split.branch(upFirst), split.branch(!upFirst)))
        : TO_THE_LP;
  }

  @Override
  public List<Child> children(Node node, List<Branch> branches) {
    SdpStart next =
        new SdpStart(
            relaxation().iterate(),
            List.copyOf(cuts),
            lazyCount,
            node.localRows().size(),
            futility(node));
    List<Child> children = new ArrayList<>();
    for (Branch branch : branches) {
      children.add(new Child(branch, Double.NEGATIVE_INFINITY, RelaxationType.SEMIDEFINITE, next));
    }
    return children;
  }

  @Override
  public long work() {
    return relaxationWork + propagator.work() + manager.work();
  }

  @Override
  public long workForHeuristics() {
    return relaxationWork / HEURISTICS_DISCOUNT;
  }

  @Override
  public long solveWork() {
    return relaxationWork / Math.max(1, solves);
  }

  @Override
  public void close() {
    relaxation = null;
  }

  private SdpRelaxation relaxation() {
    return Objects.requireNonNull(relaxation);
  }

  private int futility(Node node) {
    double cutoff = task.incumbent().cutoff();
    if (relaxation().isBeyondBranching(cutoff)) {
      return start.futility() + futileLimit() / 2;
    }
    if (bound() <= inherited) {
      return start.futility() + FUTILE_LIMIT / 2;
    }
    double gap = Math.min(cutoff - inherited, 1 + Math.abs(inherited));
    return start.futility() + (node.bound() - inherited < LEAST_GAIN * gap ? 2 : 0);
  }

  /** The larger the matrix, the less the LP has to offer. */
  private int futileLimit() {
    return Math.max(FUTILE_LIMIT, sdp.order());
  }

  private void raise(Node node, SdpRelaxation current) {
    double before = node.bound();
    if (proof == null) {
      node.raise(task.incumbent().strengthen(current.bound()));
    }
    if (node.depth() == 0) {
      line.gained(node.bound() - before);
      double variance = current.variance();
      double bound = current.bound();
      task.epochs()
          .later(() -> task.reporter().addRound(bound, own -> new Round(own, variance, 0)));
    }
  }

  private boolean propagate() {
    if (domain.isEmpty() || !propagator.propagate(domain, task.incumbent().limit())) {
      task.tracker().checkBound(domain.box(), Double.POSITIVE_INFINITY, "propagation");
      return false;
    }
    return true;
  }
}
