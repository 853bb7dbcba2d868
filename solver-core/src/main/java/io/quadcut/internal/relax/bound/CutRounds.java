package io.quadcut.internal.relax.bound;

import io.quadcut.BoundResult;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.catalog.RelaxationCatalog.Envelopes;
import io.quadcut.catalog.RelaxationCatalog.Plan;
import io.quadcut.cut.CutGenerator;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Products;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.internal.relax.lifted.ProductErrors;
import io.quadcut.internal.relax.lifted.ResidualMatrix;
import io.quadcut.internal.relax.lifted.Tangents;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.separate.CutManager;
import io.quadcut.internal.separate.LpSolution;
import io.quadcut.internal.separate.Rounds;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Grace;
import io.quadcut.stop.Stopped;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a plan's generators on its lifted LP until they find nothing or the bound stalls. */
final class CutRounds implements Rounds, AutoCloseable {
  /** The LP solver's clock counts whole milliseconds, and may stop it this much early. */
  private static final double CLOCK_ERROR = 0.05;

  /** A tightened range keeps this width, relative to its size, lest the envelopes degenerate. */
  private static final double LEAST_WIDTH = 1e-5;

  private final Envelopes envelopes;
  private final Trace trace;
  private final Deadline deadline;
  private final LiftedLp lp;
  private final Minimisation problem;
  private final List<List<CutGenerator>> stages;
  private final ProductErrors errors;
  private final Statistics.Line line;
  private final Stall stall = new Stall();
  private LpStatus status = LpStatus.FAILED;
  private CutManager cuts;

  /** The work of the stages before the present one. */
  private long cutWork;

  CutRounds(Plan plan, Minimisation problem, Trace trace, Deadline deadline) {
    this.trace = trace;
    this.deadline = deadline;
    envelopes = plan.envelopes();
    lp = new LiftedLp(Problem.of(plan.model()), deadline);
    if (envelopes == Envelopes.RLT) {
      lp.allowNegativeSquares();
    }
    this.problem = problem;
    stages = plan.stages();
    errors = new ProductErrors(lp, Tolerances.FEASIBILITY);
    line = trace.statistics().line(Statistic.Kind.RELAXATION, "lp");
    cuts = manager(List.of());
  }

  BoundResult run() {
    deadline.watch(this::runStages);
    return trace.finish(verdict(), lp.columnCount());
  }

  private void runStages() {
    solve();
    boundFreeVariables();
    for (int stage = 0; stage < stages.size(); stage++) {
      stall.beginStage(stage == stages.size() - 1);
      cutWork += cuts.work();
      cuts = manager(stages.get(stage));
      cuts.run(this);
    }
  }

  @Override
  public @Nullable SeparationContext next(int round) {
    boolean goesOn = LiftedLp.hasPoint(status) && !deadline.isOver() && !stall.isReached();
    return goesOn
        ? new SeparationContext(0, trace.size() - 1, lp.box(), SeparationContext.Effort.EXHAUSTIVE)
        : null;
  }

  @Override
  public boolean strengthen() {
    errors.measure();
    boolean changed = envelopes != Envelopes.RLT && Tangents.separate(lp, errors) > 0;
    changed |= envelopes == Envelopes.TIGHTENED && tighten(false);
    return changed;
  }

  @Override
  public double resolve() {
    double before = trace.bound();
    if (!deadline.isOver()) {
      solve();
      lp.age();
    }
    return trace.bound() - before;
  }

  @Override
  public double gap() {
    return 1;
  }

  @Override
  public long solveWork() {
    return 1;
  }

  /** A bound is kept even if the time is too short for the eigenvalues that go with it. */
  private void record(double bound) {
    if (!Watch.run(
        new Grace(deadline::isOver), () -> trace.add(new ResidualMatrix(lp).toRound(bound)))) {
      trace.add(new Round(bound, Double.NaN, Double.NaN));
    }
  }

  private CutManager manager(List<CutGenerator> generators) {
    var setting = new CutManager.Setting(problem, Tracker.NONE, deadline, trace.statistics(), 1, 1);
    return CutManager.of(lp, new LpSolution(lp), generators, setting, null);
  }

  private Status verdict() {
    if (status == LpStatus.FAILED) {
      return deadline.remainingSeconds() < CLOCK_ERROR ? Status.TIME_LIMIT : Status.UNRESOLVED;
    }
    if (Double.isFinite(trace.bound())) {
      return Status.OPTIMAL;
    }
    return status == LpStatus.UNBOUNDED ? Status.UNBOUNDED : Status.UNRESOLVED;
  }

  @Override
  public void close() {
    lp.close();
  }

  /** Solves the LP with all the envelopes that it violates, and records the round. */
  private void solve() {
    long start = System.nanoTime();
    status = lp.solve();
    double bound = lp.bound();
    try {
      while (LiftedLp.hasPoint(status) && lp.recallViolated() > 0) {
        status = lp.solve();
        bound = Math.max(bound, lp.bound());
      }
    } catch (Stopped e) {
      record(bound);
      throw e;
    }
    line.called(start);
    record(bound);
    stall.add(trace.bound(), lp.work() + cutWork + cuts.work());
    double[] x = Arrays.copyOf(lp.point(), lp.box().size());
    // A point of a reformulated model need not be one of the problem.
    if (lp.problem().view().equals(problem.model())
        && problem.model().violationAt(x) <= Tolerances.FEASIBILITY) {
      stall.capAt(lp.problem().objective().valueAt(x));
    }
  }

  /**
   * Gives the variables that are in no product and lack a bound their range over the LP. That adds
   * no strength, but a cut can be made safe only over bounded columns.
   */
  private void boundFreeVariables() {
    tighten(true);
  }

  /** Optimises variables over the LP, and returns whether a bound has moved. */
  private boolean tighten(boolean linearOnly) {
    long start = System.nanoTime();
    Box box = lp.box().copy();
    boolean[] inProduct = new boolean[box.size()];
    boolean[] violated = new boolean[box.size()];
    Products products = lp.products();
    for (int p = 0; p < products.count(); p++) {
      for (int j : new int[] {products.left(p), products.right(p)}) {
        inProduct[j] = true;
        violated[j] |=
            Math.abs(lp.point()[box.size() + p] - lp.exactValue(box.size() + p))
                > LEAST_WIDTH * box.width(products.left(p)) * box.width(products.right(p));
      }
    }
    int moved = 0;
    try (Probe probe = lp.probe(Double.POSITIVE_INFINITY)) {
      for (int j = 0; j < box.size() && !deadline.isOver(); j++) {
        if (linearOnly ? !inProduct[j] && Double.isInfinite(box.width(j)) : violated[j]) {
          Variable variable = lp.problem().variable(j);
          double lower = LinearRanges.tighter(box.lower()[j], probe.minimum(variable));
          double upper = -LinearRanges.tighter(-box.upper()[j], probe.minimum(variable.negate()));
          double leastWidth = LEAST_WIDTH * Math.max(1, Math.abs(lower));
          double margin = upper - lower < leastWidth ? leastWidth : 0;
          lower = Math.max(box.lower()[j], lower - margin);
          upper = Math.min(box.upper()[j], upper + margin);
          if (lower <= upper && (lower > box.lower()[j] || upper < box.upper()[j])) {
            box.lower()[j] = lower;
            box.upper()[j] = upper;
            moved++;
          }
        }
      }
    }
    lp.load(box);
    if (!linearOnly) {
      Statistics.Line tightening = trace.statistics().line(Statistic.Kind.PRESOLVE, "lp-ranges");
      tightening.called(start);
      tightening.count(moved, moved);
    }
    return moved > 0;
  }
}
