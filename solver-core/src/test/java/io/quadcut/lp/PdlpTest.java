package io.quadcut.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PdlpTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final int[] BOTH = {0, 1};
  private static final int PROGRAMS = 300;

  @Test
  void boundsAProgramWhoseNumbersItHadToChange() {
    try (LinearProgram lp = new LinearProgram()) {
      lp.addColumn(0, 10, 1);
      lp.addColumn(0, 1e60, 2);
      lp.addColumn(0, 1e-40, 1e-30);
      lp.addRow(BOTH, new double[] {1, 1}, 3, INF);
      lp.addRow(BOTH, new double[] {1, -1}, -1e-30, INF);
      assertEquals(3, lp.firstOrderBound(INF), 0.05);
    }
  }

  @Test
  void leavesStandardOutputToItsOwner() throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                UglyPrograms.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, child.waitFor());
    assertEquals(List.of(), output.lines().filter(line -> !line.equals("own")).limit(5).toList());
    assertEquals(PROGRAMS, output.lines().count());
  }

  /** Solves programs in every way, while another thread prints. */
  static final class UglyPrograms {
    private UglyPrograms() {}

    public static void main(String[] args) throws InterruptedException {
      for (int seed = 0; seed < PROGRAMS; seed++) {
        Thread owner = new Thread(() -> System.out.println("own"));
        owner.start();
        LinearProgram.Route route =
            seed % 2 == 0 ? LinearProgram.Route.GLOP : LinearProgram.Route.SOPLEX;
        try (LinearProgram lp = new LinearProgram(() -> false, route)) {
          fill(lp, new Random(seed));
          lp.firstOrderBound(INF);
          lp.solve(INF);
        }
        owner.join();
      }
    }

    private static void fill(LinearProgram lp, Random random) {
      int[] columns = {0, 1, 2, 3};
      for (int j = 0; j < columns.length; j++) {
        double lower = random.nextBoolean() ? 0 : number(random);
        double upper = random.nextInt(5) == 0 ? INF : lower + Math.abs(number(random));
        lp.addColumn(lower, upper, number(random));
      }
      for (int i = 0; i < 4; i++) {
        double[] values = {number(random), number(random), number(random), number(random)};
        double side = number(random);
        lp.addRow(columns, values, random.nextInt(3) == 0 ? side : -INF, side);
      }
    }

    private static double number(Random random) {
      return random.nextGaussian()
          * (random.nextInt(4) > 0 ? 1 : Math.pow(10, random.nextInt(141) - 70));
    }
  }
}
