package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Hints;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several objectives, lists of solutions, and solves that follow each other. */
class SeveralAnswersTest {
  private static final String SITES = "../testdata/sites.lp";
  private static final String TRIM = "../testdata/trim.lp";

  @TempDir Path folder;

  private static List<?> column(Object rows, String key) {
    return ((List<?>) rows).stream().map(row -> ((Map<?, ?>) row).get(key)).toList();
  }

  @Test
  void theJsonHasEachObjectiveAndEachPriority() {
    Map<?, ?> result = Run.of("solve", SITES, "--json").json();
    assertEquals(Map.of("cost", 10.0, "risk", 4.0), result.get("objectives"));
    assertEquals(List.of(9.0, 4.0), column(result.get("levels"), "best"));
    assertEquals(List.of(10.0, 9.0), List.of(result.get("objective"), result.get("bound")));
    Run.of("solve", SITES, "--checkpoint", folder.resolve("c")).assertRefused("no checkpoint");
  }

  @Test
  void listedSolutionsGoIntoTheJsonAndIntoFiles() {
    Map<?, ?> result =
        Run.of("solve", TRIM, "--best", 3, "--solutions", folder.resolve("s"), "--json").json();
    double[] expected = {18.25, 19, 9 + 100.0 / 9};
    for (int k = 0; k < expected.length; k++) {
      assertEquals(expected[k], (Double) column(result.get("solutions"), "objective").get(k), 3e-3);
      assertEquals(0, Run.of("check", TRIM, folder.resolve("s" + (k + 1) + ".sol")).code());
    }
    assertFalse(Files.exists(folder.resolve("s4.sol")));
    Map<?, ?> near = Run.of("solve", TRIM, "--within", 0.05, "--json").json();
    assertEquals(2, ((List<?>) near.get("solutions")).size());
    Run.of("solve", TRIM, "--best", 0).assertRefused("--best");
  }

  @Test
  void aSolveLeavesItsHintsForTheNext() {
    Path file = folder.resolve("trim.reuse");
    assertFalse(Run.of("solve", TRIM, "--reuse", file).out().contains("accepted"));
    assertEquals(4, ReuseFile.read(file).solution().get("rolls"));
    assertTrue(Run.of("solve", TRIM, "--reuse", file).out().contains("accepted"));
    assertEquals("optimal", Run.of("solve", SITES, "--reuse", file, "--json").json().get("status"));
  }

  @Test
  void versionOneOfTheReuseFileOpensAndLosesNothingWhenWritten() throws IOException {
    Path file = folder.resolve("old.reuse");
    try (InputStream in = getClass().getResourceAsStream("trim-1.reuse")) {
      Files.copy(in, file);
    }
    for (int pass = 0; pass < 2; pass++) {
      Hints hints = ReuseFile.read(file);
      assertEquals(Map.of("rolls", 4.0, "width", 2.5), hints.solution());
      assertEquals(0.75, hints.pseudocosts().get("rolls")[1]);
      assertEquals(Double.NaN, hints.pseudocosts().get("rolls")[2]);
      ReuseFile.write(hints, file);
    }
  }

  @Test
  void theCutsOfVersionTwoAreDerivedAgainAndWrittenAlike() throws IOException {
    Path model = folder.resolve("load.lp");
    Path file = folder.resolve("load.reuse");
    try (InputStream text = getClass().getResourceAsStream("load.lp");
        InputStream in = getClass().getResourceAsStream("load-2.reuse")) {
      Files.copy(text, model);
      Files.copy(in, file);
    }
    Hints hints = ReuseFile.read(file);
    ReuseFile.write(hints, file);
    assertEquals(hints.cuts(), ReuseFile.read(file).cuts());
    String table = Run.of("solve", model, "--reuse", file, "--stats").out();
    String kept = "(?s).*cuts +reused +\\S+ +1 +\\d+ +[1-9].*";
    assertTrue(table.matches(kept), table);
  }

  @Test
  void anotherFileIsRefusedAndKept() throws IOException {
    Path file = folder.resolve("notes");
    for (String text :
        List.of(
            "\nmy notes",
            "\n{\"a\": 1}",
            "{\"quadcut_reuse\": 1,\n\"solution\": {\"x\":",
            "{\"quadcut_reuse\": 2, \"solution\": {}, \"pseudocosts\": {},\n\"cuts\": {\"key\": {}}}")) {
      Files.writeString(file, text);
      Run.of("solve", TRIM, "--reuse", file).assertRefused("notes:2: this is not what --reuse");
      assertEquals(text, Files.readString(file));
    }
    Files.writeString(file, "{\"quadcut_reuse\": 3}");
    Run.of("solve", TRIM, "--reuse", file).assertRefused("has version 3");
  }
}
