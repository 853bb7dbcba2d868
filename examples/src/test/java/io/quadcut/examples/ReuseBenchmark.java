package io.quadcut.examples;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.Model;

/** Times rolling unit commitments, each solved cold and from the one before it, in turns. */
final class ReuseBenchmark {
  private static final int UNITS = 8;
  private static final int HOURS = 24;
  private static final int STEPS = 10;

  private ReuseBenchmark() {}

  /** Takes the seeds of the fleets of plants. */
  public static void main(String[] args) {
    Solver solver = Solver.builder().threads(1).build();
    for (String fleet : args) {
      long seed = Long.parseLong(fleet);
      Result last = solver.solve(UnitCommitment.model(UNITS, HOURS, seed, 0));
      double cold = 0;
      double warm = 0;
      for (int step = 1; step <= STEPS; step++) {
        Model model = UnitCommitment.model(UNITS, HOURS, seed, step);
        Result earlier = last;
        last = solver.solve(model, run -> run.reuse(earlier));
        warm += last.time().toNanos() / 1e9;
        cold += solver.solve(model).time().toNanos() / 1e9;
      }
      System.out.printf("fleet %d: %.1f s cold, %.1f s with reuse%n", seed, cold, warm);
    }
  }
}
