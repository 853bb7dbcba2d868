package io.quadcut.cuts.relaxations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BoundResult;
import io.quadcut.Cancellation;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.cuts.GridModel;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The named relaxations give valid bounds, and the values that theory predicts. */
class PaperRelaxationsTest {
  private static final Solver SOLVER = Solver.builder().build();

  static List<String> names() {
    return new PaperRelaxations().names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void noBoundPassesAFeasiblePoint(String name) {
    Random random = new Random(name.length());
    for (int k = 0; k < 6; k++) {
      GridModel grid = GridModel.random(random);
      double bound = bound(grid.model(), name);
      assertTrue(bound <= grid.minimum() + 1e-7, "model " + k + " has the bound " + bound);
    }
  }

  @Test
  void aRunThatIsStoppedKeepsTheBoundOfItsLastRound() {
    Model model = boxQp(new Random(1), 8);
    Cancellation cancellation = new Cancellation();
    BoundResult stopped =
        Solver.builder()
            .cancellation(cancellation)
            .cutGenerator(() -> (node, cuts) -> cancellation.cancel())
            .build()
            .bound(model, "all");
    assertEquals(Status.INTERRUPTED, stopped.status());
    assertEquals(stopped.rounds().get(0).bound(), stopped.bound().orElseThrow());
  }

  /** On [-1, 2] the tangents at the bounds meet at -2, and the parabola's least value is 0. */
  @Test
  void rltHasOnlyTheTangentsAtTheBounds() {
    Model.Builder builder = Model.builder("square");
    Model model = builder.minimize(builder.continuous("x", -1, 2).squared()).build();
    assertEquals(-2, bound(model, "rlt"), 1e-9);
    assertEquals(0, bound(model, "rlt-psd"), 1e-9);
  }

  /** With y in [0, 2], -y² is at least -4 for Kim and Kojima, and -2y by the secant. */
  @Test
  void theSecantOfAnEigenvectorBeatsAConstant() {
    Model.Builder builder = Model.builder("saddle");
    Variable a = builder.continuous("a", 0, 1);
    Variable b = builder.continuous("b", 0, 1);
    builder.minimize(a.minus(b).squared().minus(a.plus(b).squared()).plus(a.plus(b).times(3)));
    assertEquals(-4, bound(builder.build(), "socp"), 1e-5);
    assertEquals(-4, bound(builder.build(), "socp-btn"), 1e-5);
    assertEquals(0, bound(builder.build(), "eigen"), 1e-5);
  }

  /** The secants give 3 at (2, 1). The vertices of the pentagon give 2.5, which is optimal. */
  @Test
  void polarityCutsUseTheVerticesOfTheProjection() {
    Model.Builder builder = Model.builder("pentagon");
    Variable x = builder.continuous("x", 0, 2);
    Variable y = builder.continuous("y", 0, 2);
    builder.require(x.plus(y).atMost(3));
    Model model = builder.maximize(x.squared().plus(y.squared()).times(0.5)).build();
    assertEquals(3, bound(model, "rlt"), 1e-9);
    assertEquals(2.5, bound(model, "eigen"), 1e-6);
  }

  @Test
  void theProjectionKeepsTheSemidefiniteBoundInFewVariables() {
    Random random = new Random(5);
    for (int k = 0; k < 3; k++) {
      int n = 8;
      Model model = boxQp(random, n);
      double psd = bound(model, "rlt-psd");
      double tolerance = 0.01 * (psd - bound(model, "rlt"));
      BoundResult projected = SOLVER.bound(model, "projected");
      assertTrue(projected.variables() <= 3 * n + 3);
      assertEquals(psd, projected.bound().orElseThrow(), tolerance);
      assertEquals(psd, bound(model, "projected-btn"), tolerance);
    }
  }

  @Test
  void theProjectionOfAConvexModelNeedsNoBounds() {
    Model.Builder builder = Model.builder("bowl");
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    builder.minimize(x.minus(y).minus(1).squared().plus(x.minus(3).squared()).plus(5));
    assertEquals(5, bound(builder.build(), "projected"), 1e-3);
  }

  @Test
  void theProjectionIsNeverWeakerThanRlt() {
    Random random = new Random(11);
    for (int k = 0; k < 40; k++) {
      Model model = GridModel.random(random).model();
      if (model.variables().stream().noneMatch(Variable::isInteger)) {
        assertTrue(bound(model, "projected") >= bound(model, "rlt") - 1e-3, "model " + k);
      }
    }
  }

  private static Model boxQp(Random random, int n) {
    Model.Builder builder = Model.builder("box");
    List<Variable> x = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      x.add(builder.continuous("x" + i, -1, 1));
    }
    return builder.minimize(GridModel.quadratic(random, x, 1)).build();
  }

  private static double bound(Model model, String name) {
    return SOLVER.bound(model, name).bound().orElseThrow();
  }
}
