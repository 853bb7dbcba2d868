package io.quadcut.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BasisRepairTest {
  /** The rank is computed in whole numbers. Rows are often multiples or sums of earlier ones. */
  @Test
  void whatIsLeftIsALargestRegularPart() {
    Random random = new Random(1);
    BasisRepair repair = new BasisRepair();
    int repaired = 0;
    for (int trial = 0; trial < 3000; trial++) {
      int width = 1 + random.nextInt(12);
      double[][] matrix = matrix(random, 1 + random.nextInt(12), width);
      int[] columns =
          random
              .ints(width, 0, 5)
              .map(k -> k == 0 ? BasisStatus.UPPER : BasisStatus.BASIC)
              .toArray();
      int[] rows = new int[matrix.length];
      int rank = rank(matrix, rows, columns);
      repair.begin(columns);
      for (int i = 0; i < rows.length; i++) {
        repair.addTightRow(i, IntStream.range(0, width).toArray(), matrix[i]);
      }
      repair.finish(rows);
      assertEquals(rank, rank(matrix, rows, columns), "trial " + trial);
      assertEquals(rank, IntStream.of(rows).filter(status -> status != BasisStatus.BASIC).count());
      assertEquals(
          rank, IntStream.of(columns).filter(status -> status == BasisStatus.BASIC).count());
      repaired += rank < rows.length ? 1 : 0;
    }
    assertTrue(repaired > 1000 && repaired < 2900, repaired + " were singular");
  }

  private static double[][] matrix(Random random, int height, int width) {
    double[][] matrix = new double[height][width];
    int sparsity = 1 + random.nextInt(5);
    for (int i = 0; i < height; i++) {
      boolean dependent = i > 0 && random.nextInt(4) == 0;
      double[] first = matrix[random.nextInt(Math.max(1, i))];
      double[] second = matrix[random.nextInt(Math.max(1, i))];
      for (int j = 0; j < width; j++) {
        matrix[i][j] =
            dependent
                ? 2 * first[j] - second[j]
                : random.nextInt(sparsity) == 0 ? random.nextInt(7) - 3 : 0;
      }
    }
    return matrix;
  }

  private static int rank(double[][] matrix, int[] rows, int[] columns) {
    List<BigInteger[]> open = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] != BasisStatus.BASIC) {
        open.add(
            Arrays.stream(matrix[i])
                .mapToObj(a -> BigInteger.valueOf((long) a))
                .toArray(BigInteger[]::new));
      }
    }
    int rank = 0;
    for (int j = 0; j < columns.length; j++) {
      int column = j;
      BigInteger[] pivot =
          open.stream().filter(row -> row[column].signum() != 0).findFirst().orElse(null);
      if (pivot != null && columns[j] == BasisStatus.BASIC) {
        rank++;
        open.remove(pivot);
        for (BigInteger[] row : open) {
          BigInteger factor = row[j];
          Arrays.setAll(
              row, k -> row[k].multiply(pivot[column]).subtract(pivot[k].multiply(factor)));
        }
      }
    }
    return rank;
  }
}
