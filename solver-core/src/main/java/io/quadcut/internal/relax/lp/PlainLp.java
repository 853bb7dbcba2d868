package io.quadcut.internal.relax.lp;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.cut.CutGenerator;
import io.quadcut.internal.branch.ReliabilityBranching;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpBasis;
import io.quadcut.internal.relax.lifted.ProductErrors;
import io.quadcut.internal.relax.lifted.Tangents;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.internal.separate.CutAdmission;
import io.quadcut.internal.separate.CutManager;
import io.quadcut.internal.separate.LpSolution;
import io.quadcut.internal.separate.Rounds;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The LP's bounding, cuts and branching on a model as it is, for a caller that keeps the tree and
 * the bounds itself. Every row of this LP is one of the model, an envelope, a tangent or an
 * admitted cut.
 */
public final class PlainLp implements AutoCloseable {
  private static final int ROOT_ROUNDS = 40;
  private static final int LIGHT_ROOT_ROUNDS = 10;
  private static final int TREE_ROUNDS = 3;

  /**
   * A round stalls if it closes less than this share of the gap. The root ends after a few in a
   * row.
   */
  private static final double STALL = 0.003;

  private static final int ROOT_STALLS = 3;

  /** The most work of one node's rounds. */
  private static final long ROUNDS_WORK = 1_000_000_000;

  private final LpRoot root;
  private final Domain domain;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final BranchingCandidates candidates;
  private final LpBounder bounder;
  private final CutManager cuts;
  private final ReliabilityBranching branching;
  private final NodePropagation propagation;
  private LpStatus status = LpStatus.FAILED;
  private @Nullable LpBasis start;

  /** The LP's work at the end of the last solve for the objective. */
  private long solvedAt;

  /**
   * Builds the LP of the shared model. The generators become its own; the expensive ones run for a
   * hard model only.
   */
  public PlainLp(Task task, List<CutGenerator> generators, boolean isHard) {
    root = new LpRoot(task, false);
    if (isHard) {
      root.intensify();
    }
    Options options = task.options();
    domain = new Domain(root.box.copy(), root.tracker);
    lp =
        new LiftedLp(
            root.problem,
            new BitSet(),
            task.deadline(),
            new LinearProgram(
                task.deadline()::isOver,
                LinearProgram.Route.valueOf(options.get(Parameter.LP_SOLVER).name())));
    errors = new ProductErrors(lp, options.get(Parameter.FEASIBILITY_TOLERANCE));
    candidates = new BranchingCandidates(root, lp, errors);
    bounder = new LpBounder(root, lp, errors, candidates, new ConeTangents(root, lp));
    cuts =
        CutManager.of(
            lp,
            new LpSolution(lp),
            generators,
            new CutManager.Setting(
                root.task.user(),
                root.tracker,
                task.deadline(),
                task.statistics(),
                options.get(Parameter.CUT_EFFORT),
                root.workScale));
    propagation = new NodePropagation(root, lp, domain);
    branching = new ReliabilityBranching(task, root.pseudocosts);
  }

  public LiftedLp lp() {
    return lp;
  }

  /** Lets only those cuts in that have a derivation and are admitted. */
  public void admitBy(CutAdmission admission) {
    cuts.admitBy(admission);
  }

  /** Moves to a node, with the cuts and the basis of its parent. */
  public void enter(List<TermRow> inherited, @Nullable LpBasis basis) {
    lp.enter(List.of(), inherited);
    start = basis;
  }

  /** Solves over a box, with rounds of tangents. The root's box becomes that of the whole tree. */
  public LpStatus solve(Box box, boolean isRoot) {
    lp.load(box);
    if (isRoot) {
      root.box.set(box);
    }
    if (start != null) {
      lp.bases().restore(start);
    }
    start = null;
    return relax(isRoot);
  }

  /**
   * Runs rounds of cuts on the solved LP, and returns the status after them; or null if the last
   * solve stands. It calls back after each round that has an optimum.
   */
  public @Nullable LpStatus cut(boolean isRoot, Runnable afterSolve) {
    long before = lp.work();
    cuts.run(new Turns(isRoot, afterSolve));
    return lp.work() == before ? null : lp.work() == solvedAt ? status : relax(isRoot);
  }

  /** Returns the splits of a box that mend the LP's point. */
  public List<Split> violated(Box box) {
    List<Split> splits = candidates.violated(box);
    return splits.isEmpty() ? candidates.slightlyViolated(box) : splits;
  }

  /** Returns a split for when the LP gives no hint, if there is any. */
  public @Nullable Split widest(Box box) {
    List<Split> widest = candidates.widest(box);
    return widest.isEmpty() ? null : widest.get(0);
  }

  /** Chooses among splits of a box. The LP's point is lost. */
  public Split choose(Box box, List<Split> splits, @Nullable LpBasis basis) {
    double bound = lp.bound();
    Tangents.separate(lp, errors);
    domain.reset(box);
    return branching
        .choose(
            splits,
            new StrongBranching(root, lp, domain, propagation, basis),
            bound,
            lp.work() + propagation.work(),
            false)
        .split();
  }

  /** Teaches the pseudocosts what one side of a split has gained. */
  public void learn(Split split, boolean up, double parentBound, double childBound) {
    branching.learn(split, up, parentBound, childBound);
  }

  @Override
  public void close() {
    lp.close();
  }

  /** Each solve gets a new node, since a bound counts only once it is written down. */
  private LpStatus relax(boolean isRoot) {
    Node node = Node.root(RelaxationType.LP);
    Child whole = new Child(Branch.WHOLE, Double.NEGATIVE_INFINITY, RelaxationType.LP, null);
    status = bounder.relax(isRoot ? node : node.children(BoundChanges.NONE, List.of(whole)).get(0));
    solvedAt = lp.work();
    return status;
  }

  private final class Turns implements Rounds {
    private final boolean isRoot;
    private final long lastWork = lp.work() + cuts.work() + ROUNDS_WORK;
    private final Runnable afterSolve;
    private int stalls;

    Turns(boolean isRoot, Runnable afterSolve) {
      this.isRoot = isRoot;
      this.afterSolve = afterSolve;
    }

    @Override
    public @Nullable SeparationContext next(int round) {
      boolean goesOn =
          round < (!isRoot ? TREE_ROUNDS : root.isLight() ? LIGHT_ROOT_ROUNDS : ROOT_ROUNDS)
              && stalls < (isRoot ? ROOT_STALLS : 1)
              && lp.work() + cuts.work() < lastWork
              && LiftedLp.hasPoint(status)
              && lp.bound() < root.task.incumbent().cutoff();
      return goesOn ? new SeparationContext(isRoot ? 0 : 1, round, root.box, root.effort()) : null;
    }

    @Override
    public double resolve() {
      double before = lp.bound();
      double gap = gap();
      if (isRoot) {
        lp.cuts().age(lp.point());
      }
      if (relax(isRoot) == LpStatus.OPTIMAL) {
        afterSolve.run();
      }
      double after = Math.min(lp.bound(), root.task.incumbent().value());
      double gain = after > before ? after - before : 0;
      stalls = gain > STALL * gap ? 0 : stalls + 1;
      return gain;
    }

    @Override
    public double gap() {
      return root.task.incumbent().gap(lp.bound());
    }

    @Override
    public long solveWork() {
      return bounder.solveWork();
    }
  }
}
