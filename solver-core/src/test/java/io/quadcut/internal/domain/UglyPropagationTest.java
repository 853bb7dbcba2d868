package io.quadcut.internal.domain;

import static io.quadcut.numerics.UglyNumbers.above;
import static io.quadcut.numerics.UglyNumbers.below;
import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each way of tightening bounds keeps a planted point that satisfies the rows exactly. */
class UglyPropagationTest {
  @Test
  void intervalsKeepThePointAmongLargeAndSmallNumbers() {
    int tightened = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      Model.Builder builder = Model.builder("ugly");
      double[] point = new double[1 + random.nextInt(4)];
      for (int j = 0; j < point.length; j++) {
        point[j] = ugly(random, 7);
        double lower = point[j] - margin(random);
        double upper = point[j] + margin(random);
        if (point[j] == Math.rint(point[j]) && random.nextBoolean()) {
          builder.integer("x" + j, Math.floor(lower), Math.ceil(upper));
        } else {
          builder.continuous("x" + j, lower, upper);
        }
      }
      for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
        Sum sum = new Sum();
        for (int terms = 1 + random.nextInt(4); terms > 0; terms--) {
          Variable x = builder.variable(random.nextInt(point.length));
          Variable y = builder.variable(random.nextInt(point.length));
          sum.add(ugly(random, 9), random.nextInt(3) > 0 ? x : x.times(y));
        }
        BigDecimal value = exact(sum.build(), point);
        builder.require(sum.build().between(below(value) - margin(random), above(value)));
      }
      Model model = builder.build();
      Box box = Box.of(model);
      assertTrue(
          new Propagator(Problem.of(model)).propagate(box.lower(), box.upper(), POSITIVE_INFINITY),
          "seed " + seed);
      tightened += assertHolds(model, box, point, seed);
    }
    assertTrue(tightened > 15_000, "tightened " + tightened);
  }

  @Test
  void congruencesKeepThePointOfAnEquationInIntegers() {
    int tightened = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed);
      Model.Builder builder = Model.builder("equation");
      double[] point = new double[2 + random.nextInt(3)];
      Sum sum = new Sum();
      for (int j = 0; j < point.length; j++) {
        int reach = j < 2 ? 100_000 : 2;
        point[j] = random.nextInt(-1_000_000, 1_000_000);
        Variable x =
            builder.integer(
                "x" + j, point[j] - random.nextInt(reach), point[j] + random.nextInt(reach));
        sum.add((random.nextBoolean() ? 1 : -1) * random.nextInt(1000, 1_000_000), x);
      }
      Model model =
          builder.require(sum.build().equalTo(exact(sum.build(), point).doubleValue())).build();
      Box box = Box.of(model);
      new Congruences(Problem.of(model)).tighten(new Domain(box, Tracker.NONE));
      tightened += assertHolds(model, box, point, seed);
    }
    assertTrue(tightened > 5000, "tightened " + tightened);
  }

  @Test
  void leadingTermsKeepEveryPointThatMeetsTheCutoff() {
    int tightened = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed);
      Model.Builder builder = Model.builder("polynomial");
      double[] point = {random.nextInt(-400, 400) / 8.0, random.nextInt(-4000, 4000) / 64.0};
      Variable x = builder.continuous("x");
      Variable y = builder.continuous("y");
      Sum sum = new Sum().add(Math.abs(ugly(random, 2)), builder.power(x, 4));
      sum.add(Math.abs(ugly(random, 2)), builder.power(y, random.nextBoolean() ? 4 : 2));
      for (int terms = 1 + random.nextInt(3); terms > 0; terms--) {
        Expression[] factors = new Expression[1 + random.nextInt(3)];
        Arrays.setAll(factors, k -> random.nextBoolean() ? x : y);
        sum.add(ugly(random, 3), builder.product(factors));
      }
      Model user = builder.minimize(sum.build()).build();
      Lowered lowered = Lowered.of(user, Lowered.Style.LITERAL);
      Model model = lowered.model();
      double[] lifted = lowered.fromUser(Arrays.copyOf(point, user.variables().size()));
      Box box = Box.of(model);
      new PolynomialBounds(Problem.of(model))
          .tighten(new Domain(box, Tracker.NONE), above(exact(model.objective(), lifted)));
      tightened += assertHolds(model, box, lifted, seed);
    }
    assertTrue(tightened > 3000, "tightened " + tightened);
  }

  /** Returns the number of variables whose bounds have moved. */
  private static int assertHolds(Model model, Box box, double[] point, int seed) {
    int moved = 0;
    for (Variable x : model.variables()) {
      int j = x.index();
      assertTrue(box.lower()[j] <= point[j] && point[j] <= box.upper()[j], "seed " + seed);
      moved += box.lower()[j] > x.lower() || box.upper()[j] < x.upper() ? 1 : 0;
    }
    return moved;
  }

  private static double margin(Random random) {
    return new double[] {0, 1e-9, 1, 1e7, POSITIVE_INFINITY}[random.nextInt(5)];
  }
}
