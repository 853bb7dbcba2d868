package io.quadcut.kernel;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The bounds against enumeration. */
class ResidualTest {
  private final Meter meter = new Meter(Long.MAX_VALUE);

  @Test
  void noPointOfTheBoxContradictsABound() {
    int tightenings = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Box box = new Box(meter);
      Polynomial p = new Polynomial(meter).add(Rational.of(random.nextInt(9) - 4, 0), 0, 0);
      for (int x = 1; x <= 2; x++) {
        int lower = random.nextInt(5) - 3;
        box.add(
            random.nextInt(4) == 0 ? Rational.MINUS_INFINITY : Rational.of(lower, 0),
            random.nextInt(4) == 0 ? Rational.INFINITY : Rational.of(lower + random.nextInt(4), 0),
            random.nextBoolean());
        for (int y = 0; y <= x; y++) {
          p.add(Rational.of(random.nextInt(3) == 0 ? 0 : random.nextInt(7) - 3, 0), x, y);
        }
      }
      Residual residual = new Residual(p, box);
      int sign = random.nextBoolean() ? 1 : -1;
      Rational value = Rational.of(random.nextInt(13) - 6, -1);
      boolean excludes = residual.isPositiveBelow(sign, 1, value);
      boolean outgrows = new Growth(box, Set.of(sign, 2)).isPositive(p, sign, Rational.ONE);
      tightenings += excludes && value.compare(box.least(sign, 1)) > 0 ? 1 : 0;
      for (Rational x : samples(box, 1)) {
        for (Rational y : samples(box, 2)) {
          Rational at = value(p, Rational.ONE, x, y);
          Rational signed = x.times(Rational.of(sign, 0));
          assertTrue(residual.least().compare(at) <= 0, "seed " + seed);
          assertFalse(excludes && signed.compare(value) < 0 && at.signum() <= 0, "seed " + seed);
          assertFalse(
              outgrows && signed.compare(y.max(Rational.ONE)) >= 0 && at.signum() <= 0,
              "seed " + seed);
        }
      }
    }
    assertTrue(tightenings > 100, "only " + tightenings + " bounds were tightened");
  }

  private static Rational value(Polynomial p, Rational... point) {
    return p.terms().entrySet().stream()
        .map(
            term ->
                term.getValue()
                    .times(point[term.getKey().left()])
                    .times(point[term.getKey().right()]))
        .reduce(Rational.ZERO, Rational::plus);
  }

  private static List<Rational> samples(Box box, int x) {
    return IntStream.concat(IntStream.rangeClosed(-20, 20), IntStream.of(-4000, 4000))
        .mapToObj(quarters -> Rational.of(quarters, -2))
        .filter(
            v ->
                v.compare(box.lower(x)) >= 0
                    && v.compare(box.upper(x)) <= 0
                    && (v.isWhole() || !box.isInteger(x)))
        .toList();
  }
}
