package io.quadcut.spark;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.Blends;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Solves with a solver's settings, on the executors of a Spark context. */
public final class SparkSolver {
  private final Supplier<JavaSparkContext> spark;
  private final Options options;

  /**
   * Takes a context, which it does not stop. The executors need Quadcut's jars, and those of any
   * plug-in.
   *
   * @throws IllegalArgumentException if the solver has lazy constraints, tracks a solution, or is
   *     to list the best solutions or to write a certificate
   */
  public SparkSolver(JavaSparkContext spark, Solver solver) {
    this(() -> spark, solver);
  }

  SparkSolver(Supplier<JavaSparkContext> spark, Solver solver) {
    this.spark = spark;
    options = solver.options();
    if (options.lazyConstraints().isPresent()
        || options.get(Parameter.LOCAL)
        || options.tracked().isPresent()
        || options.ranks().wantsMore()
        || options.certificate().isPresent()) {
      throw new IllegalArgumentException(
          "lazy constraints, tracking, local solves, lists of solutions and certificates need a search on one machine");
    }
  }

  /**
   * Solves a model to proven optimality, or until a limit. An easy one never leaves the driver.
   *
   * @throws UncheckedIOException if a checkpoint is refused, or Spark gives up a task
   * @throws IllegalArgumentException if the model has objectives of several priorities
   */
  public Result solve(Model model) {
    if (Blends.of(model.objectives()).size() > 1) {
      throw new IllegalArgumentException(
          "objectives of several priorities need a search on one machine");
    }
    try {
      return new Driver(spark, model, options).run();
    } catch (IOException e) {
      throw new UncheckedIOException(String.valueOf(e.getMessage()), e);
    }
  }
}
