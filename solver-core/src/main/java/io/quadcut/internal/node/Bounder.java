package io.quadcut.internal.node;

import io.quadcut.Statistic;
import io.quadcut.cut.CutGenerator;
import io.quadcut.internal.pool.CutManager;
import io.quadcut.internal.pool.Place;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.relaxation.ProductErrors;
import io.quadcut.internal.relaxation.Spectrum;
import io.quadcut.internal.relaxation.Tangents;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.Node;
import io.quadcut.internal.tree.Primal;
import io.quadcut.lp.LpStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Raises a node's bound by solving its LP, with rounds of tangents and of generators' cuts. */
final class Bounder {
  /** Tangents are added while they could close this share of the node's gap. */
  private static final double TANGENT_SHARE = 0.3;

  /** The rounds of tangents at a node that branching will improve anyway. */
  private static final int FEW_TANGENT_ROUNDS = 2;

  /** The rounds of tangents where nothing else can close the node. */
  private static final int MANY_TANGENT_ROUNDS = 60;

  /** A round of cuts at the root stalls if it closes less than this share of the gap. */
  private static final double STALL = 0.003;

  /** The most rounds of cuts at a node below the root. */
  private static final int TREE_ROUNDS = 3;

  /** A gap counts as at least this share of the bound, below which it is the LP's noise. */
  private static final double LEAST_RELATIVE_GAP = 1e-9;

  /** Keeps a gap positive where the bound is zero. */
  private static final double LEAST_GAP = 1e-12;

  /** The gap that is assumed where there is no incumbent and the bound is near zero. */
  private static final double LEAST_STAND_IN = 1e-2;

  private final Commons commons;
  private final Context context;
  private final LiftedLp lp;
  private final ProductErrors errors;
  private final Splits splits;
  private final CutManager manager;
  private final Statistics.Line line;
  private long solves;
  private long solveWork;

  Bounder(Commons commons, LiftedLp lp, ProductErrors errors, Splits splits) {
    this.commons = commons;
    this.context = commons.context;
    this.lp = lp;
    this.errors = errors;
    this.splits = splits;
    List<CutGenerator> generators = new ArrayList<>();
    for (Supplier<? extends CutGenerator> maker : context.options().cutGenerators()) {
      generators.add(maker.get());
    }
    manager =
        new CutManager(
            lp, generators, commons, context.deadline(), context.statistics(), commons.tracker);
    line = context.statistics().line(Statistic.Kind.RELAXATION, "lp");
  }

  /** Returns the distance from a bound to the incumbent, or a stand-in if there is none. */
  static double gap(Primal primal, double bound) {
    double size = Double.isFinite(bound) ? Math.abs(bound) : 0;
    double gap = primal.value() - bound;
    return Double.isFinite(gap)
        ? Math.max(gap, LEAST_RELATIVE_GAP * size + LEAST_GAP)
        : Math.max(0.3 * size, LEAST_STAND_IN);
  }

  boolean isClosed(Node node) {
    return node.bound() >= context.primal().cutoff();
  }

  /** Solves the LP. Unless the node closes or there is no point, the errors are then measured. */
  LpStatus relax(Node node) {
    for (int round = 0; ; round++) {
      LpStatus status = solve(node);
      if (!LiftedLp.hasPoint(status) || isClosed(node)) {
        return status;
      }
      errors.measure();
      boolean more = wantsTangents(node, round, status);
      int tangents = more ? Tangents.separate(lp, errors) : 0;
      if (lp.recallViolated() + tangents == 0) {
        return status;
      }
      if (round % 4 == 3) {
        lp.cuts().age(lp.point());
      }
    }
  }

  /** Runs rounds of cuts on a relaxed node, until they stall or pass a budget of work. */
  LpStatus cut(Node node, LpStatus relaxed, long budget) {
    boolean atRoot = node.depth() == 0;
    boolean light = commons.effort == Place.Effort.LIGHT;
    int rounds = !atRoot ? TREE_ROUNDS : light ? 10 : 100;
    int patience = atRoot && !light ? 4 : atRoot ? 2 : 1;
    long start = lp.work() + work();
    LpStatus status = relaxed;
    int stalls = 0;
    for (int round = 0; round < rounds && stalls < patience; round++) {
      if (!LiftedLp.hasPoint(status) || isClosed(node) || lp.work() + work() - start > budget) {
        break;
      }
      double before = lp.bound();
      double gap = gap(context.primal(), before);
      Place place = new Place(node.depth(), round, atRoot ? lp.box() : commons.box, commons.effort);
      boolean changed = manager.separate(place);
      if (changed) {
        status = relax(node);
      }
      double gain =
          lp.bound() > before ? Math.min(lp.bound(), context.primal().value()) - before : 0;
      manager.settle(gain, gap, solveWork / Math.max(1, solves), atRoot);
      if (!changed) {
        break;
      }
      stalls = gain > STALL * gap ? 0 : stalls + 1;
      if (atRoot && LiftedLp.hasPoint(status)) {
        recordRound();
        lp.cuts().age(lp.point());
      }
    }
    return status;
  }

  /** Records the state of the root for the result's rounds. */
  void recordRound() {
    context.ledger().addRound(lp.bound(), new Spectrum(lp)::toRound);
    context.ledger().tick();
  }

  long work() {
    return manager.work();
  }

  private LpStatus solve(Node node) {
    long start = System.nanoTime();
    long before = lp.work();
    LpStatus status = lp.solve();
    commons.tracker.checkBound(commons.tracker.isIn(lp.box()), lp.bound(), "the LP");
    node.raise(context.primal().strengthen(lp.bound()));
    solves++;
    solveWork += lp.work() - before;
    line.called(start);
    return status;
  }

  private boolean wantsTangents(Node node, int round, LpStatus status) {
    if (round >= MANY_TANGENT_ROUNDS) {
      return false;
    }
    double potential = Tangents.potential(lp, errors);
    double gap = gap(context.primal(), lp.bound());
    if (status == LpStatus.UNBOUNDED) {
      return true;
    }
    if (node.depth() == 0 && potential > STALL * gap) {
      return true;
    }
    if (potential > TANGENT_SHARE * gap) {
      return round
              < (lp.bound() + potential >= context.primal().cutoff() ? 3 : 1) * FEW_TANGENT_ROUNDS
          || isConvexOnly();
    }
    return isConvexOnly();
  }

  /** Returns whether the point is integral, and most of its error is that of convex squares. */
  private boolean isConvexOnly() {
    double convex = 0;
    double other = 0;
    double gap = gap(context.primal(), lp.bound());
    for (int p = 0; p < lp.products().count(); p++) {
      double error = errors.cost(p) / gap + errors.blame(p);
      if (Tangents.isUnder(lp, errors, p)) {
        convex += error;
      } else {
        other += error;
      }
    }
    return convex > other && splits.isIntegral();
  }
}
