package io.quadcut.internal.relax.lp;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Term;
import io.quadcut.internal.relax.CuttingRelaxator;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.ProductErrors;
import io.quadcut.internal.relax.lifted.ResidualMatrix;
import io.quadcut.internal.relax.lifted.Tangents;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.internal.separate.CutManager;
import io.quadcut.internal.separate.LpSolution;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.internal.separate.RootRecipes;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bounds nodes with the lifted LP, which it moves from node to node by edits. */
public final class LpRelaxator implements CuttingRelaxator {
  private static final int TREE_ROUNDS = 3;
  private static final int LIGHT_ROOT_ROUNDS = 10;
  private static final int FULL_ROOT_ROUNDS = 100;

  /**
   * With integers, the quick root's cuts may cost so many times its first solve. Without a few
   * rounds, the first nodes would each find the same cuts.
   */
  private static final int LIGHT_ROOT_SOLVES = 4;

  private final LpRoot root;
  private final Task task;
  private final Heuristics heuristics;
  private final Domain domain;
  private final LiftedLp lp;
  private final LpSolution solution;
  private final ProductErrors errors;
  private final NodePropagation propagation;
  private final BranchingCandidates candidates;
  private final ConeTangents cones;
  private final LpBounder bounder;
  private final CutManager cuts;
  private final BoundTightening tightening;
  private final LpBranching branching;
  private final Unboundedness unboundedness;
  private final DiveRelaxation dive;
  private final Statistics.Line lpSolutions;
  private LpStatus status = LpStatus.FAILED;

  /** The recipes of the quick root's cuts, while that is being solved. */
  private @Nullable RootRecipes recipes;

  private boolean isFirstSolve;
  private int version;

  /** The work up to the end of the last root's first solve. */
  private long firstWork;

  private int lazyCount;

  /** Makes one worker's LP. It uses, and does not close, that worker's heuristics. */
  public LpRelaxator(LpRoot root, Heuristics heuristics) {
    this(
        root,
        heuristics,
        new LinearProgram(
            root.task.deadline()::isOver,
            LinearProgram.Route.valueOf(root.task.options().get(Parameter.LP_SOLVER).name())));
  }

  LpRelaxator(LpRoot root, Heuristics heuristics, LinearProgram program) {
    this.root = root;
    this.heuristics = heuristics;
    task = root.task;
    Options options = task.options();
    domain = new Domain(root.box.copy(), root.tracker);
    lp = new LiftedLp(root.problem, root.cones.rows(), task.deadline(), program);
    solution = new LpSolution(lp);
    errors = new ProductErrors(lp, options.get(Parameter.FEASIBILITY_TOLERANCE));
    propagation = new NodePropagation(root, lp, domain);
    candidates = new BranchingCandidates(root, lp, errors);
    cones = new ConeTangents(root, lp);
    bounder = new LpBounder(root, lp, errors, candidates, cones);
    cuts =
        CutManager.of(
            lp,
            solution,
            options.newCutGenerators(),
            new CutManager.Setting(
                root.task.user(),
                root.tracker,
                task.deadline(),
                task.statistics(),
                options.get(Parameter.CUT_EFFORT),
                root.workScale),
            root.exchange);
    tightening = new BoundTightening(root, lp, domain, propagation);
    unboundedness = new Unboundedness(root);
    branching =
        new LpBranching(
            root, lp, errors, domain, propagation, new UnivariateBranching(root, lp, solution));
    dive = new DiveRelaxation(task, lp, errors, cones, domain);
    lpSolutions = task.statistics().line(Statistic.Kind.HEURISTIC, "lp point");
    if (root.proof != null) {
      root.proof.attach(lp, cuts);
    }
  }

  @Override
  public boolean enter(Node node) {
    if (version != root.version()) {
      version = root.version();
      domain.reset(root.box);
      for (Term.Product product : root.products()) {
        lp.lift(product.left(), product.right());
      }
    }
    domain.moveTo(node.path());
    LpStart start = node.warmStart(LpStart.class);
    if (!propagate(node, start == null)) {
      branching.learn(start, Double.POSITIVE_INFINITY);
      return false;
    }
    lp.enter(node.localRows(), start == null ? root.resumedCuts : start.cuts());
    tightening.begin();
    if (node.depth() == 0) {
      task.epochs().later(task.reporter()::beginRoot);
    }
    isFirstSolve = true;
    return true;
  }

  @Override
  public Problem problem() {
    return root.problem;
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public void relax(Node node) {
    addLazyConstraints();
    lp.load(domain);
    if (node.depth() == 0) {
      root.publish(domain.box(), lp.products().terms());
      if (isFirstSolve && root.isLight() && root.proof == null) {
        recipes = new RootRecipes(lp);
        cuts.replay(task.options().hints().cuts(), lp, recipes, context(node, 0));
      }
    }
    LpStart start = node.warmStart(LpStart.class);
    if (isFirstSolve && start != null) {
      lp.bases().restore(start.basis());
    }
    solve(node);
    if (node.depth() > 0) {
      propagation.learn(status);
    }
    if (isFirstSolve) {
      isFirstSolve = false;
      firstWork = node.depth() == 0 ? work() : firstWork;
      branching.learn(start, lp.bound());
      recordRound(node);
    }
  }

  @Override
  public void resolve(Node node) {
    solve(node);
    if (node.depth() == 0 && hasPoint()) {
      root.publish(domain.box(), lp.products().terms());
      recordRound(node);
      root.keepCuts(lp);
      lp.cuts().age(lp.point());
    }
  }

  @Override
  public double bound() {
    return lp.bound();
  }

  @Override
  public boolean hasPoint() {
    return LiftedLp.hasPoint(status);
  }

  @Override
  public NodeView view(Node node) {
    return new NodeView(solution, root.task.user(), task.deadline(), context(node, 0));
  }

  @Override
  public CutManager cuts() {
    return cuts;
  }

  @Override
  public SeparationContext context(Node node, int round) {
    return new SeparationContext(
        node.depth(), round, node.depth() == 0 ? lp.box() : root.box, root.effort());
  }

  @Override
  public RoundLimits roundLimits(Node node) {
    long budget = tightening.budget();
    if (node.depth() == 0 && root.isLight() && root.hasIntegers) {
      long rounds = Math.min(LIGHT_ROOT_SOLVES * firstWork, tightening.fullBudget());
      budget = Math.max(budget, firstWork + rounds - work());
    }
    long work = (long) (budget * Math.max(1, task.options().get(Parameter.CUT_EFFORT)));
    if (node.depth() > 0) {
      return new RoundLimits(TREE_ROUNDS, 1, work);
    }
    return root.isLight()
        ? new RoundLimits(LIGHT_ROOT_ROUNDS, 2, work)
        : new RoundLimits(FULL_ROOT_ROUNDS, 4, work);
  }

  @Override
  public void offerPoint(Node node) {
    if (candidates.isIntegral()) {
      task.suggest(lp.point(), lpSolutions);
    }
  }

  @Override
  public double[] point() {
    return lp.point();
  }

  @Override
  public void useIncumbent(Node node, boolean isNew) {
    double[] best = isNew || status == LpStatus.UNBOUNDED ? task.incumbent().point() : null;
    if (best != null && status == LpStatus.UNBOUNDED) {
      unboundedness.examine(node, best, lp.point());
    } else if (best != null) {
      Tangents.support(lp, errors, root.extend(best));
      cones.support(root.extend(best));
    }
  }

  @Override
  public boolean addLazyConstraints() {
    List<Constraint> fresh = task.user().lazyConstraints(lazyCount);
    for (Constraint row : fresh) {
      lp.require(row);
    }
    lazyCount += fresh.size();
    return !fresh.isEmpty();
  }

  @Override
  public Tightening tighten(Node node) {
    return tightening.tighten(node);
  }

  @Override
  public @Nullable List<Child> branch(Node node) {
    Box box = domain.box();
    List<Split> splits = hasPoint() ? candidates.violated(box) : List.of();
    if (splits.isEmpty() && hasPoint()) {
      if (tightening.hasStalePoint()) {
        return null;
      }
      if (root.proof == null) {
        heuristics.repair(lp.point(), box.lower(), box.upper());
      }
      if (task.isClosed(node)) {
        return List.of();
      }
      splits = candidates.slightlyViolated(box);
    }
    if (splits.isEmpty() && cones.lift()) {
      return null;
    }
    if (!splits.isEmpty()) {
      return branching.choose(node, splits, view(node), work());
    }
    List<Child> children = branching.splitBlindly(node, candidates.widest(box));
    if (children.isEmpty() && root.proof == null) {
      node.raise(propagation.exactBound(node.bound()));
    }
    if (children.isEmpty() && !task.isClosed(node)) {
      task.leaveUnresolved(node, unboundedness.explain(node, lp.point()));
    }
    return children;
  }

  @Override
  public List<Child> children(Node node, List<Branch> branches) {
    return branching.children(node, branches);
  }

  @Override
  public void leave(boolean wasSplit) {
    if (recipes != null) {
      task.context().learnt().cuts().putAll(recipes.useful());
      recipes = null;
      cuts.endRecipes();
    }
    lp.age();
    if (wasSplit) {
      heuristics.afterSplit(dive, domain.box().lower(), domain.box().upper());
    }
  }

  @Override
  public long work() {
    return lp.work() - dive.work() + propagation.work() + cuts.work();
  }

  @Override
  public long solveWork() {
    return bounder.solveWork();
  }

  @Override
  public void close() {
    lp.close();
  }

  private void solve(Node node) {
    status = bounder.relax(node);
    if (recipes != null && hasPoint()) {
      recipes.noteBinding();
    }
  }

  private boolean propagate(Node node, boolean isCold) {
    if (root.proof != null) {
      return root.proof.enter(domain);
    }
    return isCold ? propagation.propagateAll() : propagation.propagateBranching(node.branching());
  }

  private void recordRound(Node node) {
    if (node.depth() == 0 && hasPoint()) {
      double bound = lp.bound();
      ResidualMatrix residual = new ResidualMatrix(lp);
      task.epochs().later(() -> task.reporter().addRound(bound, residual::toRound));
      task.reporter().tick();
    }
  }
}
