package io.quadcut.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Test
  void everyDigitAgreesWithTheJdkEvenHalfwayBetweenDoubles() {
    Random random = new Random(1);
    for (int k = 0; k < 50_000; k++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(30) - 10);
      BigDecimal halfway = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      String near = halfway.round(new MathContext(14 + random.nextInt(7))).toString();
      assertEquals(Double.parseDouble(near), parse(near), near);
      assertEquals(value, parse(Numbers.format(value)));
    }
  }

  @Test
  void aQuickSpellingReadsBackExactly() {
    Random random = new Random(2);
    for (int k = 0; k < 100_000; k++) {
      double near =
          k % 3 == 0
              ? random.nextGaussian() * Math.pow(10, random.nextInt(32) - 12)
              : k % 3 == 1
                  ? Math.pow(10, random.nextInt(32) - 12)
                  : Math.scalb(-1.0, random.nextInt(100) - 40);
      double value = near + (random.nextInt(5) - 2) * Math.ulp(near);
      StringBuilder text = new StringBuilder();
      Numbers.appendQuickly(text, value);
      assertEquals(value, Double.parseDouble(text.toString()));
      assertEquals(value, parse(text.toString()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-", ".", "1e", "1e+", "1f", "1d", "0x10", "1.2.3", "1,5", "NaN", "٣"})
  void whatOnlyLooksLikeANumberIsNone(String text) {
    assertEquals(Double.NaN, parse(text));
  }

  private static double parse(String text) {
    return Numbers.parse(text, 0, text.length());
  }
}
