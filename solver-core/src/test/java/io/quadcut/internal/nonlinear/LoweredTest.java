package io.quadcut.internal.nonlinear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Expression;
import io.quadcut.model.ExtendedModels;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoweredTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Model.Builder builder = Model.builder("test");

  @Test
  void everyFeasiblePointSurvivesWithItsValue() {
    int feasible = 0;
    for (int seed = 0; seed < 400; seed++) {
      ExtendedModels.Case example = ExtendedModels.of(seed);
      Lowered lowered = Lowered.of(example.model(), Lowered.Style.LITERAL);
      for (double[] point : example.grid()) {
        double[] lifted = lowered.fromUser(point);
        boolean holds = example.model().violationAt(point) <= 1e-9;
        assertEquals(holds, lowered.model().violationAt(lifted) <= 1e-7, "seed " + seed);
        if (holds) {
          double expected = example.objective().applyAsDouble(point);
          assertEquals(expected, lowered.model().objective().valueAt(lifted), 1e-7, "seed " + seed);
          feasible++;
        }
      }
    }
    assertTrue(feasible > 1000);
  }

  @Test
  void theOptimumIsThatOfEnumeration() {
    for (int seed = 0; seed < 200; seed++) {
      ExtendedModels.Case example = ExtendedModels.of(seed);
      int sign = example.model().sense().sign();
      double best = INFINITY;
      for (double[] point : example.grid()) {
        if (example.model().violationAt(point) <= 1e-9) {
          best = Math.min(best, sign * example.objective().applyAsDouble(point));
        }
      }
      Result result = solve(example.model());
      assertEquals(
          best < INFINITY ? Status.OPTIMAL : Status.INFEASIBLE, result.status(), "seed " + seed);
      if (best < INFINITY) {
        assertEquals(
            sign * best,
            result.objective().orElseThrow(),
            2e-4 * (1 + Math.abs(best)),
            "seed " + seed);
      }
    }
  }

  @Test
  void anIndicatorNeedsNoBoundsOnItsVariables() {
    Variable x = builder.continuous("x");
    Variable high = builder.binary("high");
    builder
        .requireIf("above", high, true, x.atLeast(5))
        .requireIf("below", high, false, x.atMost(-1));
    assertOptimum(4, builder.minimize(x.minus(3).squared()));
  }

  @Test
  void aSetNeedsNoBoundsOnItsMembers() {
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.sos1("either", List.of(x, y));
    assertOptimum(4, builder.minimize(x.minus(3).squared().plus(y.plus(2).squared())));
  }

  @Test
  void aSemiContinuousVariableNeedsNoUpperBound() {
    Variable x = builder.semiContinuous("x", 3, INFINITY);
    assertOptimum(1, builder.minimize(x.minus(2).squared()));
  }

  @Test
  void aMinimisedAbsoluteValueNeedsNoBinary() {
    Variable x = builder.continuous("x");
    builder.minimize(builder.abs(x.minus(1)).plus(builder.max(x.times(2), x.negate())));
    assertTrue(
        Lowered.of(builder.build(), Lowered.Style.LITERAL).model().variables().stream()
            .noneMatch(Variable::isInteger));
    assertOptimum(1, builder);
  }

  @Test
  void theDistanceToALineIsARoot() {
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.require(x.times(3).plus(y.times(4)).equalTo(10));
    assertOptimum(2, builder.minimize(builder.sqrt(x.squared().plus(y.squared()))));
  }

  @Test
  void aRootMayReachZero() {
    Variable x = builder.continuous("x", -4, 4);
    Variable y = builder.continuous("y", -4, 4);
    Expression distance = builder.sqrt(x.minus(1).squared().plus(y.plus(0.3).squared()));
    assertOptimum(0.5, builder.minimize(distance.plus(x.times(0.5))));
  }

  @Test
  void aNumberPlusItsReciprocalIsAtLeastTwo() {
    Variable x = builder.continuous("x", 0.01, INFINITY);
    assertOptimum(2, builder.minimize(x.plus(builder.power(x, -1))));
  }

  @Test
  void aQuarticNeedsNoBounds() {
    Variable x = builder.continuous("x");
    assertOptimum(-1, builder.minimize(builder.power(x, 4).minus(x.squared().times(2))));
  }

  @Test
  void aDenominatorMayBeKeptFromZeroByARowOrBySquares() {
    Variable x = builder.continuous("x", 0, 3);
    Variable y = builder.continuous("y", 0, 3);
    builder.require(x.times(2).plus(y.times(2)).atLeast(1));
    Expression share = builder.quotient(x, x.plus(y));
    Expression bump = builder.quotient(Expression.of(1), x.minus(y).squared().plus(1));
    // At y = 0 and x = 0.5 the sum is 1 + 0.8.
    assertOptimum(1.8, builder.maximize(share.plus(bump)));
  }

  @Test
  void aDenominatorOfEitherSignIsKeptFromZero() {
    Variable x = builder.continuous("x", 0, 3);
    builder.require("ratio", builder.abs(builder.quotient(Expression.of(1), x.minus(1))).atMost(2));
    // The row leaves |x - 1| >= 0.5.
    assertOptimum(0.16, builder.minimize(x.minus(1.1).squared()));
  }

  @Test
  void monomialsShareTheirFactors() {
    Variable x = builder.continuous("x", -1, 1);
    Variable y = builder.continuous("y", -1, 1);
    Variable z = builder.continuous("z", -1, 1);
    Variable w = builder.continuous("w", -1, 1);
    Model model = builder.minimize(builder.product(x, y, z).plus(builder.product(w, y, z))).build();
    assertEquals(
        model.variables().size() + 1,
        Lowered.of(model, Lowered.Style.LITERAL).model().variables().size());
  }

  @Test
  void expandedProductsOfSignsAreRecoveredAndKeepTheirValues() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Model.Builder spins = Model.builder("spins");
      List<Variable> x = new ArrayList<>();
      for (int j = 0; j < 8; j++) {
        x.add(spins.binary("x" + j));
      }
      Sum energy = new Sum();
      for (int term = 0; term < 5; term++) {
        Collections.shuffle(x, random);
        int coupling = random.nextBoolean() ? 1 : -3;
        for (int subset = 0; subset < 1 << 5; subset++) {
          int chosen = subset;
          Expression[] factors =
              IntStream.range(0, 5)
                  .filter(k -> (chosen >> k & 1) > 0)
                  .mapToObj(x::get)
                  .toArray(Expression[]::new);
          energy.add(coupling * Math.pow(-2, factors.length), spins.product(factors));
        }
      }
      Model model = spins.minimize(energy.build()).build();
      Lowered lowered = Lowered.of(model, Lowered.Style.LITERAL);
      assertTrue(lowered.model().objective().productCount() <= 5);
      double best = INFINITY;
      for (double[] point : new ExtendedModels.Case(model, p -> 0).grid()) {
        double value = new Solution(model, point).objective();
        assertEquals(0, lowered.model().violationAt(lowered.fromUser(point)));
        assertEquals(value, lowered.model().objective().valueAt(lowered.fromUser(point)), 1e-9);
        best = Math.min(best, value);
      }
      assertOptimum(best, spins);
    }
  }

  private static void assertOptimum(double expected, Model.Builder builder) {
    Result result = solve(builder.build());
    assertEquals(Status.OPTIMAL, result.status(), result + " " + result.message());
    Solution best = result.solution().orElseThrow();
    assertEquals(expected, best.objective(), 1e-3);
  }

  private static Result solve(Model model) {
    return Solver.builder().threads(1).nodeLimit(20_000).build().solve(model);
  }
}
