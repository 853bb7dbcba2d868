package io.quadcut.cuts.solve;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One model for each way in which a tolerance could decide an answer. The optima follow on paper.
 */
class UglyNumbersTest {
  private static final double INF = POSITIVE_INFINITY;

  private final Model.Builder builder = Model.builder("ugly");
  private final Solver.Builder solver = Solver.builder().threads(1).nodeLimit(20_000);

  @Test
  void independentBudgetsAreNotOverspentByOne() {
    Sum worth = new Sum();
    for (int part = 0; part < 3; part++) {
      Variable a = builder.binary("a" + part);
      Variable b = builder.binary("b" + part);
      builder.require(a.times(25_000_001).plus(b.times(25_000_000)).atMost(50_000_000));
      worth.add(7, a).add(6, b);
    }
    builder.maximize(worth.build());
    assertOptimum(21);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e6, 1e7, 1e9, 1e12})
  void jobsDoNotOverlapWhateverTheBigM(double bigM) {
    Variable s = builder.continuous("s", 0, INF);
    Variable t = builder.continuous("t", 0, INF);
    separate(s, t, bigM);
    builder.minimize(s.times(3).plus(t.times(4)));
    assertOptimum(6);
    builder.minimize(s.minus(9).squared().plus(t.minus(9).squared()));
    assertOptimum(2);
  }

  @Test
  void independentMachinesWithWholeStartsAreFeasible() {
    Sum starts = new Sum();
    for (int machine = 0; machine < 3; machine++) {
      Variable s = builder.integer("s" + machine, 0, 6);
      Variable t = builder.integer("t" + machine, 0, 6);
      separate(s, t, 3e8);
      starts.add(s).add(5, t);
    }
    builder.minimize(starts.build());
    assertOptimum(6);
  }

  @Test
  void aSumOfIntegersIsMetExactly() {
    // 7001 and 9001 are coprime, so m moves in steps of 9001 from 123456.
    Variable m = builder.integer("m", 0, 1e6);
    Variable n = builder.integer("n", 0, 1e6);
    builder.require(m.times(7001).plus(n.times(9001)).equalTo(7001.0 * 123_456 + 9001.0 * 400_000));
    builder.minimize(m);
    assertOptimum(123_456 % 9001);
  }

  @Test
  void integersFarFromZeroMeetAProductExactly() {
    LinearForm m = builder.integer("m", 0, 1e7).minus(4e6);
    LinearForm n = builder.integer("n", 0, 1e7).minus(6e6);
    builder.require(m.squared().plus(n.squared()).atMost(40)).require(m.times(n).equalTo(10));
    builder.minimize(m.times(3).plus(n));
    assertOptimum(-17);
  }

  @Test
  void aBallAroundAFarOriginHasItsLowestPoint() {
    LinearForm x = builder.continuous("x").minus(3e6);
    LinearForm y = builder.continuous("y").plus(7e6);
    builder.require(x.squared().plus(y.squared()).atMost(4)).minimize(x.times(3).plus(y.times(4)));
    assertOptimum(-10);
  }

  @Test
  void aCubicThroughFiveYearsLeavesTheirFourthDifference() {
    Sum squares = new Sum();
    residuals(3, 1990, 2, -1, 5, 3, 0).forEach(miss -> squares.add(miss.squared()));
    builder.minimize(squares.build());
    // The residuals are a multiple of (1, -4, 6, -4, 1), whose product with the data is 24.
    assertOptimum(24.0 * 24 / 70);
  }

  @Test
  void aParabolaOfLeastDeviationHasFreeCoefficients() {
    Sum deviations = new Sum();
    residuals(2, 20_000, 1, 4, -2, 8).forEach(miss -> deviations.add(builder.abs(miss)));
    builder.minimize(deviations.build());
    // The data's product with (-1, 3, -3, 1) is 25, and one residual of 25 / 3 cancels it.
    assertOptimum(25.0 / 3);
  }

  @Test
  void nearlyParallelRowsMeetFarAway() {
    Variable x = builder.continuous("x", 0, INF);
    Variable y = builder.continuous("y", 0, INF);
    builder.require(y.minus(x).atLeast(1)).require(x.times(1 + 0x1p-31).atLeast(y)).minimize(x);
    assertValid(0x1p31);
  }

  @Test
  void aSwitchThatLeaksStillLetsItsTraceThrough() {
    Variable flow = builder.continuous("flow", 0, 1e9);
    Variable open = builder.binary("open");
    Variable loss = builder.continuous("loss", 0, INF);
    builder.require(flow.atMost(open.times(1e9).plus(5e-4)));
    builder.require(flow.squared().times(4e6).atMost(loss));
    builder.minimize(open.times(9).plus(loss).minus(flow.times(6000)));
    assertOptimum(-2);
  }

  @Test
  void aTraceThatTheToleranceHidesMakesNoRay() {
    Variable share = builder.continuous("share", 0, 1);
    Variable other = builder.continuous("other", 0, 1);
    Variable volume = builder.continuous("volume", 0, INF);
    builder.require(share.plus(other.times(3)).times(volume).atMost(2));
    builder.require(share.plus(other).atLeast(4e-7)).minimize(volume.negate());
    assertValid(-5e6);
  }

  @Test
  void aRowOfTinyNumbersStillBinds() {
    Variable x = builder.continuous("x", 0, 50);
    builder.require(x.times(2e-10).atMost(6e-10)).maximize(x);
    assertOptimum(3);
  }

  @Test
  void aProductOfTracesStillBinds() {
    Variable x = builder.continuous("x", 1e-7, 1);
    Variable y = builder.continuous("y", 1e-7, 1);
    builder.require(x.times(y).atLeast(4e-10)).minimize(x.times(1e4).plus(y.times(9e4)));
    assertOptimum(1.2);
  }

  @Test
  void dataThatMissesByLessThanTheToleranceIsNotInfeasible() {
    Variable x = roundedCircle(0.7071071);
    Model model = builder.build();
    Solution within = new Solution(model, new double[] {0.7071069, 0.7071069});
    assertTrue(model.violationAt(within.toArray()) <= 1e-6);
    assertOptimum(0.70711);
    assertEquals(
        0.70711, solver.track(within).build().solve(model).solution().orElseThrow().value(x), 1e-5);
    assertNotEquals(Status.INFEASIBLE, Solver.builder().build().bound(model, "rlt").status());
  }

  @Test
  void dataThatMissesByMoreIsInfeasible() {
    roundedCircle(0.70712);
    assertEquals(Status.INFEASIBLE, solver.build().solve(builder.build()).status());
  }

  @Test
  void aSteepSumOfSquaresIsProvedZero() {
    Variable a = builder.continuous("a");
    Variable b = builder.continuous("b");
    builder.minimize(a.times(200).minus(1000).squared().plus(b.minus(a.times(2)).squared()));
    assertOptimum(0);
  }

  @Test
  void aLeadingTermBoundsAFreeVariable() {
    Variable a = builder.continuous("a");
    builder.minimize(builder.power(a, 4).times(3).minus(builder.power(a, 3).times(8)));
    assertOptimum(-16);
  }

  @Test
  void theIncumbentBoundsABoxOfLeastSurface() {
    Variable side = builder.continuous("side", 0, INF);
    Variable height = builder.continuous("height", 0, INF);
    builder.require(builder.product(side, side, height).equalTo(500));
    builder.minimize(side.squared().plus(side.times(height).times(4)));
    assertOptimum(300);
  }

  @Test
  void aMessageNamesTheUsersOwnVariable() {
    builder.minimize(builder.power(builder.continuous("depth"), 3));
    Result result = solver.set(Parameter.HANDLERS, false).build().solve(builder.build());
    assertEquals("no bound is known for depth; give it one", result.message().orElseThrow());
  }

  /** Keeps two jobs of length 2 apart. */
  private void separate(Variable s, Variable t, double bigM) {
    Variable order = builder.binary(s.name() + " first");
    builder.require(s.minus(t).plus(order.times(bigM)).atMost(bigM - 2));
    builder.require(t.minus(s).minus(order.times(bigM)).atMost(-2));
  }

  private List<Variable> residuals(int degree, int firstYear, double... data) {
    List<Variable> coefficients = new ArrayList<>();
    for (int power = 0; power <= degree; power++) {
      coefficients.add(builder.continuous("c" + power));
    }
    List<Variable> residuals = new ArrayList<>();
    for (int i = 0; i < data.length; i++) {
      Sum fit = new Sum().add(-data[i]);
      for (int power = 0; power <= degree; power++) {
        fit.add(Math.pow(firstYear + i, power), coefficients.get(power));
      }
      Variable residual = builder.continuous("r" + i);
      builder.require(residual.equalTo(fit.build()));
      residuals.add(residual);
    }
    return residuals;
  }

  /** Asks for a point of the unit circle with both coordinates at least so large. */
  private Variable roundedCircle(double least) {
    Variable x = builder.continuous("x", 0, 1);
    Variable y = builder.continuous("y", 0, 1);
    builder.require(x.squared().plus(y.squared()).equalTo(1));
    builder.require(x.atLeast(least)).require(y.atLeast(least)).minimize(x);
    return x;
  }

  private void assertOptimum(double expected) {
    Result result = solver.build().solve(builder.build());
    assertEquals(Status.OPTIMAL, result.status(), result + " " + result.message());
    assertEquals(
        expected, result.objective().orElseThrow(), Math.max(1e-6, 1e-4 * Math.abs(expected)));
  }

  /** The minimum lies where doubles are too coarse to demand a proof, but nothing said is false. */
  private void assertValid(double minimum) {
    Result result = solver.build().solve(builder.build());
    assertNotEquals(Status.INFEASIBLE, result.status());
    assertNotEquals(Status.UNBOUNDED, result.status());
    assertTrue(
        result.bound().orElse(-INF) <= minimum + 1e-9 * Math.abs(minimum), result.toString());
    if (result.status() == Status.OPTIMAL) {
      assertEquals(minimum, result.objective().orElseThrow(), 1e-4 * Math.abs(minimum));
    }
  }
}
