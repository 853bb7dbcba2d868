package io.quadcut.internal.relax.lp;

import io.quadcut.Statistic;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.lifted.FunctionErrors;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.ProductErrors;
import io.quadcut.internal.relax.lifted.Tangents;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.lp.LpStatus;

/**
 * Raises a node's bound by solving its LP, with rounds of tangents and of the rows that have left
 * it.
 */
final class LpBounder {
  /** Tangents are added while they could close this share of the node's gap. */
  private static final double TANGENT_SHARE = 0.3;

  /** The rounds of tangents at a node that branching will improve anyway. */
  private static final int FEW_TANGENT_ROUNDS = 2;

  /** The rounds of tangents where nothing else can close the node. */
  private static final int MANY_TANGENT_ROUNDS = 60;

  /** At the root they are added while they could close this share. */
  private static final double ROOT_TANGENT_SHARE = 0.003;

  /** The first tangents of a cone only confine the point, and may leave the bound where it is. */
  private static final int FLAT_ROUNDS = 8;

  /** A convex function that is missed by this share gets tangents even if the duals see no gain. */
  private static final double CLEAR_VIOLATION = 0.05;

  private final LpRoot root;
  private final Task task;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final BranchingCandidates splits;

  private final ConeTangents cones;
  private final Statistics.Line line;
  private long solves;
  private long solveWork;

  LpBounder(
      LpRoot root,
      LiftedLp lp,
      ProductErrors errors,
      BranchingCandidates splits,
      ConeTangents cones) {
    this.cones = cones;
    this.root = root;
    this.task = root.task;
    this.lp = lp;
    this.errors = errors;
    this.splits = splits;

    line = task.statistics().line(Statistic.Kind.RELAXATION, "lp");
  }

  /** Solves the LP. Unless the node closes or there is no point, the errors are then measured. */
  LpStatus relax(Node node) {
    LpStatus status = solveInRounds(node);
    if (root.proof != null
        && (status == LpStatus.OPTIMAL || status == LpStatus.STOPPED)
        && !task.isClosed(node)) {
      root.proof.keepMultipliers();
    }
    return status;
  }

  private LpStatus solveInRounds(Node node) {
    double[] earlier = {
      Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY
    };
    for (int round = 0; ; round++) {
      LpStatus status = solve(node);
      if (!LiftedLp.hasPoint(status) || task.isClosed(node)) {
        return status;
      }
      errors.measure();
      boolean more = wantsTangents(node, round, status);
      int tangents = more ? Tangents.separate(lp, errors) : 0;
      if (!cones.isEmpty()
          && wantsCones(node, round, lp.bound() - earlier[round % earlier.length])) {
        tangents += cones.separate();
      }
      earlier[round % earlier.length] = lp.bound();
      if (lp.recallViolated() + tangents == 0) {
        return status;
      }
      if (round % 4 == 3 || !cones.isEmpty()) {
        lp.cuts().age(lp.point());
      }
    }
  }

  /** Returns the work of an average solve. */
  long solveWork() {
    return solveWork / Math.max(1, solves);
  }

  private LpStatus solve(Node node) {
    long start = System.nanoTime();
    long before = lp.work();
    LpStatus status = root.proof == null ? solveAndRaise(node) : solveAndProve(node, root.proof);
    task.reporter().tick();
    solves++;
    solveWork += lp.work() - before;
    line.called(start);
    task.epochs().pace();
    return status;
  }

  private LpStatus solveAndRaise(Node node) {
    if (node.depth() == 0) {
      raise(node, lp.firstOrderBound());
      task.reporter().tick();
    }
    LpStatus status = lp.solve(task.incumbent().cutoff(), Long.MAX_VALUE);
    raise(node, lp.bound());
    return status;
  }

  /** Multipliers that have only just reached the cutoff may prove too little, and need a point. */
  private LpStatus solveAndProve(Node node, ProofListener proof) {
    LpStatus status = lp.solve(task.incumbent().cutoff(), Long.MAX_VALUE);
    boolean isClosed = proof.closes(status);
    if (!isClosed && status == LpStatus.STOPPED) {
      status = lp.solve();
      isClosed = proof.closes(status);
    }
    node.raise(isClosed ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    return status;
  }

  private void raise(Node node, double bound) {
    root.tracker.checkBound(lp.box(), bound, "the LP");
    node.raise(task.incumbent().strengthen(bound));
  }

  private boolean wantsTangents(Node node, int round, LpStatus status) {
    if (round >= MANY_TANGENT_ROUNDS) {
      return false;
    }
    double potential = Tangents.potential(lp, errors);
    double gap = task.incumbent().gap(lp.bound());
    if (status == LpStatus.UNBOUNDED) {
      return true;
    }
    if (node.depth() == 0 && potential > ROOT_TANGENT_SHARE * gap) {
      return true;
    }
    if (round < (node.depth() == 0 ? FLAT_ROUNDS : 1)
        && errors.functions().convexViolation() > CLEAR_VIOLATION) {
      return true;
    }
    if (potential > TANGENT_SHARE * gap) {
      return round
              < (lp.bound() + potential >= task.incumbent().cutoff() ? 3 : 1) * FEW_TANGENT_ROUNDS
          || isConvexOnly();
    }
    return isConvexOnly();
  }

  /** Decides on tangents of the cones, given what the last few rounds have gained together. */
  private boolean wantsCones(Node node, int round, double gain) {
    if (round >= MANY_TANGENT_ROUNDS) {
      return false;
    }
    double gap = task.incumbent().gap(lp.bound());
    if (node.depth() == 0
        ? round < FLAT_ROUNDS || !(gain <= ROOT_TANGENT_SHARE * gap)
        : round < FEW_TANGENT_ROUNDS) {
      return true;
    }
    return splits.isIntegral() && errors.isFeasible();
  }

  /** Returns whether the point is integral, and most of its error is that of convex squares. */
  private boolean isConvexOnly() {
    double convex = 0;
    double other = 0;
    double gap = task.incumbent().gap(lp.bound());
    for (int p = 0; p < lp.products().count(); p++) {
      double error = errors.cost(p) / gap + errors.violation(p);
      if (Tangents.isUnder(lp, errors, p)) {
        convex += error;
      } else {
        other += error;
      }
    }
    FunctionErrors functions = errors.functions();
    for (int k = 0; k < functions.rows().size(); k++) {
      double error = functions.cost(k) / gap + functions.violation(k);
      convex += functions.isUnder(k) ? error : 0;
      other += functions.isUnder(k) ? 0 : error;
    }
    return convex > other && splits.isIntegral();
  }
}
