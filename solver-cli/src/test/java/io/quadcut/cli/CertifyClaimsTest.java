package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What certify prints is true of the model as it was written. */
class CertifyClaimsTest {
  private static final Path SHARED = Path.of("../../shared/instances/certificates");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      nl-square.nl           | nl-square           | 2 | proves nothing of this model
      nl-third.nl            | nl-third            | 2 | only that a rounded copy of it is infeasible
      lp-repeated.lp         | lp-repeated         | 2 | proves nothing of this model
      violation-underflow.lp | violation-underflow | 0 | not 0, but too small for a double
      printed-bound.lp       | printed-bound       | 0 | bound 1.23456789e9
      proves-nothing.lp      | proves-nothing      | 0 | no bound is proved
      relative-violation.lp  | relative-violation  | 0 | violation 900 (9.01e-7 relative
      x.lp                   | clique              | 2 | units of work
      p.pip                  | power               | 2 | limit of 400000 bits
      x.lp                   | dense               | 2 | dense.cert
      x.lp                   | crlf                | 0 | bound 0
      """)
  void theSharedCasesAreJudgedRightly(String model, String certificate, int code, String words) {
    assumeTrue(Files.isDirectory(SHARED));
    assertPrints(code, words, SHARED.resolve(model), SHARED.resolve(certificate + ".cert"));
  }

  @Test
  void decimalsThatFitAreFeasible() throws IOException {
    Path model = lp("min\n x\nst\n 0.1 x + 0.2 y = 0.3\nbounds\n x = 1\n y = 1\nend");
    Path file = folder.resolve("proof");
    assertEquals(
        "optimal", Run.of("solve", model, "--certificate", file, "--json").json().get("status"));
    Map<?, ?> proof = Run.of("certify", file, "--json").json();
    assertEquals("verified", proof.get("status"));
    assertEquals(1.0, proof.get("attained"));
    assertPrints(2, "only that a rounded copy", model, versionOne("2 1 solution 0 empty 1 r -1 0"));
  }

  /** The bound on x is as tight as doubles allow, and too tight for the decimals. */
  @Test
  void aTrueProofOfInfeasibilityOfVersionOneHoldsForTheDecimals() throws IOException {
    Path model = lp("min\n x\nst\n 0.1 x <= 0.3\n x >= 4\nend");
    Path file =
        versionOne("1 2 solution 0 tighten 1 r 1 0 1 -1 -27021597764222975p-53 empty 1 r 1 1");
    assertPrints(0, "no point meets the model exactly", model, file);
    assertEquals("false", Run.of("certify", model, file, "--json").json().get("rounded"));
  }

  @Test
  void aBoundOfVersionOneSaysThatItIsOfDoubles() throws IOException {
    Path file = versionOne("1 0 solution 0 leaf 0 0");
    assertPrints(0, "rounded to doubles", lp("min\n 0.1 x\nend"), file);
    assertPrints(2, "needs its model", file);
  }

  @Test
  void limitsArePrintedOutward() throws IOException {
    Path file = versionOne("1 0 solution 1 1234567896 leaf -1234567896 0");
    assertPrints(
        0,
        "the optimum lies in [1.23456789e9, 1.2345679e9]",
        lp("max\n x\nbounds\n x <= 1234567896\nend"),
        file);
  }

  private static void assertPrints(int code, String words, Path... files) {
    Run run =
        files.length == 1 ? Run.of("certify", files[0]) : Run.of("certify", files[0], files[1]);
    String output = (run.out() + run.err()).replaceAll("\\s+", " ");
    assertEquals(code, run.code(), output);
    assertTrue(output.contains(words), output);
  }

  private Path lp(String text) throws IOException {
    return Files.writeString(folder.resolve("a.lp"), text + "\n");
  }

  private Path versionOne(String text) throws IOException {
    Path file = folder.resolve("old");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          ("quadcut-certificate 1 model " + text + " end").getBytes(StandardCharsets.US_ASCII));
    }
    return file;
  }
}
