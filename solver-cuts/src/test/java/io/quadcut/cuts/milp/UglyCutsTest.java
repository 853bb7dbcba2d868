package io.quadcut.cuts.milp;

import static io.quadcut.cuts.GivenPoint.exact;
import static io.quadcut.cuts.GivenPoint.terms;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cuts.GivenPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Expressions;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cuts from big-M rows, leaking switches and large weights keep a planted point, exactly. */
class UglyCutsTest {
  private static final int SEEDS = 8000;

  private final Replays replays = new Replays();

  static List<CutGenerator> generators() {
    return List.of(
        new RoundingCuts(),
        new GomoryCuts(),
        new CoverCuts(),
        new CliqueCuts(),
        new ImpliedBoundCuts(),
        new PerspectiveCuts(),
        new IntegerSquareCuts());
  }

  @ParameterizedTest
  @MethodSource("generators")
  void aPointThatJustSatisfiesTheRowsSatisfiesTheCuts(CutGenerator kind)
      throws ReflectiveOperationException {
    int checked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(7919L * seed);
      double[] planted = new double[5];
      Model model = plant(random, planted);
      double[] relaxed = new double[planted.length];
      for (Variable x : model.variables()) {
        relaxed[x.index()] = x.lower() + (x.upper() - x.lower()) * random.nextInt(9) / 8;
      }
      CutGenerator generator = kind.getClass().getConstructor().newInstance();
      for (Constraint cut : replays.separateAndReplay(new GivenPoint(model, relaxed), generator)) {
        // The cut manager weakens every cut by this share of its terms over the box.
        double allowed =
            Tolerances.LAST_PLACE
                * magnitude(
                    cut.body(), model.variables().stream().mapToDouble(Variable::upper).toArray());
        BigDecimal value = exact(cut.body(), planted);
        assertTrue(
            excess(value, cut.upper()) <= allowed
                && excess(value.negate(), -cut.lower()) <= allowed,
            "seed " + seed + ": " + cut);
        checked++;
      }
    }
    assertTrue(checked > 50, "only " + checked + " cuts");
    replays.assertFruitful();
  }

  /**
   * The activity of such a row is an integer with a huge range, and a tiny coefficient in the
   * rounding.
   */
  @Test
  void roundingsOfLargeWholeWeightsKeepEveryFeasiblePoint() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      Random random = new Random(7919L * seed);
      double big = Math.pow(10, 3 + random.nextInt(10));
      Model.Builder builder = Model.builder("budget");
      Variable[] z = builder.binaryArray("z", 5);
      double[] relaxed = random.ints(z.length, 0, 3).mapToDouble(k -> k / 2.0).toArray();
      LinearForm weight =
          Expressions.dot(
              random
                  .ints(z.length, 1, 6)
                  .mapToDouble(k -> k * big + random.nextInt(5) - 2)
                  .toArray(),
              z);
      double side = Math.rint(weight.valueAt(relaxed));
      Model model =
          builder
              .require(random.nextBoolean() ? weight.atMost(side) : weight.atLeast(side))
              .build();
      for (Constraint cut :
          replays.separateAndReplay(new GivenPoint(model, relaxed), new RoundingCuts())) {
        checked++;
        for (int bits = 0; bits < 1 << z.length; bits++) {
          double[] point = new double[z.length];
          for (int j = 0; j < z.length; j++) {
            point[j] = (bits >> j) & 1;
          }
          assertTrue(
              model.constraints().get(0).violationAt(point) > 0
                  || excess(exact(cut.body(), point), cut.upper())
                      <= Tolerances.LAST_PLACE * magnitude(cut.body(), point),
              "seed " + seed + ": " + cut);
        }
      }
    }
    assertTrue(checked > 50, "only " + checked + " cuts");
    replays.assertFruitful();
  }

  @Test
  void tangentsOfAConeWithAFarApexKeepEveryFeasiblePoint() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      Random random = new Random(7919L * seed);
      double[] apex =
          random
              .doubles(2)
              .map(share -> Math.rint(Math.pow(10, 1 + 5 * share)) * (random.nextInt(3) - 1))
              .toArray();
      Model.Builder builder = Model.builder("far");
      LinearForm x = builder.integer("x", apex[0] - 1, apex[0] + 5).minus(apex[0]);
      LinearForm y = builder.integer("y", apex[1] + 1, apex[1] + 7).minus(apex[1]);
      Model model = builder.require(x.times(y).atLeast(random.nextInt(3) - 1)).build();
      for (Constraint cut :
          new GivenPoint(model, apex[0] - 0.9, apex[1] + 2).separate(new ConeCuts())) {
        checked++;
        for (int k = 0; k < 49; k++) {
          double[] point = {apex[0] - 1 + k % 7, apex[1] + 1 + Math.floorDiv(k, 7)};
          assertTrue(
              model.constraints().get(0).violationAt(point) > 0
                  || excess(exact(cut.body(), point), cut.upper())
                      <= Tolerances.LAST_PLACE * magnitude(cut.body(), point),
              "seed " + seed + ": " + cut);
        }
      }
    }
    assertTrue(checked > 50, "only " + checked + " cuts");
  }

  private static Model plant(Random random, double[] point) {
    Model.Builder builder = Model.builder("ugly");
    double big = Math.pow(10, 3 + random.nextInt(10));
    double leak = new double[] {0, 1e-9, 9e-4}[random.nextInt(3)];
    Sum weights = new Sum();
    for (int j = 0; j < 3; j++) {
      point[j] = random.nextInt(2);
      weights.add(
          big + random.nextInt(3) * (random.nextBoolean() ? 1 : 0.01), builder.binary("z" + j));
    }
    double origin = random.nextBoolean() ? 0 : 1e6;
    Variable x = builder.continuous("x", 0, 10);
    Variable n = builder.integer("n", origin, origin + 3);
    point[3] = point[0] == 0 ? leak : random.nextInt(100) / 10.0;
    point[4] = origin + random.nextInt(4);
    builder.require(x.minus(builder.variable(0).times(big)).atMost(leak));
    LinearForm switched =
        x.times(random.nextBoolean() ? 0.1 : -3).plus(n).plus(builder.variable(1).times(big));
    for (LinearForm body : List.of(weights.buildLinear(), switched)) {
      double side = body.valueAt(point);
      builder.require(body.atMost(excess(exact(body, point), side) > 0 ? Math.nextUp(side) : side));
    }
    return builder.minimize(x.squared().plus(n.squared())).build();
  }

  private static double excess(BigDecimal value, double side) {
    return Double.isInfinite(side) ? -side : value.subtract(new BigDecimal(side)).doubleValue();
  }

  private static double magnitude(Expression body, double[] point) {
    return terms(body, point).stream().mapToDouble(term -> term.abs().doubleValue()).sum();
  }
}
