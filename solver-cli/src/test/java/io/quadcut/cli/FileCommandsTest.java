package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.io.ModelFiles;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCommandsTest {
  /** The best is x = 2 and n = 2, with the value 8. */
  private static final String CUBIC =
      "max x^2 n\nst\n sum: x + n <= 4\nbounds\n x <= 2\ngeneral\n n\nend\n";

  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("cubic.pip"), CUBIC);
  }

  @Test
  void standardInputNeedsItsFormatAndAuxiliariesStayHidden() {
    byte[] input = CUBIC.getBytes(StandardCharsets.UTF_8);
    Map<?, ?> json = Run.withInput(input, "solve", "-", "--format", "PIP", "--json").json();
    assertEquals(8, (Double) json.get("objective"), 1e-3);
    assertEquals(List.of("x", "n"), List.copyOf(((Map<?, ?>) json.get("solution")).keySet()));
    Run.withInput(input, "solve", "-").assertRefused("needs --format");
    Run.withInput(input, "info", "-", "--format", "gms").assertRefused("not 'gms'");
    Run.withInput(input, "info", "-", "--format", "mps").assertRefused("stdin:1:");
  }

  @Test
  void aLocalSolveHasItsOwnStatusAndNeitherABoundNorACertificate() {
    Map<?, ?> json = Run.of("solve", model, "--local", "--json").json();
    assertEquals("local", json.get("status"));
    assertEquals(8, (Double) json.get("objective"), 1e-3);
    assertNull(json.get("bound"));
    Run.of("solve", model, "--local", "--certificate", folder.resolve("proof"))
        .assertRefused("proves nothing");
  }

  @Test
  void infoNamesTheConvexRows() throws IOException {
    Model.Builder builder = Model.builder("rows");
    Variable x = builder.continuous("x", -1, 1);
    Variable y = builder.continuous("y", -1, 1);
    Expression soft = builder.log(builder.exp(x).plus(builder.exp(y)));
    builder.require("under", soft.atMost(1)).require("over", soft.atLeast(0));
    builder
        .require("line", x.plus(y).atMost(1))
        .require("disc", x.squared().plus(y.squared()).atMost(1));
    ModelFiles.write(builder.build(), folder.resolve("rows.nl"));
    String out = Run.of("info", folder.resolve("rows.nl")).out().replaceAll(" +", " ");
    assertTrue(out.contains("nonlinear and convex 2: under, disc"), out);
    assertTrue(out.contains("not shown to be convex 1: over"), out);
  }

  @Test
  void aConvertedModelHasTheSameOptimum() {
    for (String name : List.of("a.lp", "a.mps.gz", "a.nl")) {
      Run run = Run.of("convert", model, folder.resolve(name));
      assertEquals(!name.endsWith(".nl"), run.out().contains("added 2 variables"), run.out());
      Map<?, ?> json = Run.of("solve", folder.resolve(name), "--json").json();
      assertEquals(8, (Double) json.get("objective"), 1e-3);
    }
    Run.of("convert", model, folder.resolve("a.qplib")).assertRefused("only .lp, .mps and .nl");
    Run.of("convert", model, model).assertRefused("is the model");
    Run.of("convert", model, folder.resolve("no/a.lp")).assertRefused("no such file or folder");
  }

  @Test
  void aWrittenSolutionPassesTheCheckAndServesAsAStart() throws IOException {
    Path text = folder.resolve("best.sol");
    Run solve = Run.of("solve", model, "--solution", text, "--json");
    for (Path file : List.of(text, Files.writeString(folder.resolve("best.json"), solve.out()))) {
      assertEquals(0, Run.of("check", model, file).code());
      Map<?, ?> json = Run.of("solve", model, "--start", file, "--node-limit", 0, "--json").json();
      assertEquals(8, (Double) json.get("objective"), 1e-3);
    }
  }

  @Test
  void noSolutionIsWrittenForAnInfeasibleModel() throws IOException {
    Files.writeString(model, CUBIC.replace("<= 4", "<= -1"));
    Run run = Run.of("solve", model, "--solution", folder.resolve("none.sol"));
    assertEquals(0, run.code());
    assertTrue(run.err().contains("no solution"), run.err());
    assertFalse(Files.exists(folder.resolve("none.sol")));
  }

  @Test
  void checkListsEachViolation() throws IOException {
    Path point = Files.writeString(folder.resolve("bad.sol"), "x 3\nn 1.25\n");
    Run run = Run.of("check", model, point);
    assertEquals(CheckCommand.VIOLATED, run.code());
    assertEquals(
        List.of(
            "bound x 0 to 2 3 0.5", "integer n whole 1.25 0.25", "constraint sum <= 4 4.25 0.0833"),
        lines(run).subList(1, 4));
    assertEquals(0, Run.of("check", model, point, "--tolerance", "0.5").code());
    Run.of("solve", model, "--track", point).assertRefused("finds feasible");
    Run.of("check", model, Files.writeString(point, "x 1,5\n")).assertRefused("bad.sol:1: '1,5'");
  }

  @Test
  void infoNamesTheUnboundedFactors() throws IOException {
    String text = "min x*y + y*z\nst\n c: x <= 3\n disc: y^2 <= 4\nbounds\n y <= 1\nend";
    List<String> lines = lines(Run.of("info", Files.writeString(model, text)));
    assertTrue(lines.contains("constraints 2 (1 linear, 1 convex)"), lines.toString());
    assertTrue(lines.contains("objective minimize, nonconvex"), lines.toString());
    assertTrue(lines.contains("without finite bounds 2: x, z"), lines.toString());
    assertTrue(lines.contains("still so after propagation 1: z"), lines.toString());
  }

  @Test
  void aSquareOfASumIsConvexUntilItIsDisturbed() {
    Model.Builder builder = Model.builder("square");
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    Variable z = builder.continuous("z");
    var square = x.plus(y.times(1e3)).minus(z).squared();
    assertEquals(Curvature.CONVEX, Curvature.of(square));
    assertEquals(Curvature.NONCONVEX, Curvature.of(square.plus(x.times(z).times(1e-3))));
  }

  private static List<String> lines(Run run) {
    return run.out().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
