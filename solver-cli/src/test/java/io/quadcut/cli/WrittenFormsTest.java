package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Explanation;
import io.quadcut.Solver;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands speak of a model as its file has it, and not of its multiplied-out terms. */
class WrittenFormsTest {
  private static final String FAR_SQUARE = "o5 o1 v0 n100000001.5 n2";

  /** If x >= 1 and log(x) <= 5 then 1 else 2. */
  private static final String GUARDED = "o35 o21 o28 v0 n1 o23 o43 v0 n5 n1 n2";

  @TempDir Path folder;

  @Test
  void checkShowsTheValueAndTheSideAsWritten() throws IOException {
    Run run = check(nl("n0", FAR_SQUARE, "1_4", "3"), 100000004.5);
    assertEquals(3, run.code());
    assertTrue(words(run).contains("constraint c0 <= 4 9 1.25"), run.out());
  }

  @Test
  void checkListsOnlyTheDomainsThatAreEvaluated() throws IOException {
    assertEquals(0, check(nl(GUARDED, "n0", "3", "3"), -3).code());

    Run run = check(nl(GUARDED, "o39 v0", "3", "3"), -3);
    assertTrue(words(run).contains("domain sqrt >= 0 -3 3 status infeasible, 1 v"), run.out());
  }

  @Test
  void checkNamesTheOperationThatHasNoValue() throws IOException {
    Run run = check(nl("o44 o3 n1 v0", "n0", "3", "3"), 0);
    assertTrue(words(run).contains("domain quotient finite"), run.out());
    assertTrue(words(run).contains("infeasible, 1 violation"), run.out());
  }

  /** The objective is (exp(x) + 1) - exp(x), of which no digit is left at 600. */
  @Test
  void checkRejectsAnObjectiveWithoutDigits() throws IOException {
    Run run = check(nl("o1 o0 o44 v0 n1 o44 v0", "n0", "3", "3"), 600);
    assertEquals(3, run.code(), run.out());
    assertTrue(words(run).contains("objective digits"), run.out());
  }

  @Test
  void infoCountsWhatTheFileHas() throws IOException {
    String info = words(Run.of("info", nl("o5 o0 v0 n0.1 n3", "o43 o44 v0", "1_4", "3")));
    assertTrue(info.contains("functions beyond degree 2 3 exp 1 log 1 power 1 constr"), info);
  }

  @Test
  void explainFindsAndPrintsAFarConflict() throws IOException {
    Path model = nl("n0", "o5 o1 v0 n1700000050.5 n2", "1_-5", "3");
    String out = words(Run.of("explain", model, "--relax"));
    assertTrue(out.contains("constraint c0: (x0 - 1.7000000505E9)^2 <= -5"), out);
    Map<?, ?> json = Run.of("explain", model, "--relax", "--json").json();
    assertEquals(5, (Double) json.get("relaxation"), 1e-3);
  }

  @Test
  void explainNamesOnlyTheDomainsThatBind() throws IOException {
    assertEquals(
        "feasible",
        Run.of("explain", nl(GUARDED, "v0", "1_-1", "3"), "--json").json().get("status"));
    assertEquals(
        List.of("c0", "domain of log"),
        Run.of("explain", nl("o43 v0", "v0", "1_-1", "3"), "--json").json().get("constraints"));
  }

  @Test
  void aConflictKeepsItsFormsInOtherVariables() {
    Model.Builder builder = Model.builder("renumbered");
    builder.require("idle", builder.exp(builder.continuous("y", 0, 1)).atMost(9));
    Variable x = builder.continuous("x");
    builder.require("far", builder.exp(x.minus(1e8 + 0.1).squared()).atMost(0.9));
    Explanation conflict = Solver.builder().build().explain(builder.build());
    assertEquals(List.of("far"), conflict.constraints());
    assertEquals(List.of(), conflict.bounds());
    Model alone = conflict.model();
    double[] centre = Arrays.copyOf(new double[] {1e8 + 0.1}, alone.variables().size());
    assertEquals(1 - 0.9, alone.violationAt(centre), 1e-12);
  }

  @Test
  void aCertificateIsOfWhatWasWritten() throws IOException {
    for (String centre : List.of("3", "0.3", "100000001.3")) {
      for (String bounds : List.of("0_-10_2e8", "3")) {
        assertEncloses(0, nl("o5 o1 v0 n" + centre + " n2", "n0", "3", bounds));
      }
    }
    assertEncloses(0, nl("o5 o1 o3 v0 n3 n0.1 n4", "n0", "3", "0_-1_1"));
    assertEncloses(Math.log(3), nl("o2 o43 n3 v0", "n0", "3", "0_1_2"));
    assertEncloses(3, nl("v0", "o3 v0 n3", "2_1", "0_0_3"));
    assertEncloses(1, lp("1e16 x + x - 1e16 x >= 1"));
  }

  @Test
  void aConstantFromAnotherFunctionMakesItOneOfARoundedCopy() throws IOException {
    Path model = nl("o2 o37 n2 v0", "n0", "3", "0_1_2");
    assertEquals(proof().toString(), solve(model).get("certificate"));
    assertEquals("true", Run.of("certify", proof(), "--json").json().get("rounded"));
    assertEquals("true", Run.of("certify", model, proof(), "--json").json().get("rounded"));

    assertNull(solve(nl("o5 o1 v0 o2 n1e8 o37 n3 n2", "n0", "3", "0_0_2e8")).get("certificate"));
  }

  /** Both rows have the terms 0 >= 1, but x = 1 meets the second. */
  @Test
  void certifyTellsModelsWithTheSameTermsApart() throws IOException {
    assertEquals("infeasible", solve(lp("0 x >= 1")).get("status"));
    assertEquals(3, Run.of("certify", lp("1e16 x + x - 1e16 x >= 1"), proof()).code());
  }

  private void assertEncloses(double optimum, Path model) throws IOException {
    String text = Files.readString(model);
    assertEquals("optimal", solve(model).get("status"), text);
    Map<?, ?> proved = Run.of("certify", model, proof(), "--json").json();
    double bound = (Double) proved.get("bound");
    assertTrue(optimum - 1e-3 <= bound && bound <= optimum, text + proved);
    assertEquals(optimum, (Double) proved.get("attained"), 1e-3, text);
    assertEquals("false", proved.get("rounded"));
  }

  private Map<?, ?> solve(Path model) {
    return Run.of("solve", model, "--certificate", proof(), "--json", "--threads", 1).json();
  }

  private Path proof() {
    return folder.resolve("proof");
  }

  private Run check(Path model, double x) throws IOException {
    return Run.of("check", model, Files.writeString(folder.resolve("a.sol"), "x0 " + x + "\n"));
  }

  private Path lp(String row) throws IOException {
    return Files.writeString(
        folder.resolve("a.lp"),
        "Minimize\n obj: x\nSubject To\n c: " + row + "\nBounds\n x <= 5\nEnd\n");
  }

  /** Writes one variable and one row. A space stands for a line break, and _ for a space. */
  private Path nl(String objective, String row, String sides, String bounds) throws IOException {
    String text =
        String.join(
            " ",
            "g3_1_1_0 1_1_1_0_0 1_1 0_0 1_1_1 0_0_0_1 0_0_0_0_0 0_0 0_0 0_0_0_0_0 C0",
            row,
            "O0_0",
            objective,
            "r",
            sides,
            "b",
            bounds + " ");
    return Files.writeString(folder.resolve("a.nl"), text.replace(' ', '\n').replace('_', ' '));
  }

  private static String words(Run run) {
    return run.out().replaceAll("\\s+", " ");
  }
}
