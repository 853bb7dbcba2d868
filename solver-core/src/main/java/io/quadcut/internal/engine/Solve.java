package io.quadcut.internal.engine;

import io.quadcut.Explanation;
import io.quadcut.Multipliers;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.explain.IrreducibleSubsystem;
import io.quadcut.internal.nlp.WrittenSolver;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.nonlinear.Widening;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.postsolve.LocalMultipliers;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.Starts;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.Reporter;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One solve of one model, from the user's form to the verdict. */
public final class Solve {
  /** The shares of the tolerance by which the rows of a barely infeasible model widen, in turn. */
  private static final double[] WIDENINGS = {1e-3, 3e-2, 0.8};

  /** A search that only confirms another may take this many times its nodes, and some more. */
  private static final int CONFIRMATION_FACTOR = 20;

  private static final int CONFIRMATION_NODES = 20_000;

  /** The margins by which strict inequalities hold in the searches for solutions, in turn. */
  private static final double[] MARGINS = {2e-6, 1e-4};

  /** The first such search only gives the search for the bound a cutoff. */
  private static final int FIRST_NODES_INSIDE = 50;

  /** With more variables than this, the root of that search alone may take all the time. */
  private static final int LARGEST_FOR_FIRST_INSIDE = 500;

  /** The conflict of a model whose infeasibility took more nodes is not found in a moment. */
  private static final int FEW_NODES = 100;

  private final Model user;
  private final Lowered.Style style;
  private final Options options;
  private final Context context;
  private final Deadline deadline;
  private final SolveStatus status;
  private final Solutions solutions;
  private final PresolvedSearch search;
  private final double tolerance;
  private final boolean isLocal;

  /** The nodes of the search on the exact rows. */
  private long firstNodes;

  private @Nullable Explanation conflict;

  Solve(Model user, Options options, Deadline deadline) {
    this.user = user;
    this.options = options;
    this.deadline = deadline;
    style = Lowered.Style.of(options);
    context = Context.of(options, user.sense(), deadline);
    status = context.status();
    solutions = new Solutions(user, options);
    search = new PresolvedSearch(user, context, solutions);
    tolerance = options.get(Parameter.FEASIBILITY_TOLERANCE);
    isLocal = options.get(Parameter.LOCAL);
  }

  SolveStatus status() {
    return status;
  }

  /** Solves, with checkpoints that come from some ends and go to them. */
  Outcome run(Checkpoints.Ends ends) {
    Solution tracked = options.tracked().orElse(null);
    if (tracked != null && user.violationAt(tracked.toArray()) > Tolerances.FEASIBILITY) {
      throw new IllegalArgumentException("the tracked solution is not feasible");
    }
    try {
      if (!deadline.watch(() -> steps(ends))) {
        if (isExhausted()) {
          status.reopen(); // A point may yet lie within the tolerance.
        }
        search.keepWhatWasGiven(ends);
      }
    } catch (Tracker.Lost e) {
      return outcome(Status.UNRESOLVED, e.getMessage(), Double.NEGATIVE_INFINITY);
    } catch (OutOfMemoryError e) {
      deadline.stop(Status.MEMORY_LIMIT);
    }
    context.reporter().report();
    return verdict();
  }

  private void steps(Checkpoints.Ends ends) {
    WrittenPrimal primal = new WrittenPrimal(user, context, solutions);
    if (isLocal && WrittenSolver.isContinuous(user)) {
      search.keepStarts();
      if (new LocalStarts(primal).run()) {
        return;
      }
    }
    Lowered lowered = Lowered.of(user, style);
    lowered.statistics().forEach(context.statistics()::add);
    // Some models are settled on their graph: by a ray, in few variables, or by a quadratic twin.
    Shortcuts shortcuts = new Shortcuts(primal, search::keepStarts);
    if (ends.first() == null
        && (shortcuts.provesUnbounded(false)
            || shortcuts.settles(!lowered.statistics().isEmpty()))) {
      return;
    }
    // Lowering closes strict inequalities, so a point on their boundary may be no solution.
    if (lowered.mayMislead() && lowered.model().variables().size() <= LARGEST_FOR_FIRST_INSIDE) {
      search.runInside(Lowered.inside(user, style, MARGINS[0]), FIRST_NODES_INSIDE);
    }
    // The main search presolves, branches, and maps each solution back. It takes the rows as exact.
    search.runMain(lowered, ends, shortcuts.interlude());
    firstNodes = status.nodes();
    if (status.bound() == Double.NEGATIVE_INFINITY
        && !solutions.all().isEmpty()
        && shortcuts.provesUnbounded(true)) {
      return;
    }
    // If its bound is that of such a boundary, solutions may still come close to it.
    if (lowered.hasOpenEnds() && !(isLocal && !solutions.all().isEmpty())) {
      searchNearOpenEnds();
    }
    // A model without an exact point may have one within the tolerance.
    if (isExhausted() ? !survivesTolerance() : isStuck()) {
      searchWithinTolerance();
    }
    search.checkTracked();
  }

  private void searchNearOpenEnds() {
    for (int k = 0; k < MARGINS.length && isOpen(); k++) {
      search.runInside(Lowered.inside(user, style, MARGINS[k]), confirmationNodes());
      status.explainUnresolved(
          "the bound is that of a point at a jump, or where a denominator or a logarithm's argument is zero; keep the model away from it");
    }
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
    long nodes = Math.min(options.nodeLimit() - status.nodes(), confirmationNodes());
    Solve proof =
        new Solve(
            wide,
            options.derived(deadline.remaining()).nodeLimit(nodes).build().options(),
            deadline.child());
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
    if (isExhausted()) {
      status.reopen();
      status.leaveUnresolved(
          Double.NEGATIVE_INFINITY,
          "no point satisfies the model exactly, but one may do so within the tolerance; check its data, or scale it");
    }
  }

  private long confirmationNodes() {
    return CONFIRMATION_FACTOR * status.nodes() + CONFIRMATION_NODES;
  }

  /** Returns whether the last search has shown that its model has no point. */
  private boolean isExhausted() {
    return status.bound() == Double.POSITIVE_INFINITY;
  }

  /**
   * Returns whether the last search has ended by itself, and left a gap that a solution could
   * close.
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

  private Outcome verdict() {
    double bound = status.bound();
    Status stopped = deadline.reason();
    if (stopped == Status.UNBOUNDED) {
      return outcome(stopped, null, Double.NEGATIVE_INFINITY);
    }
    if (isLocal && !solutions.all().isEmpty()) {
      bound = Double.NEGATIVE_INFINITY;
      if (stopped == null || stopped == Status.UNRESOLVED) {
        return outcome(Status.UNRESOLVED, "a local solve proves nothing", bound);
      }
    }
    if (bound >= PrimalSide.cutoff(solutions.bestValue(), options)) {
      return solutions.all().isEmpty()
          ? outcome(Status.INFEASIBLE, whyInfeasible(), bound)
          : outcome(Status.OPTIMAL, null, bound);
    }
    if (stopped == null || stopped == Status.UNRESOLVED) {
      return outcome(Status.UNRESOLVED, status.unresolvedReason(), bound);
    }
    boolean hasEnough = stopped == Status.INTERRUPTED && solutions.isAtLimit();
    return outcome(stopped, hasEnough ? "the solution limit was reached" : null, bound);
  }

  private @Nullable String whyInfeasible() {
    if (Double.isFinite(solutions.worstWanted())) {
      return "no solution is as good as the cutoff";
    }
    if (firstNodes > FEW_NODES
        || !solutions.lazyConstraints(0).isEmpty()
        || !options.get(Parameter.NAME_CONFLICT)) {
      return null;
    }
    conflict = IrreducibleSubsystem.quickly(user, options, firstNodes, deadline.remaining());
    return IrreducibleSubsystem.note(user, conflict);
  }

  private Outcome outcome(Status ending, @Nullable String message, double bound) {
    List<Solution> best = solutions.all();
    List<Statistic> statistics = context.statistics().snapshot();
    Reporter reporter = context.reporter();
    Lazy<Optional<Multipliers>> multipliers =
        new Lazy<>(
            () ->
                best.isEmpty() || ending == Status.UNBOUNDED
                    ? Optional.empty()
                    : LocalMultipliers.at(best.get(0)));
    return new Outcome(
        new Outcome.Verdict(
            ending,
            Optional.ofNullable(message),
            best,
            reporter.toUser(bound),
            multipliers,
            isLocal && ending == Status.UNRESOLVED && !best.isEmpty(),
            Optional.ofNullable(conflict)),
        new Outcome.Course(
            Starts.outcome(user, options, statistics),
            reporter.restarts(),
            reporter.rounds(),
            context.learnt()),
        status.nodes(),
        deadline.elapsed(),
        statistics);
  }
}
