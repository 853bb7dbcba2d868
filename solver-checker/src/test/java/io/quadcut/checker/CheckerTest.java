package io.quadcut.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.statement.Stated;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs written out step by step: each rule once as it is meant, and then misused. */
class CheckerTest {
  @TempDir Path folder;

  /** Minimises x y - n + 3 z^2, with the rows 0: x + y - 1 = 0 and 1: 5 - 2 n >= 0. */
  private static Model model() {
    Model.Builder builder = Model.builder("rules");
    Variable x = builder.continuous("x", 0, 1);
    Variable y = builder.continuous("y", -1, 1);
    Variable n = builder.integer("n", 0, 4);
    Variable z = builder.continuous("z");
    builder.require(x.plus(y).equalTo(1)).require(n.times(2).atMost(5));
    return builder.minimize(x.times(y).minus(n).plus(z.squared().times(3))).build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -5   | leaf -5 0
      -3.5 | leaf -7p-1 1 r 1p-1 1
      -3   | tighten 1 r 1 1 1 -3 -2; leaf -3 0
      -4   | leaf -4 1 e 1 0 1 1 1
      -5   | split 1 1 0 3 1 2; leaf -2 0; leaf -5 0
      -3   | split 1 1 0 3 2 3; leaf -3 0; empty 1 r 1 1
      -4   | lemma 1 1 0 2; leaf 0 1 r 1 0; leaf -4 1 * 1 l 1 r 2
      -5   | define 1 1 0 1; tighten 1 r 1 2 1 5 0; multiply 6 5 5; leaf -5 0
      -5   | leaf -5 1 s 3 1 1 4
      -17  | leaf -17 1 i 1 1 1 3
      -7   | leaf -7 1 m 1 2 1 1 1 1 1 2 1 1 3 0 2 4 0
      -6   | leaf -6 1 m 1 1 1 1 2 0 1 0 1 1
      """)
  void acceptsAProof(double bound, String steps) throws IOException {
    Certification result = check(model(), steps);
    assertEquals(Optional.empty(), result.failure());
    assertEquals(bound, result.bound().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      proves only          | leaf -4 0
      proves only          | leaf -100 1 s 4 1 1 4
      negative multiplier  | leaf -inf 1 r -1 1
      negative multiplier  | leaf -inf 1 s -1 1 1 1
      negative multiplier  | leaf -inf 1 m 1 0 1 -1 1 0 0
      negative multiplier  | leaf -inf 1 m 1 0 0 -1
      clique is even       | leaf -inf 1 m 1 1 1 1 1 1 1 2 0 2 0
      may leave            | leaf -inf 1 m 1 1 1 2 1 0 0
      no equation          | leaf -inf 1 e 1 1 1 1 1
      may be negative      | leaf -inf 1 * 1 l 1 f 1 1 2
      infinite             | leaf -inf 1 * 1 l 1 l 4
      not whole            | leaf -inf 1 i 1 1 1 1
      not whole            | leaf -inf 1 i 1 1 1p-1 3
      not linear           | lemma 1 1 1 1; leaf 0 0; leaf -inf 1 * 1 l 1 r 2
      not known            | split 1 1 0 1 0 0; lemma 1 1 0 1; leaf 0 0; leaf -inf 0; leaf -inf 1 r 1 3
      not known            | leaf -inf 1 s 1 1 1 5
      does not follow      | tighten 1 r 1 1 1 -3 -1; leaf -inf 0
      does not follow      | tighten 1 r 1 0 1 2 1p-60; leaf -inf 0
      not shown to be empty| split 1 1 0 3 1 2; leaf -inf 0; empty 1 r 1 1
      do not cover         | split 1 1 0 3 1 3; leaf -inf 0; leaf -inf 0
      do not cover         | split 1 1 0 1 0 1; leaf -inf 0; leaf -inf 0
      do not cover         | split 1 2 0 3 1 3; leaf -inf 0; leaf -inf 0
      do not cover the root| split 1 1 0 3 1 2; leaf -inf 0
      do not cover the root| lemma 1 1 0 1; leaf 0 0
      follows the last     | leaf -inf 0; leaf -inf 0
      not that product     | multiply 3 1 2; leaf -inf 0
      more conditions      | concave 1; leaf -inf 0
      unbounded            | concave 4; leaf -inf 0
      may pass the limit   | confine 10 1 4 0 1 4; leaf -inf 0
      """)
  void namesTheStepThatFails(String reason, String steps) throws IOException {
    Certification result = check(model(), steps);
    assertEquals(Certification.Outcome.REJECTED, result.outcome());
    assertTrue(
        result.failure().orElseThrow().matches(".*proof:\\d+: .*" + reason + ".*"),
        result.toString());
    assertEquals(OptionalDouble.empty(), result.bound());
  }

  @Test
  void confinesVariablesThatOnlyBoundEachOther() throws IOException {
    Model.Builder builder = Model.builder("free");
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.require(x.minus(y.times(0.5)).atMost(1)).require(y.minus(x.times(0.5)).atMost(1));
    Model model = builder.maximize(x).build();
    String steps = "confine %d 2 1 2 1 r 1 0 1 1 1 r 1 1 1 2; leaf -%1$d 0";
    assertEquals(3, check(model, steps.formatted(3)).bound().orElseThrow());
    assertEquals(Certification.Outcome.REJECTED, check(model, steps.formatted(1)).outcome());
  }

  @Test
  void putsAVariableAtItsEndsOnlyIfTheObjectiveIsConcaveInIt() throws IOException {
    Model.Builder builder = Model.builder("ends");
    Variable x = builder.continuous("x", -1, 1);
    Model convex = builder.minimize(x.squared()).build();
    assertTrue(
        check(convex, "concave 1; leaf 1 0").failure().orElseThrow().contains("not concave"));
    assertEquals(
        -1,
        check(builder.minimize(x.squared().negate()).build(), "concave 1; leaf -1 0")
            .bound()
            .orElseThrow());
  }

  @Test
  void takesTheModelToHaveItsDoublesAndEvaluatesTheSolutionExactly() throws IOException {
    Model.Builder builder = Model.builder("tenths");
    Variable n = builder.integer("n", 3, 3);
    Model model = builder.require(n.times(0.1).atMost(0.3)).minimize(n.times(2)).build();
    Certification result =
        Checker.check(
            model, write("quadcut-certificate 1 model 1 1 solution 1 3 empty 1 r 1 0 end"));
    assertEquals(Certification.Outcome.INFEASIBLE, result.outcome());
    assertEquals(6, result.objective().orElseThrow());
    assertEquals(0x1p-55, result.violation().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      is no certificate   | hello
      1 and 2 only        | quadcut-certificate 3
      no objective        | quadcut-certificate 2 model written real 0 1 solution 0
      out of range        | quadcut-certificate 2 model written let 1 1 e0 0
      not linear          | quadcut-certificate 2 model written real 0 1 let 1 1 1 1 let 1 1 e0 1
      not binary          | quadcut-certificate 2 model written real 0 1 indicator 1 1 0 0 0
      denominator         | quadcut-certificate 2 model written real 0 1/0
      cut short           | quadcut-certificate 1 model 4 2 solution 0 leaf -5 2000000000
      out of range        | quadcut-certificate 1 model 4 2 solution 0 leaf 1p999999999 0 end
      not a number        | quadcut-certificate 1 model 4 2 solution 0 leaf 1. 0 end
      is no step          | quadcut-certificate 1 model 4 2 solution 0 trust end
      follows the end     | quadcut-certificate 1 model 4 2 solution 0 leaf -5 0 end end
      """)
  void refusesTextThatIsNotInTheFormat(String reason, String text) throws IOException {
    assertRefused(reason, write(text));
  }

  @Test
  void refusesAFileThatIsCutShortOrBlownUp() throws IOException {
    Path file = write("quadcut-certificate 1 model 4 2 solution 0 leaf -5 0 end");
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      assertRefused("cut short", Files.write(file, Arrays.copyOf(whole, length)));
    }
    assertRefused("times its size", write("quadcut-certificate 1 model" + " ".repeat(60_000_000)));
    assertRefused("more than 2000", write("1".repeat(2001)));
    assertRefused("no such file", folder.resolve("missing"));
    assertRefused("no certificate", Files.writeString(file, "plain text"));
  }

  private static void assertRefused(String reason, Path file) {
    String message =
        assertThrows(IOException.class, () -> Checker.check(model(), file)).getMessage();
    assertTrue(message.startsWith(file.toString()) && message.contains(reason), message);
  }

  private Certification check(Model model, String steps) throws IOException {
    String size = model.variables().size() + " " + model.constraints().size();
    String proof = steps.replace("; ", "\n") + "\nend\n";
    Certification old =
        Checker.check(
            model, write("quadcut-certificate 1\nmodel " + size + "\nsolution 0\n" + proof));
    String head =
        "quadcut-certificate 2\nmodel written\n" + Stated.written(model).orElseThrow().text();
    Certification result = Checker.check(model, write(head + "solution 0\nwitness 0\n" + proof));
    assertEquals(old.outcome(), result.outcome());
    assertEquals(old.bound(), result.bound());
    return result;
  }

  private Path write(String text) throws IOException {
    Path file = folder.resolve("proof");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    }
    return file;
  }
}
