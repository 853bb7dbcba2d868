package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Solver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PresolverTest {
  private static final int SEEDS = 1500;

  private final Model.Builder builder = Model.builder("test");

  static Presolved presolve(Model model, boolean dual) {
    Options options = Solver.builder().set(Parameter.DUAL_REDUCTIONS, dual).build().options();
    return Presolver.run(Problem.of(model), options, new Deadline(options), new Statistics());
  }

  @Test
  void keepsTheOptimumOfRandomIntegerModels() {
    int removed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.model(new Random(seed), false);
      Presolved presolved = presolve(model, true);
      double best =
          presolved.isInfeasible()
              ? POSITIVE_INFINITY
              : RandomModels.best(presolved.problem().view());
      assertEquals(RandomModels.best(model), best, 1e-7, "seed " + seed);
      removed += model.variables().size() - presolved.problem().view().variables().size();
    }
    assertTrue(removed > SEEDS, "removed " + removed);
  }

  @Test
  void everyReducedPointMapsToAFeasibleOneOfTheSameValue() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.model(new Random(seed), true);
      Presolved presolved = presolve(model, seed % 2 == 0);
      if (presolved.isInfeasible()) {
        assertEquals(POSITIVE_INFINITY, RandomModels.best(model), "seed " + seed);
        continue;
      }
      for (double[] reduced : RandomModels.feasiblePoints(presolved.problem().view())) {
        double[] point = presolved.toInput(reduced);
        assertEquals(0, model.violationAt(point), 1e-6, "seed " + seed);
        assertEquals(
            model.sense().sign() * model.objective().valueAt(point),
            presolved.problem().view().objective().valueAt(reduced),
            1e-7,
            "seed " + seed);
        for (int j = 0; j < point.length; j++) {
          assertEquals(point[j], presolved.image(j).valueAt(reduced), 1e-9, "seed " + seed);
        }
      }
    }
  }

  @Test
  void withoutDualReductionsEveryFeasiblePointKeepsALinearImage() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Model model = RandomModels.model(new Random(seed), true);
      Presolved presolved = presolve(model, false);
      for (double[] point : RandomModels.feasiblePoints(model)) {
        double[] reduced = presolved.fromInput(point);
        assertEquals(0, presolved.problem().view().violationAt(reduced), 1e-8, "seed " + seed);
        assertArrayEquals(point, presolved.toInput(reduced), 1e-8, "seed " + seed);
      }
      for (Variable x : model.variables()) {
        assertTrue(presolved.image(x.index()).isLinear(), "seed " + seed);
      }
    }
  }

  @Test
  void substitutesAnObjectiveVariableAndKeepsItsBound() {
    Variable x = builder.continuous("x", -2, 2);
    Variable t = builder.continuous("t", NEGATIVE_INFINITY, 1);
    Model model = builder.require(t.atMost(x.squared())).maximize(t).build();
    // t = min(1, x^2) is no polynomial.
    assertTrue(presolve(model, true).image(t.index()).isLinear());

    Model.Builder other = Model.builder("defined");
    Variable y = other.continuous("y", -2, 2);
    Variable z = other.continuous("z", -2, 2);
    Variable cost = other.continuous("cost");
    other.require(cost.atLeast(y.squared().plus(z.minus(y).squared())));
    Model reduced = presolve(other.minimize(cost).build(), true).problem().view();
    assertEquals(0, reduced.constraints().size());
    assertEquals(3, reduced.objective().productCount());
  }

  @Test
  void keepsTheOptimumOfSymmetricModels() {
    int smaller = 0;
    for (int seed = 0; seed < SEEDS / 5; seed++) {
      Model model = RandomModels.symmetric(new Random(seed));
      Model reduced = presolve(model, true).problem().view();
      assertEquals(RandomModels.best(model), RandomModels.best(reduced), 1e-7, "seed " + seed);
      smaller +=
          RandomModels.feasiblePoints(reduced).size() < RandomModels.feasiblePoints(model).size()
              ? 1
              : 0;
    }
    assertTrue(smaller > SEEDS / 10, "smaller " + smaller);
  }

  @Test
  void fixesTheFirstVertexOfAColouringAndOneSideOfACut() {
    Sum clashes = new Sum();
    for (int vertex = 0; vertex < 4; vertex++) {
      Sum colours = new Sum();
      for (int colour = 0; colour < 3; colour++) {
        Variable x = builder.binary(vertex + "-" + colour);
        colours.add(x);
        for (int other = 0; other < vertex; other++) {
          clashes.add(vertex + 4 * other, x, builder.variable(3 * other + colour));
        }
      }
      builder.require(colours.build().equalTo(1));
    }
    assertTrue(
        presolve(builder.minimize(clashes.build()).build(), true)
                .problem()
                .view()
                .variables()
                .size()
            <= 8);

    Model.Builder cut = Model.builder("cut");
    Sum weight = new Sum();
    for (int vertex = 0; vertex < 6; vertex++) {
      Variable x = cut.binary("x" + vertex);
      for (int other = 0; other < vertex; other++) {
        weight.add(20 + vertex + other, x.minus(cut.variable(other)).squared());
      }
    }
    assertEquals(
        5,
        presolve(cut.maximize(weight.build()).build(), true).problem().view().variables().size());
  }

  @Test
  void undoesAFarShiftAndATinyScale() {
    LinearForm x = builder.continuous("x", 1000, 1004).minus(1000);
    LinearForm y = builder.continuous("y", 1000, 1004).minus(1000);
    Presolved presolved =
        presolve(builder.require(x.times(y).times(0x1p-12).atMost(0x1p-11)).build(), false);
    assertEquals("x*y", presolved.problem().view().constraints().get(0).body().toString());
    assertEquals(2, presolved.problem().view().constraints().get(0).upper());
    assertArrayEquals(new double[] {1001, 1002}, presolved.toInput(new double[] {1, 2}));
    assertArrayEquals(
        new double[] {1, Double.NaN}, presolved.fromInput(new double[] {1001, Double.NaN}));
  }

  @Test
  void findsTheConvexityOfAVarianceWrittenAsAProduct() {
    Variable a = builder.continuous("a", 0, 1);
    Variable b = builder.continuous("b", 0, 1);
    Variable riskA = builder.continuous("riskA");
    Variable riskB = builder.continuous("riskB");
    builder.require(riskA.equalTo(a.times(2).minus(b))).require(riskB.equalTo(b.times(3).minus(a)));
    builder.require(a.plus(b).atLeast(1)).minimize(a.times(riskA).plus(b.times(riskB)));
    assertEquals(
        "2 a^2 - 2 a*b + 3 b^2",
        presolve(builder.build(), false).problem().view().objective().toString());
  }

  @Test
  void solvesAllIndependentPartsButTheLargest() {
    Sum cost = new Sum();
    for (int part = 0; part < 3; part++) {
      Variable x = builder.integer("x" + part, 0, 9);
      Variable y = builder.integer("y" + part, 0, 9);
      builder.require(x.times(y).atLeast(10 + part));
      cost.add(3, x).add(2, y);
    }
    cost.add(builder.continuous("lone").minus(0.5).squared());
    Model reduced = presolve(builder.minimize(cost.build()).build(), true).problem().view();
    assertEquals(2, reduced.variables().size());
    // 2 x 5 for the first part, and 3 x 4 for the others.
    assertEquals(16 + 17 + 17, RandomModels.best(reduced), 1e-9);
  }

  @Test
  void complementarityFixesNeitherOfTwoUnboundedSides() {
    Variable x = builder.continuous("x", 0, POSITIVE_INFINITY);
    Variable y = builder.continuous("y", 0, POSITIVE_INFINITY);
    Variable price = builder.continuous("price", 0, POSITIVE_INFINITY);
    builder.require(x.plus(y).atMost(3)).require(x.times(price).equalTo(0));
    assertEquals(
        0, presolve(builder.build(), false).problem().view().violationAt(new double[] {0, 1, 50}));
  }

  @Test
  void roundingNoiseDoesNotDecideAComplementarity() {
    Variable slack = builder.continuous("slack", 0, 5);
    Variable price = builder.continuous("price", 0, 5);
    LinearForm fixed = builder.continuous("a", 0.1, 0.1).plus(builder.continuous("b", 0.2, 0.2));
    builder.require(slack.minus(fixed).atLeast(-0.3)).require(slack.times(price).equalTo(0));
    assertEquals(
        0, presolve(builder.build(), false).problem().view().violationAt(new double[] {0, 5}));
  }

  @Test
  void anUnboundedModelStaysUnbounded() {
    Variable x = builder.continuous("x", 0, POSITIVE_INFINITY);
    Variable y = builder.continuous("y", 0, 1);
    Model reduced =
        presolve(builder.require(x.atLeast(y)).maximize(x).build(), true).problem().view();
    assertEquals(1, reduced.variables().size());
    assertEquals(POSITIVE_INFINITY, reduced.variable(0).upper());
    assertEquals(-1, reduced.objective().linearCoefficient(0));
  }

  @Test
  void crossedBoundsAreInfeasible() {
    builder.integer("k", 0.2, 0.8);
    assertTrue(presolve(builder.build(), true).isInfeasible());
  }

  @Test
  void aSteepRowStillRoundsItsIntegerUp() {
    Variable k = builder.integer("k", 0, 5);
    Presolved presolved =
        presolve(builder.require(k.times(1e7).atLeast(1)).minimize(k).build(), true);
    assertArrayEquals(new double[] {1}, presolved.toInput(new double[0]));
  }

  @Test
  void shrinksABigMToTheImpliedBound() {
    Variable x = builder.continuous("x", 0, POSITIVE_INFINITY);
    Variable y = builder.continuous("y", 0, POSITIVE_INFINITY);
    builder.require(x.atMost(builder.binary("open").times(1e6))).require(x.plus(y).atMost(5));
    Model reduced = presolve(builder.build(), false).problem().view();
    assertEquals(5, reduced.variable(0).upper());
    assertEquals(-5, reduced.constraints().get(0).body().linearCoefficient(1), 1e-9);
  }
}
