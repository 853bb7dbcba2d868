package io.quadcut.numerics;

import static io.quadcut.numerics.UglyNumbers.above;
import static io.quadcut.numerics.UglyNumbers.below;
import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.holds;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  private static final int TRIALS = 20_000;

  private final Random random = new Random(1);

  @Test
  void outwardRoundingGivesTheNearestDoubleOnEachSide() {
    for (int trial = 0; trial < TRIALS; trial++) {
      double a = ugly(random, 15);
      double b = ugly(random, 15);
      assertEquals(below(exact(a).add(exact(b))), Outward.sumDown(a, b), 0);
      assertEquals(above(exact(a).add(exact(b))), Outward.sumUp(a, b), 0);
      assertEquals(below(exact(a).multiply(exact(b))), Outward.productDown(a, b), 0);
      assertEquals(above(exact(a).multiply(exact(b))), Outward.productUp(a, b), 0);
      double down = Outward.quotientDown(a, b);
      double up = Outward.quotientUp(a, b);
      assertTrue(exact(down).multiply(exact(b)).compareTo(exact(a)) * b <= 0);
      assertTrue(exact(up).multiply(exact(b)).compareTo(exact(a)) * b >= 0);
      assertTrue(up <= Math.nextUp(down));
    }
  }

  @Test
  void overflowAndUnderflowStayOnTheSafeSide() {
    assertEquals(Double.MAX_VALUE, Outward.sumDown(1e308, 1e308));
    assertEquals(Double.MAX_VALUE, Outward.productDown(1e200, 1e200));
    assertTrue(Outward.productUp(1e-200, 1e-200) > 0);
    assertEquals(0, Outward.productDown(0, POSITIVE_INFINITY));
  }

  @Test
  void anAccurateSumEnclosesWhatIsLeftAfterCancellation() {
    for (int trial = 0; trial < TRIALS; trial++) {
      AccurateSum sum = new AccurateSum();
      BigDecimal truth = BigDecimal.ZERO;
      double magnitude = 0;
      for (int term = random.nextInt(6); term >= 0; term--) {
        double a = ugly(random, 8);
        double b = ugly(random, 8);
        double c = random.nextBoolean() ? 1 : ugly(random, 4);
        sum.add(a, b, c).add(-a * b * c);
        truth = truth.add(exact(a).multiply(exact(b)).multiply(exact(c))).add(exact(-a * b * c));
        magnitude += Math.abs(a * b * c);
      }
      assertTrue(holds(sum.lower(), truth, sum.upper()), "trial " + trial);
      assertTrue(sum.upper() - sum.lower() <= 1e-30 * magnitude, "trial " + trial);
      double shift = ugly(random, 8);
      assertTrue(holds(sum.lowerPlus(shift), truth.add(exact(shift)), POSITIVE_INFINITY));
    }
  }

  @Test
  void identitiesAreDecidedExactly() {
    int equal = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      double a = ugly(random, 6);
      double b = ugly(random, 6);
      double factor = ugly(random, 6);
      boolean truth =
          exact(a).multiply(exact(b * factor)).compareTo(exact(b).multiply(exact(a * factor))) == 0;
      assertEquals(truth, Exact.areEqualProducts(a, b * factor, b, a * factor));
      double multiple = a * (1 + random.nextInt(1000));
      assertEquals(
          exact(multiple).remainder(exact(a)).signum() == 0, Exact.isMultiple(multiple, a));
      equal += truth ? 1 : 0;
    }
    assertTrue(equal > TRIALS / 10 && equal < TRIALS * 0.9, equal + " were equal");
  }

  @Test
  void aShortDecimalIsRecoveredFromItsDouble() {
    for (int trial = 0; trial < TRIALS; trial++) {
      BigDecimal written = BigDecimal.valueOf(random.nextInt(), random.nextInt(12));
      double value = written.doubleValue();
      double lack = written.subtract(exact(value)).doubleValue();
      assertEquals(lack, Exact.decimalError(value), 1e-14 * Math.abs(lack), written.toString());
    }
    assertEquals(0, Exact.decimalError(1.0 / 3));
  }
}
