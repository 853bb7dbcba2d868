package io.quadcut.internal.pool;

import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.relaxation.Row;
import io.quadcut.internal.relaxation.Seat;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Runs one worker's rounds of cuts. A round is {@link #separate}, a solve of the LP by the caller,
 * and {@link #settle}. Global cuts that have left the LP wait in a pool.
 */
public final class CutManager {
  /** The pool forgets its oldest cuts beyond this many nonzeros, to keep a search of it cheap. */
  private static final int POOL_NONZEROS = 30_000;

  private final LiftedLp lp;
  private final UserView user;
  private final Deadline deadline;
  private final Tracker tracker;
  private final Lineariser lineariser;
  private final Partners partners;
  private final List<Separator> separators = new ArrayList<>();
  private final List<Cut> active = new ArrayList<>();
  private final Deque<Cut> pool = new ArrayDeque<>();
  private final List<Turn> turns = new ArrayList<>();
  private int poolNonzeros;
  private long work;

  /** Makes a manager with its own instances of the generators. */
  public CutManager(
      LiftedLp lp,
      List<? extends CutGenerator> generators,
      UserView user,
      Deadline deadline,
      Statistics statistics,
      Tracker tracker) {
    this.lp = lp;
    this.user = user;
    this.deadline = deadline;
    this.tracker = tracker;
    lineariser = new Lineariser(lp);
    partners = new Partners(lp);
    for (CutGenerator generator : generators) {
      separators.add(new Separator(generator, statistics));
    }
  }

  /** Asks the generators that are due and the pool, and returns whether the LP has changed. */
  public boolean separate(Place place) {
    turns.clear();
    NodeView view = new NodeView(lp, partners, user, deadline, place);
    for (Separator separator : separators) {
      if (separator.isDue(place)) {
        turns.add(new Turn(separator, view, place));
      }
    }
    if (turns.isEmpty()) {
      return false;
    }
    retire(place);
    Selection selection = new Selection(lp, place);
    for (Turn turn : turns) {
      if (!deadline.isOver()) {
        turn.run(selection);
      }
    }
    for (Cut cut : pool) {
      if (!lp.cuts().contains(cut.row())) {
        selection.offer(cut);
      }
    }
    work += 2L * poolNonzeros;
    List<Selection.Candidate> chosen = selection.choose();
    for (Selection.Candidate candidate : chosen) {
      add(candidate);
    }
    return view.grantRequests() > 0 || !chosen.isEmpty();
  }

  /**
   * Shares out what a round gained, by the multiplier times the violation of each new cut.
   *
   * @param gain by how much the bound rose
   * @param gap the distance from the old bound to the cutoff, or a stand-in for it
   * @param solveWork the work of one solve of this LP
   */
  public void settle(double gain, double gap, long solveWork, boolean atRoot) {
    double total = 0;
    int added = 0;
    for (Turn turn : turns) {
      total += turn.credit();
      added += turn.seats.size();
    }
    for (Turn turn : turns) {
      double rows = added == 0 ? 0 : (double) turn.seats.size() / added;
      double part = total > 0 ? turn.credit() / total : rows;
      double share = part == 0 || !(gain > 0) ? 0 : part * Math.min(1, gain / gap);
      turn.separator.line().gained(part * gain);
      double solves = (double) turn.work / Math.max(1, solveWork) + 1.5 * rows;
      turn.separator.settle(Double.isNaN(share) ? part : share, solves, atRoot);
      turn.separator.review(Double.isNaN(share) ? part : share, turn.work);
    }
    turns.clear();
  }

  /** Returns the work that generators reported, and the manager's own. */
  public long work() {
    return work;
  }

  private void add(Selection.Candidate candidate) {
    Cut cut = candidate.cut();
    Seat seat = lp.addCut(cut.row());
    for (Turn turn : turns) {
      if (turn.separator.equals(cut.source())) {
        turn.seats.add(seat);
        turn.violations.add(candidate.violation());
      }
    }
    if (cut.offered() != null) {
      active.add(cut);
      cut.source().line().count(0, 1);
      cut.meet(CutFate.ADDED);
    }
  }

  /**
   * Moves the cuts that have left the LP to the pool, if they are global and of a kind that has
   * helped.
   */
  private void retire(Place place) {
    int kept = 0;
    for (int i = 0; i < active.size(); i++) {
      Cut cut = active.get(i);
      if (lp.cuts().contains(cut.row())) {
        active.set(kept++, cut);
        continue;
      }
      cut.meet(CutFate.RETIRED);
      if (cut.row().isGlobal()
          && (cut.source().hasGained() || place.effort() == Place.Effort.EXHAUSTIVE)) {
        pool.add(cut.retired());
        poolNonzeros += 10 + cut.row().columns().length;
      }
    }
    active.subList(kept, active.size()).clear();
    while (poolNonzeros > POOL_NONZEROS) {
      poolNonzeros -= 10 + pool.remove().row().columns().length;
    }
  }

  /** One generator's part in one round. */
  private final class Turn {
    final Separator separator;
    final NodeView view;
    final Place place;
    final List<Seat> seats = new ArrayList<>();
    final List<Double> violations = new ArrayList<>();
    long work;

    Turn(Separator separator, NodeView view, Place place) {
      this.separator = separator;
      this.view = view;
      this.place = place;
    }

    void run(Selection selection) {
      long lpWork = lp.work();
      work = 2000 + 100L * (lp.columnCount() + lp.rowCount());
      separator.separate(
          view,
          new CutSink() {
            @Override
            public void addGlobal(Constraint cut) {
              take(cut, true, selection);
            }

            @Override
            public void addLocal(Constraint cut) {
              take(cut, place.depth() == 0, selection);
            }

            @Override
            public void charge(long amount) {
              work += Math.max(0, amount);
            }

            @Override
            public boolean hasBudget() {
              return work + lp.work() - lpWork < separator.allowance(place) && !deadline.isOver();
            }
          });
      // What a generator claims beyond any allowance must not pay the heuristics.
      CutManager.this.work += Math.min(work, 2 * Separator.LARGEST_ALLOWANCE);
      work += lp.work() - lpWork;
    }

    double credit() {
      double credit = 0;
      for (int k = 0; k < seats.size(); k++) {
        credit += Math.abs(seats.get(k).dual()) * violations.get(k);
      }
      return credit;
    }

    private void take(Constraint offered, boolean global, Selection selection) {
      if (!offered.body().isFinite()
          || Double.isNaN(offered.lower())
          || Double.isNaN(offered.upper())) {
        throw separator.failure("offered a cut with NaN or an infinite coefficient", null);
      }
      separator.line().count(1, 0);
      Expression body = view.translate(offered.body());
      if (body == null) {
        separator.tell(offered, CutFate.UNUSABLE);
        return;
      }
      work += 500 + 100L * (body.linearCount() + body.productCount());
      Constraint cut = body.between(offered.lower(), offered.upper());
      Box scope = global ? place.globalBox() : lp.box();
      tracker.checkCut(scope, cut, separator.line().name());
      CutFate fate = CutFate.NOT_VIOLATED;
      for (int sign = 1; sign >= -1; sign -= 2) {
        double limit = sign > 0 ? cut.upper() : -cut.lower();
        if (limit == Double.POSITIVE_INFINITY) {
          continue;
        }
        Row row = lineariser.linearise(cut.body(), sign, limit, scope, global);
        if (row == null) {
          fate = CutFate.UNUSABLE;
        } else if (selection.offer(new Cut(row, separator, offered))) {
          return;
        }
      }
      separator.tell(offered, fate);
    }
  }
}
