package io.quadcut.internal.primal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LocalSolverTest {
  private final Random random = new Random(7);
  private final Model.Builder builder = Model.builder("test");

  /** The least of c'x over the ball of radius r around m is c'm - r |c|. */
  @Test
  void minimisesOverABallHoweverItIsScaledAndShifted() {
    for (int trial = 0; trial < 100; trial++) {
      Model.Builder ball = Model.builder("ball");
      double radius = 0.5 + 5 * random.nextDouble();
      double shift = trial % 2 == 0 ? 0 : 100;
      double scale = Math.pow(10, random.nextInt(7) - 4);
      Sum distance = new Sum();
      Sum cost = new Sum();
      double squares = 0;
      for (int j = 2 + random.nextInt(10); j > 0; j--) {
        Variable x = ball.continuous("x" + j);
        double c = random.nextGaussian();
        distance.add(scale, x.minus(shift).squared());
        cost.add(c, x.minus(shift));
        squares += c * c;
      }
      ball.require(distance.build().atMost(scale * radius * radius));
      Model model = ball.minimize(cost.build()).build();
      assertEquals(-radius * Math.sqrt(squares), value(model), 1e-6, "trial " + trial);
    }
  }

  @Test
  void meetsActiveBoundsExactly() {
    Variable x = builder.continuous("x", 0.1, 0.7);
    Variable y = builder.continuous("y", -3, 0.3);
    builder.minimize(x.plus(1).squared().plus(y.minus(2).squared()));
    assertArrayEquals(new double[] {0.1, 0.3}, solve(builder.build()));
  }

  @Test
  void copesWithDependentEquations() {
    Variable x = builder.continuous("x", 0, 10);
    Variable y = builder.continuous("y", 0, 10);
    builder.require(x.times(y).equalTo(4)).require(x.times(y).times(3).equalTo(12));
    builder.require(x.times(y).atMost(4));
    Model model = builder.minimize(x.plus(y.times(4))).build();
    for (int trial = 0; trial < 20; trial++) {
      assertEquals(8, value(model), 1e-7);
    }
  }

  /** On xy = 0 with x, y >= 0, no point has independent gradients and an interior. */
  @Test
  void reachesABranchOfAComplementarity() {
    Variable x = builder.continuous("x", 0, Double.POSITIVE_INFINITY);
    Variable y = builder.continuous("y", 0, Double.POSITIVE_INFINITY);
    builder.require(x.times(y).equalTo(0));
    Model model = builder.minimize(x.minus(2).squared().plus(y.minus(2).squared())).build();
    for (int trial = 0; trial < 20; trial++) {
      assertEquals(4, value(model), 1e-7);
    }
  }

  @Test
  void endsAtALocalMinimumOfAPoolingProblem() {
    for (int trial = 0; trial < 30; trial++) {
      double value = value(Samples.haverly());
      double nearest = Math.min(Math.abs(value + 400), Math.abs(value + 100));
      assertEquals(0, Math.min(nearest, Math.abs(value)), 1e-5);
    }
  }

  @Test
  void turnsRowsOfFixedVariablesIntoBounds() {
    Variable open = builder.continuous("open", 0, 0);
    Variable x = builder.continuous("x", 0, 5);
    Variable y = builder.continuous("y", 0, 5);
    Variable z = builder.continuous("z", 0, 5);
    builder.require(x.times(z).plus(z).atMost(2)).require(x.plus(y).atMost(open.times(1e6)));
    assertArrayEquals(
        new double[] {0, 0, 0, 2}, solve(builder.minimize(x.plus(y).plus(z).negate()).build()));
  }

  @Test
  void findsNothingWhereThereIsNothing() {
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.require(x.squared().plus(y.squared()).atMost(1)).require(x.plus(y).atLeast(1.42));
    assertNull(solve(builder.minimize(x).build()));
  }

  /** Each x[j] x[j + 1] >= 1 makes x[j] + x[j + 1] at least 2. */
  @Test
  void takesWorkInProportionToALongChain() {
    int size = 2000;
    Sum total = new Sum();
    for (int j = 0; j < size; j++) {
      total.add(builder.continuous("x" + j, 0, 50));
      if (j > 0) {
        builder.require(builder.variable(j - 1).times(builder.variable(j)).atLeast(1));
      }
    }
    Model model = builder.minimize(total.build()).build();
    LocalSolver solver = new LocalSolver(Problem.of(model), BestPoint.noDeadline());
    double[] point = solver.solve(new double[size], Samples.lower(model), Samples.upper(model));
    assertEquals(size, model.objective().valueAt(Objects.requireNonNull(point)), 1e-4);
    assertTrue(solver.work() < 50_000L * size, "work " + solver.work());
  }

  private double value(Model model) {
    double[] point = Objects.requireNonNull(solve(model), "no point was found");
    assertEquals(0, model.violationAt(point), 1e-8);
    return model.objective().valueAt(point);
  }

  private double @Nullable [] solve(Model model) {
    return new LocalSolver(Problem.of(model), BestPoint.noDeadline())
        .solve(Samples.randomPoint(model, random), Samples.lower(model), Samples.upper(model));
  }
}
