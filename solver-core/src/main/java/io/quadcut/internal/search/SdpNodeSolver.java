package io.quadcut.internal.search;

import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.pool.MatrixCuts;
import io.quadcut.internal.propagation.Propagator;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.sdp.Branching;
import io.quadcut.internal.sdp.Patience;
import io.quadcut.internal.sdp.SdpModel;
import io.quadcut.internal.sdp.SdpRelaxation;
import io.quadcut.internal.sdp.WarmStart;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.Node;
import io.quadcut.internal.tree.NodeSolver;
import io.quadcut.model.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves nodes with the semidefinite relaxation. A first-order method is poor at the last digits
 * and at linear programs, so a subtree in which it gains nothing passes to the LP.
 */
final class SdpNodeSolver implements NodeSolver {
  private static final String NAME = "semidefinite";
  private static final String ROUNDING = NAME + " rounding";

  /** Random points that are rounded each time; the relaxation's own x comes first. */
  private static final int SAMPLES = 6;

  /** Rounding takes at most about this share of the relaxations' work. */
  private static final double ROUNDING_SHARE = 0.1;

  /** Rounding finds most solutions, and without rows all, so other heuristics earn less here. */
  private static final int HEURISTICS_DISCOUNT = 3;

  /** Rounds between two attempts at rounding within a node. */
  private static final int ROUNDING_PERIOD = 4;

  /** A node that closes less than this share of its parent's gap has gained nothing. */
  private static final double LEAST_GAIN = 0.02;

  /** The LP takes over after such nodes on a path count up to this; some count for more. */
  private static final int FUTILE_LIMIT = 10;

  private final Context context;
  private final SdpModel problem;
  private final Box global;
  private final Heuristics heuristics;
  private final Supplier<NodeSolver> lpSolvers;
  private final Propagator propagator;
  private final MatrixCuts generators;
  private final SplittableRandom random;
  private final Statistics.Line line;
  private @Nullable NodeSolver lp;
  private long relaxationWork;
  private long roundingWork;

  /**
   * What a node inherits.
   *
   * @param cuts the generators' cuts and the lazy constraints so far
   * @param lazyCount how many lazy constraints are among them
   * @param futile the count for its ancestors that have gained nothing
   */
  private record Origin(
      @Nullable WarmStart start, List<Constraint> cuts, int lazyCount, int futile) {}

  /**
   * Makes a solver for one thread, which uses, and does not close, that thread's heuristics.
   *
   * @param global a box that the problem accepts, and that holds all better solutions
   * @param lpSolvers makes the LP's solver, should it be needed
   */
  SdpNodeSolver(
      Context context,
      SdpModel problem,
      Box global,
      Heuristics heuristics,
      Supplier<NodeSolver> lpSolvers) {
    this.context = context;
    this.problem = problem;
    this.global = global;
    this.heuristics = heuristics;
    this.lpSolvers = lpSolvers;
    propagator = new Propagator(context.model());
    generators =
        new MatrixCuts(
            context.options(),
            context.primal(),
            context.deadline(),
            context.statistics(),
            context.tracker());
    random = new SplittableRandom(context.options().seed());
    line = context.statistics().line(Statistic.Kind.RELAXATION, NAME);
  }

  @Override
  public List<Node> solve(Node node) {
    if (node.warmStart() instanceof Origin origin) {
      return solve(node, origin);
    }
    if (node.depth() == 0) {
      return solve(node, new Origin(null, List.of(), 0, 0));
    }
    lp = lp == null ? lpSolvers.get() : lp;
    return lp.solve(node);
  }

  private List<Node> solve(Node node, Origin origin) {
    Box start = global.copy();
    node.restrict(start);
    Box box = start.copy();
    if (!propagate(node, box)) {
      return List.of();
    }
    double inherited = node.bound();
    List<Constraint> cuts = new ArrayList<>(origin.cuts);
    int lazyCount = origin.lazyCount;
    WarmStart warm = origin.start;
    SdpRelaxation relaxation;
    int round = 0;
    int known;
    do {
      relaxation = relax(node, box, cuts, warm);
      if (isClosed(node)) {
        return List.of();
      }
      if (context.deadline().isOver()) {
        return List.of(node);
      }
      warm = relaxation.warmStart();
      known = cuts.size();
      cuts.addAll(context.primal().lazyConstraints(lazyCount));
      lazyCount += cuts.size() - known;
      generators.separate(relaxation, box, global, node.depth(), round++, cuts);
    } while (cuts.size() > known);
    if (relaxation.bound() == Double.NEGATIVE_INFINITY) {
      // Only the LP can tell whether a variable outside the matrix makes the model unbounded.
      return List.of(node.child(start, box, null));
    }
    Box solved = box.copy();
    if (!tighten(node, relaxation, box)) {
      return List.of();
    }
    int futile = futility(node, relaxation, inherited, origin.futile);
    Origin next = new Origin(warm, cuts, lazyCount, futile);
    Branching split = relaxation.branching(box.lower(), box.upper());
    if (split == null) {
      // If tightening has left nothing to split, the smaller box deserves one more relaxation.
      boolean narrowed = relaxation.branching(solved.lower(), solved.upper()) != null;
      return List.of(node.child(start, box, narrowed && futile < futileLimit() ? next : null));
    }
    boolean discrete = split.below() < split.above() && problem.isLifted(split.variable());
    return futile < futileLimit() || discrete
        ? children(node, start, box, split, next)
        : List.of(node.child(start, box, null));
  }

  private int futility(Node node, SdpRelaxation relaxation, double inherited, int before) {
    double cutoff = context.primal().cutoff();
    if (relaxation.isBeyondBranching(cutoff)) {
      return before + futileLimit() / 2;
    }
    if (relaxation.bound() <= inherited) {
      return before + FUTILE_LIMIT / 2;
    }
    double gap = Math.min(cutoff - inherited, 1 + Math.abs(inherited));
    return node.bound() - inherited < LEAST_GAIN * gap ? before + 2 : before;
  }

  /** The larger the matrix, the less the LP has to offer. */
  private int futileLimit() {
    return Math.max(FUTILE_LIMIT, problem.order());
  }

  /** Iterates as long as that promises to close the node, and rounds on the way. */
  private SdpRelaxation relax(Node node, Box box, List<Constraint> cuts, @Nullable WarmStart warm) {
    boolean held = context.tracker().isIn(box);
    long before = relaxationWork;
    long since = System.nanoTime();
    SdpRelaxation relaxation = new SdpRelaxation(problem, box.lower(), box.upper(), cuts, warm);
    Patience patience = new Patience(node.depth() == 0);
    boolean goesOn = true;
    while (goesOn && !isClosed(node) && !context.deadline().isOver()) {
      relaxation.advance(context.deadline());
      line.called(since);
      relaxationWork = before + relaxation.work();
      context.tracker().checkBound(held, relaxation.bound(), "the semidefinite relaxation");
      raise(node, relaxation);
      if (!isClosed(node) && relaxation.rounds() % ROUNDING_PERIOD == 0) {
        round(relaxation, box);
      }
      goesOn = patience.goesOn(relaxation, context.primal().cutoff());
      context.ledger().tick();
      since = System.nanoTime();
    }
    if (!isClosed(node) && !context.deadline().isOver()) {
      if (relaxation.isBeyondBranching(context.primal().cutoff())) {
        heuristics.descend(relaxation.point(), box.lower(), box.upper(), ROUNDING);
      }
      if (!context.model().constraints().isEmpty()) {
        long credited = relaxationWork / HEURISTICS_DISCOUNT;
        heuristics.atNode(relaxation.point(), box.lower(), box.upper(), node.depth(), credited);
      }
    }
    return relaxation;
  }

  private void raise(Node node, SdpRelaxation relaxation) {
    double before = node.bound();
    node.raise(context.primal().strengthen(relaxation.bound()));
    if (node.depth() == 0) {
      line.gained(node.bound() - before);
      double variance = relaxation.variance();
      context.ledger().addRound(relaxation.bound(), bound -> new Round(bound, variance, 0));
    }
  }

  private void round(SdpRelaxation relaxation, Box box) {
    for (double[] point : relaxation.samples(SAMPLES, random)) {
      if (roundingWork > ROUNDING_SHARE * relaxationWork || context.deadline().isOver()) {
        return;
      }
      long before = heuristics.work();
      heuristics.descend(point, box.lower(), box.upper(), ROUNDING);
      roundingWork += heuristics.work() - before;
    }
  }

  /** Narrows the box by the duals, and returns false if that closes the node. */
  private boolean tighten(Node node, SdpRelaxation relaxation, Box box) {
    boolean held = context.tracker().isIn(box);
    long before = relaxation.work();
    boolean changed = relaxation.tighten(context.primal().limit(), box.lower(), box.upper());
    relaxationWork += relaxation.work() - before;
    context.tracker().checkBounds(held, box, "the semidefinite duals");
    return !changed || propagate(node, box);
  }

  private boolean propagate(Node node, Box box) {
    boolean held = context.tracker().isIn(box);
    if (box.isEmpty()
        || !propagator.propagate(box.lower(), box.upper(), context.primal().limit())) {
      context.tracker().checkBound(held, Double.POSITIVE_INFINITY, "propagation");
      node.raise(Double.POSITIVE_INFINITY);
      return false;
    }
    context.tracker().checkBounds(held, box, "propagation");
    return true;
  }

  private boolean isClosed(Node node) {
    return node.bound() >= context.primal().cutoff();
  }

  private static List<Node> children(
      Node node, Box start, Box box, Branching split, Origin origin) {
    Box down = box.copy();
    down.upper()[split.variable()] = split.below();
    Box up = box.copy();
    up.lower()[split.variable()] = split.above();
    Node lower = node.child(start, down, origin);
    Node upper = node.child(start, up, origin);
    boolean upFirst = split.value() > (split.below() + split.above()) / 2;
    return upFirst ? List.of(upper, lower) : List.of(lower, upper);
  }

  @Override
  public long work() {
    long own = relaxationWork + propagator.work() + generators.work();
    return own + (lp == null ? heuristics.work() : lp.work());
  }

  @Override
  public void close() {
    if (lp != null) {
      lp.close();
    }
  }
}
