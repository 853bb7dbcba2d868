package io.quadcut.internal.search;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.relax.lp.LagrangianBound;
import io.quadcut.internal.relax.sdp.SdpRoot;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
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

  /** A tree is not given up for a restart after about twice this work. */
  private static final long LAST_RESTART = 10_000_000_000L;

  /** A search without a proof goes on while a round improves the solution by this share. */
  private static final double LOCAL_GAIN = 2e-3;

  /** From this size on, the Lagrangian's one LP is cheap beside a root. */
  private static final long LARGE = 1000;

  private static final NodeBudget FIRST_NODES =
      new NodeBudget(FIRST_TRY, 3, Duration.ofNanos(Long.MAX_VALUE), false);

  private final Task task;
  private final Search search;
  private final Heuristics heuristics;
  private final Workers workers;
  private final double scale;

  Phases(Search search) {
    this.search = search;
    task = search.task;
    heuristics = search.heuristics;
    workers = search.workers;
    workers.endAtGap();
    scale = WorkScale.of(task.problem());
  }

  void run(List<double[]> starts, @Nullable BooleanSupplier interlude) {
    starts.forEach(heuristics::start);

    if (task.options().get(Parameter.LOCAL)) {
      searchLocally();
      return;
    }

    // A convex QP has a method of its own, which needs no LP and finds its own solutions.
    if (searchQps()) {
      return;
    }
    heuristics.beforeRoot();
    if (task.deadline().isOver()) {
      return;
    }

    // A dense model goes to the semidefinite tree at once, and the LP only keeps it honest.
    SdpChoice choice = new SdpChoice(task);
    SdpRoot dense = choice.first();
    if (dense != null) {
      Tree sdp = search.sdpTree(dense);
      task.status().settle();
      if (!workers.search(sdp, choice.headStart())) {
        new Race(task.incumbent(), workers)
            .run(sdp, search.lpTree(Stage.STRONG), choice.denseTerms());
      }
      return;
    }

    // A large continuous model may be convex, at least in its Lagrangian.
    if (WorkScale.size(task.problem()) >= LARGE && provesByLagrangian(task.problem().bounds())) {
      return;
    }

    // A tiny model that its first LPs leave open is, as a rule, one that they scale badly.
    if (interlude != null && task.options().get(Parameter.RESTART)) {
      boolean isOver = workers.searchAlone(search.lpTree(Stage.QUICK), FIRST_NODES);
      if (interlude.getAsBoolean() || isOver) {
        return;
      }
    }

    // A short search from a cheap root ends most models. Components then get searches of their own.
    if (task.options().get(Parameter.RESTART)
        && !search.hasResumed(Stage.STRONG)
        && !search.hasResumed(Stage.SEMIDEFINITE)
        && ((!search.hasResumedComponents() && searchBriefly())
            || search.searchComponents()
            || search.restarts(Stage.QUICK))) {
      return;
    }
    searchThoroughly(choice);
  }

  /** Keeps the bounds, cuts and pseudocosts so far, and starts from a root as strong as pays. */
  void searchThoroughly() {
    searchThoroughly(new SdpChoice(task));
  }

  private void searchThoroughly(SdpChoice choice) {
    double quickBound = task.status().bound();
    Tree lp = search.lpTree(Stage.STRONG);
    if (!search.hasResumed(Stage.SEMIDEFINITE)
        && choice.waitsForLp(search.lpBounds())
        && searchWithRestarts(lp, choice.lpTurn())) {
      return;
    }

    // The semidefinite tree gets a trial, and goes on for as long as it leads.
    SdpRoot trial = choice.trial(search.lpBounds());
    if (trial == null) {
      task.status().settle();
      searchWithRestarts(lp, Long.MAX_VALUE);
    } else if (choice.isForced()) {
      workers.finish(search.sdpTree(trial));
    } else {
      new Race(task.incumbent(), workers)
          .run(search.sdpTree(trial), lp, choice.trialTerms(quickBound));
    }
  }

  /**
   * Lets a cheap tree guide the heuristics until they have a solution, and have tried to better it.
   */
  private void searchLocally() {
    heuristics.beforeRoot();
    Tree quick = search.lpTree(Stage.QUICK);
    boolean isOver = false;
    for (double before = Double.NaN; !isOver && !(task.incumbent().value() >= before); ) {
      double value = task.incumbent().value();
      before = Double.isFinite(value) ? value - LOCAL_GAIN * Math.abs(value) : Double.NaN;
      isOver = workers.searchAlone(quick, NodeBudget.ofWork(scaled(FIRST_TRY)));
      heuristics.spend(isOver ? 0 : scaled(HEURISTICS_BEFORE_RESTART));
    }
  }

  /** Returns whether the search is over. It is not if the QP has failed at the root. */
  private boolean searchQps() {
    boolean isDue = !search.hasResumed() || search.hasResumed(Stage.QUADRATIC);
    Tree qp = isDue ? search.tree(Stage.QUADRATIC) : null;
    if (qp == null) {
      return false;
    }
    if (workers.searchAlone(qp, NodeBudget.ofWork(-1))) {
      return true;
    }
    if (qp.openNodes().stream().allMatch(node -> node.relaxation() == RelaxationType.LP)) {
      search.forget(Stage.QUADRATIC);
      return false;
    }
    task.status().settle();
    if (!workers.searchAlone(qp, NodeBudget.ofWork(FIRST_TRY))
        && !workers.search(qp, QpChoice.headStart(task.problem()))) {
      new Race(task.incumbent(), workers).run(qp, search.lpTree(Stage.STRONG), QpChoice.TERMS);
    }
    return true;
  }

  /** Grows the quick tree for a while, and returns whether the search is over. */
  private boolean searchBriefly() {
    Tree quick = search.lpTree(Stage.QUICK);
    // A second worker does half of this tree, and runs heuristics during the next root.
    int sharers = Math.min(2, task.options().threads());
    if (workers.searchAlone(quick, NodeBudget.ofWork(scaled(FIRST_TRY)))
        || workers.search(quick, scaled(SHORT_SEARCH) / sharers)) {
      return true;
    }
    heuristics.spend(scaled(HEURISTICS_BEFORE_RESTART) / sharers);
    return workers.drain() || provesByLagrangian(search.lpBounds());
  }

  /**
   * Grows the strong tree, looks ever more rarely for a restart, and returns whether the search is
   * over.
   */
  private boolean searchWithRestarts(Tree tree, long work) {
    long end = work == Long.MAX_VALUE ? work : workers.work() + work;
    for (long turn = scaled(FIRST_TRY);
        search.mayRestart() && turn < Math.min(LAST_RESTART, end - workers.work());
        turn *= 2) {
      if (workers.search(tree, turn) || search.restarts(Stage.STRONG)) {
        return true;
      }
    }
    return workers.search(tree, end - workers.work());
  }

  /**
   * Returns whether the Lagrangian at the incumbent closes the gap within a box, which it changes.
   */
  private boolean provesByLagrangian(Box box) {
    Problem problem = task.problem();
    Incumbent incumbent = task.incumbent();
    double[] point = incumbent.point();
    if (point == null
        || !problem.functionRows().isEmpty()
        || problem.variables().stream().anyMatch(Variable::isInteger)
        || !new Propagator(problem).propagate(box.lower(), box.upper(), incumbent.limit())) {
      return false;
    }
    long start = System.nanoTime();
    double loss = (incumbent.value() - incumbent.cutoff()) / 2;
    double bound = LagrangianBound.of(problem, box, point, loss, task.deadline());
    task.tracker().checkBound(box, bound, "the Lagrangian");
    task.status().prove(bound);
    task.statistics().line(Statistic.Kind.RELAXATION, "lagrangian").called(start);
    return bound >= incumbent.cutoff();
  }

  private long scaled(long work) {
    return (long) (scale * work);
  }
}
