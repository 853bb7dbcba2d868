package io.quadcut.internal.search;

import io.quadcut.SdpMode;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.sdp.SdpRoot;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.Shape;
import io.quadcut.internal.relax.sdp.admm.Strength;
import io.quadcut.internal.search.task.Task;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides by a model's structure whether, when and on what terms it gets a semidefinite tree. */
final class SdpChoice {
  /** A root takes about this many rounds. */
  private static final int ROOT_ROUNDS = 12;

  /** No model waits for a root of more work than this, unless it is dense. */
  private static final long TRIAL_LIMIT = 5_000_000_000L;

  /** The work that a dense model gets before its LP is built. */
  private static final long HEAD_START = 3_000_000_000L;

  /** The LP of a dense model of a greater order has no tree of its own. */
  private static final int LP_ORDER_LIMIT = 64;

  /** Nor has that of one with more products in its rows. */
  private static final int LP_PRODUCT_LIMIT = 10_000;

  /** The LP's least share of the work in a trial. */
  private static final double FAIR_SHARE = 0.3;

  /**
   * Where the products are mostly in rows a trial seldom wins, and waits for this work, or so many
   * turns.
   */
  private static final long LONG_WAIT = 3_000_000_000L;

  private static final int PATIENCE = 20;

  private final Task task;
  private final SdpMode mode;
  private final SdpModel sdp;

  SdpChoice(Task task) {
    this.task = task;
    sdp = new SdpModel(task.problem(), Strength.FULL, task.options().allowsDualReductions());
    // The relaxation leaves function rows out, so it is valid beside them but weak.
    boolean isWeak =
        !task.problem().functionRows().isEmpty() && task.options().sdp() == SdpMode.AUTO;
    mode = sdp.order() == 1 || isWeak ? SdpMode.OFF : task.options().sdp();
  }

  /** Returns whether the user has asked for it wherever it is possible. */
  boolean isForced() {
    return mode == SdpMode.ON;
  }

  /** Returns the root of a tree that is to come before any LP, or null. */
  @Nullable SdpRoot first() {
    if (mode == SdpMode.OFF || (mode == SdpMode.AUTO && !Shape.isDenseAndHard(sdp))) {
      return null;
    }
    Box box = task.problem().bounds();
    boolean possible =
        !box.isEmpty()
            && new Propagator(task.problem())
                .propagate(box.lower(), box.upper(), task.incumbent().limit());
    return possible ? rootIn(box) : null;
  }

  /**
   * Returns the root of a tree that has been chosen before, or null if there can be none.
   *
   * @param mayTighten false to take the problem's bounds as they are
   */
  @Nullable SdpRoot anyRoot(Supplier<Box> lpBounds, boolean mayTighten) {
    SdpRoot root = mayTighten ? first() : rootIn(task.problem().bounds());
    return root == null ? trial(lpBounds.get()) : root;
  }

  /** Returns the work that such a tree gets by itself. */
  long headStart() {
    boolean isLpLarge =
        sdp.order() > LP_ORDER_LIMIT || Shape.productsInRows(sdp) > LP_PRODUCT_LIMIT;
    return isForced() || isLpLarge ? Long.MAX_VALUE : HEAD_START;
  }

  /** Returns the terms on which it then races the LP. */
  Race.Terms denseTerms() {
    return new Race.Terms(Double.NEGATIVE_INFINITY, HEAD_START / 2, Race.SMALL_SHARE);
  }

  /** Returns whether the LP has a turn ahead of a trial, which is costly or still lacks bounds. */
  boolean waitsForLp(Box bounds) {
    return isWanted() && (rootIn(bounds) == null || (!isForced() && lpTurn() > Race.LEAST_TURN));
  }

  /** Returns the work of that turn. */
  long lpTurn() {
    return hasNoRows()
        ? 0
        : Shape.isLedByObjective(sdp) ? turn() : Math.max(LONG_WAIT, PATIENCE * turn());
  }

  /** Returns the work of a trial's first turn. */
  private long turn() {
    return Math.max(Race.LEAST_TURN, rootWork() / 2);
  }

  /** Returns the root of a tree that is worth a trial within the LP's bounds, or null. */
  @Nullable SdpRoot trial(Box bounds) {
    return isWanted() ? rootIn(bounds) : null;
  }

  /** Returns the terms of that trial, given what the LP has proved before. */
  Race.Terms trialTerms(double lpBound) {
    return hasNoRows()
        ? new Race.Terms(lpBound, 2 * turn(), Race.SMALL_SHARE)
        : new Race.Terms(lpBound, turn(), FAIR_SHARE);
  }

  /** Without rows, a strong LP root has nothing that the short search's odd cycles lacked. */
  private boolean hasNoRows() {
    return task.problem().constraints().isEmpty();
  }

  private boolean isWanted() {
    return isForced() || (mode == SdpMode.AUTO && rootWork() <= TRIAL_LIMIT && Shape.canGain(sdp));
  }

  private long rootWork() {
    return ROOT_ROUNDS * Shape.roundWork(sdp);
  }

  private @Nullable SdpRoot rootIn(Box box) {
    return !box.isEmpty() && sdp.accepts(box.lower(), box.upper()) ? new SdpRoot(sdp, box) : null;
  }
}
