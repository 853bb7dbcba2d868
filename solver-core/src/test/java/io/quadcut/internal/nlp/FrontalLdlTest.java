package io.quadcut.internal.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.api.Test;

class FrontalLdlTest {
  @Test
  void inertiaAndSolutionsAreRightWhereMostOfTheDiagonalIsZero() {
    int checked = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int size = 2 + random.nextInt(70);
      int[] first = IntStream.range(0, 3 * size).map(k -> k % size).toArray();
      int[] second =
          IntStream.range(0, 3 * size)
              .map(k -> k < size / 3 ? k : Math.floorMod(k + random.nextInt(9) - 4, size))
              .toArray();
      double[] entries = random.doubles(first.length, -1, 1).toArray();
      DMatrixRMaj dense = new DMatrixRMaj(size, size);
      for (int k = 0; k < entries.length; k++) {
        dense.add(first[k], second[k], entries[k]);
        dense.add(second[k], first[k], first[k] == second[k] ? 0 : entries[k]);
      }
      EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
      eigen.decompose(dense.copy());
      if (IntStream.range(0, size).anyMatch(j -> Math.abs(eigen.getEigenvalue(j).real) < 1e-4)) {
        continue;
      }
      checked++;
      FrontalLdl ldl = of(size, first, second);
      assertEquals(
          IntStream.range(0, size).filter(j -> eigen.getEigenvalue(j).real < 0).count(),
          ldl.factor(entries),
          "seed " + seed);
      double[] solution = random.doubles(size, -1, 1).toArray();
      double[] side =
          IntStream.range(0, size)
              .mapToDouble(
                  i ->
                      IntStream.range(0, size)
                          .mapToDouble(j -> dense.get(i, j) * solution[j])
                          .sum())
              .toArray();
      ldl.solve(side);
      assertArrayEquals(solution, side, 1e-5, "seed " + seed);
    }
    assertTrue(checked > 100);
  }

  @Test
  void aSingularMatrixIsReported() {
    assertEquals(-1, of(3, new int[] {0, 0}, new int[] {1, 2}).factor(new double[] {1, 1}));
  }

  private static FrontalLdl of(int size, int[] first, int[] second) {
    MinimumDegree order = new MinimumDegree(size, first, second);
    assertTrue(order.order(Long.MAX_VALUE));
    return new FrontalLdl(order, first, second);
  }
}
