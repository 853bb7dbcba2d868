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
 * Chooses between the two relaxations. A dense, hard model goes to the semidefinite one at once.
 * Any other gets a trial of it if the LP has not solved the model quickly. While the semidefinite
 * tree has the smaller gap, the two trees grow in turns, and the LP's has a share of the work: a
 * lead is no promise of finishing. Once the LP's gap is the smaller, it goes on alone.
 */
final class SdpChoice {
  /** The least work of a turn. */
  private static final long LEAST_TURN = 60_000_000;

  /** A root takes about this many rounds. */
  private static final int ROOT_ROUNDS = 12;

  /** No model waits for a root of more work than this, unless it is dense. */
  private static final long TRIAL_LIMIT = 5_000_000_000L;

  /** Turns double up to this work, so that a change of the lead is noticed within seconds. */
  private static final long LONGEST_TURN = 8_000_000_000L;

  /** The work that a dense model gets before its LP is built. */
  private static final long HEAD_START = 3_000_000_000L;

  /** The LP of a dense model of a greater order is never built. */
  private static final int LP_ORDER_LIMIT = 64;

  /** The LP's share of the work against a dense model, or a brisk turn, and its least otherwise. */
  private static final double SMALL_SHARE = 0.1;

  private static final double FAIR_SHARE = 0.3;

  /** The semidefinite tree leads while its gap is below this share of the LP's. */
  private static final double LEAD = 0.9;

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
      if (mode == SdpMode.ON || problem.order() > LP_ORDER_LIMIT) {
        sdp.finish();
      } else if (!sdp.advance(HEAD_START)) {
        try (LpSearch lp = new LpSearch(context, heuristics)) {
          lp.restart();
          race(sdp, lp, Double.NEGATIVE_INFINITY, HEAD_START / 2, SMALL_SHARE);
        }
      }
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
    if (!(forced || wanted) || !accepts(lp)) {
      lp.finish();
      return;
    }
    try (SdpSearch sdp = new SdpSearch(context, problem, bounds(lp), heuristics)) {
      if (forced) {
        sdp.finish();
      } else {
        race(sdp, lp, shortBound, turn, FAIR_SHARE);
      }
    }
  }

  /** Searches to the end. The LP saves its share up for a full turn, since its root is costly. */
  private void race(SdpSearch sdp, LpSearch lp, double lpBound, long firstTurn, double leastShare) {
    double owed = 0;
    double rival = Math.max(lpBound, lp.bound());
    long turn = firstTurn;
    do {
      double before = Math.max(rival, sdp.bound());
      if (sdp.advance(turn)) {
        return;
      }
      double ratio = gapRatio(sdp.bound(), rival);
      boolean brisk = gapRatio(sdp.bound(), before) < BRISK;
      owed += turn * (brisk ? SMALL_SHARE : Math.max(leastShare, ratio));
      if (ratio < LEAD && owed >= 2 * LEAST_TURN) {
        long spent = lp.work();
        if (lp.advanceTogether((long) owed)) {
          return;
        }
        owed -= lp.work() - spent;
        rival = Math.max(rival, lp.bound());
      }
      turn = Math.min(2 * turn, LONGEST_TURN);
    } while (gapRatio(sdp.bound(), rival) < LEAD);
    lp.finish();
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
