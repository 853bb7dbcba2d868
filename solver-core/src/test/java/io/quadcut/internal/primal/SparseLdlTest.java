package io.quadcut.internal.primal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.nlp.MinimumDegree;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  /** By Gershgorin's theorem, a dominant diagonal has the signs of the eigenvalues. */
  @Test
  void solvesIndefiniteSystemsAndCountsTheirNegativeEigenvalues() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + random.nextInt(30);
      int count = random.nextInt(5 * size);
      int[] first = random.ints(count, 0, size).toArray();
      int[] second = random.ints(count, 0, size).toArray();
      double[] entries = random.doubles(count, -1, 1).toArray();
      double[] expected = random.doubles(size, -1, 1).toArray();
      double[] diagonal = new double[size];
      double[] side = new double[size];
      for (int k = 0; k < count; k++) {
        diagonal[first[k]] += Math.abs(entries[k]);
        diagonal[second[k]] += Math.abs(entries[k]);
        side[first[k]] += entries[k] * expected[second[k]];
        side[second[k]] += first[k] == second[k] ? 0 : entries[k] * expected[first[k]];
      }
      int negative = 0;
      for (int i = 0; i < size; i++) {
        diagonal[i] = (diagonal[i] + 1) * (random.nextBoolean() ? 1 : -1);
        negative += diagonal[i] < 0 ? 1 : 0;
        side[i] += diagonal[i] * expected[i];
      }
      MinimumDegree order = new MinimumDegree(size, first, second);
      assertTrue(order.order(Long.MAX_VALUE));
      SparseLdl ldl = new SparseLdl(order, first, second);
      assertEquals(negative, ldl.factor(diagonal, entries));
      ldl.solve(side);
      assertArrayEquals(expected, side, 1e-10);
    }
  }

  @Test
  void ordersAnArrowWithoutFill() {
    MinimumDegree order = new MinimumDegree(100, new int[99], IntStream.range(1, 100).toArray());
    assertTrue(order.order(Long.MAX_VALUE));
    assertEquals(99, IntStream.range(0, 100).map(j -> order.columns[j].length).sum());
  }

  @Test
  void refusesAFactorOverTheWorkLimit() {
    int[] first = IntStream.range(0, 10_000).map(k -> k / 100).toArray();
    int[] second = IntStream.range(0, 10_000).map(k -> k % 100).toArray();
    assertFalse(new MinimumDegree(100, first, second).order(100_000));
  }
}
