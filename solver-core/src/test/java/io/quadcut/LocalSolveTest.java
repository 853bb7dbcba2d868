package io.quadcut;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalSolveTest {
  private final Model.Builder builder = Model.builder("local");

  @Test
  void problem71OfHockAndSchittkowskiEndsAtItsPublishedValueWithoutANode() {
    Variable[] x = variables(4, 1, 5);
    builder.require(builder.product(x).atLeast(25));
    builder.require(
        x[0].squared().plus(x[1].squared()).plus(x[2].squared()).plus(x[3].squared()).equalTo(40));
    builder.minimize(builder.product(x[0], x[3], x[0].plus(x[1]).plus(x[2])).plus(x[2]));
    Result result = solve();
    assertLocal(17.0140173, result);
    assertEquals(0, result.nodes());
  }

  /**
   * Wächter and Biegler (2000) show that no line search on Newton's steps gets away from this
   * start.
   */
  @Test
  void aRestorationPhaseLeavesTheCornerThatNewtonsStepsRunInto() {
    Variable x = builder.continuous("x");
    Variable[] slack = variables(2, 0, Double.POSITIVE_INFINITY);
    builder.require(x.squared().minus(slack[0]).equalTo(1));
    builder.require(x.minus(slack[1]).equalTo(0.5));
    builder.start(x, -2).start(slack[0], 3).start(slack[1], 1).minimize(x);
    assertLocal(1, solve());
  }

  @Test
  void aStartOutsideTheDomainIsReplaced() {
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.minimize(x.squared().plus(y.squared()).minus(builder.log(x.minus(y))));
    assertLocal(0.5, solve());
  }

  @Test
  void dependentEquationsAndAnObjectiveVariableDoNoHarm() {
    Variable[] x = variables(2, 0, 9);
    Variable t = builder.continuous("t");
    builder.require(x[0].plus(x[1]).equalTo(2));
    builder.require(x[0].plus(x[1]).times(3).equalTo(6));
    builder.require(builder.log(x[0]).plus(builder.log(x[1])).minus(t.times(2)).equalTo(-6));
    builder.maximize(t);
    assertLocal(3, solve());
  }

  @Test
  void integersGoThroughTheHeuristics() {
    Variable width = builder.continuous("width", 0, 4);
    Variable rolls = builder.integer("rolls", 0, 9);
    builder.require(width.times(rolls).atLeast(10));
    builder.minimize(width.squared().plus(rolls.times(3)));
    assertLocal(18.25, solve());
  }

  @Test
  void aModelWithoutAPointIsStillInfeasible() {
    Variable x = builder.continuous("x", 0, 1);
    builder.require(builder.exp(x).atLeast(3));
    assertEquals(Status.INFEASIBLE, solve().status());
  }

  @Test
  void aCertificateIsRefused() {
    Solver.Builder settings =
        Solver.builder().set(Parameter.LOCAL, true).certificate(Path.of("proof"));
    assertThrows(IllegalArgumentException.class, settings::build);
  }

  /** The lower corner has the value 0. The search is stopped before its first node. */
  @Test
  void tenThousandVariablesWhoseLowerCornerIsFeasibleGetASolutionBeforeTheRoot() {
    Variable[] x = variables(10_000, 0, 2);
    Sum gain = new Sum();
    for (int j = 0; j < x.length; j++) {
      gain.add(1 + j % 3, x[j]);
      builder.require(builder.product(x[j], builder.exp(x[(j + 1) % x.length])).atMost(1));
    }
    Result result =
        Solver.builder()
            .threads(1)
            .nodeLimit(0)
            .build()
            .solve(builder.maximize(gain.build()).build());
    assertTrue(result.objective().orElseThrow() > x.length, result::toString);
  }

  private Variable[] variables(int count, double lower, double upper) {
    return IntStream.range(0, count)
        .mapToObj(j -> builder.continuous("x" + j, lower, upper))
        .toArray(Variable[]::new);
  }

  private Result solve() {
    return Solver.builder().threads(1).set(Parameter.LOCAL, true).build().solve(builder.build());
  }

  private static void assertLocal(double value, Result result) {
    assertTrue(result.isLocal());
    assertEquals(Status.UNRESOLVED, result.status());
    assertEquals(value, result.objective().orElseThrow(), 1e-6);
    assertTrue(result.bound().isEmpty());
  }
}
