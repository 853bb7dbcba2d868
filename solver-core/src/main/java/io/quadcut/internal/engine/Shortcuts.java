package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.nonlinear.EndlessDescent;
import io.quadcut.internal.nonlinear.RectangularForm;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.relax.interval.ReducedSpace;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.Search;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The handlers that take a whole model as it was written, and may settle it without the main
 * search. What they find and prove stays with the solve in any case.
 */
final class Shortcuts {
  /** The work on a model whose few variables occur in many terms: a second or two. */
  private static final long REDUCED_SPACE_WORK = 1_500_000_000;

  /** Any other model of up to so many variables gets a few boxes, since they need no scaling. */
  private static final int TINY = 2;

  private static final int TINY_NODES = 150;

  /** A twin is solved to this share of the gap, since mapping a solution back moves its value. */
  private static final double INNER_GAP = 0.99;

  /**
   * The terms that a look for rays may evaluate before the search, and after one without a bound.
   */
  private static final int FIRST_RAY_TERMS = 1000;

  private static final int LAST_RAY_TERMS = 200_000;

  private final WrittenPrimal primal;
  private final Model user;
  private final Context context;
  private final Options options;
  private final Runnable takeStarts;
  private final boolean isOn;
  private @Nullable ReducedSpace tiny;

  /** Takes what brings the user's starts in as solutions. */
  Shortcuts(WrittenPrimal primal, Runnable takeStarts) {
    this.takeStarts = takeStarts;
    this.primal = primal;
    user = primal.original();
    context = primal.context();
    options = context.options();
    isOn =
        options.get(Parameter.HANDLERS)
            && options.lazyConstraints().isEmpty()
            && !(user.definitions().isEmpty() && AsWritten.isLiteral(user));
  }

  /** Looks for a path without a least cost, from the best solution or else from zero. */
  boolean provesUnbounded(boolean isLastResort) {
    int terms = isLastResort ? LAST_RAY_TERMS : FIRST_RAY_TERMS;
    if (!isOn || AsWritten.of(user).graph().size() > terms) {
      return false;
    }
    long since = System.nanoTime();
    EndlessDescent descent = !context.deadline().isOver() ? EndlessDescent.of(user) : null;
    if (descent == null) {
      return false;
    }
    Statistics.Line line = context.statistics().line(Statistic.Kind.HEURISTIC, "rays");
    double[] near =
        Objects.requireNonNullElseGet(primal.point(), () -> new double[user.variables().size()]);
    boolean exists =
        descent.existsFrom(near, terms, point -> primal.offer(point, line))
            && primal.point() != null;
    line.called(since);
    if (exists) {
      context.deadline().stop(Status.UNBOUNDED);
    }
    return exists;
  }

  /**
   * Searches in another space where the model suggests one, and returns whether the solve is over.
   *
   * @param isHandled whether a handler has prepared the main search for the model's functions
   */
  boolean settles(boolean isHandled) {
    if (!isOn || !mayLeaveMainSearch()) {
      return false;
    }
    ReducedSpace space = ReducedSpace.of(user);
    RectangularForm twin = RectangularForm.of(user);
    if (twin != null) {
      search(twin);
    } else if (space != null && space.hasManyTerms() && (space.dimension() > 1 || !isHandled)) {
      search(space, Long.MAX_VALUE);
    } else if (space != null && space.dimension() <= TINY) {
      tiny = space;
    }
    return isSettled();
  }

  /** Returns what may settle the model if the main search's first nodes do not, or null. */
  @Nullable BooleanSupplier interlude() {
    ReducedSpace space = tiny;
    tiny = null;
    if (space == null) {
      return null;
    }
    return () -> {
      if (!isSettled() && context.status().bound() < Double.POSITIVE_INFINITY) {
        search(space, TINY_NODES);
      }
      return isSettled();
    };
  }

  private boolean isSettled() {
    return primal.point() != null && context.status().bound() >= primal.cutoff();
  }

  /** Plug-ins, checkpoints and the tracker all speak of the main search's nodes. */
  private boolean mayLeaveMainSearch() {
    return !options.hasOwnCuts()
        && options.branchingRules().isEmpty()
        && options.heuristics().isEmpty()
        && options.tracked().isEmpty()
        && options.checkpoint().isEmpty()
        && options.resume().isEmpty()
        && options.certificate().isEmpty()
        && !options.get(Parameter.LOCAL);
  }

  /** Whether a model has no point is left to the main search, which knows the tolerance. */
  private void search(ReducedSpace space, long nodes) {
    takeStarts.run();
    Context part = context.part(options, Long.MAX_VALUE);
    long left = context.status().nodesLeft();
    NodeBudget budget =
        new NodeBudget(
            REDUCED_SPACE_WORK,
            Math.min(nodes, left - left / 4 - 1),
            Duration.ofNanos(Long.MAX_VALUE),
            false);
    try (Search search = new Search(new Task(space.problem(), primal, part))) {
      search.grow(Stage.INTERVAL, budget);
    } finally {
      double bound = Math.min(part.status().bound(), primal.value());
      context
          .status()
          .prove(bound < primal.solutions().worstWanted() ? bound : Double.NEGATIVE_INFINITY);
    }
  }

  private void search(RectangularForm twin) {
    long since = System.nanoTime();
    Statistics.Line line = context.statistics().line(Statistic.Kind.RELAXATION, "rectangular form");
    LocalStarts local = new LocalStarts(primal);
    takeStarts.run();
    local.solveOnce();
    int sign = user.sense().sign();
    Solver.Builder settings =
        options
            .derived(context.deadline().remaining())
            .gap(options.gap() * INNER_GAP)
            .absoluteGap(options.absoluteGap() * INNER_GAP)
            .nodeLimit(context.status().nodesLeft())
            .set(Parameter.NAME_CONFLICT, false)
            .onIncumbent(
                solution -> {
                  double[] point = twin.toUser(solution.toArray());
                  if (sign * solution.objective() < primal.value() && !primal.offer(point, line)) {
                    local.solveFrom(point);
                  }
                })
            .onProgress(
                progress -> {
                  progress.bound().ifPresent(bound -> prove(sign * bound));
                  context.reporter().tick();
                });
    options.parameterTexts().forEach(settings::set);
    settings.set(Parameter.SOLUTION_LIMIT, Integer.MAX_VALUE).set(Parameter.CUTOFF, Double.NaN);
    primal
        .incumbent()
        .ifPresent(
            best -> settings.start(new Solution(twin.model(), twin.fromUser(best.toArray()))));
    Result result =
        new Solve(twin.model(), settings.build().options(), context.deadline().child())
            .run(Checkpoints.Ends.FILES);
    result.bound().ifPresent(bound -> prove(sign * bound));
    context.status().addNodes(result.nodes());
    result.statistics().forEach(context.statistics()::add);
    line.count(twin.size(), twin.size());
    line.called(since);
  }

  private void prove(double bound) {
    context.status().prove(Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY);
  }
}
