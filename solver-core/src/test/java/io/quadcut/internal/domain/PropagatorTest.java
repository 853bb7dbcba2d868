package io.quadcut.internal.domain;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.problem.FactoredRows;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PropagatorTest {
  private final Model.Builder builder = Model.builder("test");
  private double[] lower = {};
  private double[] upper = {};

  @Test
  void aDiscBoundsFreeVariables() {
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.require(x.minus(1).squared().plus(y.squared()).atMost(4));
    assertTrue(propagate(builder.build(), POSITIVE_INFINITY));
    assertDomain(x, -1, 3);
    assertDomain(y, -2, 2);
  }

  @Test
  void aBoundJumpsOverTheHoleOfANonconvexRow() {
    Variable x = builder.continuous("x", -1, 5);
    builder.require(x.squared().atLeast(4));
    assertTrue(propagate(builder.build(), POSITIVE_INFINITY));
    assertDomain(x, 2, 5);
  }

  @Test
  void dividesByIntervalsThatTouchOrHoldZero() {
    Variable x = builder.continuous("x", -1, 4);
    Variable y = builder.continuous("y", 0, POSITIVE_INFINITY);
    builder.require(x.times(y).atLeast(2));
    assertTrue(propagate(builder.build(), POSITIVE_INFINITY));
    assertDomain(x, 0, 4);
    assertDomain(y, 0.5, POSITIVE_INFINITY);
  }

  @Test
  void aClosedSwitchFixesItsFlowExactly() {
    Variable flow = builder.continuous("flow", 0, 100);
    builder.require(flow.atMost(builder.integer("open", 0, 0).times(100)));
    assertTrue(propagate(builder.build(), POSITIVE_INFINITY));
    assertEquals(0, upper[0], 0);
  }

  @Test
  void theCutoffBoundsAndRoundsIntegers() {
    Variable k = builder.integer("k", 0, POSITIVE_INFINITY);
    Model model = builder.minimize(k.squared().plus(3)).build();
    assertTrue(propagate(model, 20));
    assertDomain(k, 0, 4);
    assertFalse(propagate(model, 2.999));
  }

  @Test
  void onlyAClearMissIsInfeasible() {
    Variable x = builder.continuous("x", 0, 1);
    assertTrue(propagate(builder.require(x.atLeast(1 + 1e-9)).build(), POSITIVE_INFINITY));
    assertFalse(propagate(builder.require(x.atLeast(1 + 1e-5)).build(), POSITIVE_INFINITY));
  }

  @Test
  void keepsAPlantedPointOfRandomModelsWithRoundedSides() {
    int tightened = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      double[] point = new double[1 + random.nextInt(5)];
      Model model = plant(random, point);
      assertTrue(propagate(model, model.objective().valueAt(point) + 1e-6), "seed " + seed);
      for (Variable x : model.variables()) {
        int j = x.index();
        assertTrue(lower[j] <= point[j] + 1e-6 && point[j] <= upper[j] + 1e-6, "seed " + seed);
        tightened += lower[j] > x.lower() || upper[j] < x.upper() ? 1 : 0;
      }
    }
    assertTrue(tightened > 20_000, "tightened " + tightened);
  }

  @Test
  void withoutAnAllowanceForDataKeepsThePointsOfExactModels() {
    for (int seed = 0; seed < 5000; seed++) {
      Random random = new Random(seed);
      Model.Builder model = Model.builder("exact");
      double[] point = {random.nextInt(3), random.nextInt(3) - 1, random.nextInt(2)};
      lower = new double[point.length];
      upper = new double[point.length];
      for (int j = 0; j < point.length; j++) {
        lower[j] = point[j] - margin(random);
        upper[j] = point[j] + margin(random);
        model.continuous("x" + j);
      }
      Expression body =
          model.variable(0).times(model.variable(1 + random.nextInt(2)).plus(random.nextInt(2)));
      double value = body.valueAt(point);
      Constraint row = body.between(value - margin(random), value + margin(random));
      assertTrue(
          new Propagator(new FactoredRows(new boolean[3], List.of(row), List.of(), body), 0)
              .propagate(lower, upper, value),
          "seed " + seed);
      for (int j = 0; j < point.length; j++) {
        assertTrue(lower[j] <= point[j] && point[j] <= upper[j], "seed " + seed);
      }
    }
  }

  private static Model plant(Random random, double[] point) {
    Model.Builder model = Model.builder("planted");
    for (int j = 0; j < point.length; j++) {
      boolean whole = random.nextBoolean();
      point[j] = whole ? random.nextInt(7) - 3 : 10 * random.nextGaussian();
      double l = point[j] - margin(random);
      double u = point[j] + margin(random);
      if (whole && random.nextBoolean()) {
        model.integer("x" + j, l, u);
      } else {
        model.continuous("x" + j, l, u);
      }
    }
    for (int rows = 1 + random.nextInt(5); rows > 0; rows--) {
      Expression body = expression(random, model, point.length);
      double value = body.valueAt(point) + 1e-14 * random.nextGaussian();
      model.require(
          body.between(random.nextBoolean() ? value : NEGATIVE_INFINITY, value + margin(random)));
    }
    return model.minimize(expression(random, model, point.length)).build();
  }

  private static double margin(Random random) {
    return new double[] {0, 1, 3, 20 * random.nextDouble(), POSITIVE_INFINITY}[random.nextInt(5)];
  }

  private static Expression expression(Random random, Model.Builder model, int size) {
    Sum sum = new Sum();
    for (int terms = 1 + random.nextInt(5); terms > 0; terms--) {
      double factor = random.nextBoolean() ? random.nextInt(7) - 3 : random.nextGaussian();
      Variable x = model.variable(random.nextInt(size));
      sum.add(factor, random.nextBoolean() ? x : x.times(model.variable(random.nextInt(size))));
    }
    return sum.build();
  }

  private boolean propagate(Model model, double cutoff) {
    lower = model.variables().stream().mapToDouble(Variable::lower).toArray();
    upper = model.variables().stream().mapToDouble(Variable::upper).toArray();
    return new Propagator(Problem.of(model)).propagate(lower, upper, cutoff);
  }

  private void assertDomain(Variable x, double expectedLower, double expectedUpper) {
    assertEquals(expectedLower, lower[x.index()], 1e-7);
    assertEquals(expectedUpper, upper[x.index()], 1e-7);
  }
}
