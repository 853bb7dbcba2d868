package io.quadcut.internal.search;

import io.quadcut.SdpMode;
import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.propagation.Propagator;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.sdp.SdpModel;
import io.quadcut.internal.sdp.Shape;
import io.quadcut.internal.sdp.Strength;
import io.quadcut.internal.tree.Context;
import java.util.Arrays;

/**
 * Chooses between the two relaxations. A dense nonconvex model goes to the semidefinite one at
 * once. For others that the LP has not solved quickly, the two search in turns with equal work, and
 * the one that leaves the smaller gap goes on alone.
 */
final class SdpChoice {
  /** The least work of a turn. */
  private static final long LEAST_TURN = 60_000_000;

  /** A root takes about this many rounds. */
  private static final int ROOT_ROUNDS = 12;

  /** No model waits for a root of more work than this, unless it is dense. */
  private static final long TRIAL_LIMIT = 5_000_000_000L;

  /** Turns of each side, each twice as long as the last. */
  private static final int TURNS = 3;

  /** A turn that leaves less than this share of the gap is brisk. */
  private static final double BRISK = 0.6;

  private final Context context;
  private final Heuristics heuristics;
  private final SdpModel problem;

  SdpChoice(Context context, Heuristics heuristics) {
    this.context = context;
    this.heuristics = heuristics;
    problem = new SdpModel(context.model(), Strength.FULL, context.allowsDualReductions());
  }

  /** Searches to the end if the model's structure or the user asks for that, and says so. */
  boolean searchesAlone() {
    SdpMode mode = context.options().sdp();
    if (mode == SdpMode.OFF || problem.order() == 1) {
      return false;
    }
    if (mode == SdpMode.AUTO && !Shape.isDenseAndHard(problem)) {
      return false;
    }
    Box box = Box.of(context.model());
    boolean possible =
        !box.isEmpty()
            && new Propagator(context.model())
                .propagate(box.lower(), box.upper(), context.primal().limit());
    if (!possible || !problem.accepts(box.lower(), box.upper())) {
      return false;
    }
    try (SdpSearch sdp = new SdpSearch(context, problem, box, heuristics)) {
      sdp.finish();
    }
    return true;
  }

  /** Takes over from an LP search that has had its short try, and searches to the end. */
  void finish(LpSearch lp) {
    long rootWork = ROOT_ROUNDS * Shape.roundWork(problem);
    boolean forced = context.options().sdp() == SdpMode.ON && problem.order() > 1;
    boolean wanted =
        context.options().sdp() == SdpMode.AUTO
            && rootWork <= TRIAL_LIMIT
            && Shape.canGain(problem);
    double shortBound = lp.bound();
    lp.restart();
    long turn = Math.max(LEAST_TURN, rootWork / 2);
    boolean lpFirst = !accepts(lp) || (!forced && turn > LEAST_TURN);
    if ((forced || wanted) && lpFirst && lp.advance(turn)) {
      return;
    }
    if ((forced || wanted) && accepts(lp)) {
      try (SdpSearch sdp = new SdpSearch(context, problem, bounds(lp), heuristics)) {
        if (forced || wins(sdp, lp, shortBound, turn)) {
          sdp.finish();
          return;
        }
      }
    }
    lp.finish();
  }

  /**
   * Runs the turns; a side that ends the search has won. The LP's strong root is costly, so it gets
   * its turn, with all the work that it is owed, only when the other side slows down.
   */
  private boolean wins(SdpSearch sdp, LpSearch lp, double shortBound, long firstTurn) {
    long owed = 0;
    for (int k = 0; k < TURNS; k++) {
      double rival = Math.max(shortBound, lp.bound());
      double before = Math.max(rival, sdp.bound());
      if (sdp.advance(firstTurn << k)) {
        return true;
      }
      owed += firstTurn << k;
      if (gapRatio(sdp.bound(), rival) >= 1) {
        return false;
      }
      if (gapRatio(sdp.bound(), before) > BRISK) {
        if (lp.advance(owed) || gapRatio(sdp.bound(), lp.bound()) >= 1) {
          return false;
        }
        owed = 0;
      }
    }
    return true;
  }

  /** Without an incumbent, the gaps are measured to a value well above both bounds. */
  private double gapRatio(double sdpBound, double lpBound) {
    double better = Math.max(sdpBound, lpBound);
    double target = Math.min(context.primal().value(), better + 1 + Math.abs(better));
    double ratio = (target - sdpBound) / (target - lpBound);
    return ratio >= 0 ? ratio : (sdpBound > lpBound ? 0 : 1);
  }

  private boolean accepts(LpSearch lp) {
    Box box = bounds(lp);
    return !box.isEmpty() && problem.accepts(box.lower(), box.upper());
  }

  private Box bounds(LpSearch lp) {
    Box all = lp.bounds();
    int count = context.model().variables().size();
    return new Box(Arrays.copyOf(all.lower(), count), Arrays.copyOf(all.upper(), count));
  }
}
