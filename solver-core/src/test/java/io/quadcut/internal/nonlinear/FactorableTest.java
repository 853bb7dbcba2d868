package io.quadcut.internal.nonlinear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.expression.Digits;
import io.quadcut.internal.nonlinear.Factorable.Purpose;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FactorableTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1500);

  /** Only the oracle's own quotients are rounded, in their 150th digit. */
  private static final double ORACLE_ERROR = 1e-100;

  /**
   * The weights add up to no double. A copy for the remainder would be a concave term without a
   * bound.
   */
  @Test
  void aFunctionThatIsWrittenSeveralTimesStaysOneTerm() {
    Model.Builder builder = Model.builder("scenarios");
    Variable x = builder.continuous("x", 0, Double.POSITIVE_INFINITY);
    Sum cost = new Sum();
    for (double weight : new double[] {0.05, 0.175, 0.025, 0.1, 0.35, 0.05, 0.05, 0.175, 0.025}) {
      cost.add(weight, builder.power(x, 3));
    }
    Expression lowered =
        Factorable.of(builder.minimize(cost.build()).build(), Factorable.Purpose.SEARCH)
            .model()
            .objective();
    assertEquals(1, lowered.linearCount());
    assertEquals(1, lowered.linearCoefficient(0), 1e-15);
  }

  @Test
  void aPointThatMeetsTheWrittenRowsExactlyMeetsTheLoweredOnesAndIsNoWorse() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Drawn drawn = new Drawn(seed);
      Model.Builder builder = drawn.builder;
      Digits written = new Digits(Digits.exact(drawn.point));
      Expression objective = drawn.sum(true);
      Expression body = drawn.sum(true);
      BigDecimal value = written.of(AsWritten.node(body));
      builder.require(body.atMost(above(value))).minimize(objective);
      builder.require(body.negate().atLeast(-above(value)));
      Model lowered = Factorable.of(builder.build(), Purpose.SEARCH).model();
      Digits at = new Digits(completed(lowered, drawn.point));
      for (Constraint row : lowered.constraints()) {
        BigDecimal own = at.of(AsWritten.node(row.body()));
        assertAtMost(own, row.upper(), seed);
        assertAtMost(own.negate(), -row.lower(), seed);
      }
      BigDecimal loss =
          at.of(AsWritten.node(lowered.objective()))
              .subtract(written.of(AsWritten.node(objective)));
      assertAtMost(loss, 0, seed);
    }
  }

  @Test
  void anEquationIsLoweredWithoutAnyRounding() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Drawn drawn = new Drawn(seed);
      Expression body = drawn.sum(false);
      double side = drawn.number();
      Model lowered =
          Factorable.of(drawn.builder.require(body.equalTo(side)).build(), Purpose.SEARCH).model();
      Constraint row = lowered.constraints().get(0);
      BigDecimal miss =
          new Digits(Digits.exact(drawn.point))
              .of(AsWritten.node(body))
              .subtract(new BigDecimal(side));
      BigDecimal own = new Digits(completed(lowered, drawn.point)).of(AsWritten.node(row.body()));
      assertTrue(row.isEquation());
      assertEquals(
          0,
          own.subtract(new BigDecimal(row.lower())).subtract(miss).doubleValue(),
          ORACLE_ERROR,
          "seed " + seed);
    }
  }

  @Test
  void aSquareIsMultipliedOutOnlyWhereThatIsExactAndNear() {
    assertEquals("x^2 - 2 x*y + y^2", square(10, 0));
    assertEquals("x^2 - 2 x*y + y^2 + 5 x - 5 y + 6.25", square(10, 2.5));
    assertEquals("aux#0^2", square(10, 0.3));
    assertEquals("aux#0^2", square(10, 1e6));
    assertEquals("aux#0^2", square(1e8, 0));
    assertEquals("aux#0^2", square(Double.POSITIVE_INFINITY, 0));
  }

  @Test
  void aFitIsMultipliedOutUnlessItsDataLiesFarOut() {
    assertEquals(3, fit(0).productCount());
    assertEquals(20, fit(1.7e9).productCount());
  }

  @Test
  void aModelWhoseTermsAreWhatWasWrittenIsKept() {
    Model.Builder builder = Model.builder("plain");
    Variable x = builder.continuous("x", 0, 1);
    Variable y = builder.continuous("y", 0, 1);
    Model model =
        builder.require(x.times(y).times(0.3).atMost(y.plus(0.1))).minimize(builder.exp(x)).build();
    assertSame(model, Factorable.of(model, Purpose.SEARCH).model());
  }

  private static String square(double reach, double shift) {
    Model.Builder builder = Model.builder("square");
    LinearForm difference =
        builder.continuous("x", 0, reach).minus(builder.continuous("y", 0, reach));
    builder.minimize(difference.plus(shift).squared());
    return Factorable.of(builder.build(), Purpose.SEARCH).model().objective().toString();
  }

  private static Expression fit(double origin) {
    Model.Builder builder = Model.builder("fit");
    Variable level = builder.continuous("level");
    Variable slope = builder.continuous("slope");
    Sum squares = new Sum();
    for (int k = 1; k <= 20; k++) {
      squares.add(level.plus(slope.times(origin + 0.1 * k)).minus(Math.sqrt(k)).squared());
    }
    return Factorable.of(builder.minimize(squares.build()).build(), Purpose.SEARCH)
        .model()
        .objective();
  }

  /** Returns a point with the exact values of a model's auxiliary variables. */
  private static BigDecimal[] completed(Model model, double[] declared) {
    BigDecimal[] point = Digits.exact(Arrays.copyOf(declared, model.variables().size()));
    for (Definition definition : model.definitions()) {
      Digits at = new Digits(point);
      BigDecimal value = at.of(AsWritten.node(definition.arguments().get(0)));
      for (Expression argument : definition.arguments().subList(1, definition.arguments().size())) {
        BigDecimal next = at.of(AsWritten.node(argument));
        value =
            definition.operation() == Definition.Operation.QUOTIENT
                ? value.divide(next, Digits.CONTEXT)
                : value.multiply(next);
      }
      point[definition.variable().index()] = value;
    }
    return point;
  }

  private static double above(BigDecimal value) {
    double near = value.doubleValue();
    return new BigDecimal(near).compareTo(value) < 0 ? Math.nextUp(near) : near;
  }

  private static void assertAtMost(BigDecimal value, double limit, int seed) {
    double excess =
        Double.isInfinite(limit) ? 0 : value.subtract(new BigDecimal(limit)).doubleValue();
    assertTrue(excess <= ORACLE_ERROR, "seed " + seed + " passes its side by " + excess);
  }

  /** Three variables around a point, which may be far out, and sums of ugly terms in them. */
  private static final class Drawn {
    final Model.Builder builder = Model.builder("drawn");
    final double[] point = new double[3];

    private final Variable[] x = new Variable[3];
    private final Random random;

    Drawn(int seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      double origin = random.nextBoolean() ? 0 : Math.pow(10, random.nextInt(11));
      for (int j = 0; j < x.length; j++) {
        point[j] = origin + random.nextGaussian();
        double reach = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : 3;
        x[j] = builder.continuous("x" + j, point[j] - reach, point[j] + reach);
      }
    }

    /** No product occurs twice, since the sum of its coefficients may be rounded unpaid. */
    Expression sum(boolean mayFit) {
      Sum sum = new Sum().add(number()).add(number(), linear()).add(number(), linear());
      sum.add(number(), builder.quotient(linear(), Expression.of(number())));
      switch (random.nextInt(mayFit ? 5 : 4)) {
        case 0 -> sum.add(number(), linear().squared());
        case 1 -> sum.add(number(), x[0].times(number()).times(linear()));
        case 2 ->
            sum.add(
                number(), builder.product(linear(), x[1].times(number()), x[2].times(number())));
        case 3 -> sum.add(number(), builder.quotient(linear().times(linear()), linear()));
        default -> {
          for (int k = 0; k < 8; k++) {
            sum.add(
                0.7,
                x[0].times(random.nextGaussian())
                    .plus(x[1].times(random.nextGaussian()))
                    .plus(0.1 * k)
                    .squared());
          }
        }
      }
      return sum.build();
    }

    double number() {
      double size = random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(17) - 8) : 1;
      return random.nextInt(4) == 0 ? 1 + random.nextInt(4) : size * random.nextGaussian();
    }

    private LinearForm linear() {
      int j = random.nextInt(x.length);
      LinearForm shifted = x[j].minus(Math.rint(point[j]) + 0.25).times(number());
      return random.nextBoolean()
          ? shifted
          : shifted.plus(x[random.nextInt(x.length)].times(number()));
    }
  }
}
