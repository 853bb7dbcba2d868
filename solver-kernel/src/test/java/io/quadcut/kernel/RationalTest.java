package io.quadcut.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The arithmetic against quotients of BigDecimals. */
class RationalTest {
  /** A number, and the same as above / below. */
  private record Twin(Rational number, BigDecimal above, BigDecimal below) {
    static Twin draw(Random random) {
      if (random.nextInt(3) == 0) {
        int exponent = random.nextInt(8) == 0 ? -1060 : random.nextInt(120) - 60;
        double value = Math.scalb(random.nextGaussian(), exponent);
        return new Twin(Rational.of(value), new BigDecimal(value), BigDecimal.ONE);
      }
      BigDecimal decimal =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(24) - 4);
      int below = random.nextBoolean() ? 1 : 1 + random.nextInt(90);
      return new Twin(
          Rational.of(decimal).over(Rational.of(below, 0)), decimal, new BigDecimal(below));
    }

    Twin plus(Twin other) {
      return new Twin(
          number.plus(other.number),
          above.multiply(other.below).add(other.above.multiply(below)),
          below.multiply(other.below));
    }

    Twin times(Twin other) {
      return new Twin(
          number.times(other.number), above.multiply(other.above), below.multiply(other.below));
    }

    int compare(double value) {
      return above.compareTo(new BigDecimal(value).multiply(below));
    }
  }

  @Test
  void numbersAreExact() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      Twin a = Twin.draw(random);
      Twin b = Twin.draw(random).times(Twin.draw(random)).plus(a);
      Rational number = b.number;
      assertEquals(
          b.above.multiply(a.below).compareTo(a.above.multiply(b.below)), number.compare(a.number));
      double below = number.doubleBelow();
      assertTrue(b.compare(below) >= 0 && b.compare(Math.nextUp(below)) < 0, number::toString);
      assertEquals(b.compare(below) == 0 ? below : Math.nextUp(below), number.doubleAbove(), 0);
      BigInteger floor = b.above.divide(b.below, 0, RoundingMode.FLOOR).toBigInteger();
      assertEquals(0, number.floor().compare(Rational.of(floor, 0)));
      assertEquals(b.above.remainder(b.below).signum() == 0, number.isWhole());
      assertTrue(
          number.places() > 1500 || read(number.toString()).compare(number) == 0, number::toString);
      if (a.number.signum() != 0 && number.signum() != 0) {
        assertEquals(0, number.over(a.number).times(a.number).compare(number));
        assertTrue(
            number.abs().divideUp(a.number.abs()).times(a.number.abs()).compare(number.abs()) >= 0);
      }
    }
  }

  @Test
  void aDecimalRoundsToTheDoubleThatJavaReads() throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 3000; trial++) {
      String text = (random.nextLong() >> random.nextInt(64)) + "e" + (random.nextInt(680) - 350);
      assertEquals(Double.parseDouble(text), read(text).toDouble(), 0, text);
    }
    assertEquals(0x1p53, read("9007199254740993").toDouble());
    assertEquals(0x1p53 + 4, read("9007199254740995").toDouble());
    assertEquals(Double.MIN_VALUE, read("1p-1200").doubleAbove());
    assertEquals(Double.MAX_VALUE, read("1p1200").doubleBelow());
  }

  private static Rational read(String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
    return new Tokens(new ByteArrayInputStream(bytes), new Meter(Long.MAX_VALUE)).number();
  }
}
