package io.quadcut.internal.search;

import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.search.tree.Tree;

/**
 * Grows a tree of semidefinite programs or of QPs and the LP's in turns, while the former has the
 * smaller gap. The LP's keeps a share of the work, since a lead is no promise of finishing. Once
 * its gap is the smaller, it goes on alone.
 */
final class Race {
  /** The least work of a turn. */
  static final long LEAST_TURN = 60_000_000;

  /** The LP's share of the work against a dense model, or a fast turn. */
  static final double SMALL_SHARE = 0.1;

  /** Turns double up to this work, so that a change of the lead is noticed within seconds. */
  private static final long LONGEST_TURN = 8_000_000_000L;

  /** The challenger takes the lead when its gap is below this share of the LP's. */
  private static final double LEAD = 0.9;

  /** A turn that leaves less than this share of the gap is fast. */
  private static final double FAST = 0.6;

  private final Incumbent incumbent;
  private final Searcher workers;

  /**
   * How a race starts.
   *
   * @param lpBound what an earlier LP tree has proved
   * @param leastShare the LP's least share of the work, unless a turn is fast
   */
  record Terms(double lpBound, long firstTurn, double leastShare) {}

  /** Those who grow the trees. */
  interface Searcher {
    /**
     * Searches a tree for about the given work, and returns whether the whole search is over.
     * Workers that it has no node for may grow the rival.
     */
    boolean search(Tree tree, Tree rival, long work);

    /** Searches a tree to the end. */
    void finish(Tree tree);

    /** Returns the work on a tree so far, as a mean over the workers. */
    long work(Tree tree);
  }

  Race(Incumbent incumbent, Searcher workers) {
    this.incumbent = incumbent;
    this.workers = workers;
  }

  /** Searches to the end. The LP saves its share up for a full turn, since its root is costly. */
  void run(Tree challenger, Tree lp, Terms terms) {
    double due = (double) workers.work(lp);
    double rival = Math.max(terms.lpBound, lp.bound());
    long turn = terms.firstTurn;
    boolean hasLed = false;
    boolean leads;
    do {
      double before = Math.max(rival, challenger.bound());
      if (workers.search(challenger, lp, turn)) {
        return;
      }
      rival = Math.max(rival, lp.bound());
      double ratio = gapRatio(challenger.bound(), rival);
      boolean isFast = gapRatio(challenger.bound(), before) < FAST;
      due +=
          turn
              * (isFast
                  ? SMALL_SHARE
                  : ratio < LEAD ? Math.max(terms.leastShare, ratio) : terms.leastShare);
      double owed = due - (double) workers.work(lp);
      hasLed |= ratio < LEAD;
      if (leads(ratio, hasLed) && owed >= 2 * LEAST_TURN) {

        if (workers.search(lp, challenger, (long) owed)) {
          return;
        }

        rival = Math.max(rival, lp.bound());
      }
      turn = Math.min(2 * turn, LONGEST_TURN);
      leads = leads(gapRatio(challenger.bound(), rival), hasLed);
    } while (leads);
    workers.finish(lp);
  }

  /** A tie on a plateau of the bound says nothing against the tree that got there first. */
  private static boolean leads(double ratio, boolean hasLed) {
    return hasLed ? ratio <= 1 : ratio < LEAD;
  }

  /** Without an incumbent, the gaps are measured to a value well above both bounds. */
  private double gapRatio(double ownBound, double lpBound) {
    double better = Math.max(ownBound, lpBound);
    double target = Math.min(incumbent.value(), better + 1 + Math.abs(better));
    double ratio = (target - ownBound) / (target - lpBound);
    return ratio >= 0 ? ratio : (ownBound > lpBound ? 0 : 1);
  }
}
