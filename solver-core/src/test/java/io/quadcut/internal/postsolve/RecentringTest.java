package io.quadcut.internal.postsolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Solver;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import org.junit.jupiter.api.Test;

class RecentringTest {
  private static final double GAP = 1e-6;
  private final Model.Builder builder = Model.builder("far");

  @Test
  void aPointOfOrdinarySizeNeedsNone() {
    Variable x = builder.continuous("x", -100, 100);
    Variable y = builder.continuous("y", -100, 100);
    builder.require(x.times(y).atLeast(6)).minimize(x.squared().plus(y));

    assertFalse(at(2, 3).isNeeded());
  }

  @Test
  void anObjectiveThatCancelsMovesItsFactorsToAGridNearThePoint() {
    Variable x = builder.continuous("x");
    Variable y = builder.continuous("y");
    Variable z = builder.binary("z");
    Variable linear = builder.continuous("linear");
    builder.minimize(x.squared().minus(x.times(2e7)).plus(1e14).plus(y.times(z)).plus(linear));

    Recentring recentring = at(1e7 + 0.3, 0.3, 1, 5);

    assertTrue(recentring.isNeeded());
    assertArrayEquals(new double[] {1e7, 77.0 / 256, 0, 0}, recentring.coordinates().origins());
    assertArrayEquals(new double[] {1, 1, 1, 1}, recentring.coordinates().units());
  }

  @Test
  void aRowCancelsWhereItsProductsAreFarAboveItsSlope() {
    Variable x = builder.continuous("x");
    builder.require(x.squared().minus(x.times(2e5)).atMost(4 - 1e10)).minimize(x);

    assertTrue(at(1e5 - 2).isNeeded());
    assertFalse(at(10).isNeeded());
  }

  @Test
  void aTraceThatCarriesWeightGetsAUnitOfItsOwnSize() {
    Variable trace = builder.continuous("trace", 0, 1);
    Variable dust = builder.continuous("dust", 0, 1);
    builder.minimize(trace.times(1e8).plus(dust));

    Recentring recentring = at(3e-8, 3e-8);

    assertTrue(recentring.isNeeded());
    assertArrayEquals(new double[] {0x1p-25, 1}, recentring.coordinates().units());
    assertArrayEquals(new double[] {0, 0}, recentring.coordinates().origins());
  }

  @Test
  void inTheNewCoordinatesEveryPointKeepsItsValueAndNothingCancels() {
    Variable x = builder.continuous("x");
    builder.minimize(x.squared().minus(x.times(2e7)).plus(1e14));
    Problem problem = Problem.of(builder.build());
    Options options = Solver.builder().set(Parameter.PRESOLVE, false).build().options();

    Presolved moved =
        Presolver.run(
            problem,
            problem.bounds(),
            at(1e7 + 0.25).coordinates(),
            options,
            new Deadline(options),
            new Statistics());

    for (double offset : new double[] {-3, 0, 0.25, 40}) {
      double[] point = moved.fromInput(new double[] {1e7 + offset});
      assertEquals(offset * offset, moved.problem().objective().valueAt(point));
      assertFalse(new Recentring(moved.problem(), point, GAP).isNeeded());
    }
  }

  private Recentring at(double... point) {
    return new Recentring(Problem.of(builder.build()), point, GAP);
  }
}
