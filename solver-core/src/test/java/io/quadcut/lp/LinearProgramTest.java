package io.quadcut.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"GLOP", "SOPLEX"})
class LinearProgramTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final int[] BOTH = {0, 1};

  private final LinearProgram.Route route;

  LinearProgramTest(LinearProgram.Route route) {
    this.route = route;
  }

  @Test
  void followsEditsOfRowsBoundsAndCosts() {
    try (LinearProgram lp = new LinearProgram(() -> false, route)) {
      lp.addColumn(0, INF, -3);
      lp.addColumn(0, INF, -2);
      int total = lp.addRow(BOTH, new double[] {1, 1}, -INF, 4);
      int mixed = lp.addRow(BOTH, new double[] {2, 1}, -INF, 6);
      assertOptimum(-10, lp);
      assertEquals(-1, lp.dual(total), 1e-9);
      lp.removeRow(mixed);
      assertOptimum(-12, lp);
      assertEquals(1, lp.reducedCost(1), 1e-9);
      lp.addRow(new int[] {0}, new double[] {2}, -INF, 2);
      assertOptimum(-9, lp);
      lp.setColumnBounds(1, 0, 1);
      lp.setCost(0, 1);
      assertOptimum(-2, lp);
    }
  }

  @Test
  void provesInfeasibilityWithFreeColumnsAndRecovers() {
    try (LinearProgram lp = new LinearProgram(() -> false, route)) {
      lp.addColumn(-INF, INF, 1);
      lp.addColumn(-INF, INF, 1);
      lp.addRow(BOTH, new double[] {1, 1}, 3, 3);
      int clash = lp.addRow(BOTH, new double[] {2, 2}, -INF, 5);
      assertEquals(LpStatus.INFEASIBLE, lp.solve(INF));
      lp.removeRow(clash);
      assertOptimum(3, lp);
    }
  }

  @Test
  void roundingErrorInNearlyParallelRowsIsNoInfeasibility() {
    // (1, 0) misses the second row by 1e-12; the exact intersection has a y of -1e-6.
    try (LinearProgram lp = new LinearProgram(() -> false, route)) {
      lp.addColumn(0, 2, 1);
      lp.addColumn(0, 1, 1);
      lp.addRow(BOTH, new double[] {1, 1}, 1, 1);
      lp.addRow(BOTH, new double[] {1, 1 + 1e-6}, 1 - 1e-12, 1 - 1e-12);
      assertEquals(LpStatus.OPTIMAL, lp.solve(INF));
      assertEquals(1, lp.safeBound(), 1e-6);
    }
  }

  @Test
  void anUnboundedProgramHasAFarPointAndNoBound() {
    try (LinearProgram lp = new LinearProgram(() -> false, route)) {
      lp.addColumn(0, INF, -1);
      lp.addColumn(0, INF, 0);
      lp.addRow(BOTH, new double[] {1, -1}, -INF, 1);
      assertEquals(LpStatus.UNBOUNDED, lp.solve(INF));
      assertEquals(-INF, lp.safeBound());
      assertTrue(lp.value(0) > 1e5 && lp.value(0) - lp.value(1) <= 1 + 1e-6);
    }
  }

  @Test
  void withoutTimeTheBoundIsThatOfTheBox() {
    try (LinearProgram lp = new LinearProgram(() -> false, route)) {
      lp.addColumn(1, 2, 1);
      lp.addRow(new int[] {0}, new double[] {1}, 1.5, INF);
      assertEquals(LpStatus.FAILED, lp.solve(0));
      assertEquals(1, lp.safeBound(), 1e-12);
    }
  }

  private static void assertOptimum(double expected, LinearProgram lp) {
    assertEquals(LpStatus.OPTIMAL, lp.solve(INF));
    assertEquals(expected, lp.objective(), 1e-9);
    assertEquals(expected, lp.safeBound(), 1e-9);
    assertTrue(lp.safeBound() <= expected);
  }

  /**
   * Neighbours on a cycle of even length sum to at most 1, so all sum to at most half its length.
   */
  @Test
  void aRoughBoundOfALargeProgramIsSafeAndNearTheOptimum() {
    int size = 6000;
    try (LinearProgram lp = new LinearProgram()) {
      for (int j = 0; j < size; j++) {
        lp.addColumn(0, 1, -1);
      }
      for (int j = 0; j < size; j++) {
        lp.addRow(new int[] {j, (j + 1) % size}, new double[] {1, 1}, Double.NEGATIVE_INFINITY, 1);
      }
      assertTrue(lp.hasGrownMuch());

      double bound = lp.firstOrderBound(Double.POSITIVE_INFINITY);

      assertTrue(bound <= -3000 && bound > -3030, "bound " + bound);
    }
  }
}
