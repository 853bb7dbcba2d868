package io.quadcut.spark;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.cli.Main;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * The quadcut command with solve on Spark, for bin/quadcut-spark and spark-submit. It takes
 * --master URL first.
 */
public final class SparkMain {
  final SparkConf conf = new SparkConf();
  private final List<Path> jars = new ArrayList<>();
  private volatile @Nullable JavaSparkContext context;

  SparkMain(@Nullable String master) {
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[2]")
        .setIfMissing("spark.app.name", "quadcut")
        .setIfMissing("spark.ui.enabled", "false");
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    } else {
      // A local executor shares the driver's objects, and must not load their classes again.
      conf.setIfMissing("spark.executor.userClassPathFirst", "true");
    }
  }

  /** Runs a command and exits. */
  public static void main(String[] args) {
    boolean hasMaster = args.length > 1 && args[0].equals("--master");
    Main.runProcess(
        Arrays.copyOfRange(args, hasMaster ? 2 : 0, args.length),
        (solver, model, plugins) ->
            new SparkMain(hasMaster ? args[1] : null).solve(solver, model, plugins));
  }

  private Result solve(Solver solver, Model model, List<Path> plugins) {
    try {
      for (Path plugin : plugins) {
        if (Files.isDirectory(plugin)) {
          throw new IOException(plugin + ": on Spark a plug-in must be a jar");
        }
        jars.add(plugin);
      }
      addOwnJars();
      return new SparkSolver(this::context, solver).solve(model);
    } catch (IOException | IllegalArgumentException e) {
      throw new UncheckedIOException(String.valueOf(e.getMessage()), new IOException(e));
    } finally {
      JavaSparkContext started = context;
      if (started != null) {
        started.close();
      }
    }
  }

  /**
   * The launcher names the folder of the jars that executors need; spark-submit sends them by
   * itself.
   */
  private void addOwnJars() throws IOException {
    String folder = System.getProperty("quadcut.jars");
    if (folder != null && !conf.get("spark.master").startsWith("local")) {
      try (Stream<Path> lib = Files.list(Path.of(folder))) {
        jars.addAll(lib.toList());
      }
      jars.add(Path.of(JavaSparkContext.jarOfClass(SparkMain.class)[0]));
    }
  }

  private synchronized JavaSparkContext context() {
    JavaSparkContext started = context;
    if (started == null) {
      started = new JavaSparkContext(conf);
      for (Path jar : jars) {
        started.addJar(jar.toAbsolutePath().toUri().toString());
      }
      context = started;
    }
    return started;
  }
}
