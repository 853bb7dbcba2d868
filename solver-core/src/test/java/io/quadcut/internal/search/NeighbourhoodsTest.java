package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.primal.SubSolver;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import org.junit.jupiter.api.Test;

class NeighbourhoodsTest {
  private final Model model = trim();
  private final PlainPrimal best = new PlainPrimal(model, Solver.builder().nodeLimit(1));
  private final Task task = best.task();
  private final Deadline deadline = task.deadline();
  private final Neighbourhoods search = new Neighbourhoods(task);

  /** The cost (10 / r)^2 + 3 r rises from r = 4 on. */
  @Test
  void findsTheOptimumWithinItsBoundsAndProvesNothingOutside() {
    assertTrue(solve(5, 9));
    assertEquals(19, best.value(), 1e-3);
    assertEquals(0, task.status().nodes());
    assertEquals(Double.NEGATIVE_INFINITY, task.status().bound());
    assertFalse(deadline.isOver());
  }

  @Test
  void findsNothingInInfeasibleBounds() {
    assertTrue(solve(0, 2));
    assertEquals(Double.POSITIVE_INFINITY, best.value());
  }

  @Test
  void itsDeadlineEndsWithTheOuterOneButNotTheOtherWayRound() {
    deadline.child().stop(Status.UNBOUNDED);
    assertFalse(deadline.isOver());
    Deadline child = deadline.child();
    deadline.stop(Status.TIME_LIMIT);
    assertTrue(child.isOver());
  }

  @Test
  void withoutTheObjectiveItOffersASolutionAndLeavesTheOuterSearchRunning() {
    Statistics.Line line = task.statistics().line(Statistic.Kind.HEURISTIC, "test");

    search.solve(new double[] {0, 0}, new double[] {4, 9}, SubSolver.Goal.ANY, 1_000_000_000, line);

    assertTrue(Double.isFinite(best.value()));
    assertFalse(deadline.isOver());
  }

  private boolean solve(int leastRolls, int mostRolls) {
    Statistics.Line line = task.statistics().line(Statistic.Kind.HEURISTIC, "test");
    double[] lower = {0, leastRolls};
    double[] upper = {4, mostRolls};
    return search.solve(lower, upper, SubSolver.Goal.BETTER, 1_000_000_000, line).exhausted();
  }

  private static Model trim() {
    Model.Builder builder = Model.builder("trim");
    Variable width = builder.continuous("width", 0, 4);
    Variable rolls = builder.integer("rolls", 0, 9);
    builder.require(width.times(rolls).atLeast(10));
    return builder.minimize(width.squared().plus(rolls.times(3))).build();
  }
}
