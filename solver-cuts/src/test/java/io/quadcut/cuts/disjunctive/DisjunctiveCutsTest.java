package io.quadcut.cuts.disjunctive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BoundResult;
import io.quadcut.Round;
import io.quadcut.Solver;
import io.quadcut.cut.CutGenerator;
import io.quadcut.lifted.LiftedPoint;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The example of Section 4.1, whose optimum is at (4, 4, 3.75), and a split of an integer. */
class DisjunctiveCutsTest {
  private static final double OPTIMUM = -11.28125;
  private static final double SEMIDEFINITE = -11.75;

  @Test
  void theSemidefinitePointHasOnePositiveEigenvalue() {
    BoundResult result = Solver.builder().build().bound(example(), "rlt-psd");
    Round last = result.rounds().get(result.rounds().size() - 1);
    assertEquals(SEMIDEFINITE, last.bound(), 1e-9);
    assertEquals(0.9375, last.positiveEigenvalues(), 1e-9);
    assertEquals(0, last.negativeEigenvalues(), 1e-9);
  }

  @Test
  void splittingTheThirdVariableAtTwoCutsThatPointOff() {
    double bound = boundWith(example(), point -> List.of(new Split(point.variable(2), 2, 2, 0)));
    assertTrue(bound > SEMIDEFINITE + 1e-3 && bound <= OPTIMUM, "the bound is " + bound);
  }

  @Test
  void disjunctiveCutsCloseTheGapAndDriveTheEigenvaluesToZero() {
    BoundResult result = Solver.builder().build().bound(example(), "disjunctive");
    Round last = result.rounds().get(result.rounds().size() - 1);
    assertEquals(OPTIMUM, last.bound(), 1e-4);
    assertEquals(0, last.positiveEigenvalues(), 1e-3);
  }

  /** Theorem 3.5: the hull is reached once each X_ii &le; x_i² has been imposed, and not before. */
  @Test
  void convexifyingOneVariableAfterAnotherClosesTheGap() {
    Model.Builder builder = Model.builder("pentagon");
    Variable x = builder.continuous("x", 0, 2);
    Variable y = builder.continuous("y", 0, 2);
    builder.require(x.plus(y).atMost(3));
    Model model = builder.minimize(x.squared().plus(y.squared()).negate()).build();
    double[] bounds = new double[3];
    for (int k = 0; k < bounds.length; k++) {
      int count = k;
      bounds[k] = boundWith(model, point -> splitsOfTheFirst(point, count));
    }
    assertEquals(-6, bounds[0], 1e-9);
    assertTrue(bounds[0] - 1e-9 <= bounds[1] && bounds[1] < -5.5, "the bound is " + bounds[1]);
    assertEquals(-5, bounds[2], 1e-4);
  }

  /** The LP has y = 1.5 at x = 0.5, and both whole neighbours of x allow only y = 1. */
  @Test
  void anIntegerIsSplitBetweenWholeNumbers() {
    Model.Builder builder = Model.builder("roof");
    Variable x = builder.integer("x", -3, 3);
    Variable y = builder.continuous("y", -9, 9);
    builder.require(y.minus(x).atMost(1)).require(y.plus(x).atMost(2)).maximize(y);
    Solver solver = Solver.builder().build();
    assertEquals(1.5, solver.bound(builder.build(), "rlt").bound().orElseThrow(), 1e-9);
    assertEquals(1, solver.bound(builder.build(), "disjunctive").bound().orElseThrow(), 1e-6);
  }

  private static List<Split> splitsOfTheFirst(LiftedPoint point, int count) {
    List<Split> splits = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      splits.add(new Split(point.variable(i), point.value(i), point.value(i), 0));
    }
    return splits;
  }

  /** Returns the bound from the given splits and no other generator. */
  private static double boundWith(Model model, Function<LiftedPoint, List<Split>> splits) {
    CutGenerator generator =
        (node, cuts) -> {
          LiftedPoint point = new LiftedPoint(node);
          new DisjunctiveCuts().separate(node, point, splits.apply(point), cuts);
        };
    Solver solver = Solver.builder().cuts(List.of()).cutGenerator(() -> generator).build();
    return solver.bound(model, "all").bound().orElseThrow();
  }

  private static Model example() {
    Model.Builder builder = Model.builder("example");
    Sum objective = new Sum();
    Sum row = new Sum();
    for (int i = 1; i <= 3; i++) {
      Variable x = builder.continuous("x" + i, 0, 4);
      objective.add(x).add(-0.5, x, x);
      row.add(i + 1, x);
    }
    return builder.require(row.build().atMost(35)).minimize(objective.build()).build();
  }
}
