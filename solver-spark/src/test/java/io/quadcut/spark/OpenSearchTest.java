package io.quadcut.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BranchingMode;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.engine.Subtrees;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.persist.CheckpointReader;
import io.quadcut.internal.persist.CheckpointWriter;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Searches that are dealt out in tiny parts to workers that fail, without Spark, against enumerated
 * optima.
 */
class OpenSearchTest {
  private static final int VARIABLES = 7;
  private static final int WIDTH = 4;
  private static final int WORKERS = 3;

  /** A task that is under way: its key and its worker. */
  private record Task(long key, int worker, OpenSearch.Part part) {}

  /** What the workers have been through, over all models. */
  private long tasks;

  private long keys;
  private long lateOptima;

  @ParameterizedTest
  @ValueSource(strings = {"lp", "semidefinite", "univariate", "far"})
  void noSubtreeIsLostThoughTasksDieOrRunTwice(String kind) throws IOException {
    for (long seed = 0; seed < Integer.getInteger("quadcut.parts", 25); seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Model model = model(random, kind.equals("far") ? 100_000 : -1);
      Options options = weak(kind).build().options();
      double optimum = enumerate(model, new double[VARIABLES], 0);
      Checkpoint grown = grow(model, kind);
      if (!grown.state().trees().isEmpty()) {
        OpenSearch search =
            new OpenSearch(
                SubtreeSolver.inOwnColumns(model, options, new OpenSearch(grown, options).whole()),
                options);
        lateOptima += search.value() > optimum + 1e-6 ? 1 : 0;
        deal(search, model, options, random, optimum);
        assertEquals(optimum, search.value(), 1e-6, "seed " + seed);
        Result verdict =
            Subtrees.resume(
                model, options.toBuilder().nodeLimit(0).build().options(), search.whole(), false);
        assertEquals(
            Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE,
            verdict.status(),
            "seed " + seed);
      }
    }
    assertTrue(
        tasks > 50 && keys > 10 && lateOptima > 2,
        tasks + " tasks, " + keys + " keys, " + lateOptima + " late optima");
  }

  @Test
  void anAnswerInOtherColumnsLeavesItsNodesOpen() {
    Model model = model(new Random(1), -1);
    Options options = weak("lp").build().options();
    OpenSearch search = new OpenSearch(grow(model, "lp"), options);
    int size = search.size();
    Checkpoint part = search.lend(0, WarmStartKeys.NONE.issuer(), 1, 0).checkpoint();
    SearchState finished =
        new SearchState(
            Map.of(part.state().trees().keySet().iterator().next(), new Frontier(List.of(), 1e9)),
            "other",
            BoundChanges.NONE,
            List.of(),
            new double[0]);
    assertFalse(
        search.settle(
            0,
            new SubtreeSolver.Answer(part.withState(finished), WarmStartKeys.NONE, 1, 1, false)));
    assertTrue(size > 0 && search.size() == size && search.canLend());
  }

  private void deal(OpenSearch search, Model model, Options options, Random random, double optimum)
      throws IOException {
    SubtreeSolver[] solvers = new SubtreeSolver[WORKERS];
    UUID[] names = new UUID[WORKERS];
    Arrays.fill(names, WarmStartKeys.NONE.issuer());
    List<Task> running = new ArrayList<>();
    while (search.size() > 0) {
      int worker = random.nextInt(WORKERS);
      if (search.canLend() && running.size() < WORKERS) {
        running.add(new Task(tasks, worker, search.lend(tasks++, names[worker], WORKERS, 0)));
        continue;
      }
      Task task = running.get(random.nextInt(running.size()));
      worker = random.nextInt(4) == 0 ? worker : task.worker;
      if (solvers[worker] == null || !solvers[worker].isAtHand() || random.nextInt(20) == 0) {
        Optional.ofNullable(solvers[worker]).ifPresent(SubtreeSolver::close);
        solvers[worker] = new SubtreeSolver(model, options);
      }
      NodeBudget limits =
          new NodeBudget(
              Long.MAX_VALUE, 1 + random.nextInt(4), Duration.ofDays(1), random.nextInt(5) == 0);
      SubtreeSolver.Answer answer =
          solvers[worker].search(sent(task.part.checkpoint(), model), task.part.keys(), limits);
      if (random.nextInt(4) > 0) { // Otherwise the answer is lost, and the task runs again.
        keys += Arrays.stream(task.part.keys().numbers()).filter(number -> number > 0).count();
        running.remove(task);
        names[worker] = answer.keys().issuer();
        assertTrue(
            search.settle(
                task.key,
                new SubtreeSolver.Answer(
                    sent(answer.rest(), model),
                    answer.keys(),
                    answer.nodes(),
                    answer.work(),
                    false)));
        assertTrue(search.bound() <= optimum + 1e-6, search.bound() + " is above " + optimum);
      }
    }
    Arrays.stream(solvers).filter(Objects::nonNull).forEach(SubtreeSolver::close);
  }

  private static Checkpoint sent(Checkpoint checkpoint, Model model) throws IOException {
    return CheckpointReader.parse(CheckpointWriter.bytes(checkpoint), model, checkpoint.modelKey());
  }

  private static Checkpoint grow(Model model, String kind) {
    List<Checkpoint> last = new ArrayList<>();
    Subtrees.grow(model, weak(kind).nodeLimit(2).build().options(), progress -> false, last::add);
    return last.get(0);
  }

  /** Without cuts and heuristics, small models have trees and find their optima late. */
  private static Solver.Builder weak(String kind) {
    return Solver.builder()
        .threads(1)
        .gap(0)
        .absoluteGap(0.5)
        .cuts(List.of())
        .set(Parameter.HEURISTIC_EFFORT, 0.0)
        .set(Parameter.RESTART, false)
        .set(Parameter.OBBT, false)
        .sdp(kind.equals("semidefinite") ? SdpMode.ON : SdpMode.OFF)
        .set(
            Parameter.BRANCHING,
            kind.equals("univariate") ? BranchingMode.UNIVARIATE : BranchingMode.AUTO);
  }

  /**
   * Returns an integer model with an indefinite objective and two equations, whose ranges start at
   * an origin.
   */
  private static Model model(Random random, int origin) {
    Model.Builder builder = Model.builder("random");
    List<LinearForm> y =
        Stream.of(builder.integerArray("x", VARIABLES, origin, origin + WIDTH - 1))
            .map(x -> x.minus(origin + 1))
            .toList();
    Sum cost = new Sum();
    Sum weight = new Sum();
    Sum curve = new Sum();
    for (int i = 0; i < VARIABLES; i++) {
      cost.add(random.nextInt(19) - 9, y.get(i));
      weight.add(1 + random.nextInt(9), y.get(i));
      curve.add(random.nextInt(7) - 3, y.get(i), y.get((i + 1) % VARIABLES));
      for (int j = 0; j <= i; j++) {
        cost.add(random.nextInt(19) - 9, y.get(i), y.get(j));
      }
    }
    return builder
        .require(weight.build().equalTo(random.nextInt(20)))
        .require(curve.build().equalTo(random.nextInt(5)))
        .minimize(cost.build())
        .build();
  }

  /** All values are whole and below 2^53, so this is exact. */
  private static double enumerate(Model model, double[] point, int next) {
    if (next == VARIABLES) {
      boolean holds =
          model.constraints().stream().allMatch(row -> row.body().valueAt(point) == row.upper());
      return holds ? model.objective().valueAt(point) : Double.POSITIVE_INFINITY;
    }
    double best = Double.POSITIVE_INFINITY;
    for (int step = 0; step < WIDTH; step++) {
      point[next] = model.variable(next).lower() + step;
      best = Math.min(best, enumerate(model, point, next + 1));
    }
    return best;
  }
}
