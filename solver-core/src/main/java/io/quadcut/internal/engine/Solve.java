package io.quadcut.internal.engine;

import io.quadcut.Multipliers;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Round;
import io.quadcut.Solver;
import io.quadcut.StartOutcome;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.nonlinear.Widening;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.postsolve.LocalMultipliers;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.Starts;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Reporter;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of one model, from the user's form to the verdict.
 *
 * <p>The search treats the rows as exact. If it finds no point, a second one tries to prove that
 * none lies within the tolerance either. Only if that fails is the model solved with wider rows.
 */
final class Solve {
  /** The shares of the tolerance by which the rows of a barely infeasible model widen, in turn. */
  private static final double[] WIDENINGS = {1e-3, 3e-2, 0.8};

  /**
   * The proof for the wider model may take this many times the nodes of the first, and some more.
   */
  private static final int CONFIRMATION_FACTOR = 20;

  private static final int CONFIRMATION_NODES = 20_000;

  /** The margins by which strict inequalities hold in the searches for solutions, in turn. */
  private static final double[] MARGINS = {2e-6, 1e-4};

  /** The first such search only gives the search for the bound a cutoff. */
  private static final int FIRST_NODES_INSIDE = 50;

  private final Model user;
  private final Lowered.Style style;
  private final Options options;
  private final Deadline deadline;
  private final Statistics statistics = new Statistics();
  private final Solutions solutions;
  private final SolveStatus status;
  private final Reporter reporter;
  private final PresolvedSearch search;
  private final double tolerance;

  /** The nodes of the search on the exact rows. */
  private long firstNodes;

  private record Outcome(
      Status status,
      Lazy<Optional<String>> lazyMessage,
      Lazy<Optional<Multipliers>> lazyMultipliers,
      Optional<StartOutcome> start,
      List<Integer> restarts,
      List<Solution> solutions,
      OptionalDouble bound,
      long nodes,
      Duration time,
      List<Statistic> statistics,
      List<Supplier<Round>> lazyRounds)
      implements Result {
    @Override
    public Optional<String> message() {
      return lazyMessage.get();
    }

    @Override
    public Optional<Multipliers> multipliers() {
      return lazyMultipliers.get();
    }

    @Override
    public List<Round> rounds() {
      return lazyRounds.stream().map(Supplier::get).toList();
    }

    @Override
    public String toString() {
      return describe(this);
    }
  }

  Solve(Model user, Options options) {
    this(user, options, new Deadline(options));
  }

  Solve(Model user, Options options, Deadline deadline) {
    this.user = user;
    style = options.lazyConstraints().isPresent() ? Lowered.Style.LITERAL : Lowered.Style.REWRITTEN;
    this.options = options;
    this.deadline = deadline;
    solutions = new Solutions(user, options);
    status = new SolveStatus(options.nodeLimit(), deadline);
    reporter = new Reporter(status, options, user.sense(), deadline);
    tolerance = options.get(Parameter.FEASIBILITY_TOLERANCE);
    search = new PresolvedSearch(user, options, deadline, statistics, solutions, status, reporter);
  }

  /**
   * Returns the settings for a solve of a derived model, to which the user's plug-ins and starts do
   * not apply.
   */
  static Solver.Builder plainSettings(Options options) {
    return Solver.builder()
        .threads(options.threads())
        .seed(options.seed())
        .sdp(options.sdp())
        .set(Parameter.FEASIBILITY_TOLERANCE, options.get(Parameter.FEASIBILITY_TOLERANCE))
        .set(Parameter.LP_SOLVER, options.get(Parameter.LP_SOLVER));
  }

  /** Writes a result in one line. */
  static String describe(Result result) {
    StringBuilder text = new StringBuilder(result.status().toString());
    result.objective().ifPresent(value -> text.append(", objective ").append(value));
    result.bound().ifPresent(value -> text.append(", bound ").append(value));
    return text.append(", ").append(result.nodes()).append(" nodes").toString();
  }

  Result run() {
    return run(null);
  }

  /** Does the same with checkpoints that come and go in memory, if there are such ends. */
  Result run(Checkpoints.@Nullable Ends ends) {
    Solution tracked = options.tracked().orElse(null);
    if (tracked != null && user.violationAt(tracked.toArray()) > Tolerances.FEASIBILITY) {
      throw new IllegalArgumentException("the tracked solution is not feasible");
    }
    try {
      if (!deadline.watch(() -> searchAll(ends))) {
        if (isExhausted()) {
          status.reopen(); // A point may yet lie within the tolerance.
        }
        search.keepWhatWasGiven(ends);
      }
    } catch (Tracker.Lost e) {
      return result(Status.UNRESOLVED, e.getMessage(), Double.NEGATIVE_INFINITY);
    } catch (OutOfMemoryError e) {
      deadline.stop(Status.MEMORY_LIMIT);
    }
    reporter.report();
    return verdict();
  }

  private void searchAll(Checkpoints.@Nullable Ends ends) {
    Lowered lowered = Lowered.of(user, style);
    if (lowered.mayMislead()) {
      search.runInside(Lowered.inside(user, style, MARGINS[0]), FIRST_NODES_INSIDE);
    }
    search.runMain(lowered, ends);
    firstNodes = status.nodes();
    for (int k = 0; k < MARGINS.length && lowered.hasOpenEnds() && isOpen(); k++) {
      search.runInside(
          Lowered.inside(user, style, MARGINS[k]),
          CONFIRMATION_FACTOR * status.nodes() + CONFIRMATION_NODES);
      status.explainUnresolved(
          "the bound is that of a point at a jump, or where a denominator or a logarithm's argument is zero; keep the model away from it");
    }
    if (isExhausted() ? !survivesTolerance() : isStuck()) {
      searchWithinTolerance();
    }
    search.checkTracked();
  }

  /** See {@link SolveStatus#isSettled}. */
  boolean isSettled() {
    return status.isSettled();
  }

  /** Returns whether the last search has shown that its model has no point. */
  private boolean isExhausted() {
    return status.bound() == Double.POSITIVE_INFINITY;
  }

  /**
   * Returns whether the last search has ended within its limits, and left a gap that a solution
   * could close.
   */
  private boolean isOpen() {
    return !deadline.isOver()
        && Double.isFinite(status.bound())
        && status.bound() < PrimalSide.cutoff(status.incumbent(), options);
  }

  /** Returns whether the last search has ended with neither a solution nor a proof. */
  private boolean isStuck() {
    return solutions.all().isEmpty() && !deadline.isOver() && Double.isFinite(status.bound());
  }

  /** Proves, if it can, that no point is even within the tolerance. */
  private boolean survivesTolerance() {
    Model known = user.withConstraints(solutions.lazyConstraints(0));
    double cutoff = solutions.worstWanted();
    if (Double.isFinite(cutoff)) {
      known =
          known.withConstraints(
              List.of(user.objective().times(user.sense().sign()).atMost(cutoff)));
    }
    Widening widening = Widening.beyondTolerance(known, tolerance);
    if (widening.isIdle()) {
      return true;
    }
    Model wide =
        Lowered.of(known, style, widening).model().withObjective(Sense.MINIMIZE, Expression.of(0));
    long left = options.nodeLimit() - status.nodes();
    long nodes = Math.min(left, CONFIRMATION_FACTOR * status.nodes() + CONFIRMATION_NODES);
    Solve proof =
        new Solve(
            wide, plainSettings(options).nodeLimit(nodes).build().options(), deadline.child());
    status.reopen();
    proof.search.run(Lowered.of(wide, style));
    status.addNodes(proof.status.nodes());
    if (proof.isExhausted()) {
      status.prove(Double.POSITIVE_INFINITY);
    }
    return proof.isExhausted();
  }

  /**
   * Solves a model that no point satisfies exactly with rows that are as little wider as will do.
   */
  private void searchWithinTolerance() {
    for (double share : WIDENINGS) {
      status.reopen();
      if (deadline.isOver()) {
        return;
      }
      search.run(Lowered.of(user, style, Widening.withinTolerance(user, tolerance, share)));
      if (!isExhausted() && !isStuck()) {
        return;
      }
    }
    if (!isExhausted()) {
      return;
    }
    status.reopen();
    status.leaveUnresolved(
        Double.NEGATIVE_INFINITY,
        "no point satisfies the model exactly, but one may do so within the tolerance; check its data, or scale it");
  }

  private Result verdict() {
    List<Solution> best = solutions.all();
    double value = best.isEmpty() ? Double.POSITIVE_INFINITY : solutions.value(best.get(0));
    double bound = status.bound();
    Status stopped = deadline.reason();
    if (stopped == Status.UNBOUNDED) {
      return result(stopped, null, Double.NEGATIVE_INFINITY);
    }
    if (bound >= PrimalSide.cutoff(value, options)) {
      boolean isCutOff = best.isEmpty() && Double.isFinite(solutions.worstWanted());
      return result(
          best.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL,
          isCutOff ? "no solution is as good as the cutoff" : null,
          bound);
    }
    if (stopped == null || stopped == Status.UNRESOLVED) {
      return result(Status.UNRESOLVED, status.unresolvedReason(), bound);
    }
    boolean hasEnough = stopped == Status.INTERRUPTED && solutions.isAtLimit();
    return result(stopped, hasEnough ? "the solution limit was reached" : null, bound);
  }

  private Result result(Status ending, @Nullable String message, double bound) {
    Model model = user;
    Options settings = options; // The result must not hold on to the solve.
    List<Solution> best = solutions.all();
    boolean isPlain =
        ending == Status.INFEASIBLE
            && message == null
            && firstNodes <= 1
            && solutions.lazyConstraints(0).isEmpty();
    return new Outcome(
        ending,
        new Lazy<>(
            () ->
                Optional.ofNullable(
                    isPlain ? IrreducibleSubsystem.note(model, settings) : message)),
        new Lazy<>(
            () ->
                best.isEmpty() || ending == Status.UNBOUNDED
                    ? Optional.empty()
                    : LocalMultipliers.at(best.get(0))),
        Starts.outcome(user, options, statistics.snapshot()),
        reporter.restarts(),
        best,
        reporter.toUser(bound),
        status.nodes(),
        deadline.elapsed(),
        statistics.snapshot(),
        reporter.rounds());
  }
}
