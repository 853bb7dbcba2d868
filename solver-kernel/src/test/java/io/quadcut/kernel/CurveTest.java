package io.quadcut.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.quadcut.kernel.Curve.Kind;
import io.quadcut.kernel.Statement.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The functions' enclosures against 80 digits, and their lines against a scan. */
class CurveTest {
  private static final MathContext DIGITS = new MathContext(80);
  private static final double[] EXPONENTS = {-17, -2, -1, -0.5, 0.25, 0.5, 1.5, 2, 3, 18};

  private final Meter meter = new Meter(Long.MAX_VALUE);

  @Test
  void valuesAreEnclosedTightly() {
    Random random = new Random(1);
    for (int trial = 0; trial < 600; trial++) {
      Curve curve = draw(random);
      boolean isWide = curve.kind() == Kind.LOG;
      double x =
          Math.scalb(
              random.nextGaussian(), random.nextInt(isWide ? 400 : 28) - (isWide ? 200 : 20));
      BigDecimal at =
          new BigDecimal(curve.needsSign() ? Math.abs(x) : x).round(new MathContext(20));
      Rational truth = Rational.of(precise(curve, at));
      Range range = curve.value(Rational.of(at), meter);
      Rational doubt = truth.abs().scale(-240);
      assertTrue(range.plus(doubt).upper().compare(truth) >= 0, curve + " at " + at);
      assertTrue(range.plus(doubt.negate()).lower().compare(truth) <= 0, curve + " at " + at);
      assertTrue(
          range.upper().minus(range.lower()).compare(truth.abs().max(Rational.ONE).scale(-140))
              < 0);
    }
  }

  @Test
  void aLineIsConfirmedIfAndOnlyIfItStaysBelow() {
    int confirmed = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Curve curve = draw(random);
      boolean isInverse = random.nextInt(4) == 0;
      int sign = random.nextBoolean() ? 1 : -1;
      double slope = random.nextInt(4) == 0 ? 0 : 2 * random.nextGaussian();
      double from = (random.nextInt(17) - 8) / 2.0;
      double to = from + random.nextInt(13) / 2.0;
      boolean isBounded = random.nextInt(3) > 0;
      double lower = !isBounded && random.nextBoolean() ? Double.NEGATIVE_INFINITY : from;
      double upper = !isBounded && random.nextBoolean() ? Double.POSITIVE_INFINITY : to;
      double least = Double.POSITIVE_INFINITY;
      double[] values = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
      for (double x : scan(lower, upper)) {
        double z = rough(curve, x);
        if (Double.isFinite(z)) {
          least = Math.min(least, isInverse ? sign * x - slope * z : sign * z - slope * x);
          values =
              new double[] {
                Math.min(values[0], Math.nextDown(z)), Math.max(values[1], Math.nextUp(z))
              };
        }
      }
      if (Math.abs(least) < 1e6) {
        Statement.Applied z = new Statement.Applied(curve, 1);
        for (double offset : new double[] {1e-9, -0.1}) {
          Rational level = Rational.of(least + offset * (1 + Math.abs(least)));
          Statement.Line line = new Statement.Line(isInverse, sign, Rational.of(slope), level);
          boolean holds = z.isAbove(line, range(lower, upper), range(values[0], values[1]), meter);
          assertFalse(holds && offset > 0, "seed " + seed);
          boolean isPlain = isBounded && !isInverse && (from > 0 || !curve.hasPole());
          assertTrue(holds || offset > 0 || !isPlain, "seed " + seed);
          confirmed += holds ? 1 : 0;
        }
      }
    }
    assertTrue(confirmed > 1200, confirmed + " lines were confirmed");
  }

  @Test
  void anAffineFormEnclosesItsFunction() {
    int finite = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Curve curve = draw(random);
      String name =
          curve.kind() == Kind.POWER ? "power 2 " + curve.exponent() : curve.kind() + " 2";
      Statement model =
          Statement.parse(
              "real -inf inf sum 2 1 1 1 -1 0 1 "
                  + name.toLowerCase(Locale.ROOT)
                  + " max 1 3 quotient 4 2 minimize 0",
              meter);
      double centre = 2 * random.nextGaussian();
      double radius = Math.scalb(1.0, -random.nextInt(8));
      Affine[] point =
          Affine.point(
              model,
              new Rational[] {Rational.ONE, Rational.of(centre)},
              Map.of(1, Rational.of(radius)),
              meter);
      for (double t = -1; t <= 1; t += 0.125) {
        double x = centre + t * radius;
        double z = rough(curve, x * x - x);
        double[] truth = {1, x, x * x - x, z, Math.max(x, z), Math.max(x, z) / (x * x - x)};
        for (int k = 3; k < truth.length && !point[k].error().isInfinite(); k++) {
          double line =
              point[k].centre().toDouble()
                  + t * point[k].slopes().getOrDefault(1, Rational.ZERO).toDouble();
          assertTrue(Double.isFinite(truth[k]), "seed " + seed);
          assertEquals(
              truth[k],
              line,
              point[k].error().toDouble() + 1e-10 * (1 + Math.abs(line)),
              "seed " + seed);
          finite++;
        }
      }
    }
    assertTrue(finite > 30_000, finite + " values were enclosed");
  }

  private static Curve draw(Random random) {
    int k = random.nextInt(EXPONENTS.length + 8);
    return k < EXPONENTS.length
        ? new Curve(Kind.POWER, Rational.of(EXPONENTS[k]))
        : Curve.of(List.of(Kind.EXP, Kind.LOG, Kind.SIN, Kind.COS).get(k % 4));
  }

  private static List<Double> scan(double lower, double upper) {
    List<Double> points = new ArrayList<>(List.of(-1e4, -50.0, -1e-9, 1e-9, 50.0, 1e4));
    for (int k = -1280; k <= 1280; k++) {
      points.add(k / 128.0);
    }
    points.removeIf(x -> x < lower || x > upper);
    return points;
  }

  private static Range range(double lower, double upper) {
    return new Range(Rational.of(lower), Rational.of(upper));
  }

  private static double rough(Curve curve, double x) {
    return switch (curve.kind()) {
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case POWER -> Math.pow(x, curve.exponent().toDouble());
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
    };
  }

  private static BigDecimal precise(Curve curve, BigDecimal x) {
    return switch (curve.kind()) {
      case EXP -> BigDecimalMath.exp(x, DIGITS);
      case LOG -> BigDecimalMath.log(x, DIGITS);
      case POWER -> BigDecimalMath.pow(x, new BigDecimal(curve.exponent().toDouble()), DIGITS);
      case SIN -> BigDecimalMath.sin(x, DIGITS);
      case COS -> BigDecimalMath.cos(x, DIGITS);
    };
  }
}
