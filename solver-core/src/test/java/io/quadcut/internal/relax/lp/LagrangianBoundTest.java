package io.quadcut.internal.relax.lp;

import static io.quadcut.numerics.UglyNumbers.above;
import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LagrangianBoundTest {
  private static final Deadline DEADLINE = new Deadline(Solver.builder().build().options());

  /** The least -x^2 + y^2 + x on the unit disc is -2, at (-1, 0), where the multiplier is 1.5. */
  @Test
  void provesTheGlobalMinimumOfATrustRegionAndNotTheOtherLocalOne() {
    Model.Builder builder = Model.builder("trust region");
    Variable x = builder.continuous("x", -2, 2);
    Variable y = builder.continuous("y", -2, 2);
    builder.require(x.squared().plus(y.squared()).atMost(1));
    Model model = builder.minimize(y.squared().minus(x.squared()).plus(x)).build();

    assertEquals(-2, bound(model, -1, 0), 2e-6);
    assertEquals(Double.NEGATIVE_INFINITY, bound(model, 1, 0));
  }

  /** On [0, 1], 3x - x^2 is concave, and least at 0. Its slope there pays for its curvature. */
  @Test
  void usesTheReducedCostOfAVariableOnItsBound() {
    Model.Builder builder = Model.builder("concave");
    Variable x = builder.continuous("x", 0, 1);

    assertEquals(0, bound(builder.minimize(x.times(3).minus(x.squared())).build(), 0), 2e-6);
  }

  @Test
  void neverPassesAFeasiblePointWhereverItIsTaken() {
    int finite = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(7919L * seed);
      Model.Builder builder = Model.builder("ugly");
      LinearForm[] scaled = new LinearForm[3];
      for (int j = 0; j < scaled.length; j++) {
        double unit = Math.pow(10, random.nextInt(7) - 3);
        double origin = random.nextInt(4) == 0 ? 1e4 * unit : 0;
        scaled[j] =
            builder.continuous("x" + j, origin, origin + unit).minus(origin).times(1 / unit);
      }
      double[] planted = corner(builder, random);
      for (int r = 0; r < 2; r++) {
        Expression body = quadratic(random, scaled).times(Math.abs(ugly(random, 3)));
        body = body.minus(body.constant());
        builder.require(body.atMost(above(exact(body, planted))));
      }
      Model model = builder.minimize(quadratic(random, scaled)).build();
      double bound = bound(model, seed % 2 == 0 ? planted : corner(builder, random));
      finite += Double.isFinite(bound) ? 1 : 0;
      for (int k = 0; k < 30 && Double.isFinite(bound); k++) {
        double[] point = k == 0 ? planted : corner(builder, random);
        if (model.constraints().stream()
            .allMatch(row -> above(exact(row.body(), point)) <= row.upper())) {
          assertTrue(exact(bound).compareTo(exact(model.objective(), point)) <= 0, "seed " + seed);
        }
      }
    }
    assertTrue(finite > 300, finite + " bounds");
  }

  private static double bound(Model model, double... point) {
    return LagrangianBound.of(Problem.of(model), Box.of(model), point, 1e-6, DEADLINE);
  }

  /** Returns a point whose entries lie on a bound or halfway. */
  private static double[] corner(Model.Builder builder, Random random) {
    return IntStream.range(0, 3)
        .mapToObj(builder::variable)
        .mapToDouble(
            x ->
                new double[] {x.lower(), (x.lower() + x.upper()) / 2, x.upper()}[random.nextInt(3)])
        .toArray();
  }

  /** Returns a function that is convex about half of the time. */
  private static Expression quadratic(Random random, LinearForm[] scaled) {
    Sum sum = new Sum();
    for (int i = 0; i < scaled.length; i++) {
      sum.add(3 * random.nextGaussian(), scaled[i]);
      for (int j = 0; j <= i; j++) {
        sum.add(random.nextGaussian() + (i == j ? 1.5 : 0), scaled[i], scaled[j]);
      }
    }
    return sum.build();
  }

  /** With s the sum of n variables, s^2 + x'x - 2s is least where each is 1 / (n + 1). */
  @Test
  void provesTheMinimumOfADenseConvexFormAndOfNoIndefiniteOne() {
    int size = 450;
    double[] point = new double[size];
    Arrays.fill(point, 1.0 / (size + 1));
    Model.Builder builder = Model.builder("dense");
    Sum sum = new Sum();
    Sum squares = new Sum();
    for (int j = 0; j < size; j++) {
      Variable x = builder.continuous("x" + j, -1, 1);
      sum.add(x);
      squares.add(x.squared());
    }
    Expression rest = sum.buildLinear().squared().minus(sum.build().times(2));
    Model model = builder.minimize(rest.plus(squares.build())).build();

    assertEquals(-size / (size + 1.0), bound(model, point), 2e-6);
    assertEquals(
        Double.NEGATIVE_INFINITY,
        bound(model.withObjective(Sense.MINIMIZE, rest.minus(squares.build().times(0.01))), point));
  }
}
