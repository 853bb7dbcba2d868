package io.quadcut.internal.linalg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar kernels against the definition of a product, and the vector kernels against them. */
class KernelsTest {
  /** Beyond four of the widest vectors, so that every kind of tail occurs. */
  private static final int LONGEST = 70;

  @Test
  void productsAreThoseOfTheDefinition() {
    Random random = new Random(1);
    for (int order = 0; order < 40; order++) {
      int inner = random.nextInt(9);
      float[][] left = new float[order][inner];
      float[][] right = new float[inner][order];
      for (int i = 0; i < order; i++) {
        for (int k = 0; k < inner; k++) {
          left[i][k] = random.nextInt(-99, 100);
          right[k][i] = random.nextInt(-99, 100);
        }
      }
      float[][] whole = floats(random, order);
      float[][] lower = floats(random, order);

      Floats.multiply(left, right, whole, order, inner, order);
      Floats.multiplyLower(left, right, lower, order, inner);

      for (int i = 0; i < order; i++) {
        for (int j = 0; j < order; j++) {
          float sum = 0;
          for (int k = 0; k < inner; k++) {
            sum += left[i][k] * right[k][j];
          }
          assertEquals(sum, whole[i][j], 0);
          assertTrue(j > i || sum == lower[i][j]);
        }
      }
    }
  }

  @Test
  void withoutTheModuleThereAreNoVectorKernels() {
    assertTrue(KernelChoice.vectorKernels().isEmpty());
  }

  /** The first is how the launcher arranges it, and the second how a program does. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=16"
      })
  void vectorKernelsGiveTheSameBits(String options) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), getClass().getName()));

    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();

    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
  }

  public static void main(String[] args) {
    Kernels vector = KernelChoice.vectorKernels().orElseThrow();
    for (int seed = 0; seed < 3 * LONGEST; seed++) {
      assertArrayEquals(results(new ScalarKernels(), seed), results(vector, seed), "seed " + seed);
    }
  }

  /** Returns whole rows, so that a write beyond the length shows too. */
  private static Object[] results(Kernels kernels, int seed) {
    Random random = new Random(seed);
    int length = seed % LONGEST;
    double[][] d = new double[9][];
    Arrays.setAll(
        d,
        k ->
            random
                .doubles(LONGEST, -1, 1)
                .map(x -> Math.scalb(x, random.nextInt(-30, 30)))
                .toArray());
    kernels.add(d[0][0], d[1], d[4], length);
    kernels.add(d[0][1], d[1], d[0][2], d[2], d[5], length);
    kernels.addFour(d[0], d, 1, d[6], length);
    kernels.rotate(0.6, -0.8, d[7], d[8], length);
    float[][] f = floats(random, LONGEST);
    kernels.rotate(0.6f, -0.8f, f[0], f[1], length);
    int from = random.nextInt(5);
    kernels.accumulate(
        floats(random, LONGEST),
        floats(random, LONGEST),
        f,
        from,
        from + random.nextInt(11),
        random.nextInt(9),
        length);
    int[] p = random.ints(length, -999, 999).toArray();
    int[] q = random.ints(length, -999, 999).toArray();
    int[] tags =
        IntStream.range(0, length)
            .map(j -> random.nextInt(4) == 0 ? j | Integer.MIN_VALUE : j)
            .toArray();
    int to = random.nextInt(length + 1);
    int[] found =
        IntStream.rangeClosed(0, to)
            .map(k -> kernels.firstBeyond(p, q, k, to, 1500, 1600))
            .toArray();
    return new Object[] {d, f, found, kernels.largestTagged(p, seed % 3 - 1, q, -128, tags)};
  }

  private static float[][] floats(Random random, int order) {
    float[][] matrix = new float[order][order];
    for (float[] row : matrix) {
      for (int j = 0; j < order; j++) {
        row[j] = Math.scalb(random.nextFloat() - 0.5f, random.nextInt(-10, 10));
      }
    }
    return matrix;
  }
}
