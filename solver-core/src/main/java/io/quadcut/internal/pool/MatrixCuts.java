package io.quadcut.internal.pool;

import io.quadcut.Options;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.internal.sdp.SdpRelaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Runs one worker's plug-in generators on the point of the semidefinite relaxation. */
public final class MatrixCuts {
  /** The generators that ship with the solver imitate this relaxation, and have nothing to add. */
  private static final String OWN_PACKAGES = "io.quadcut.cuts.";

  /** Each round of cuts solves the node again, so there are few. */
  private static final int ROOT_ROUNDS = 8;

  private static final int NODE_ROUNDS = 1;

  /** A node's cuts pass to its whole subtree, and every iteration pays for each. */
  private static final int CUT_LIMIT = 5000;

  /** The point is inexact, so a smaller violation, relative to the terms, means nothing. */
  private static final double LEAST_VIOLATION = 1e-4;

  private final UserView user;
  private final Deadline deadline;
  private final Tracker tracker;
  private final List<Separator> separators = new ArrayList<>();
  private long work;

  /** Makes its own instances of the generators. */
  public MatrixCuts(
      Options options, UserView user, Deadline deadline, Statistics statistics, Tracker tracker) {
    this.user = user;
    this.deadline = deadline;
    this.tracker = tracker;
    for (Supplier<? extends CutGenerator> maker : options.cutGenerators()) {
      CutGenerator generator = maker.get();
      if (!generator.getClass().getName().startsWith(OWN_PACKAGES)) {
        separators.add(new Separator(generator, statistics));
      }
    }
  }

  /** Appends the violated cuts of the generators that are due to a node's cuts. */
  public void separate(
      SdpRelaxation relaxation, Box box, Box global, int depth, int round, List<Constraint> cuts) {
    if (separators.isEmpty() || round >= (depth == 0 ? ROOT_ROUNDS : NODE_ROUNDS)) {
      return;
    }
    Place place = new Place(depth, round, global, Place.Effort.FULL);
    MatrixView view = new MatrixView(relaxation, box, place, user, deadline);
    for (Separator separator : separators) {
      if (separator.isDue(place) && !deadline.isOver()) {
        int known = cuts.size();
        separator.separate(view, new Sink(separator, view, box, place, cuts));
        separator.settle(cuts.size() > known ? 1 : 0, 1, depth == 0);
      }
    }
  }

  /** Returns the work that generators reported. */
  public long work() {
    return work;
  }

  /** Takes one generator's cuts at one node. */
  private final class Sink implements CutSink {
    private final Separator separator;
    private final MatrixView view;
    private final Box box;
    private final Box global;
    private final List<Constraint> cuts;
    private final long allowedUpTo;

    Sink(Separator separator, MatrixView view, Box box, Place place, List<Constraint> cuts) {
      this.separator = separator;
      this.view = view;
      this.box = box;
      global = place.globalBox();
      allowedUpTo = work + separator.allowance(place);
      this.cuts = cuts;
    }

    @Override
    public void addGlobal(Constraint cut) {
      separator.tell(cut, take(cut, global));
    }

    @Override
    public void addLocal(Constraint cut) {
      separator.tell(cut, take(cut, box));
    }

    @Override
    public void charge(long amount) {
      work += Math.max(0, amount);
    }

    @Override
    public boolean hasBudget() {
      return work < allowedUpTo && !deadline.isOver();
    }

    private CutFate take(Constraint offered, Box scope) {
      if (!offered.body().isFinite()
          || Double.isNaN(offered.lower())
          || Double.isNaN(offered.upper())) {
        throw separator.failure("offered a cut with NaN or an infinite coefficient", null);
      }
      separator.line().count(1, 0);
      work += 500 + 100L * (offered.body().linearCount() + offered.body().productCount());
      Expression body = view.translate(offered.body());
      if (body == null || !view.isLifted(body)) {
        return CutFate.UNUSABLE;
      }
      Constraint cut = body.between(offered.lower(), offered.upper());
      tracker.checkCut(scope, cut, separator.line().name());
      double value = view.value(cut.body());
      double violation = Math.max(cut.lower() - value, value - cut.upper());
      if (violation <= LEAST_VIOLATION * Math.max(1, Math.abs(value))) {
        return CutFate.NOT_VIOLATED;
      }
      if (cuts.size() >= CUT_LIMIT) {
        return CutFate.NOT_SELECTED;
      }
      cuts.add(cut);
      separator.line().count(0, 1);
      return CutFate.ADDED;
    }
  }
}
