package io.quadcut.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Certificates that hold their models: their numbers, their witnesses, and the limits. */
class StandaloneTest {
  /** Minimises x + n, with x^2 = 2 and n - x >= 0. */
  private static final String ROOT =
      "real 0 2 integer 0 3 minimize 2 1 0 1 1 0 2"
          + " constraint 2 2 1 1 1 1 constraint 0 inf 2 1 0 2 -1 0 1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"LF", "CRLF"})
  void theExampleOfTheSpecificationHolds(String ending) throws IOException {
    String page = Files.readString(Path.of("../docs/certificate-format.md"));
    int start = page.indexOf("quadcut-certificate 2\nmodel");
    String example = page.substring(start, page.indexOf("```", start));
    Certification result =
        Checker.check(write(example.replace("\n", ending.equals("LF") ? "\n" : "\r\n")));
    assertEquals(0.3, result.bound().orElseThrow());
    assertEquals(Math.nextUp(0.3), result.attained().orElseThrow());
  }

  @Test
  void decimalsAndFractionsAreExact() throws IOException {
    for (String row : new String[] {"0.3 0.3 2 0.1 0 1 0.2 0 1", "1 inf 1 1/3 0 2"}) {
      String model = "real 1 1 real 3 3 minimize 0 constraint " + row;
      assertEquals(0, check(model, "1 1 3", "0", "leaf 0 0").attained().orElseThrow());
      for (String weight : new String[] {"1", "-1"}) {
        assertEquals(
            Certification.Outcome.REJECTED,
            check(model, "0", "0", "empty 1 r " + weight + " 0").outcome());
      }
    }
  }

  @Test
  void aCutoffLimitsTheBoundAndGivesARow() throws IOException {
    String model = "real -1 9 minimize 1 1 0 1 constraint 2.5 inf 1 1 0 1";
    assertEquals(2, check(model, "0", "0", "cutoff 2 0 empty 2 r 1 0 r 1 1").bound().orElseThrow());
    assertTrue(check(model, "0", "0", "cutoff 3 0 empty 2 r 1 0 r 1 1").failure().isPresent());
    String scoped = "split 1 1 0 1 5 5 cutoff 0 0 empty 2 r 1 0 r 1 2 empty 2 r 1 0 r 1 2";
    assertTrue(check(model, "0", "0", scoped).failure().orElseThrow().contains("not known"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      true  | real -inf inf exp 1     | g 1 2 1 1
      false | real -inf inf exp 1     | g 1 2 1 1.0000000000000000000000001
      false | real -inf inf exp 1     | g -1 2 1 1
      true  | real 0 1 exp 1          | g 1 -2 -1.72 -1
      false | real 0 1 exp 1          | g 1 -2 -1.71 -1
      true  | real -1 1 power 1 -2    | g 1 2 0 1
      false | real -1 1 power 1 -1    | g 1 2 0 1
      true  | real 0 9 power 1 2      | h 1 2 0 0
      false | real -9 9 power 1 2     | h 1 2 0 0
      false | real 0 1 sin 1          | h 1 2 0 -9
      true  | real 0 3 sin 1          | g 1 2 0 -1e-9
      false | real 0 3.2 sin 1        | g 1 2 0 -1e-9
      false | real 0 1 max 1 1        | g 1 2 0 0
      """)
  void aLineMustStayUnderItsFunction(boolean holds, String model, String item) throws IOException {
    Certification result = check(model + " minimize 0", "0", "0", "leaf -inf 1 " + item);
    assertEquals(holds, result.failure().isEmpty(), result.toString());
  }

  /** With z^2 >= x^2 + y^2, x >= 3 and y >= 4, the least z is 5. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      true  | 0  | leaf 5 1 c 1/2 1 0 f 1 1 3 f 1 1 3 0 2 1 1 1 1 1 2 0.6 0.8
      false | 0  | leaf 5.001 1 c 1/2 1 0 f 1 1 3 f 1 1 3 0 2 1 1 1 1 1 2 0.6 0.8
      false | -9 | leaf -inf 1 c 1/2 1 0 f 1 1 3 f 1 1 3 0 2 1 1 1 1 1 2 0.6 0.8
      true  | -9 | leaf 5 1 c 1/2 1 0 b 1 1 1 1 3 b 1 1 1 1 3 0 2 1 1 1 1 1 2 0.6 0.8
      false | -9 | leaf -inf 1 c 1 1 0 b -1 1 1 -1 3 b -1 1 1 -1 3 0 2 1 1 1 1 1 2 0.6 0.8
      false | 0  | leaf -inf 1 c -1/2 1 0 f 1 1 3 f 1 1 3 0 2 1 1 1 1 1 2 0.6 0.8
      false | 0  | leaf -inf 1 c 1 -1 0 f 0 f 0 0 0
      false | 0  | leaf -inf 1 c 1 1 0 f 1 1 3 f 1 1 3 0 2 1 1.1 1 1 1 2 0.6 0.8
      false | 0  | leaf -inf 1 c 1 1 0 f 1 1 3 f 1 1 3 4 2 1 1.1 1 1 1 2 0.6 0.8
      true  | 0  | leaf 0 1 c 1/2 1 0 f 1 1 3 f 1 1 3 5 2 1 1.1 1 1 1 2 0.6 0.8
      false | 0  | leaf 1 1 c 1/2 1 0 f 1 1 3 f 1 1 3 5 2 1 1.1 1 1 1 2 0.6 0.8
      false | 0  | leaf -inf 1 c 1 1 0 f 1 1 3 f 1 1 3 -5 2 1 1 1 1 1 2 0.6 0.8
      true  | 0  | cone 1 0 l 3 l 3 0 2 1 1 1 1 1 2 \
                   leaf 5 3 r 1/2 4 c 1/2 1 2 l 4 l 3 0 1 1 1 1 0.6 c 1/2 1 3 l 5 l 3 0 1 1 1 2 0.8
      false | 0  | cone 1 0 l 3 l 3 0 2 1 1 1 1 1 2 leaf -inf 1 r -1 2
      false | 0  | cone 1 0 l 3 l 3 0 3 1 1 1 1 1 2 1 1 1 leaf -inf 0
      """)
  void aConeMustFollowFromItsRow(boolean holds, int least, String steps) throws IOException {
    String model =
        "real 3 9 real 4 9 real "
            + least
            + " 20 minimize 1 1 0 3 constraint 0 inf 3 1 3 3 -1 1 1 -1 2 2"
            + " constraint 1 inf 1 1 0 3";
    Certification result = check(model, "0", "0", steps);
    assertEquals(holds, result.failure().isEmpty(), result.toString());
  }

  @ParameterizedTest
  @CsvSource({"log 1, 0", "power 1 0.5, -1e-30", "power 1 -1, 0", "quotient 1 1, 0"})
  void aPointOutsideADomainIsNotFeasible(String function, String x) throws IOException {
    String model = "real -1 1 " + function + " minimize 0";
    Certification result = check(model, "1 " + x, "0", "leaf 0 0");
    assertTrue(result.violation().orElseThrow() > 0 && result.attained().isEmpty());
    assertTrue(check(model, "0", "1 " + x + " 0", "leaf 0 0").failure().isPresent());
    assertEquals(0, check(model, "1 0.5", "0", "leaf 0 0").attained().orElseThrow());
  }

  @Test
  void aBoxShowsAnIrrationalPoint() throws IOException {
    Certification result = check(ROOT, "1 1.4142 2", "1 1.4142 2 1 1 0.001 0 2 354", "leaf 0 0");
    assertEquals(3.4152, result.attained().orElseThrow(), 1e-12);
    assertEquals(OptionalDouble.empty(), check(ROOT, "1 1.4142 2", "0", "leaf 0 0").attained());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      miss a constraint | 1.4142 2 0
      miss a constraint | 1.4142 1 1 1 0.001 0 2 354
      not whole         | 1.4142 2.5 1 1 0.001 0 2 354
      miss a bound      | 1.4142 4 1 1 0.001 0 2 354
      miss a bound      | 1.4142 2 1 1 0.6 0 2 0.59
      have a root       | 1.41 2 1 1 0.001 0 2 354
      have a root       | 1.4142 2 1 1 0.001 0 2 0
      have a root       | 1.4142 2 1 1 0.001 0 2 800
      have a root       | 1.4142 2 1 1 0 0 2 354
      outside its sides | 1.41 2 1 1 0.001 0 1.9881 354
      is repeated       | 1.4142 2 2 1 0.001 0 2 1 0.001 0 2 354 0 0 354
      """)
  void aWitnessThatShowsNoPointFails(String reason, String witness) throws IOException {
    Certification result = check(ROOT, "0", "1 " + witness, "leaf 0 0");
    assertTrue(result.failure().orElseThrow().contains(reason), result.toString());
  }

  /** x^2 = -1e-9 has no root, though Newton's linear model has one in the box. */
  @Test
  void theCurvatureCountsInAWitness() throws IOException {
    String model = "real -1 1 minimize 0 constraint -1e-9 -1e-9 1 1 1 1";
    assertTrue(check(model, "0", "1 0.01 1 1 0.02 0 -1e-9 2500", "leaf 0 0").failure().isPresent());
  }

  @ParameterizedTest
  @CsvSource({
    "semi 1 2 3, 0 0 0, 1 0 0",
    "sos 1 2 1 2, 0 1 0, 1 1 0",
    "sos 2 3 1 2 3, 0 1 1, 1 0 1",
    "indicator 3 0 -inf 1 1 1 0 1, 2 0 1, 2 0 0"
  })
  void aWitnessMeetsTheLogicalConditions(String condition, String good, String bad)
      throws IOException {
    String model = "real 0 3 real 0 3 integer 0 1 minimize 0 " + condition;
    assertEquals(Optional.empty(), check(model, "0", "1 " + good + " 0", "leaf 0 0").failure());
    assertTrue(check(model, "0", "1 " + bad + " 0", "leaf 0 0").failure().isPresent());
    assertEquals(0, check(model, "1 " + good, "0", "leaf 0 0").violation().orElseThrow());
    assertTrue(check(model, "1 " + bad, "0", "leaf 0 0").violation().orElseThrow() > 0);
  }

  @Test
  void workBeyondTheLimitIsRefusedUnlessItIsAllowed() throws IOException {
    String clique = " 1 99" + " 0".repeat(99);
    Path file = file("minimize 0", "0", "0", "leaf -inf 1 m 1 0 10" + clique.repeat(10) + " 0");
    assertEquals("verified, no bound", Checker.check(file).toString());
    IOException refusal = assertThrows(IOException.class, () -> Checker.check(null, file, 1e-3));
    assertTrue(refusal.getMessage().contains("units of work"), refusal.getMessage());
  }

  @Test
  void aHugeNumberIsRefused() throws IOException {
    String model = "real 0 1 product 2000" + " 1".repeat(2000) + " minimize 1 1 0 2";
    IOException refusal =
        assertThrows(IOException.class, () -> check(model, "1 1p-1000", "0", "leaf -inf 0"));
    assertTrue(refusal.getMessage().contains("400000 bits"), refusal.getMessage());
  }

  private Certification check(String model, String solution, String witness, String steps)
      throws IOException {
    return Checker.check(file(model, solution, witness, steps));
  }

  private Path file(String model, String solution, String witness, String steps)
      throws IOException {
    return write(
        "quadcut-certificate 2 model written %s solution %s witness %s %s end"
            .formatted(model, solution, witness, steps));
  }

  private Path write(String text) throws IOException {
    Path file = folder.resolve("proof");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }
}
