package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.branch.Branching;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The best two of 32 features, whose optimum comes from the normal equations of every pair. */
class ConvexQuadraticsTest {
  private static final int FEATURES = 32;
  private static final double BIG_M = 50;

  private final double[][] tall = data(60);

  /** The ways to write a sum of squares. */
  enum Writing {
    SQUARES,
    RESIDUALS,
    MULTIPLIED_OUT
  }

  @ParameterizedTest
  @EnumSource(Writing.class)
  void anObjectiveIsSolvedByQpsHoweverItIsWritten(Writing writing) {
    Result result = solver().build().solve(fit(tall, writing, false));

    assertOptimal(tall, result);
    assertTrue(ran(result, "qp") && !ran(result, "lp"), result.statistics().toString());
  }

  @ParameterizedTest
  @EnumSource(Writing.class)
  void aRowGetsItsPerspectivesHoweverItIsWritten(Writing writing) {
    Result result = solver().nodeLimit(300).build().solve(fit(tall, writing, true));

    assertOptimal(tall, result);
    assertFalse(ran(result, "qp"));
  }

  /** So few points leave the matrix singular, and its six digits leave it indefinite. */
  @Test
  void aRoundedMatrixOfLowRankIsStillSolvedByQps() {
    double[][] wide = data(25);

    Result result = solver().build().solve(fit(wide, Writing.MULTIPLIED_OUT, false));

    assertOptimal(wide, result);
    assertTrue(ran(result, "qp") && !ran(result, "semidefinite"), result.statistics().toString());
  }

  @Test
  void aTreeOfQpsResumesFromItsCheckpoint(@TempDir Path folder) throws IOException {
    Model model = fit(tall, Writing.RESIDUALS, false);
    Path file = folder.resolve("fit.checkpoint");
    Solver.Builder settings = solver().set(Parameter.HEURISTIC_EFFORT, 0.0).checkpoint(file);

    assertEquals(Status.NODE_LIMIT, settings.nodeLimit(2).build().solve(model).status());
    assertTrue(Files.size(file) > 0);
    Result result = settings.nodeLimit(10_000).resume(file).build().solve(model);

    assertOptimal(tall, result);
    assertFalse(ran(result, "lp"));
  }

  @Test
  void aBranchingOnAFormPassesItsChildrenToTheLp() {
    Model model = fit(tall, Writing.MULTIPLIED_OUT, false);
    Branching split = Branching.at(model.variable(0).plus(model.variable(1)), 0.1);

    Result result =
        solver()
            .set(Parameter.REDUCED_COST_FIXING, false)
            .branchingRule(() -> node -> node.depth() == 1 ? Optional.of(split) : Optional.empty())
            .build()
            .solve(model);

    assertOptimal(tall, result);
    assertTrue(ran(result, "qp") && ran(result, "lp"), result.statistics().toString());
  }

  @Test
  void aGeneratorOfTheUsersOwnGetsItsLp() {
    AtomicInteger calls = new AtomicInteger();

    Result result =
        solver()
            .cutGenerator(() -> (node, cuts) -> calls.incrementAndGet())
            .build()
            .solve(fit(tall, Writing.MULTIPLIED_OUT, false));

    assertOptimal(tall, result);
    assertTrue(calls.get() > 0);
  }

  private static Solver.Builder solver() {
    return Solver.builder().threads(1).nodeLimit(5000);
  }

  private static boolean ran(Result result, String technique) {
    return result.statistics().stream().anyMatch(line -> line.name().equals(technique));
  }

  /** Each row has the features, and then the target. */
  private static double[][] data(int points) {
    Random random = new Random(points);
    double[][] data = new double[points][FEATURES + 1];
    for (double[] row : data) {
      double common = random.nextGaussian();
      Arrays.setAll(row, j -> Math.rint(1000 * (common / 2 + random.nextGaussian())) / 1000);
      row[FEATURES] += row[3] - row[7] + row[11];
    }
    return data;
  }

  /** As a row, the sum of squares is one of two that a new variable must cover. */
  private static Model fit(double[][] data, Writing writing, boolean isRow) {
    Model.Builder builder = Model.builder("fit");
    Variable[] x = new Variable[FEATURES];
    Arrays.setAll(x, j -> builder.continuous("x" + j, -BIG_M, BIG_M));
    Sum count = new Sum();
    for (Variable coefficient : x) {
      Variable z = builder.binary("z" + coefficient.index());
      builder
          .require(coefficient.atMost(z.times(BIG_M)))
          .require(coefficient.atLeast(z.times(-BIG_M)));
      count.add(z);
    }
    builder.require(count.build().atMost(2));
    Expression squares =
        writing == Writing.MULTIPLIED_OUT
            ? multipliedOut(data, x)
            : squares(data, x, writing, builder);
    if (!isRow) {
      return builder.minimize(squares).build();
    }
    Variable worst = builder.continuous("worst");
    return builder
        .require(squares.atMost(worst))
        .require(x[0].atMost(worst))
        .minimize(worst)
        .build();
  }

  private static Expression squares(
      double[][] data, Variable[] x, Writing writing, Model.Builder builder) {
    Sum sum = new Sum();
    for (int t = 0; t < data.length; t++) {
      double[] row = data[t];
      Sum miss = new Sum().add(-row[FEATURES]);
      IntStream.range(0, FEATURES).forEach(j -> miss.add(row[j], x[j]));
      if (writing == Writing.RESIDUALS) {
        Variable r = builder.continuous("r" + t);
        builder.require(miss.build().equalTo(r));
        sum.add(r.squared());
      } else {
        sum.add(miss.buildLinear().squared());
      }
    }
    return sum.build();
  }

  private static Expression multipliedOut(double[][] data, Variable[] x) {
    Sum sum = new Sum().add(gram(data, FEATURES, FEATURES));
    for (int i = 0; i < FEATURES; i++) {
      sum.add(-2 * gram(data, i, FEATURES), x[i]);
      for (int j = 0; j <= i; j++) {
        double rounded = new BigDecimal(gram(data, i, j), new MathContext(6)).doubleValue();
        sum.add(i == j ? rounded : 2 * rounded, x[i], x[j]);
      }
    }
    return sum.build();
  }

  private static double gram(double[][] data, int i, int j) {
    return Arrays.stream(data).mapToDouble(row -> row[i] * row[j]).sum();
  }

  private static void assertOptimal(double[][] data, Result result) {
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < FEATURES; i++) {
      for (int j = 0; j < i; j++) {
        double p = gram(data, i, FEATURES);
        double q = gram(data, j, FEATURES);
        double shared = gram(data, i, j);
        double gain = p * p * gram(data, j, j) - 2 * p * q * shared + q * q * gram(data, i, i);
        double determinant = gram(data, i, i) * gram(data, j, j) - shared * shared;
        best = Math.min(best, gram(data, FEATURES, FEATURES) - gain / determinant);
      }
    }
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(best, result.solution().orElseThrow().objective(), 1e-4 * best);
  }
}
