package io.quadcut.examples;

import io.quadcut.Solver;
import io.quadcut.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Solves 10,000 small models in one JVM, and fails if the process grows. It reads the resident size
 * from Linux. Run it with a fixed heap, so that growth can only be a leak: -Xms64m -Xmx64m
 * -XX:+AlwaysPreTouch.
 */
final class RepeatedSolvesBenchmark {
  private static final int SOLVES = 10_000;
  private static final int SAMPLE_EVERY = 1000;

  /** The compiler's arenas come and go by this much; a leak of 2 kB a solve would pass it. */
  private static final double ALLOWED_MEGABYTES = 10;

  private RepeatedSolvesBenchmark() {}

  public static void main(String[] args) throws IOException {
    double halfway = 0;
    System.out.println("solves  resident MB  live heap MB  threads");
    for (int solves = 1; solves <= SOLVES; solves++) {
      Solver solver = Solver.builder().threads(1 + solves % 2).build();
      Status status =
          solver.solve(solves % 3 == 0 ? Pooling.model() : Samples.integers(4, solves)).status();
      if (status != Status.OPTIMAL) {
        throw new IllegalStateException("solve " + solves + " ended as " + status);
      }
      if (solves % SAMPLE_EVERY == 0) {
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        System.out.printf(
            "%6d %12.1f %13.1f %8d%n", solves, resident(), heap / 1e6, Thread.activeCount());
      }
      if (solves == SOLVES / 2) {
        halfway = resident();
      }
    }
    double growth = resident() - halfway;
    System.out.printf("growth over the second half: %.1f MB%n", growth);
    System.exit(growth <= ALLOWED_MEGABYTES ? 0 : 1);
  }

  private static double resident() throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmRSS:")) {
        return Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6;
      }
    }
    throw new IOException("/proc/self/status has no VmRSS");
  }
}
