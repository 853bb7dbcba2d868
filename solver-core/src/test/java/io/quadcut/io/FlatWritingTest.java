package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LP and MPS files hold terms and no forms, so what would round gets a variable. */
class FlatWritingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.mps"})
  void aFarSquareGetsAVariable(String name) throws IOException {
    for (double centre : new double[] {100000001.3, 1e8}) {
      Model.Builder builder = Model.builder("far");
      Variable x = builder.continuous("x", 0, centre - 2);
      Model back = through(name, builder.minimize(x.minus(centre).squared()).build());
      assertEquals(2, back.variables().size());
      assertEquals(4, Solver.builder().build().solve(back).objective().orElseThrow(), 1e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.mps"})
  void aNearSquareThatIsExactIsMultipliedOut(String name) throws IOException {
    Model.Builder builder = Model.builder("near");
    Variable x = builder.continuous("x");
    Model back = through(name, builder.require("disc", x.minus(3).squared().atMost(4)).build());
    assertEquals("[disc: x^2 - 6 x <= -5]", back.constraints().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.mps"})
  void aTermThatRoundsHarmlesslyLeavesTheIndicators(String name) throws IOException {
    Model.Builder builder = Model.builder("switched");
    Expression square = builder.continuous("x", 0, 10).squared();
    builder.requireIf(
        "if", builder.binary("on"), true, square.times(0.1).plus(square.times(0.2)).atMost(1));
    Model back = through(name, builder.build());
    assertEquals(2, back.variables().size());
    assertEquals(1, back.indicators().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.mps", "a.nl"})
  void noVariableStandsInForAnAuxiliaryOne(String name) throws IOException {
    Model.Builder builder = Model.builder("interleaved");
    Variable x = builder.continuous("x", 1, 2);
    builder.require(builder.exp(x.minus(0.1).squared()).atLeast(Math.E));
    Variable y = builder.semiContinuous("y", 1, 5);
    Model back = through(name, builder.require(y.atLeast(x)).minimize(y).build());
    List<Variable> variables = back.declaredVariables();
    assertTrue(variables.stream().allMatch(v -> v.lower() < v.upper()), variables.toString());
    assertEquals(1.1, Solver.builder().build().solve(back).objective().orElseThrow(), 1e-3);
  }

  private Model through(String name, Model model) throws IOException {
    ModelFiles.write(model, folder.resolve(name));
    return ModelFiles.read(folder.resolve(name));
  }
}
