package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BranchingMode;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.persist.CheckpointReader;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.model.Expressions;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches that are stopped and resumed many times, against enumerated optima. */
class CheckpointsTest {
  @TempDir Path folder;

  /** With "changing", each run presolves in another way than the last, as a later release might. */
  @ParameterizedTest
  @ValueSource(strings = {"same", "changing", "semidefinite", "univariate"})
  void aSearchInManyPiecesReachesTheOptimum(String kind) throws IOException {
    int resumes = 0;
    for (long seed = 0; seed < Integer.getInteger("quadcut.pieces", 40); seed++) {
      Model model =
          seed % 4 == 2
              ? parallel(new Random(seed))
              : seed % 2 == 0 ? symmetric(new Random(seed)) : RandomModels.of(seed / 2);
      Path file = folder.resolve(kind + seed);
      int sign = model.sense().sign();
      double optimum =
          Oracle.solve(model).map(best -> sign * best.objective()).orElse(Double.POSITIVE_INFINITY);
      double bound = Double.NEGATIVE_INFINITY;
      Result result;
      int run = 0;
      do {
        result =
            weak(kind, run)
                .nodeLimit(2 + run)
                .checkpoint(file)
                .resume(run == 0 ? empty(model, file) : file)
                .build()
                .solve(model);
        double next =
            result.status() == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : sign * result.bound().orElse(sign * Double.NEGATIVE_INFINITY);
        assertTrue(
            next >= bound - 1e-6 && next <= optimum + 1e-6,
            "seed " + seed + ", run " + run + ": " + result);
        bound = next;
        assertTrue(++run < 200, "seed " + seed + " does not end");
      } while (result.status() == Status.NODE_LIMIT);
      assertEquals(
          optimum,
          sign * result.objective().orElse(sign * Double.POSITIVE_INFINITY),
          2e-4 * Math.min(1e9, Math.abs(optimum)) + 1e-5,
          "seed " + seed);
      assertEquals(
          Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE,
          result.status(),
          "seed " + seed);
      resumes += run - 1;
    }
    assertTrue(resumes > 20, "only " + resumes + " runs were resumed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatHasBeenSearchedIsNotSearchedAgain(boolean changesPresolve) {
    Model model = knapsack();
    long whole = weak("same", 0).build().solve(model).nodes();
    Path file = folder.resolve("state");
    weak("same", 0).nodeLimit(whole * 9 / 10).checkpoint(file).build().solve(model);
    Result rest =
        weak("same", 0).set(Parameter.PRESOLVE, !changesPresolve).resume(file).build().solve(model);
    assertEquals(Status.OPTIMAL, rest.status());
    assertTrue(whole > 100 && rest.nodes() < whole / 2, rest.nodes() + " of " + whole + " nodes");
  }

  /** The saved nodes may hold only an optimum that such a reduction would discard. */
  @Test
  void aResumedSolveThatHasNoTimeKeepsTheSavedAnswer(@TempDir Path place) {
    Path file = place.resolve("dense.checkpoint");
    Result first = Solver.builder().threads(1).nodeLimit(2).checkpoint(file).build().solve(dense());

    Result second = Solver.builder().timeLimit(Duration.ZERO).resume(file).build().solve(dense());

    assertEquals(first.objective().orElseThrow(), second.objective().orElseThrow());
    assertEquals(first.bound().orElseThrow(), second.bound().orElseThrow());
  }

  /** Judging a saved solution takes a pass over so many products that it looks at the deadline. */
  private static Model dense() {
    Model.Builder builder = Model.builder("dense");
    Variable[] x = new Variable[250];
    Sum cost = new Sum();
    for (int i = 0; i < x.length; i++) {
      x[i] = builder.integer("x" + i, 0, 50);
      cost.add(1 + i % 7, x[i], x[i]).add(-30 - i % 11, x[i]);
      for (int j = 0; j < i; j++) {
        cost.add(0.1, x[i], x[j]);
      }
    }
    return builder.minimize(cost.build()).build();
  }

  @Test
  void nodesFromAnotherPresolveMeetNoReductionThatDropsFeasiblePoints() throws IOException {
    Model.Builder builder = knapsack().toBuilder();
    Variable waste = builder.continuous("waste", 0, 1);
    builder.require(builder.variable(0).plus(builder.variable(1)).plus(waste).atMost(3.5));
    Model model = builder.build();
    Path file = folder.resolve("state");
    weak("same", 0)
        .set(Parameter.PRESOLVE, false)
        .nodeLimit(20)
        .checkpoint(file)
        .build()
        .solve(model);
    String careful =
        presolvedKey(weak("same", 0).set(Parameter.DUAL_REDUCTIONS, false), model, "careful");
    assertNotEquals(careful, presolvedKey(weak("same", 0), model, "usual"));
    assertEquals(careful, presolvedKey(weak("same", 0).resume(file), model, "resumed"));
  }

  @Test
  void aFinerGapIsStillReached() {
    Path file = folder.resolve("state");
    Result rough = weak("same", 0).gap(0.3).checkpoint(file).build().solve(knapsack());
    Result fine = weak("same", 0).resume(file).build().solve(knapsack());
    assertTrue(rough.gap().orElseThrow() > 1e-4);
    assertEquals(Status.OPTIMAL, fine.status());
    assertEquals(
        Solver.builder().build().solve(knapsack()).objective().orElseThrow(),
        fine.objective().orElseThrow(),
        0.1);
  }

  @Test
  void anInterruptWritesOneAndAFailedWriteCostsNoResult() {
    Path file = folder.resolve("state");
    Thread caller = Thread.currentThread();
    Result stopped =
        weak("same", 0)
            .checkpoint(file)
            .onIncumbent(solution -> caller.interrupt())
            .build()
            .solve(knapsack());
    assertTrue(Thread.interrupted());
    assertEquals(
        stopped.objective(),
        weak("same", 0).nodeLimit(0).resume(file).build().solve(knapsack()).objective());
    assertEquals(
        Status.OPTIMAL,
        weak("same", 0)
            .checkpoint(folder.resolve("missing/state"))
            .build()
            .solve(knapsack())
            .status());
  }

  private String presolvedKey(Solver.Builder settings, Model model, String name)
      throws IOException {
    Path file = folder.resolve(name);
    Solver solver = settings.nodeLimit(0).checkpoint(file).build();
    solver.solve(model);
    return CheckpointReader.read(file, model, Checkpoints.key(model, solver.options()))
        .presolvedKey();
  }

  private static Path empty(Model model, Path file) {
    weak("same", 0).nodeLimit(0).checkpoint(file).build().solve(model);
    return file;
  }

  /** Without cuts and heuristics, small models have trees and find their optima late. */
  private static Solver.Builder weak(String kind, int run) {
    return Solver.builder()
        .threads(kind.equals("changing") ? 1 + run % 2 : 1)
        .cuts(List.of())
        .set(Parameter.HEURISTIC_EFFORT, 0.0)
        .sdp(kind.equals("semidefinite") ? SdpMode.ON : SdpMode.OFF)
        .set(Parameter.RESTART, kind.equals("same"))
        .set(
            Parameter.BRANCHING,
            kind.equals("univariate") ? BranchingMode.UNIVARIATE : BranchingMode.AUTO)
        .set(Parameter.PRESOLVE, !kind.equals("changing") || run % 3 != 1)
        .set(Parameter.SYMMETRY, !kind.equals("changing") || run % 3 != 2);
  }

  /** Returns a model that presolve shifts and scales, and whose symmetry it may break. */
  private static Model symmetric(Random random) {
    Model.Builder builder = Model.builder("symmetric");
    Variable[] x = builder.integerArray("x", 6, 100, 103);
    List<LinearForm> y = Stream.of(x).map(each -> each.minus(101)).toList();
    Sum cost = new Sum();
    int[] weights = random.ints(4, -9, 10).toArray();
    for (int i = 0; i < x.length; i++) {
      cost.add(weights[0], y.get(i));
      for (int k = 0; k < 3; k++) {
        cost.add(weights[k + 1], y.get(i), y.get((i + k) % x.length));
      }
    }
    return builder
        .require(Expressions.sum(y).between(1, 2 + random.nextInt(3)))
        .minimize(cost.build())
        .build();
  }

  /** Returns a model with pairs of variables that presolve merges, since only their sums occur. */
  private static Model parallel(Random random) {
    Model.Builder builder = Model.builder("parallel");
    Variable[] x = builder.integerArray("x", 8, 5, 7);
    Sum[] sums = {new Sum(), new Sum(), new Sum()};
    for (int j = 0; j < x.length; j += j < 4 ? 2 : 1) {
      for (Sum sum : sums) {
        sum.add(10 + random.nextInt(20), j < 4 ? x[j].minus(x[j + 1]) : x[j].minus(6));
      }
    }
    return builder
        .require(sums[0].build().between(3, 8))
        .require(sums[1].build().atMost(11))
        .maximize(sums[2].build())
        .build();
  }

  private static Model knapsack() {
    Random random = new Random(1);
    Model.Builder builder = Model.builder("knapsack");
    Variable[] x = builder.integerArray("x", 16, 0, 2);
    for (int r = 0; r < 4; r++) {
      builder.require(Expressions.dot(random.doubles(x.length, 10, 30).toArray(), x).atMost(200));
    }
    return builder.maximize(Expressions.dot(random.doubles(x.length, 20, 26).toArray(), x)).build();
  }
}
