package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An .nl file keeps a model as it was written. */
class NlWritingTest {
  @TempDir Path folder;

  @Test
  void aFarSquareStaysASquareWithItsSide() throws IOException {
    Model.Builder builder = Model.builder("far");
    Expression square = builder.continuous("x").minus(100000001.3).squared();
    Model back = through(builder.require(square.atMost(4)).minimize(square).build());
    assertEquals(0, objective(back, 100000001.3));
    assertEquals(9, objective(back, 100000001.3 + 3), 1e-12);
    assertEquals((9 - 4) / 4.0, violation(back, 100000001.3 + 3), 1e-12);
    assertTrue(text().contains("\nr\n1 4\n"), text());
  }

  @Test
  void linearTermsGoToTheirSegmentsUnlessMergingThemRounds() throws IOException {
    Model.Builder builder = Model.builder("linear");
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.require(builder.exp(x).plus(y.times(3)).times(2).atMost(9));
    Model back = through(builder.minimize(x.times(1e16).plus(x).minus(x.times(1e16))).build());
    assertTrue(text().contains("\nJ0 2\n0 0\n1 6\n"), text());
    assertEquals(7, objective(back, 7, 0));
  }

  @Test
  void aTreeOfTwoToTheFiftyNodesTakesAFewLines() throws IOException {
    Model.Builder builder = Model.builder("doubling");
    Expression value = builder.continuous("x");
    double expected = 0.3;
    for (int k = 0; k < 50; k++) {
      value = builder.sin(value).plus(builder.cos(value));
      expected = Math.sin(expected) + Math.cos(expected);
    }
    Model back = through(builder.minimize(value).build());
    assertTrue(text().lines().count() < 400, text());
    assertEquals(expected, objective(back, 0.3), 1e-12);
  }

  @Test
  void aDeepGraphIsReadBack() throws IOException {
    int depth = 100_000;
    Model.Builder builder = Model.builder("deep");
    Expression value = builder.continuous("x").minus(0.1);
    double expected = 0.7 - 0.1;
    for (int k = 0; k < depth; k++) {
      value = builder.sin(value.times(0.1).times(10));
      expected = Math.sin(expected);
    }
    Model back = through(builder.minimize(value).build());
    assertTrue(text().lines().count() < 6 * depth);
    assertEquals(expected, objective(back, 0.7), 1e-9);
  }

  /** The objective is: if x >= 1 and log(x) <= 5 then log(x) else if x = -2 or x > 200 then 7. */
  @Test
  void conditionsStayLazyAndTheFileStable() throws IOException {
    Model model =
        read("o35 o21 o28 v0 n1 o23 o43 v0 n5 o43 v0 o35 o20 o24 v0 n-2 o29 v0 n200 n7 n0", "");
    Model back = through(model);
    String first = text();
    DoubleUnaryOperator truth =
        x -> x >= 1 && Math.log(x) <= 5 ? Math.log(x) : x == -2 || x > 200 ? 7 : 0;
    for (double x : new double[] {-3, -2, 0, 1, 20, 150, 200, 201}) {
      assertEquals(truth.applyAsDouble(x), objective(back, x), 1e-14);
      assertEquals(0, violation(back, x));
    }
    assertFalse(first.contains("\nV"), first);
    assertTrue(first.contains("\no21\n") && first.contains("\no20\n"), first);
    through(back);
    assertEquals(first.substring(first.indexOf('\n')), text().substring(text().indexOf('\n')));
  }

  /** A defined variable that is 1 where x differs from each of 1 to 600 chooses the branch. */
  @Test
  void aLongConjunctionIsSplitAndKeepsItsMeaning() throws IOException {
    StringBuilder all = new StringBuilder("V1_0_0 o35 o70 600");
    for (int k = 1; k <= 600; k++) {
      all.append(" o30 v0 n").append(k);
    }
    Model back = through(read("o35 v1 n3 n4", all + " n1 n0 "));
    assertEquals(3, objective(back, 0.5));
    assertEquals(4, objective(back, 1));
    assertEquals(4, objective(back, 600));
  }

  @Test
  void aFunctionThatNoRowHasKeepsItsDomain() throws IOException {
    Model.Builder builder = Model.builder("unused");
    Variable x = builder.continuous("x");
    builder.sqrt(x.minus(2));
    Model back = through(through(builder.minimize(builder.log(x)).build()));
    assertEquals(0.5, violation(back, 1.5));
    assertEquals(0, violation(back, 2));
    assertEquals(1, back.constraints().size());
  }

  @Test
  void aFarLineKeepsItsPoints() throws IOException {
    Model.Builder builder = Model.builder("line");
    double[] xs = {1e12, 1e12 + 3, 1e12 + 10};
    Model back =
        through(
            builder
                .minimize(
                    builder.piecewiseLinear(builder.continuous("x"), xs, new double[] {0, 1, -1}))
                .build());
    assertEquals(-1 / 3.0, objective(back, 1e12 - 1), 1e-14);
    assertEquals(1, objective(back, 1e12 + 3), 1e-14);
    assertEquals(-3, objective(back, 1e12 + 17), 1e-14);
  }

  /** Reads a model in one free variable. A space stands for a line break, and _ for a space. */
  private static Model read(String objective, String defined) throws IOException {
    String header =
        "g3_1_1_0 1_0_1_0_0 0_1 0_0 0_1_0 0_0_0_1 0_0_0_0_0 0_0 0_0 "
            + (defined.isEmpty() ? 0 : 1)
            + "_0_0_0_0 ";
    String text = header + defined + "O0_0 " + objective + " b 3 ";
    return Samples.read(Format.NL, text.replace(' ', '\n').replace('_', ' '));
  }

  private Model through(Model model) throws IOException {
    ModelFiles.write(model, folder.resolve("a.nl"));
    return ModelFiles.read(folder.resolve("a.nl"));
  }

  private String text() throws IOException {
    return Files.readString(folder.resolve("a.nl"));
  }

  private static double objective(Model model, double... values) {
    return new Solution(model, Arrays.copyOf(values, model.variables().size())).objective();
  }

  private static double violation(Model model, double... values) {
    return model.violationAt(Arrays.copyOf(values, model.variables().size()));
  }
}
