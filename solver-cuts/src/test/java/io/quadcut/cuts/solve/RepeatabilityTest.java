package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.branch.BranchingRule;
import io.quadcut.model.Expressions;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The same model, options and number of threads give the same tree, however the threads are held
 * up.
 */
class RepeatabilityTest {
  /**
   * What one run did: for each worker the nodes that it split, and then the incumbents in order.
   */
  private record Trace(Set<List<String>> nodesByWorker, List<Double> incumbents, String result) {}

  @ParameterizedTest
  @CsvSource({"2, knapsack", "4, knapsack", "2, points", "4, points", "2, cut", "4, cut"})
  void workersThatShareNodesRepeatTheirRun(int threads, String kind) {
    Trace first = run(threads, kind, 1);

    assertTrue(
        first.nodesByWorker.size() >= threads,
        first.nodesByWorker.size() + " workers had nodes: " + first.result);
    assertEquals(first, run(threads, kind, 2));
  }

  private static Trace run(int threads, String kind, long delaySeed) {
    List<List<String>> logs = new CopyOnWriteArrayList<>();
    List<Double> incumbents = new ArrayList<>();
    Random delays = new Random(delaySeed);
    Supplier<BranchingRule> witness =
        () -> {
          List<String> log = new ArrayList<>();
          logs.add(log);
          return node -> {
            log.add(node.depth() + " " + node.value(node.model().objective()));
            LockSupport.parkNanos(delays.nextInt(8) == 0 ? 2_000_000 : 0);
            return Optional.empty();
          };
        };
    Result result =
        Solver.builder()
            .threads(threads)
            .nodeLimit(kind.equals("cut") ? 40 : 600)
            .sdp(kind.equals("cut") ? SdpMode.ON : SdpMode.AUTO)
            .branchingRule(witness)
            .onIncumbent(solution -> incumbents.add(solution.objective()))
            .build()
            .solve(kind.equals("knapsack") ? knapsack() : kind.equals("points") ? points() : cut());
    logs.removeIf(List::isEmpty);
    return new Trace(
        new HashSet<>(logs), incumbents, result + " " + result.solution().orElseThrow().toMap());
  }

  private static Model knapsack() {
    Random random = new Random(1);
    Model.Builder builder = Model.builder("knapsack");
    Variable[] x = builder.integerArray("x", 40, 0, 2);
    for (int r = 0; r < 12; r++) {
      builder.require(Expressions.dot(random.doubles(x.length, 10, 30).toArray(), x).atMost(500));
    }
    return builder.maximize(Expressions.dot(random.doubles(x.length, 20, 26).toArray(), x)).build();
  }

  private static Model points() {
    Model.Builder builder = Model.builder("points");
    Variable least = builder.continuous("least", 0, 2);
    Variable[] x = builder.continuousArray("x", 7, 0, 1);
    Variable[] y = builder.continuousArray("y", 7, 0, 1);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        builder.require(x[i].minus(x[j]).squared().plus(y[i].minus(y[j]).squared()).atLeast(least));
      }
    }
    return builder.maximize(least).build();
  }

  /**
   * Returns a dense binary quadratic program with knapsack rows, whose semidefinite bound has a
   * gap.
   */
  private static Model cut() {
    Random random = new Random(2);
    Model.Builder builder = Model.builder("cut");
    Variable[] x = builder.binaryArray("x", 44);
    Sum weight = new Sum();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        weight.add(random.nextGaussian(), x[i], x[j]);
      }
    }
    for (int r = 0; r < 8; r++) {
      builder.require(Expressions.dot(random.doubles(x.length, 1, 30).toArray(), x).atMost(200));
    }
    return builder.maximize(weight.build()).build();
  }
}
