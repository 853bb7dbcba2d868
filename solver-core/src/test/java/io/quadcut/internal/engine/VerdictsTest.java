package io.quadcut.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import org.junit.jupiter.api.Test;

/** Models without bounds, or without a solution, whose answers can be worked out on paper. */
class VerdictsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Model.Builder builder = Model.builder("verdict");
  private final Variable x = builder.continuous("x");
  private final Variable y = builder.continuous("y");

  @Test
  void crossedBoundsAreInfeasible() {
    builder.continuous("z", 2, 1);
    assertEquals(Status.INFEASIBLE, solve().status());
  }

  @Test
  void aModelWithNothingInItIsOptimalAtZero() {
    assertOptimum(0);
  }

  @Test
  void disjointDiscsAreInfeasibleWithoutBounds() {
    builder.require(x.squared().plus(y.squared()).atMost(1));
    builder.require(x.minus(2).squared().plus(y.minus(2).squared()).atMost(1));
    assertEquals(Status.INFEASIBLE, solve().status());
  }

  @Test
  void aFreeConvexObjectiveFindsAFarMinimum() {
    builder.minimize(x.plus(y).minus(3000).squared().plus(x.minus(y.times(2)).squared()).plus(7));
    assertOptimum(7);
  }

  @Test
  void aHyperbolaIsBoundedByTheIncumbent() {
    builder.require(x.times(y).atLeast(4));
    builder.minimize(x.squared().plus(y.squared()));
    assertOptimum(8);
  }

  @Test
  void aLinearRayIsUnbounded() {
    builder.require(x.minus(y.times(3)).equalTo(1));
    builder.maximize(x.plus(y));
    assertUnbounded();
  }

  @Test
  void theNullDirectionOfAConvexObjectiveIsARay() {
    builder.minimize(x.minus(y).squared().minus(x));
    assertUnbounded();
  }

  @Test
  void aConcaveObjectiveOnAConeIsUnbounded() {
    builder.require(x.minus(y.times(2)).between(-1, 1));
    builder.maximize(x.times(y));
    assertUnbounded();
  }

  @Test
  void integersFollowARationalRay() {
    Variable m = builder.integer("m", 0, INF);
    Variable n = builder.integer("n", 0, INF);
    builder.require(m.times(3).minus(n.times(7)).equalTo(1));
    builder.maximize(m.times(n));
    assertUnbounded();
  }

  @Test
  void anUnboundedRelaxationOfAnInfeasibleModelIsNotUnbounded() {
    Variable m = builder.integer("m", -3, 3);
    Variable n = builder.integer("n", -3, 3);
    builder.require(m.squared().plus(n.squared()).equalTo(7));
    builder.require(x.minus(y).minus(m).atMost(0));
    builder.maximize(x);
    assertEquals(Status.INFEASIBLE, solve().status());
  }

  @Test
  void aCurveWithoutARayIsUnresolvedAndNamesAVariable() {
    builder.require(x.squared().minus(y).between(0, 1));
    builder.require(x.times(y).atLeast(1));
    builder.maximize(x);
    Result result = solve();
    assertEquals(Status.UNRESOLVED, result.status());
    assertTrue(result.bound().isEmpty());
    assertTrue(
        result.message().orElseThrow().matches("no bound is known for [xy];.*"),
        result.message().toString());
  }

  @Test
  void anInfimumThatIsNotAttainedIsNeverCalledUnbounded() {
    builder.require(x.atLeast(0)).require(x.times(y).equalTo(1));
    builder.minimize(x.plus(1));
    Result result = solve();
    assertNotEquals(Status.UNBOUNDED, result.status());
    assertEquals(1, result.objective().orElseThrow(), 1e-3);
    assertTrue(result.bound().orElseThrow() <= 1);
  }

  @Test
  void aSlopeThatOnlyTheToleranceGivesIsNoRay() {
    Variable t = builder.continuous("t", 0, INF);
    builder.require(x.between(-9, 9)).require(y.between(-9, 9));
    builder.require(x.minus(y).squared().atMost(0));
    builder.minimize(x.minus(y).times(t).plus(x).minus(y.times(2)));
    Result result = Solver.builder().threads(1).nodeLimit(20).build().solve(builder.build());
    assertNotEquals(Status.UNBOUNDED, result.status(), "the minimum is -9");
  }

  @Test
  void aSlopeThatAFeasibleFactorGivesIsARay() {
    builder.require(x.squared().atMost(1));
    builder.minimize(x.times(y));
    assertUnbounded();
  }

  @Test
  void aGapOfZeroEndsWithTheBestThatCanBeProved() {
    builder.require(x.squared().plus(y.squared().times(3)).atMost(7));
    builder.maximize(x.plus(y));
    Solver exact = Solver.builder().threads(1).gap(0).absoluteGap(0).nodeLimit(5000).build();
    Result result = exact.solve(builder.build());
    assertNotEquals(Status.NODE_LIMIT, result.status());
    assertEquals(Math.sqrt(28.0 / 3), result.objective().orElseThrow(), 1e-5);
    assertEquals(Math.sqrt(28.0 / 3), result.bound().orElseThrow(), 1e-5);
  }

  private void assertOptimum(double expected) {
    Result result = solve();
    assertEquals(Status.OPTIMAL, result.status(), result.toString());
    assertEquals(expected, result.objective().orElseThrow(), 1e-4 * expected);
    assertTrue(result.bound().orElseThrow() <= expected + 1e-7);
  }

  private void assertUnbounded() {
    Result result = solve();
    assertEquals(Status.UNBOUNDED, result.status(), result.toString());
    assertTrue(result.solution().isPresent() && result.bound().isEmpty());
  }

  private Result solve() {
    return Solver.builder().threads(1).nodeLimit(20_000).build().solve(builder.build());
  }
}
