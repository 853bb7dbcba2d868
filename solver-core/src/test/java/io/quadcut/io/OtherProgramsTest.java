package io.quadcut.io;

import static io.quadcut.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What other programs write beyond the common core, and what they misread. */
class OtherProgramsTest {
  private static final String RANKED =
      """
      Maximize multi-objectives
       first: Priority=2 Weight=1 AbsTol=1 RelTol=0
        x + y
       second: Priority=1 Weight=-2
        x + 3 y + 5
      Subject To
       cap: x + y <= 6
      Bounds
       x <= 4
      End
      """;

  @TempDir Path folder;

  private static Result solve(Model model) {
    Result result = Solver.builder().threads(1).gap(1e-6).build().solve(model);
    assertEquals(Status.OPTIMAL, result.status());
    return result;
  }

  private static void assertOptimum(double expected, Format format, String text)
      throws IOException {
    assertEquals(expected, solve(Samples.read(format, text)).objective().orElseThrow(), 1e-4);
  }

  @Test
  void severalObjectivesAreReadAndSurviveBothWriters() throws IOException {
    Model model = Samples.read(Format.LP, RANKED);
    for (String name : List.of("ranked.lp", "ranked.mps")) {
      ModelFiles.write(model, folder.resolve(name));
      Model again = ModelFiles.read(folder.resolve(name));
      assertEquals(4, solve(again).solution().orElseThrow().toMap().get("x"), 1e-5);
      assertEquals(1, solve(again).solution().orElseThrow().toMap().get("y"), 1e-5);
      assertEquals(24, Math.abs(solve(again).levels().get(1).best().orElseThrow()), 1e-4);
    }
    assertThrows(IOException.class, () -> ModelFiles.write(model, folder.resolve("ranked.nl")));
    assertRefused(Format.LP, RANKED.replace("Weight=-2", "Wait=2"), 4, "Priority, Weight");
  }

  @Test
  void anNlFileGivesItsFirstObjectiveUnlessAllAreAskedFor() throws IOException {
    Path file = folder.resolve("two.nl");
    Files.writeString(
        file,
        "g3 1 1 0\n1 0 2 0 0\n0 0\n0 0\n0 0 0\n0 0 0 1\n0 0 0 0 0\n0 2\n0 0\n0 0 0 0 0\n"
            + "S2 2 objpriority\n0 1\n1 2\nO0 0\nn0\nO1 1\nn0\nb\n0 1 9\nG0 1\n0 1\nG1 1\n0 2\n");
    assertEquals(1, solve(ModelFiles.read(file)).objective().orElseThrow(), 1e-6);
    assertEquals(18, solve(ModelFiles.readAllObjectives(file)).objective().orElseThrow(), 1e-4);
  }

  @Test
  void gurobisLabelsAndTreesAreRead() throws IOException {
    String text =
        """
        Minimize
         y
        Subject To
         flow-t0: x >= 1
         1_cap: x <= 3
        Bounds
         y free
        General Constraints
         g: y = NL : ( MINUS , -1 , -1 ) ( EXP , -1 , 0 ) ( VARIABLE , x , 1 )
          ( MULTIPLY , -1 , 0 ) ( CONSTANT , 5 , 3 ) ( VARIABLE , x , 3 )
        End
        """;
    assertOptimum(5 - 5 * Math.log(5), Format.LP, text);
    assertEquals(
        List.of("flow-t0", "1_cap", "g"),
        Samples.read(Format.LP, text).constraints().stream().map(Constraint::name).toList());
    assertRefused(Format.LP, text.replace("EXP", "GAMMA"), 9, "GAMMA");
    assertRefused(Format.LP, text.replace("x , 1", "x , 7"), 9, "parent");
  }

  @Test
  void cplexsPiecesGoOnWithTheirSlopes() throws IOException {
    String text =
        "SENSE\n y\nSubject To\n c: x <= 10\nBounds\n x >= -2\n y free\n"
            + "Pwl\n p: y = x 3 (0, 1) (2, -1) 0.5\nEnd\n";
    assertOptimum(-5, Format.LP, text.replace("SENSE", "Minimize"));
    assertOptimum(3, Format.LP, text.replace("SENSE", "Maximize"));
  }

  @Test
  void theHeadingSemiContinuousIsNoCauseForAWarning() throws IOException {
    Path file = folder.resolve("semi.lp");
    Files.writeString(
        file,
        "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"
            + "Minimize\n x\nSubject To\n c: x >= 1\nBounds\n 2 <= x <= 3\nSemi-continuous\n x\nEnd\n");
    List<String> warnings = new ArrayList<>();
    assertEquals(2, solve(ModelFiles.read(file, warnings::add)).objective().orElseThrow(), 1e-6);
    assertEquals(List.of(), warnings);
  }

  private static String mps(String bounds, String rest) {
    return "NAME m\nROWS\n N o\nCOLUMNS\n a o 1\n b o -2\n c o -1\nBOUNDS\n" + bounds + rest;
  }

  @Test
  void notesMayFollowEndataButNoPartOfTheModel() throws IOException {
    String bounds = " UP B b 1\n UP B c 1\n";
    assertOptimum(-3, Format.MPS, mps(bounds, "ENDATA\nIMPORTANCES\n a 2\nThanks to all\n"));
    assertRefused(Format.MPS, mps(bounds, "ENDATA\nQUADOBJ\n a a 2\nENDATA\n"), 12, "ENDATA");
  }

  @Test
  void membersOfASetWithoutWeightsCountInTheirOrder() throws IOException {
    String bounds = " UP B b 1\n UP B c 1\n";
    assertOptimum(-2, Format.MPS, mps(bounds, "SOS\n S2 s\n b\n a\n c\nENDATA\n"));
    assertOptimum(-3, Format.MPS, mps(bounds, "SOS\n S2 s\n a\n b\n c\nENDATA\n"));
  }

  @Test
  void exponentialAndPowerConesAreRead() throws IOException {
    assertOptimum(
        2 * Math.exp(0.5) - 5,
        Format.MPS,
        mps(" FX B b 2\n FX B c 1\n", "CSECTION k 0 PEXP\n a\n b\n c\nENDATA\n"));
    assertOptimum(
        16 - 2 - 2,
        Format.MPS,
        mps(" FX B b 1\n FX B c 2\n", "CSECTION k 0.25 PPOW\n a\n b\n c\nENDATA\n"));
  }

  @Test
  void whatOtherReadersWouldMisreadIsWrittenAnotherWay() throws IOException {
    Model.Builder builder = Model.builder("names");
    Variable rhs = builder.semiInteger("RHS", 2, 5);
    Variable inflow = builder.continuous("inflow", 0, 1);
    Variable nano = builder.continuous("Nano", 0, 1);
    builder.require("OBJSENSE", rhs.plus(inflow).plus(nano).atLeast(4.5));
    Model model = builder.minimize(rhs).build();
    ModelFiles.write(model, folder.resolve("m.mps"));
    ModelFiles.write(model, folder.resolve("m.lp"));

    String mps = Files.readString(folder.resolve("m.mps"));
    assertTrue(mps.matches("(?s).* SI +BND +_RHS +5.*") && mps.contains("_OBJSENSE"), mps);
    String lp = Files.readString(folder.resolve("m.lp"));
    assertFalse(lp.contains(" inflow") || lp.contains(" Nano"), lp);
    assertOptimum(3, Format.MPS, mps);
    assertOptimum(3, Format.LP, lp);
  }
}
