package io.quadcut.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Progress;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.problem.Fingerprint;
import io.quadcut.model.Expressions;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Searches on Spark, against an enumerated optimum. */
@Timeout(300)
class SparkSolverTest {
  private static final int ITEMS = 25;
  private static final int[][] WEIGHTS =
      IntStream.range(0, 5)
          .mapToObj(r -> new Random(r * 0x9E3779B97F4A7C15L).ints(ITEMS, 0, 100).toArray())
          .toArray(int[][]::new);

  @TempDir Path folder;

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aClusterReachesTheOptimumThoughAWorkerIsKilled() throws IOException, InterruptedException {
    List<Progress> states = new ArrayList<>();
    Predicate<Progress> isMidway = progress -> progress.nodes() > 3000 && progress.open() > 100;
    Result result =
        ClusterBenchmark.solve(
            marketSplit(), slowStart().onProgress(states::add), isMidway, folder);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(enumerate(new int[WEIGHTS.length], 0), result.objective().orElseThrow(), 1e-4);
    assertTrue(
        result.nodes() - nodesOfTasks(result) < 3000 && states.stream().anyMatch(isMidway),
        result.toString());
    for (int k = 1; k < states.size(); k++) {
      assertTrue(
          states.get(k).bound().orElse(-1) >= states.get(k - 1).bound().orElse(-1) - 1e-9
              && states.get(k).nodes() >= states.get(k - 1).nodes(),
          states.get(k).toString());
    }
  }

  /** A local master ignores dynamic allocation, but the driver must keep a task waiting for it. */
  @Test
  void underKryoAndDynamicAllocationTheDriversCheckpointResumesOnOneMachine() {
    Path file = folder.resolve("state");
    SparkConf conf =
        ClusterBenchmark.loopback("local[2]")
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set("spark.kryo.registrationRequired", "true")
            .set("spark.dynamicAllocation.enabled", "true");
    JobCounter jobs = new JobCounter();
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      spark.sc().addSparkListener(jobs);
      Result stopped =
          new SparkSolver(spark, slowStart().threads(1).nodeLimit(4000).checkpoint(file).build())
              .solve(marketSplit());
      assertEquals(Status.NODE_LIMIT, stopped.status());
      assertTrue(nodesOfTasks(stopped) > 1000, stopped.toString());
    }
    assertEquals(3, jobs.most);
    Result result = Solver.builder().resume(file).build().solve(marketSplit());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(enumerate(new int[WEIGHTS.length], 0), result.objective().orElseThrow(), 1e-4);
  }

  @Test
  void aSparkThatDoesNotStartCostsOneLineAndNotTheSearch() {
    Path file = folder.resolve("state");
    SparkSolver solver =
        new SparkSolver(
            () -> {
              throw new IllegalStateException("no master\nat all");
            },
            slowStart().checkpoint(file).build());
    assertEquals(
        "Spark does not start: no master",
        assertThrows(UncheckedIOException.class, () -> solver.solve(marketSplit())).getMessage());
    assertTrue(
        Solver.builder()
            .resume(file)
            .nodeLimit(0)
            .build()
            .solve(marketSplit())
            .bound()
            .isPresent());
  }

  @Test
  void theTimeLimitDoesNotWaitForSparkToStart() {
    CompletableFuture<JavaSparkContext> never = new CompletableFuture<>();
    AtomicBoolean wasAsked = new AtomicBoolean();
    Supplier<JavaSparkContext> stuck =
        () -> {
          wasAsked.set(true);
          return never.join();
        };

    Result result =
        new SparkSolver(
                stuck,
                slowStart().threads(1).sdp(SdpMode.OFF).timeLimit(Duration.ofSeconds(13)).build())
            .solve(marketSplit());

    never.cancel(true);
    assertTrue(wasAsked.get());
    assertEquals(Status.TIME_LIMIT, result.status());
  }

  /** Under spark-submit a local executor would otherwise have a second copy of each class. */
  @Test
  void onlyExecutorsOfTheirOwnLoadOurJarsFirst() {
    String key = "spark.executor.userClassPathFirst";
    assertEquals("false", new SparkMain("local[2]").conf.get(key, "false"));
    assertEquals("true", new SparkMain("spark://127.0.0.1:7077").conf.get(key, "false"));
  }

  @Test
  void aModelTravelsDigitForDigit() {
    Model.Builder builder = Model.builder("rich");
    Variable x = builder.continuous("x", 0.1, 2);
    Variable z = builder.binary("z");
    builder
        .sos2("set", List.of(x, builder.semiInteger("s", 2, 5), z))
        .requireIf("if", z, true, builder.power(x, 0.3).atMost(1.0 / 3));
    Model model =
        builder
            .maximize(builder.product(x, x, z).plus(builder.exp(x.times(0.7))).plus(x.times(z)))
            .require(x.between(-1, 1e-7))
            .build();
    assertEquals(
        new Fingerprint().add(model).finish(),
        new Fingerprint().add(PortableModel.of(model).toModel()).finish());
  }

  /**
   * A plug-in that is added in code stays on the driver. This one leaves most of the search to the
   * tasks, on any machine.
   */
  private static Solver.Builder slowStart() {
    return Solver.builder()
        .set(Parameter.RESTART, false)
        .branchingRule(
            () ->
                node -> {
                  LockSupport.parkNanos(5_000_000);
                  return Optional.empty();
                });
  }

  /** Notes the most jobs that were running or waiting at once. */
  private static final class JobCounter extends SparkListener {
    volatile int most;
    private int present;

    @Override
    public void onJobStart(SparkListenerJobStart start) {
      most = Math.max(most, ++present);
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd end) {
      present--;
    }
  }

  private static long nodesOfTasks(Result result) {
    return result.statistics().stream()
        .filter(line -> line.name().equals("spark tasks"))
        .mapToLong(Statistic::found)
        .sum();
  }

  /** Minimises by how much some sums of binaries miss half of their weights. */
  private static Model marketSplit() {
    Model.Builder builder = Model.builder("split");
    Variable[] x = builder.binaryArray("x", ITEMS);
    Sum misses = new Sum();
    for (int[] row : WEIGHTS) {
      misses.add(
          builder.abs(
              Expressions.dot(Arrays.stream(row).asDoubleStream().toArray(), x)
                  .minus(Arrays.stream(row).sum() / 2)));
    }
    return builder.minimize(misses.build()).build();
  }

  private static int enumerate(int[] differences, int item) {
    if (item == 0) {
      Arrays.setAll(differences, r -> -(Arrays.stream(WEIGHTS[r]).sum() / 2));
    }
    int[] more = new int[WEIGHTS.length];
    int miss = 0;
    for (int r = 0; r < more.length; r++) {
      miss += Math.abs(differences[r]);
      more[r] = item < ITEMS ? differences[r] + WEIGHTS[r][item] : 0;
    }
    return item == ITEMS
        ? miss
        : Math.min(enumerate(differences, item + 1), enumerate(more, item + 1));
  }
}
