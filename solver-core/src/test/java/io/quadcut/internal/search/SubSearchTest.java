package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.Ledger;
import io.quadcut.internal.tree.Primal;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SubSearchTest {
  private final Model model = trim();
  private final Options options = Solver.builder().nodeLimit(1).build().options();
  private final Deadline deadline = new Deadline(options);
  private final Ledger ledger = new Ledger(options, Sense.MINIMIZE, deadline);
  private final Statistics statistics = new Statistics();
  private final BestValue best = new BestValue();
  private final SubSearch search =
      new SubSearch(new Context(model, options, best, deadline, statistics, Tracker.NONE, ledger));

  /** The cost (10 / r)^2 + 3 r rises from r = 4 on. */
  @Test
  void findsTheOptimumWithinItsBoundsAndProvesNothingOutside() {
    assertTrue(solve(5, 9));
    assertEquals(19, best.value(), 1e-3);
    assertEquals(0, ledger.nodes());
    assertEquals(Double.NEGATIVE_INFINITY, ledger.bound());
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

  private boolean solve(int leastRolls, int mostRolls) {
    Statistics.Line line = statistics.line(Statistic.Kind.HEURISTIC, "test");
    double[] lower = {0, leastRolls};
    double[] upper = {4, mostRolls};
    return search.solve(lower, upper, 1_000_000_000, line).exhausted();
  }

  private static Model trim() {
    Model.Builder builder = Model.builder("trim");
    Variable width = builder.continuous("width", 0, 4);
    Variable rolls = builder.integer("rolls", 0, 9);
    builder.require(width.times(rolls).atLeast(10));
    return builder.minimize(width.squared().plus(rolls.times(3))).build();
  }

  /** Keeps the value of the best feasible point, and no more. */
  private final class BestValue implements Primal {
    private double value = Double.POSITIVE_INFINITY;

    @Override
    public boolean offer(double[] point, Statistics.Line source) {
      boolean feasible = model.violationAt(point) <= 1e-6;
      value = feasible ? Math.min(value, model.objective().valueAt(point)) : value;
      return feasible;
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public double value(Expression expression, double[] point) {
      return expression.valueAt(point);
    }

    @Override
    public double cutoff() {
      return value - 1e-4;
    }

    @Override
    public double limit() {
      return value;
    }

    @Override
    public double strengthen(double bound) {
      return bound;
    }

    @Override
    public double @Nullable [] point() {
      return null;
    }

    @Override
    public List<Constraint> lazyConstraints(int from) {
      return List.of();
    }

    @Override
    public Model original() {
      return model;
    }

    @Override
    public Expression translate(Expression expression) {
      return expression;
    }

    @Override
    public Optional<Solution> incumbent() {
      return Optional.empty();
    }
  }
}
