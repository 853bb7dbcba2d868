package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** solve --certificate, and certify. */
class CertifyTest {
  private static final Path DATA = Path.of("../testdata");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "box.lp",
        "ellipse.nl",
        "infeasible.lp",
        "maxcut.lp",
        "points.lp",
        "pooling.lp",
        "portfolio.lp",
        "trim.lp"
      })
  void confirmsWhatSolveReports(String name) {
    Path file = folder.resolve("proof");
    Map<?, ?> solved =
        Run.of("solve", DATA.resolve(name), "--certificate", file, "--json", "--threads", 1).json();
    Map<?, ?> checked = Run.of("certify", DATA.resolve(name), file, "--json").json();
    boolean isInfeasible = name.startsWith("infeasible");
    assertEquals(isInfeasible ? "infeasible" : "optimal", solved.get("status"));
    assertEquals(file.toString(), solved.get("certificate"));
    assertEquals(isInfeasible ? "infeasible" : "verified", checked.get("status"));
    assertEquals(solved.get("bound"), checked.get("bound"));
    assertEquals(isInfeasible, checked.get("objective") == null);
    assertEquals(isInfeasible, checked.get("attained") == null);
    assertEquals("false", checked.get("rounded"));
    assertEquals(checked, Run.of("certify", file, "--json").json());
  }

  @Test
  void theSampleOfVersionOneStaysValid() throws URISyntaxException {
    Path sample = resource("pooling-1.cert");
    assertEquals(
        720.0712799287198,
        Run.of("certify", DATA.resolve("pooling.lp"), sample, "--json").json().get("bound"));

    Run other = Run.of("certify", DATA.resolve("trim.lp"), sample);
    assertEquals(3, other.code());
    assertTrue(
        other.out().contains("pooling-1.cert:2: the certificate is that of another model"),
        other.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pooling.lp", "quartic.nl", "curved.nl"})
  void theSamplesOfVersionTwoStayValid(String name) throws URISyntaxException {
    Path sample = resource(name.substring(0, name.indexOf('.')) + "-2.cert");
    Path model = name.endsWith(".lp") ? DATA.resolve(name) : resource(name);
    Map<?, ?> checked = Run.of("certify", model, sample, "--json").json();
    assertTrue(
        ((String) checked.get("proved")).startsWith("the optimum lies in"), checked::toString);
    assertEquals(checked, Run.of("certify", sample, "--json").json());

    Run other = Run.of("certify", DATA.resolve("trim.lp"), sample);
    assertEquals(3, other.code());
    assertTrue(other.out().contains("the certificate is that of another model"), other.out());
  }

  private static Path resource(String name) throws URISyntaxException {
    return Path.of(CertifyTest.class.getResource(name).toURI());
  }

  @Test
  void aFileThatCannotBeReadIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("proof"), "no proof");
    Run.of("certify", DATA.resolve("trim.lp"), file)
        .assertRefused(file + ": is damaged or no certificate");
  }

  @Test
  void anUnboundedModelSaysWhyThereIsNone() {
    Run run =
        Run.of(
            "solve",
            DATA.resolve("unbounded.lp"),
            "--certificate",
            folder.resolve("proof"),
            "--json");
    assertNull(run.json().get("certificate"));
    assertTrue(run.err().contains("an unbounded model has no certificate, so"), run.err());
  }
}
