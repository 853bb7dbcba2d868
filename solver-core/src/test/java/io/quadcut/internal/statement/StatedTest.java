package io.quadcut.internal.statement;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.io.Format;
import io.quadcut.io.GraphFormat;
import io.quadcut.io.ModelFiles;
import io.quadcut.kernel.Evaluation;
import io.quadcut.kernel.Meter;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Statement;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stated model against the text that it was read from, evaluated in fractions. */
class StatedTest {
  private static final int[] POINT = {3, -7, 5};

  /** Many of their sums and products are exact in doubles, and so are folded. */
  private static final List<String> DECIMALS =
      List.of(
          "0.1",
          "0.2",
          "0.3",
          "0.4",
          "0.5",
          "0.7",
          "1.1",
          "2",
          "4",
          "3",
          "1e16",
          "300000003",
          "1e-3",
          "0.6666666666666666",
          "1.3333333333333333",
          "0.80000000000000004",
          "123456.789");

  private final Meter meter = new Meter(() -> {});

  /** A piece of a file, and its value at the point. */
  private record Piece(String text, BigFraction value) {}

  @Test
  void anLpFileKeepsItsDecimals() throws IOException {
    int exact = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Piece linear = lpTerms(random, false);
      Piece products = lpTerms(random, true);
      String text = "min\n 0 a + 0 b + 0 c" + linear.text + " + [" + products.text + " ] / 2\nend";
      exact += check(read(text, Format.LP), linear.value.add(products.value.divide(2)), text);
    }
    assertTrue(exact > 1300, exact + " were stated as written");
  }

  @Test
  void anNlFileKeepsItsDecimalsAndItsOperations() throws IOException {
    int exact = 0;
    for (int seed = 0; seed < 2500; seed++) {
      Piece tree = nlTree(new Random(seed * 0x9E3779B97F4A7C15L), 1 + seed % 4);
      String text =
          "g3 1 1 0\n3 0 1 0 0\n0 1\n0 0\n0 3 0\n0 0 0 1\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0\nO0 0\n"
              + tree.text
              + "b\n3\n3\n3\n";
      exact += check(read(text, Format.NL), tree.value, text);
    }
    assertTrue(exact > 2300, exact + " were stated as written");
  }

  @Test
  void theHalvesAndRangesOfAnMpsFileAreExact() throws IOException {
    String text =
        "NAME\nROWS\n N o\n G r\nCOLUMNS\n x r 1\nRHS\n b r 0.1\nRANGES\n b r 0.2\n"
            + "QUADOBJ\n x x 1.3333333333333333\nENDATA\n";
    assertStates(
        "real 0 inf minimize 1 0.66666666666666665 1 1 constraint 0.1 0.3 1 1 0 1",
        read(text, Format.MPS));
  }

  @Test
  void soAreTheWeightsOfAGraph() throws IOException {
    assertStates(
        "integer 0 1 integer 0 1 maximize 3 0.6666666666666666 0 1 0.6666666666666666 0 2"
            + " -1.3333333333333332 1 2",
        ModelFiles.read(stream("2 1\n1 2 0.6666666666666666\n"), GraphFormat.MC, "cut"));
  }

  @ParameterizedTest
  @CsvSource({"0.1 x + 0.10000000000000001 y", "1.00000000000000000001 x", "1e-999999999 x"})
  void aDoubleThatStandsForTwoNumbersMakesTheCopyARoundedOne(String objective) throws IOException {
    Stated stated = Stated.written(read("min\n " + objective + "\nend", Format.LP)).orElseThrow();
    assertTrue(stated.isRounded() && !stated.hasDecimals());
  }

  @Test
  void aBuildersDoublesStandForThemselvesAndItsNamesStayComments() {
    Model.Builder builder = Model.builder("doubles");
    Variable x = builder.continuous("x\nreal 0 1", 0, 1);
    assertStates(
        "real 0 1 minimize 1 3602879701896397p-55 0 1", builder.minimize(x.times(0.1)).build());
  }

  private void assertStates(String lines, Model model) {
    Stated stated = Stated.written(model).orElseThrow();
    assertFalse(stated.isRounded());
    assertTrue(
        Statement.parse(lines, meter).isSameAs(Statement.parse(stated.text(), meter)),
        stated.text());
  }

  /** Returns 1 if the model is stated as written, which must then be true. */
  private int check(Model model, BigFraction wanted, String text) {
    Stated stated = Stated.written(model).orElseThrow();
    if (stated.isRounded()) {
      return 0;
    }
    Statement statement = Statement.parse(stated.text(), meter);
    Rational[] values = new Rational[statement.variables().size()];
    Arrays.setAll(values, x -> Rational.of(x >= 1 && x <= POINT.length ? POINT[x - 1] : 1, 0));
    Rational expected =
        Rational.of(new BigDecimal(wanted.getNumerator()))
            .over(Rational.of(new BigDecimal(wanted.getDenominator())));
    assertEquals(0, expected.compare(Evaluation.of(statement, values, meter).objective()), text);
    return 1;
  }

  private static Piece lpTerms(Random random, boolean isQuadratic) {
    StringBuilder text = new StringBuilder();
    BigFraction sum = BigFraction.ZERO;
    for (int k = random.nextInt(5); k >= 0; k--) {
      Piece number = decimal(random);
      int sign = random.nextBoolean() ? 1 : -1;
      BigFraction term = number.value.multiply(sign);
      text.append(sign > 0 ? " + " : " - ").append(number.text);
      for (int factor = isQuadratic ? 2 : random.nextInt(2); factor > 0; factor--) {
        int x = random.nextInt(2);
        text.append(' ').append((char) ('a' + x)).append(factor == 2 ? " *" : "");
        term = term.multiply(POINT[x]);
      }
      sum = sum.add(term);
    }
    return new Piece(text.toString(), sum);
  }

  private static Piece nlTree(Random random, int depth) {
    if (depth == 0) {
      Piece number = decimal(random);
      int x = random.nextInt(2 * POINT.length);
      return x < POINT.length
          ? new Piece("v" + x + "\n", BigFraction.of(POINT[x]))
          : new Piece("n" + number.text + "\n", number.value);
    }
    Piece a = nlTree(random, depth - 1);
    Piece b = nlTree(random, random.nextInt(depth));
    Piece number = decimal(random);
    int power = 2 + random.nextInt(2);
    return switch (random.nextInt(6)) {
      case 0 -> new Piece("o0\n" + a.text + b.text, a.value.add(b.value));
      case 1 -> new Piece("o1\n" + b.text + a.text, b.value.subtract(a.value));
      case 2 -> new Piece("o3\n" + a.text + "n" + number.text + "\n", a.value.divide(number.value));
      case 3 ->
          depth > 2
              ? new Piece("o16\n" + a.text, a.value.negate())
              : new Piece("o5\n" + a.text + "n" + power + "\n", a.value.pow(power));
      default -> new Piece("o2\n" + a.text + b.text, a.value.multiply(b.value));
    };
  }

  private static Piece decimal(Random random) {
    String text = DECIMALS.get(random.nextInt(DECIMALS.size()));
    BigDecimal value = new BigDecimal(text);
    return new Piece(
        text,
        BigFraction.of(value.unscaledValue()).multiply(BigFraction.of(10).pow(-value.scale())));
  }

  private static Model read(String text, Format format) throws IOException {
    return ModelFiles.read(stream(text), format, "model");
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
  }
}
