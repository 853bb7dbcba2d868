package io.quadcut.internal.search;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.primal.SubSolver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.relax.lp.LagrangianBound;
import io.quadcut.internal.relax.sdp.SdpRoot;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The order of things in a search: cheap means first, so that an easy model meets no others. */
public final class Phases {

  /** The work that one worker does before others are started. Most small models end within it. */
  private static final long FIRST_TRY = 60_000_000;

  /**
   * The further work before a restart, whose methods cost about as much merely to load and warm.
   */
  private static final long SHORT_SEARCH = 280_000_000;

  /** The work of the heuristics before a restart, since its root is stronger with a good cutoff. */
  private static final long HEURISTICS_BEFORE_RESTART = 120_000_000;

  /** From this size on, the Lagrangian's one LP is cheap beside a root. */
  private static final long LARGE = 1000;

  private final SharedState shared;
  private final Relaxations relaxations;
  private final Heuristics heuristics;
  private final Workers workers;
  private final double scale;

  private Phases(
      SharedState shared, Relaxations relaxations, Heuristics heuristics, Workers workers) {
    this.shared = shared;
    this.relaxations = relaxations;
    this.heuristics = heuristics;
    this.workers = workers;
    scale = WorkScale.of(shared.problem());
  }

  /**
   * Searches until the gap is closed or a limit is reached. The outcome is in the shared state.
   *
   * @param starts the user's starting points, with NaN where a value is unknown
   */
  public static void run(SharedState shared, List<double[]> starts) {
    run(shared, starts, SearchState.NONE, null);
  }

  /**
   * Does the same from a saved state.
   *
   * @param follower gets the means to take the search's state at any time, from any thread
   */
  public static void run(
      SharedState shared,
      List<double[]> starts,
      SearchState saved,
      @Nullable Consumer<Supplier<@Nullable SearchState>> follower) {
    SharedState own = shared.withOwnDeadline();
    Relaxations relaxations = new Relaxations(own);
    if (follower != null) {
      relaxations.resume(saved);
      follower.accept(relaxations::state);
    }
    Heuristics first = heuristics(own, 0);
    try (Workers workers =
        new Workers(
            own, number -> relaxations.nodeLoop(number == 0 ? first : heuristics(own, number)))) {
      try {
        new Phases(own, relaxations, first, workers).search(starts);
      } finally {
        Status reason = own.deadline().reason();
        if (reason != null) {
          shared.deadline().stop(reason);
        }
        own.deadline()
            .stop(
                Status.INTERRUPTED); // Another worker may be deep in a node that no longer matters.
      }
    }
  }

  private void search(List<double[]> starts) {
    heuristics.beforeRoot(starts);
    if (shared.deadline().isOver()) {
      return;
    }

    // A dense model goes to the semidefinite tree at once, and the LP only keeps it honest.
    SdpChoice choice = new SdpChoice(shared);
    SdpRoot dense = choice.first();
    if (dense != null) {
      Tree sdp = relaxations.sdpTree(dense);
      shared.status().settle();
      if (!workers.search(sdp, choice.headStart())) {
        new Race(shared.incumbent(), workers)
            .run(sdp, relaxations.strongLpTree(), choice.denseTerms());
      }
      return;
    }

    // A large continuous model may be convex, at least in its Lagrangian.
    if (WorkScale.size(shared.problem()) >= LARGE
        && provesByLagrangian(shared.problem().bounds())) {
      return;
    }

    // A short search from a cheap root ends most models.
    if (shared.options().get(Parameter.RESTART)
        && !relaxations.hasResumed(Stage.STRONG)
        && !relaxations.hasResumed(Stage.SEMIDEFINITE)) {
      Tree quick = relaxations.quickLpTree();
      if (workers.searchAlone(quick, scaled(FIRST_TRY))
          || workers.search(quick, scaled(SHORT_SEARCH))) {
        return;
      }
      heuristics.spend(scaled(HEURISTICS_BEFORE_RESTART));
      if (workers.drain()
          || provesByLagrangian(relaxations.lpBounds())
          || ComponentSearch.run(shared, part -> run(part, List.of()))) {
        return;
      }
    }

    // The restart keeps the bounds, cuts and pseudocosts, and makes its root as strong as pays.
    double quickBound = shared.status().bound();
    Tree lp = relaxations.strongLpTree();
    if (!relaxations.hasResumed(Stage.SEMIDEFINITE)
        && choice.waitsForLp(relaxations.lpBounds())
        && workers.search(lp, choice.lpTurn())) {
      return;
    }

    // The semidefinite tree gets a trial, and goes on for as long as it leads.
    SdpRoot trial = choice.trial(relaxations.lpBounds());
    if (trial == null) {
      workers.finish(lp);
    } else if (choice.isForced()) {
      workers.finish(relaxations.sdpTree(trial));
    } else {
      new Race(shared.incumbent(), workers)
          .run(relaxations.sdpTree(trial), lp, choice.trialTerms(quickBound));
    }
  }

  /**
   * Returns whether the Lagrangian at the incumbent closes the gap within a box, which it changes.
   */
  private boolean provesByLagrangian(Box box) {
    Problem problem = shared.problem();
    Incumbent incumbent = shared.incumbent();
    double[] point = incumbent.point();
    if (point == null
        || !problem.functionRows().isEmpty()
        || problem.variables().stream().anyMatch(Variable::isInteger)
        || !new Propagator(problem).propagate(box.lower(), box.upper(), incumbent.limit())) {
      return false;
    }
    long start = System.nanoTime();
    double loss = (incumbent.value() - incumbent.cutoff()) / 2;
    double bound = LagrangianBound.of(problem, box, point, loss, shared.deadline());
    shared.tracker().checkBound(box, bound, "the Lagrangian");
    shared.status().prove(bound);
    shared.statistics().line(Statistic.Kind.RELAXATION, "lagrangian").called(start);
    return bound >= incumbent.cutoff();
  }

  private long scaled(long work) {
    return (long) (scale * work);
  }

  static Heuristics heuristics(SharedState shared, int worker) {
    Options options = shared.options();
    SubSolver subSolver =
        options.get(Parameter.NEIGHBOURHOOD_SEARCH) ? new SubSearch(shared) : null;
    return new Heuristics(
        shared.problem(),
        options,
        shared.incumbent(),
        shared.deadline(),
        shared.statistics(),
        options.seed() + worker,
        subSolver);
  }
}
