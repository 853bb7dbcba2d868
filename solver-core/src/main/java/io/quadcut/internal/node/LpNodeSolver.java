package io.quadcut.internal.node;

import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.relaxation.ProductErrors;
import io.quadcut.internal.relaxation.Row;
import io.quadcut.internal.relaxation.Tangents;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.Node;
import io.quadcut.internal.tree.NodeSolver;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves nodes with the lifted LP: tighten, bound, look for solutions, and split. */
public final class LpNodeSolver implements NodeSolver {
  /** How often a path may be split without a hint from the LP before it is given up. */
  private static final int BLIND_SPLITS = 8;

  /** A relative gap this small is the LP's noise, which splitting seldom removes. */
  private static final double FINEST_GAP = 1e-8;

  /** So many nodes within that gap are split all the same, since that may close a few. */
  private static final int NOISY_SPLITS = 200;

  private final Commons commons;
  private final Context context;
  private final Heuristics heuristics;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final Tightener tightener;
  private final Splits splits;
  private final Bounder bounder;
  private final Brancher brancher;
  private final Refiner refiner;
  private final Rays rays;
  private final Statistics.Line lpSolutions;
  private final DiveRelaxation dive;
  private final Box start;
  private final Box box;
  private int lazyCount;
  private int noisySplits;

  /** What a child knows of its parent: the cuts that held its bound, and how it was split. */
  private record Origin(
      Row[] cuts, Split split, boolean up, double bound, boolean isTried, int blindSplits) {}

  /** Makes a solver for one thread, which uses, and does not close, that thread's heuristics. */
  public LpNodeSolver(Commons commons, Heuristics heuristics) {
    this(commons, heuristics, new LinearProgram(commons.context.deadline()::isOver));
  }

  LpNodeSolver(Commons commons, Heuristics heuristics, LinearProgram program) {
    this.commons = commons;
    this.context = commons.context;
    this.heuristics = heuristics;
    lp = new LiftedLp(commons.model, commons.products.mirror(), context.deadline(), program);
    errors = new ProductErrors(lp);
    tightener = new Tightener(commons, lp);
    splits = new Splits(commons, lp, errors);
    bounder = new Bounder(commons, lp, errors, splits);
    brancher = new Brancher(commons, lp, tightener);
    refiner = new Refiner(commons, lp, new Obbt(commons, lp), tightener);
    rays = new Rays(context.model(), context.deadline());
    lpSolutions = context.statistics().line(Statistic.Kind.HEURISTIC, "lp point");
    start = commons.box.copy();
    box = commons.box.copy();
    dive = new DiveRelaxation(context, lp, errors, box);
  }

  @Override
  public List<Node> solve(Node node) {
    start.set(commons.box);
    node.restrict(start);
    box.set(start);
    Origin origin = (Origin) node.warmStart();
    boolean feasible =
        origin == null
            ? tightener.propagateAll(box)
            : tightener.propagateFrom(box, origin.split.variable());
    if (!feasible) {
      learn(origin, Double.POSITIVE_INFINITY);
      return prune(node);
    }
    lp.enter(origin == null ? new Row[0] : origin.cuts);
    refiner.begin();
    List<Node> children = null;
    for (int pass = 0; children == null; pass++) {
      children = pass(node, origin, pass);
    }
    lp.age();
    if (children.size() > 1) {
      heuristics.afterSplit(dive, box.lower(), box.upper());
    }
    return children;
  }

  @Override
  public long work() {
    return searchWork() + heuristics.work();
  }

  @Override
  public void close() {
    lp.close();
  }

  /**
   * Returns the node's children, or null if the relaxation has changed and must be solved again.
   */
  private @Nullable List<Node> pass(Node node, @Nullable Origin origin, int pass) {
    boolean atRoot = node.depth() == 0;
    requireLazyConstraints();
    lp.load(box);
    if (atRoot) {
      commons.box.set(box);
    }
    LpStatus status = bounder.relax(node);
    if (pass == 0) {
      learn(origin, lp.bound());
    }
    if (atRoot && pass == 0 && LiftedLp.hasPoint(status)) {
      bounder.recordRound();
      if (!bounder.isClosed(node)) {
        seekSolutions(node, status);
      }
    }
    if (atRoot || pass == 0) {
      status = bounder.cut(node, status, refiner.budget());
    }
    if (LiftedLp.hasPoint(status) && !bounder.isClosed(node)) {
      seekSolutions(node, status);
    }
    if (bounder.isClosed(node)) {
      return List.of();
    }
    if (context.deadline().isOver()) {
      return List.of(node);
    }
    if (!LiftedLp.hasPoint(status)) {
      return branchBlindly(node, origin);
    }
    if (requireLazyConstraints()) {
      return null;
    }
    return switch (refiner.refine(node, box)) {
      case EMPTY -> prune(node);
      case MOVED -> null;
      case SAME -> branch(node, origin);
    };
  }

  private void seekSolutions(Node node, LpStatus status) {
    double[] point = lp.point();
    double before = context.primal().value();
    if (splits.isIntegral()) {
      context.primal().offer(point, lpSolutions);
    }
    if (!bounder.isClosed(node)) {
      heuristics.atNode(point, box.lower(), box.upper(), node.depth(), searchWork());
    }
    double[] best =
        context.primal().value() < before || status == LpStatus.UNBOUNDED
            ? context.primal().point()
            : null;
    if (best == null) {
      return;
    }
    double[] extended = commons.form.extend(best);
    if (status != LpStatus.UNBOUNDED) {
      Tangents.support(lp, errors, extended);
    } else if (context.options().lazyConstraints().isEmpty() && rays.exists(best, point)) {
      context.deadline().stop(Status.UNBOUNDED);
    } else {
      int farthest = farthestUnbounded(best);
      if (farthest >= 0 && Math.abs(best[farthest]) > Splits.OUTERMOST) {
        context.ledger().doubt(node.bound(), doubt(node, extended));
      }
    }
  }

  private @Nullable List<Node> branch(Node node, @Nullable Origin origin) {
    List<Split> candidates = splits.fractional(box, Tolerances.INTEGRALITY);
    if (candidates.isEmpty()) {
      candidates = splits.behindBigM(box);
    }
    if (candidates.isEmpty()) {
      candidates = splits.spatial(box, false);
    }
    if (candidates.isEmpty() && refiner.hasStalePoint(box)) {
      return null;
    }
    if (candidates.isEmpty()) {
      heuristics.repair(lp.point(), box.lower(), box.upper());
      if (bounder.isClosed(node)) {
        return List.of();
      }
      candidates = splits.spatial(box, true);
    }
    if (candidates.isEmpty()) {
      candidates = splits.fractional(box, 0);
    }

    if (candidates.isEmpty()) {
      return branchBlindly(node, origin);
    }
    if (isLostInNoise(node)) {
      context.ledger().doubt(node.bound(), "the gap asked for is finer than the LP's accuracy");
      return List.of();
    }
    Row[] cuts = lp.cuts().binding();
    double bound = lp.bound();
    Tangents.separate(lp, errors);
    Brancher.Choice choice = brancher.choose(candidates, box, bound, searchWork());
    return children(node, choice, cuts, bound, origin == null ? 0 : origin.blindSplits);
  }

  private boolean isLostInNoise(Node node) {
    double value = context.primal().value();
    return Double.isFinite(value)
        && value - node.bound() <= FINEST_GAP * Math.abs(value)
        && ++noisySplits > NOISY_SPLITS;
  }

  /** Splits a node whose LP failed, or shows no fault and yet leaves a gap. */
  private List<Node> branchBlindly(Node node, @Nullable Origin origin) {
    List<Split> widest = splits.widest(box);
    int count = origin == null ? 0 : origin.blindSplits;
    if (widest.isEmpty() || count >= BLIND_SPLITS) {
      context.ledger().doubt(node.bound(), doubt(node, lp.point()));
      return List.of();
    }
    double none = Double.NEGATIVE_INFINITY;
    Brancher.Choice choice = new Brancher.Choice(widest.get(0), none, none, true);
    return children(node, choice, lp.cuts().binding(), none, count + 1);
  }

  private List<Node> children(
      Node node, Brancher.Choice choice, Row[] cuts, double bound, int blindSplits) {
    Split split = choice.split();
    boolean upFirst = prefersUp(choice);
    List<Node> children = new ArrayList<>();
    for (boolean up : new boolean[] {upFirst, !upFirst}) {
      Box its = box.copy();
      split.apply(its, up);
      Origin origin = new Origin(cuts, split, up, bound, choice.isTried(), blindSplits);
      Node child = node.child(start, its, origin);
      child.raise(context.primal().strengthen(up ? choice.up() : choice.down()));
      children.add(child);
    }
    return children;
  }

  private boolean prefersUp(Brancher.Choice choice) {
    Split split = choice.split();
    if (split.kind() == Split.Kind.OUTWARD) {
      return Double.isFinite(box.upper()[split.variable()]);
    }
    if (!split.isSpatial()) {
      return split.upSize() < 0.7;
    }
    if (choice.isTried()) {
      return choice.up() < choice.down();
    }
    return commons.pseudocosts.gain(split, true) < commons.pseudocosts.gain(split, false);
  }

  /**
   * Says why a node is given up, and names the user's unbounded variable that goes farthest, if
   * any.
   */
  private String doubt(Node node, double[] point) {
    int farthest = farthestUnbounded(point);
    if (farthest < 0 || (Double.isFinite(node.bound()) && Math.abs(point[farthest]) <= 1e5)) {
      return "the LP is too inaccurate to close a node; scale the model, or allow a larger gap";
    }
    Variable culprit = null;
    double largest = -1;
    for (Variable variable : commons.original().declaredVariables()) {
      Expression image = commons.translate(variable);
      boolean open =
          Double.isInfinite(variable.upper() - variable.lower())
              && (image == null
                  || !image.isLinear()
                  || !commons.box.range(image.linearPart()).isFinite());
      double size = open ? Math.abs(image == null ? 0 : image.valueAt(point)) : -1;
      if (size > largest) {
        culprit = variable;
        largest = size;
      }
    }
    return culprit == null
        ? "a power or a quotient grows too large to be bounded; scale the model, or narrow its variables' bounds"
        : "no bound is known for " + culprit.name() + "; give it one";
  }

  private int farthestUnbounded(double[] point) {
    int farthest = -1;
    for (int j = 0; j < context.model().variables().size(); j++) {
      if (Double.isInfinite(commons.box.width(j))
          && (farthest < 0 || Math.abs(point[j]) > Math.abs(point[farthest]))) {
        farthest = j;
      }
    }
    return farthest;
  }

  private void learn(@Nullable Origin origin, double bound) {
    if (origin != null && !origin.isTried) {
      brancher.learn(origin.split, origin.up, origin.bound, bound);
    }
  }

  private boolean requireLazyConstraints() {
    List<Constraint> fresh = context.primal().lazyConstraints(lazyCount);
    for (Constraint row : fresh) {
      lp.require(row.body().substitute(commons.model::variable).between(row.lower(), row.upper()));
    }
    lazyCount += fresh.size();
    return !fresh.isEmpty();
  }

  private long searchWork() {
    return lp.work() - dive.work() + tightener.work() + bounder.work();
  }

  private static List<Node> prune(Node node) {
    node.raise(Double.POSITIVE_INFINITY);
    return List.of();
  }
}
