package io.quadcut.program;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SmallLpTest {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  @Test
  void itIsSolvedAgainAfterEdits() {
    try (SmallLp lp = new SmallLp()) {
      int[] columns = {lp.addColumn(0, 9, -1), lp.addColumn(0, 9, -1)};
      double[] values = {1, 2};
      int first = lp.addRow(columns, values, NONE, 4);
      values[0] = 3;
      values[1] = 1;
      int second = lp.addRow(columns, values, NONE, 6);

      assertTrue(lp.solve(Duration.ofDays(1)));
      assertEquals(1.6, lp.value(columns[0]), 1e-9);
      assertEquals(-0.4, lp.dual(first), 1e-9);
      assertTrue(lp.safeBound() <= -2.8 && lp.safeBound() > -2.8 - 1e-9);

      lp.removeRow(second);
      lp.setCost(columns[1], -5);
      assertTrue(lp.solve(Duration.ofDays(1)));
      assertEquals(-10, lp.objective(), 1e-9);

      lp.addRow(columns, values, NONE, -1);
      assertFalse(lp.solve(Duration.ofDays(1)));
      assertThrows(
          IllegalArgumentException.class, () -> lp.addRow(new int[] {2}, new double[] {1}, 0, 1));
    }
  }
}
