package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each handler settles a model of its structure, and says so in the statistics. */
class HandlersTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Model.Builder builder = Model.builder("structure");

  @Test
  void logSumExpNeedsNoBranching() {
    Variable[] x = variables(8, -5, 5);
    Sum exponentials = new Sum();
    for (Variable each : x) {
      exponentials.add(builder.exp(each));
    }
    builder.require(sum(x).atLeast(8)).minimize(builder.log(exponentials.build()));
    assertEquals(1, solve(1 + Math.log(8), "log-sum-exp and norms").nodes());
  }

  @Test
  void aNormNeedsNoBranching() {
    Variable[] x = variables(8, -5, 5);
    Sum powers = new Sum();
    for (Variable each : x) {
      powers.add(builder.power(builder.abs(each), 3));
    }
    builder.require(sum(x).atLeast(8)).minimize(builder.power(powers.build(), 1.0 / 3));
    assertEquals(1, solve(2, "log-sum-exp and norms").nodes());
  }

  @Test
  void anInfimumInAHoleIsApproached() {
    Variable x = builder.continuous("x", 0, 1);
    builder.minimize(builder.quotient(builder.exp(x).minus(1), x));
    assertTrue(solve(1, "univariate functions").solution().orElseThrow().value(x) > 0);
  }

  /** The logarithmic mean of e and 1 is e - 1. */
  @Test
  void aLogarithmicMeanIsBoundedAcrossEqualArguments() {
    Variable[] t = {builder.continuous("a", 0.5, 4), builder.continuous("b", 1, 4)};
    Expression mean = builder.quotient(t[0].minus(t[1]), builder.log(builder.quotient(t[0], t[1])));
    builder.require(mean.atMost(Math.E - 1)).maximize(t[0]);
    solve(Math.E, "logarithmic means");
  }

  @Test
  void aFreeAngleIsConfinedAndAStartInAnotherPeriodCounts() {
    Variable[] x = variables(2, 1, 2);
    Variable angle = builder.continuous("angle");
    builder.minimize(
        builder.product(x[0], builder.sin(angle)).plus(builder.product(x[1], builder.cos(angle))));
    builder.start(x[0], 2).start(x[1], 2).start(angle, 100);
    solve(-Math.sqrt(8), "periods");
  }

  @Test
  void anAngleStaysFreeWithoutDualReductions() {
    builder.minimize(builder.sin(builder.continuous("angle", 0, 20)));
    assertFalse(
        hasLine(
            settings().set(Parameter.DUAL_REDUCTIONS, false).build().solve(builder.build()),
            "periods"));
  }

  /** Around a ring of three, the cosines of the differences sum to -1.5 at least. */
  @Test
  void aPolarModelGetsTheBoundOfItsRectangularTwin() {
    Variable[] v = variables(3, 1, 1.0001);
    Variable[] angle = {builder.continuous("a"), builder.continuous("b"), builder.continuous("c")};
    Sum flows = new Sum();
    for (int k = 0; k < 3; k++) {
      flows.add(
          builder.product(v[k], v[(k + 1) % 3], builder.cos(angle[k].minus(angle[(k + 1) % 3]))));
    }
    builder.minimize(flows.build());
    solve(-1.5 * 1.0001 * 1.0001, "rectangular form");
  }

  @Test
  void aFitIsSearchedInTheSpaceOfItsParameters() {
    Variable[] x = variables(2, 0, 10);
    Sum squares = new Sum();
    for (int n = 0; n < 12; n++) {
      double t = 1 + n / 2;
      double measured = 3 * t / (2 + t) + (n % 2 == 0 ? 0.1 : -0.1);
      squares.add(builder.power(builder.quotient(x[0].times(t), x[1].plus(t)).minus(measured), 2));
    }
    builder.minimize(squares.build());
    assertFalse(hasLine(solve(0.12, "reduced space"), "lp"));
  }

  @Test
  void aCubeThatFallsAlongARayIsUnbounded() {
    Variable[] x = variables(2, -INFINITY, INFINITY);
    builder
        .require(x[0].minus(x[1]).equalTo(0))
        .minimize(builder.power(x[0], 3).negate().plus(x[1].squared()));
    Result result = settings().build().solve(builder.build());
    assertEquals(Status.UNBOUNDED, result.status());
    Solution point = result.solution().orElseThrow();
    assertEquals(point.value(x[0]), point.value(x[1]));
  }

  @Test
  void aRayThatOnlyTheToleranceKeepsFeasibleIsNone() {
    Variable x = builder.continuous("x", 1, INFINITY);
    builder
        .require(builder.quotient(Expression.of(1), x).atLeast(1e-8))
        .minimize(builder.log(x).negate());
    assertFalse(settings().build().solve(builder.build()).status() == Status.UNBOUNDED);
  }

  @Test
  void boundsThatChaseEachOtherEndAsInfeasible() {
    Variable[] x = variables(2, -INFINITY, INFINITY);
    builder.require(builder.exp(x[0]).equalTo(x[1])).require(x[1].squared().equalTo(x[0]));
    assertEquals(Status.INFEASIBLE, settings().build().solve(builder.build()).status());
  }

  private Result solve(double optimum, String handler) {
    Result result = settings().build().solve(builder.build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective().orElseThrow(), 1e-4 * Math.abs(optimum));
    assertTrue(hasLine(result, handler), () -> result.statistics().toString());
    Result without =
        settings().set(Parameter.HANDLERS, false).nodeLimit(1).build().solve(builder.build());
    assertFalse(hasLine(without, handler));
    return result;
  }

  private static Solver.Builder settings() {
    return Solver.builder().threads(1).nodeLimit(2000);
  }

  private static boolean hasLine(Result result, String name) {
    return result.statistics().stream().anyMatch(line -> line.name().equals(name));
  }

  private Variable[] variables(int count, double lower, double upper) {
    return IntStream.range(0, count)
        .mapToObj(j -> builder.continuous("x" + j, lower, upper))
        .toArray(Variable[]::new);
  }

  private static Expression sum(Variable[] terms) {
    Sum sum = new Sum();
    for (Variable term : terms) {
      sum.add(term);
    }
    return sum.build();
  }
}
