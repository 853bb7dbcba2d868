package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.quadcut.Hints;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.StartOutcome;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReuseTest {
  private final Solver solver = Solver.builder().threads(1).build();

  @ParameterizedTest
  @MethodSource("io.quadcut.cuts.solve.Lattice#seeds")
  void afterEachEditTheAnswerIsTheColdOneAndTheEnumeratedOne(int seed) {
    Random random = new Random(seed);
    Lattice lattice = new Lattice(seed);
    Lattice.Form cost = lattice.form(true, 2);
    Model model = lattice.builder.minimize(lattice.expression(cost)).build();
    Result last = solver.solve(model);
    for (int edit = 0; edit < 6; edit++) {
      int j = 1 + random.nextInt(lattice.x.length - 1);
      switch (edit % 3) {
        case 0 -> lattice.sides[random.nextInt(2)] += random.nextInt(9) - 4;
        case 1 -> lattice.upper[j] = lattice.lower[j] + random.nextInt(4);
        default -> cost = lattice.form(true, 1);
      }
      Lattice.Form now = cost;
      model = lattice.edited(model).withObjective(Sense.MINIMIZE, lattice.expression(now));
      Result earlier = last;
      last = solver.solve(model, run -> run.reuse(earlier));
      OptionalLong best =
          lattice.feasiblePoints().stream().mapToLong(p -> lattice.value(now, p)).min();
      for (Result result : List.of(last, solver.solve(model))) {
        assertEquals(best.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL, result.status());
        assertEquals(best.orElse(0), result.objective().orElse(0), 0.01);
      }
    }
  }

  @Test
  void theSolutionAndThePseudocostsArePassedOn() {
    Result first = solver.solve(split());
    assertFalse(first.hints().pseudocosts().isEmpty());
    Result again = solver.solve(split(), run -> run.reuse(first).nodeLimit(1));
    assertEquals(StartOutcome.ACCEPTED, again.start().orElseThrow());
    assertEquals(first.objective().orElseThrow(), again.objective().orElseThrow(), 1e-6);
    assertFalse(again.hints().pseudocosts().isEmpty());
  }

  @Test
  void aStartCannotPassAFarBoundOfAnIntegerByOne() {
    for (boolean isSemi : new boolean[] {false, true}) {
      Model.Builder builder = Model.builder("far");
      Variable n = isSemi ? builder.semiInteger("n", 3e6, 4e6) : builder.integer("n", 3e6, 4e6);
      Model model = builder.require(n.atLeast(1)).minimize(n).build();
      Solution start = new Solution(model, new double[] {3e6 - 1});
      assertEquals(1, model.violationAt(start.toArray()));
      assertEquals(3e6, solver.solve(model, run -> run.start(start)).objective().orElseThrow());
    }
  }

  @Test
  void aLocalSolveDescendsFromTheEarlierSolution() {
    Model.Builder builder = Model.builder("needle");
    Variable x = builder.continuous("x", 0, 1000);
    Variable y = builder.continuous("y", 0, 1);
    builder.require(x.atLeast(y));
    Model model = builder.maximize(builder.exp(x.minus(731).squared().negate()).plus(y)).build();
    Hints near = new Hints(Map.of("x", 730.8, "y", 1.0), Map.of(), Map.of());
    Result result = solver.solve(model, run -> run.reuse(near).set(Parameter.LOCAL, true));
    assertEquals(2, result.objective().orElseThrow(), 1e-4);
  }

  @Test
  void absurdHintsChangeNoAnswer() {
    Hints hints =
        new Hints(
            Map.of("x0", 1e300, "x1", -0.5, "unknown", 1.0),
            Map.of(
                "x0", new double[] {1e308, -1, Double.NaN, Double.POSITIVE_INFINITY},
                "x1", new double[] {1e300, 1e300, 0, 0},
                "x2", new double[0]),
            Map.of());
    Result result = solver.solve(split(), run -> run.reuse(hints));
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(
        solver.solve(split()).objective().orElseThrow(), result.objective().orElseThrow(), 1e-6);
  }

  /** Three sums of binaries are to miss half of their totals by little, which takes a tree. */
  private static Model split() {
    Random random = new Random(1);
    Model.Builder builder = Model.builder("split");
    Sum[] sums = {new Sum(), new Sum(), new Sum()};
    for (int j = 0; j < 12; j++) {
      Variable x = builder.binary("x" + j);
      for (Sum sum : sums) {
        sum.add(1 + random.nextInt(99), x.minus(0.5));
      }
    }
    Variable miss = builder.continuous("miss", 0, 1000);
    for (Sum sum : sums) {
      builder.require(sum.build().atMost(miss)).require(sum.build().atLeast(miss.negate()));
    }
    return builder.minimize(miss).build();
  }
}
