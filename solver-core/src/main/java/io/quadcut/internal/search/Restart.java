package io.quadcut.internal.search;

import io.quadcut.LpSolver;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Presolves again what a search has left, once that has far fewer free integers than its problem,
 * and hands it to a new search. Rows that the fixings have made short or redundant then go, and
 * big-M coefficients shrink.
 */
final class Restart {
  /** The share of the integers that must have been fixed. */
  private static final double FIXED_SHARE = 0.2;

  /** A tree with more open nodes is too far on to be given up. */
  private static final int MOST_NODES = 2000;

  private final Task task;
  private final Box box;
  private final double leafBound;

  private Restart(Task task, Box box, double leafBound) {
    this.task = task;
    this.box = box;
    this.leafBound = leafBound;
  }

  /**
   * Returns the restart of a tree, or null if that would not pay.
   *
   * @param box bounds that every better solution meets, which are tightened
   */
  static @Nullable Restart of(Task task, Tree tree, Box box) {
    Frontier frontier =
        tree.size() <= MOST_NODES && Double.isFinite(tree.bound()) ? tree.frontier() : null;
    if (frontier == null || frontier.leafBound() < task.incumbent().cutoff()) {
      return null;
    }
    Domain domain = new Domain(box, Tracker.NONE);
    Box hull = hull(frontier, box);
    domain.intersect(hull.lower(), hull.upper(), Reason.of(Reason.Kind.INHERITED));
    Problem problem = task.problem();
    long integers = problem.variables().stream().filter(Variable::isInteger).count();
    long fixed =
        IntStream.range(0, problem.size())
            .filter(
                j ->
                    problem.isInteger(j)
                        && box.width(j) == 0
                        && problem.variable(j).lower() < problem.variable(j).upper())
            .count();
    Box own =
        new Box(
            Arrays.copyOf(box.lower(), problem.size()), Arrays.copyOf(box.upper(), problem.size()));
    return fixed > FIXED_SHARE * integers && !box.isEmpty()
        ? new Restart(task, own, frontier.leafBound())
        : null;
  }

  /** Searches the new problem to the end, from a strong root. */
  void run() {
    long start = System.nanoTime();
    task.status().leave(leafBound);
    Presolved presolved =
        Presolver.run(
            task.problem(), box, null, task.options(), task.deadline(), task.statistics());
    Statistics.Line line = task.statistics().line(Statistic.Kind.PRESOLVE, "restart");
    line.called(start);
    line.count(task.problem().size(), task.problem().size() - presolved.problem().size());
    if (presolved.isInfeasible()) {
      task.status().prove(Double.POSITIVE_INFINITY);
      return;
    }
    Tracker tracker =
        task.tracker().isIn(box)
            ? task.tracker().extendedTo(presolved.problem(), presolved::fromInput)
            : Tracker.NONE;
    try (Search search =
        new Search(
            new Task(
                presolved.problem(),
                new Whole(task, presolved),
                tracker,
                SearchState.NONE,
                warmContext()))) {
      search.allowRestarts();
      search.solveAgain();
    }
  }

  /** The search so far has loaded SoPlex, so the new LP need not start on GLOP. */
  private Context warmContext() {
    Options options = task.options();
    return options.get(Parameter.LP_SOLVER) == LpSolver.AUTO
        ? task.context()
            .with(options.toBuilder().set(Parameter.LP_SOLVER, LpSolver.SOPLEX).build().options())
        : task.context();
  }

  /** Returns the least box around the open nodes. */
  private static Box hull(Frontier frontier, Box global) {
    Domain domain = new Domain(global.copy(), Tracker.NONE);
    Box hull = new Box(global.upper().clone(), global.lower().clone());
    for (Node node : frontier.nodes()) {
      domain.moveTo(node.path());
      Watch.step(hull.size());
      for (int j = 0; j < hull.size() && !domain.isEmpty(); j++) {
        hull.lower()[j] = Math.min(hull.lower()[j], domain.box().lower()[j]);
        hull.upper()[j] = Math.max(hull.upper()[j], domain.box().upper()[j]);
      }
    }
    return hull;
  }

  /** The new problem is as much of the user's model as the old one. */
  private static final class Whole extends ReducedPrimal {
    Whole(Task outer, Presolved presolved) {
      super(outer, presolved);
    }

    @Override
    public boolean isWhole() {
      return outer.user().isWhole();
    }

    @Override
    public double @Nullable [] toWritten(double[] point) {
      return outer.user().toWritten(toOuter(point));
    }

    @Override
    public boolean isAccurateAsWritten(Solution solution) {
      return outer.user().isAccurateAsWritten(solution);
    }
  }
}
