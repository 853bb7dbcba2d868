package io.quadcut.internal.relax.sdp.admm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.problem.Box;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SdpSearchTest {
  @Test
  void integerModelsAgreeWithEnumeration() {
    int used = 0;
    for (int seed = 0; seed < 120; seed++) {
      RandomCase given = RandomCase.of(seed, true);
      Box box = Box.of(given.model());
      double best = given.best(box.lower(), box.upper());
      Result result = solver(SdpMode.ON).threads(1 + seed % 2).build().solve(given.model());
      assertEquals(given.points().isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL, result.status());
      assertEquals(best, result.objective().orElse(Double.POSITIVE_INFINITY), 1e-6, "seed " + seed);
      used += usedMatrix(result) ? 1 : 0;
    }
    assertTrue(used > 10, "the relaxation ran on only " + used + " models");
  }

  @Test
  void mixedModelsAgreeWithTheLp() {
    for (int seed = 0; seed < 120; seed++) {
      Model model = RandomCase.of(seed, false).model();
      Result expected = solver(SdpMode.OFF).build().solve(model);
      Result result = solver(SdpMode.ON).build().solve(model);
      assertEquals(expected.status(), result.status(), "seed " + seed);
      double value = expected.objective().orElse(0);
      assertEquals(
          value, result.objective().orElse(0), 1e-5 + 2e-4 * Math.abs(value), "seed " + seed);
    }
  }

  @Test
  void aDenseModelGetsTheMatrixUnlessItIsSwitchedOff() {
    Model model = dense(22, 1);
    Result chosen = solver(SdpMode.AUTO).build().solve(model);
    Result refused = solver(SdpMode.OFF).nodeLimit(1).build().solve(model);
    assertEquals(Status.OPTIMAL, chosen.status());
    assertTrue(usedMatrix(chosen));
    assertFalse(usedMatrix(refused));
    assertFalse(usedMatrix(solver(SdpMode.AUTO).build().solve(dense(4, 1))));
  }

  @Test
  void aPlugInsCutReachesTheRelaxation() {
    Model.Builder builder = Model.builder("odd");
    Sum signs = new Sum();
    Sum tilt = new Sum();
    for (int i = 0; i < 9; i++) {
      Variable x = builder.binary("x" + i);
      signs.add(2, x).add(-1);
      tilt.add(Math.sin(i + 1) / 100, x);
    }
    Expression square = signs.build().linearPart().squared();
    Model model = builder.minimize(square.plus(tilt.build())).build();
    Constraint oddSumIsNotZero = square.atLeast(1);
    Solver.Builder root = solver(SdpMode.ON).nodeLimit(1);
    assertEquals(Status.NODE_LIMIT, root.build().solve(model).status());
    root.cutGenerator(() -> (node, cuts) -> cuts.addGlobal(oddSumIsNotZero));
    assertEquals(Status.OPTIMAL, root.build().solve(model).status());
  }

  @Test
  void lazyConstraintsHoldAndTheOptimumIsTheSameAsWithThemInTheModel() {
    for (int seed = 0; seed < 60; seed++) {
      RandomCase given = RandomCase.of(seed, true);
      Model model = given.model();
      Constraint lazy =
          model.variable(0).plus(model.variable(1).times(model.variable(2))).atMost(1);
      double best =
          given.points().stream()
              .filter(point -> lazy.violationAt(point) == 0)
              .mapToDouble(model.objective()::valueAt)
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      Result result =
          solver(SdpMode.ON)
              .lazyConstraints(
                  candidate ->
                      lazy.violationAt(candidate.toArray()) > 0 ? List.of(lazy) : List.of())
              .build()
              .solve(model);
      assertEquals(best, result.objective().orElse(Double.POSITIVE_INFINITY), 1e-6, "seed " + seed);
    }
  }

  @Test
  void aRayOutsideTheMatrixIsFound() {
    Model.Builder builder = Model.builder("ray");
    Variable x = builder.continuous("x", -1, 1);
    Variable y = builder.continuous("y", -1, 1);
    Variable s = builder.continuous("s", 0, Double.POSITIVE_INFINITY);
    Variable t = builder.continuous("t", 0, Double.POSITIVE_INFINITY);
    builder.require(s.minus(t).plus(x.times(y)).atMost(1));
    builder.require(t.minus(s.times(2)).plus(x).atMost(3));
    Model model = builder.minimize(x.times(y).minus(s).minus(t)).build();
    assertEquals(Status.UNBOUNDED, solver(SdpMode.ON).build().solve(model).status());
  }

  private static Model dense(int count, long seed) {
    Random random = new Random(seed);
    Model.Builder builder = Model.builder("dense");
    Sum objective = new Sum();
    for (int i = 0; i < count; i++) {
      Variable x = builder.continuous("x" + i, -1, 1);
      objective.add(random.nextGaussian(), x);
      for (int j = 0; j <= i; j++) {
        objective.add(random.nextGaussian(), x, builder.variable(j));
      }
    }
    return builder.minimize(objective.build()).build();
  }

  private static Solver.Builder solver(SdpMode mode) {
    return Solver.builder().threads(1).sdp(mode);
  }

  private static boolean usedMatrix(Result result) {
    return result.statistics().stream().anyMatch(line -> line.name().equals("semidefinite"));
  }
}
