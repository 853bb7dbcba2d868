package io.quadcut.internal.presolve;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import org.jspecify.annotations.Nullable;

/** Applies the reductions in rounds, the cheap ones first, until they find little more. */
public final class Presolver {
  /** Most models are done in three rounds; chains of definitions take more. */
  private static final int MOST_ROUNDS = 20;

  /** One series of rounds goes on only while its reductions have read fewer terms than this. */
  private static final long MOST_WORK = 3_500_000;

  /** A reduction must change more than one in this many rows and variables to earn a round. */
  private static final int WORTHWHILE = 1000;

  private final Statistics statistics;
  private Draft draft;

  private Presolver(Draft draft, Statistics statistics) {
    this.draft = draft;
    this.statistics = statistics;
  }

  /** Reduces a problem within its bounds, as a solve's options ask. */
  public static Presolved run(
      Problem input, Options options, Deadline deadline, Statistics statistics) {
    return run(input, input.bounds(), null, options, deadline, statistics);
  }

  /**
   * Reduces the part of a problem that lies in a box. At the deadline it returns what it has. The
   * result may be presolved again.
   *
   * <p>Unless the options allow dual reductions, every feasible point keeps an image, and every
   * variable's image is linear.
   *
   * @param coordinates those to change to first, if any
   */
  public static Presolved run(
      Problem input,
      Box box,
      @Nullable Coordinates coordinates,
      Options options,
      Deadline deadline,
      Statistics statistics) {
    Presolver presolver =
        new Presolver(new Draft(input, box, options.allowsDualReductions(), deadline), statistics);
    if (coordinates != null) {
      presolver.apply(coordinates.change());
    }
    if (options.get(Parameter.PRESOLVE)) {
      presolver.reduce(options.get(Parameter.SYMMETRY), options.get(Parameter.PROBING));
    } else {
      presolver.rescale();
    }
    return new Presolved(presolver.draft);
  }

  /**
   * The LP's tolerances are absolute, so even a model that is not to be reduced is scaled, for
   * which it needs its ranges.
   */
  private void rescale() {
    repeat(new ColumnScaling(), new RowScaling(false), new ImpliedBounds());
    apply(new RowScaling(true));
  }

  private void reduce(boolean symmetry, boolean probing) {
    // Implied bounds come second: once written, they would have to be kept as rows when their
    // variable is eliminated.
    repeat(new ParallelColumns());
    apply(new Reaggregation());
    repeat(
        new ColumnScaling(),
        new RowScaling(false),
        new SimpleRows(),
        new Shifts(),
        new DuplicateRows(),
        new Binaries(),
        new Elimination());
    apply(new HiddenConvexity());
    draft.unpinAll();
    Reduction[] all = {
      new ImpliedBounds(),
      new LinearFunctions(),
      new Shifts(),
      new ColumnScaling(),
      new RowScaling(false),
      new SimpleRows(),
      new DuplicateRows(),
      new DualBounds(),
      new Binaries(),
      new Elimination(),
      new IntegerRows(),
      new Coefficients()
    };
    repeat(all);
    if (apply(new SmallParts()) > 0) {
      repeat(all);
    }
    Symmetry symmetries = new Symmetry();
    if ((symmetry ? apply(symmetries) : 0) + (probing ? apply(new Probing()) : 0) > 0) {
      repeat(all);
    }
    if (symmetries.isPutOff()) {
      apply(symmetries.forTree());
    }
    apply(new Cardinalities());
    apply(new RowScaling(true));
  }

  /** Applies each reduction once, and goes round until a whole round has found next to nothing. */
  private void repeat(Reduction... reductions) {
    int few = (draft.size + draft.rowCount()) / WORTHWHILE;
    long turns = Math.min((long) MOST_ROUNDS * reductions.length, MOST_WORK / (1 + draft.terms()));
    int idle = 0;
    for (int turn = 0;
        turn < Math.max(turns, reductions.length) && idle < reductions.length;
        turn++) {
      idle = apply(reductions[turn % reductions.length]) > few ? 0 : idle + 1;
    }
  }

  private int apply(Reduction reduction) {
    if (draft.isInfeasible() || draft.deadline.isOver()) {
      return 0;
    }
    long start = System.nanoTime();
    Draft before = new Draft(draft);
    int changes = reduction.apply(draft);
    while (!draft.isInfeasible() && !draft.settle()) {
      draft = new Draft(before);
      changes = reduction.apply(draft);
    }
    Statistics.Line line = statistics.line(Statistic.Kind.PRESOLVE, reduction.name());
    line.called(start);
    line.count(changes, changes);
    return changes;
  }
}
