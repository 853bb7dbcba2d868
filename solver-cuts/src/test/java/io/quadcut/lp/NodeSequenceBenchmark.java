package io.quadcut.lp;

import io.quadcut.Cancellation;
import io.quadcut.LpSolver;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Records the LPs of a real search, from the first one that has a basis to start from, and solves
 * them again by each route. The times include the edits and the safe bounds.
 */
public final class NodeSequenceBenchmark {
  private static final double SECONDS = 3;
  private static final int MOST_SOLVES = 2000;
  private static final int PASSES = 2;

  private NodeSequenceBenchmark() {}

  /** A program as it was solved, with the basis that was set for it, if any. */
  private record Step(
      double[] lower,
      double[] upper,
      double[] cost,
      List<LpData.Row> rows,
      long[] serials,
      LinearProgram.Call call) {}

  /** Takes model files. */
  public static void main(String[] args) throws IOException {
    System.out.println(
        "model | solves | ms a solve: GLOP | GLOP, rows added | SoPlex | SoPlex with bases and limits | ratio");
    double logs = 0;
    for (String file : args) {
      List<Step> steps = record(ModelFiles.read(Path.of(file)));
      if (steps.size() < 2) {
        throw new IllegalArgumentException(
            file + " has no node with a basis within " + SECONDS + " s");
      }
      double glop = replay(steps, LinearProgram.Route.GLOP, false);
      double added = replay(withRowsAdded(steps), LinearProgram.Route.GLOP, false);
      double plain = replay(steps, LinearProgram.Route.SOPLEX, false);
      double full = replay(steps, LinearProgram.Route.SOPLEX, true);
      logs += Math.log(glop / full);
      System.out.printf(
          Locale.ROOT,
          "%s | %d | %.2f | %.2f | %.2f | %.2f | %.1f%n",
          Path.of(file).getFileName(),
          steps.size(),
          glop,
          added,
          plain,
          full,
          glop / full);
    }
    System.out.printf(Locale.ROOT, "geometric mean %.2f%n", Math.exp(logs / args.length));
  }

  private static List<Step> record(Model model) {
    List<Step> steps = new ArrayList<>();
    List<LpData> followed = new ArrayList<>();
    Cancellation stop = new Cancellation();
    LinearProgram.recorder =
        (data, call) -> {
          if (followed.isEmpty() && call.rows() != null) {
            followed.add(data);
          }
          if (followed.contains(data)) {
            int n = data.columns;
            steps.add(
                new Step(
                    Arrays.copyOf(data.lower, n),
                    Arrays.copyOf(data.upper, n),
                    Arrays.copyOf(data.cost, n),
                    List.copyOf(data.rows),
                    data.serials.clone(),
                    call));
          }
          if (steps.size() >= MOST_SOLVES) {
            stop.cancel();
          }
        };
    Solver.builder()
        .threads(1)
        .sdp(SdpMode.OFF)
        .set(Parameter.LP_SOLVER, LpSolver.SOPLEX)
        .set(Parameter.NEIGHBOURHOOD_SEARCH, false)
        .cancellation(stop)
        .timeLimit(Duration.ofMillis((long) (1000 * SECONDS)))
        .build()
        .solve(model);
    LinearProgram.recorder = null;
    return steps;
  }

  /** Returns the milliseconds of a solve in the best pass. The first, cold one does not count. */
  private static double replay(List<Step> steps, LinearProgram.Route route, boolean hinted) {
    double best = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < PASSES; pass++) {
      long nanos = 0;
      try (LinearProgram lp = new LinearProgram(() -> false, route)) {
        for (int k = 0; k < steps.size(); k++) {
          LinearProgram.Call call = steps.get(k).call;
          load(steps.get(k), lp.data());
          long start = System.nanoTime();
          if (hinted && call.rows() != null) {
            lp.setBasis(call.columns(), call.rows());
          }
          lp.solve(
              Double.POSITIVE_INFINITY,
              hinted ? call.cutoff() : Double.POSITIVE_INFINITY,
              hinted ? call.pivots() : Long.MAX_VALUE);
          nanos += k == 0 ? 0 : System.nanoTime() - start;
        }
      }
      best = Math.min(best, nanos / 1e6 / (steps.size() - 1));
    }
    return best;
  }

  /**
   * Returns the same programs without an edit of a coefficient: an old row stays without its sides,
   * and the new one is added. The old ones leave together once they are a third of all.
   */
  private static List<Step> withRowsAdded(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    List<LpData.Row> rows = new ArrayList<>();
    Map<LpData.Row, Integer> live = new IdentityHashMap<>();
    for (Step step : steps) {
      Map<LpData.Row, Integer> kept = new IdentityHashMap<>();
      for (LpData.Row row : step.rows) {
        if (row.columns().length > 0) {
          kept.put(row, Objects.requireNonNullElse(live.remove(row), -1));
        }
      }
      live.forEach(
          (row, i) ->
              rows.set(
                  i,
                  new LpData.Row(
                      row.columns(),
                      row.values(),
                      Double.NEGATIVE_INFINITY,
                      Double.POSITIVE_INFINITY)));

      boolean isCrowded =
          2 * rows.stream().filter(row -> row.columns().length > 0).count() > 3L * kept.size();
      for (int i = 0; i < rows.size() && isCrowded; i++) {
        if (!kept.containsKey(rows.get(i))) {
          rows.set(i, LpData.VACANT);
        }
      }
      for (LpData.Row row : step.rows) {
        if (kept.getOrDefault(row, 0) < 0) {
          kept.put(row, rows.size());
          rows.add(row);
        }
      }
      live = kept;
      result.add(
          new Step(
              step.lower,
              step.upper,
              step.cost,
              List.copyOf(rows),
              new long[rows.size()],
              step.call));
    }
    return result;
  }

  private static void load(Step step, LpData data) {
    data.lower = step.lower;
    data.upper = step.upper;
    data.cost = step.cost;
    data.columns = step.cost.length;
    data.serials = step.serials;
    data.rows.clear();
    data.rows.addAll(step.rows);
    data.nonzeros = step.rows.stream().mapToLong(row -> row.columns().length).sum();
  }
}
