package io.quadcut.lp;

import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.holds;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.numerics.UglyNumbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Bounds against the exact cost of a planted point, which the rows hold exactly. */
class DualBoundTest {
  private static final double INF = POSITIVE_INFINITY;

  @Test
  void noMultipliersPassAFeasiblePointAndNearlyRightOnesAreRepaired() {
    int tight = 0;
    int trials = 5000;
    for (int seed = 0; seed < trials; seed++) {
      Random random = new Random(seed);
      int n = 1 + random.nextInt(4);
      double[] point = new double[n];
      double[] duals = new double[n];
      LpData data = plant(random, point, duals);
      BigDecimal cost = dot(data.cost, point);
      double noise = new double[] {0, 1e-13, 1e-9, 1}[seed % 4];
      Arrays.setAll(duals, i -> duals[i] * (1 + noise * random.nextGaussian()));
      double bound = new DualBound().compute(data, duals, point, 1);
      assertTrue(holds(bound, cost, INF), "seed " + seed);
      double size = Math.max(1, Math.abs(cost.doubleValue()));
      tight += noise < 1 && cost.doubleValue() - bound <= 1e-6 * size ? 1 : 0;
    }
    assertTrue(tight > 0.6 * trials, tight + " were tight");
  }

  @Test
  void aTinyReducedCostOfAFreeColumnIsNotZero() {
    // y - x >= 1 and (1 + 2^-32) x - y >= 0 meet only from x = 2^32 on.
    LpData data = new LpData();
    for (int j = 0; j < 2; j++) {
      data.addColumn();
      data.lower[j] = -INF;
      data.upper[j] = INF;
    }
    data.addRow(new LpData.Row(new int[] {0, 1}, new double[] {-1, 1}, 1, INF));
    data.addRow(new LpData.Row(new int[] {0, 1}, new double[] {1 + 0x1p-32, -1}, 0, INF));
    assertTrue(new DualBound().compute(data, new double[] {1, 1}, new double[2], 0) <= 0);
  }

  /** Makes as many tight rows as columns, and the costs for which the multipliers nearly fit. */
  private static LpData plant(Random random, double[] point, double[] duals) {
    LpData data = new LpData();
    int[] columns = new int[point.length];
    for (int j = 0; j < point.length; j++) {
      columns[j] = data.addColumn();
      point[j] = ugly(random, 5);
      data.lower[j] = point[j] - new double[] {0, 1, 1e9, INF}[random.nextInt(4)];
      data.upper[j] = point[j] + new double[] {0, 1, INF, INF}[random.nextInt(4)];
    }
    for (int i = 0; i < duals.length; i++) {
      double[] row = new double[point.length];
      duals[i] = Math.abs(ugly(random, 2));
      for (int j = 0; j < row.length; j++) {
        row[j] = ugly(random, 4);
        data.cost[j] += duals[i] * row[j];
      }
      data.addRow(new LpData.Row(columns, row, UglyNumbers.below(dot(row, point)), INF));
    }
    return data;
  }

  private static BigDecimal dot(double[] row, double[] point) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int j = 0; j < point.length; j++) {
      sum = sum.add(exact(row[j]).multiply(exact(point[j])));
    }
    return sum;
  }
}
