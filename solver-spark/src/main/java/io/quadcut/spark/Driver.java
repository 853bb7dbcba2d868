package io.quadcut.spark;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Progress;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.engine.Outcome;
import io.quadcut.internal.engine.Subtrees;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.persist.CheckpointFile;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Model;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * One solve: grows the tree here, has tasks search it, and comes to the verdict here again, each
 * time by way of a checkpoint.
 */
final class Driver {
  /** An easy model is solved by then, and is spared the start of Spark. */
  static final Duration LEAST_START = Duration.ofSeconds(2);

  /** With less time left than this, Spark would be up too late to help. */
  private static final Duration LEAST_REST = Duration.ofSeconds(8);

  private static final long REPORT_NANOS = 200_000_000;

  private final Supplier<JavaSparkContext> spark;
  private final Model model;
  private final Options options;

  private final Deadline deadline;
  private final @Nullable CheckpointFile file;
  private @Nullable CompletableFuture<JavaSparkContext> context;
  private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
  private long nodes;
  private long lastReport;
  private double reportedValue;
  private Duration lastCheckpoint = Duration.ZERO;
  private int improvements;

  /** Spark is asked for once the model has proved hard. */
  Driver(Supplier<JavaSparkContext> spark, Model model, Options options) {
    this.spark = spark;
    this.model = model;
    this.options = options;

    deadline = new Deadline(options);
    file = options.checkpoint().map(CheckpointFile::new).orElse(null);
  }

  Result run() throws IOException {
    PortableModel.of(model); // A function that cannot travel is refused before any search.
    AtomicReference<@Nullable Checkpoint> grown = new AtomicReference<>();
    Outcome first =
        Subtrees.grow(
            model,
            options.toBuilder().onIncumbent(solution -> improvements++).build().options(),
            this::isReady,
            grown::set);
    Checkpoint saved = grown.get();
    if (saved == null || first.status() != Status.INTERRUPTED || first.message().isPresent()) {
      return first;
    }
    if (deadline.isOver()) {
      return outcome(first, first, first.nodes(), first.statistics());
    }
    nodes = first.nodes();
    List<Statistic> statistics = new ArrayList<>(first.statistics());
    if (!saved.state().trees().isEmpty()) {
      OpenSearch search =
          new OpenSearch(
              SubtreeSolver.inOwnColumns(
                  model, rest().build().options(), new OpenSearch(saved, options).whole()),
              options);
      statistics.add(spread(search));
      saved = search.whole();
    }
    Outcome last = conclude(saved);
    return outcome(first, last, nodes + last.nodes(), statistics);
  }

  /** A search that was only ended to hand over, or for want of time, ends as the whole has. */
  private Outcome outcome(Outcome first, Outcome last, long allNodes, List<Statistic> statistics) {
    boolean isStopped = last.status() == Status.TIME_LIMIT || last.status() == Status.INTERRUPTED;
    Status status =
        isStopped ? Objects.requireNonNullElse(deadline.reason(), last.status()) : last.status();
    return new Outcome(
        last.verdict().with(status, last.message(), last.bound()),
        first.course(),
        allNodes,
        deadline.elapsed(),
        statistics);
  }

  /** Starts Spark once the model has proved hard. The search goes on here until Spark is up. */
  private synchronized boolean isReady(Progress progress) {
    if (context == null
        && progress.time().compareTo(LEAST_START) > 0
        && deadline.remaining().compareTo(LEAST_REST) > 0) {
      context = CompletableFuture.supplyAsync(spark, Driver::startThread);
    }
    return context != null && context.isDone();
  }

  /** A solve that ends first does not wait for it. */
  private static void startThread(Runnable start) {
    Thread thread = new Thread(start, "quadcut-spark");
    thread.setDaemon(true);
    thread.start();
  }

  private Statistic spread(OpenSearch search) throws IOException {
    long start = System.nanoTime();
    long before = nodes;
    reportedValue = search.value();
    Tasks tasks;
    try {
      tasks = new Tasks(Objects.requireNonNull(context).join(), model, options, deadline, search);
    } catch (CompletionException e) {
      throw failure("Spark does not start", e);
    }
    try {
      tasks.run(
          options.nodeLimit() - before,
          () -> {
            nodes = before + tasks.nodes();
            report(search);
          });
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | IllegalStateException e) {
      if (!deadline.isOver()) {
        throw failure("Spark has given up a task", e);
      }
    } finally {
      writing.join();
      if (file != null) {
        file.write(search::whole);
      }
    }
    return new Statistic(
        Statistic.Kind.RELAXATION,
        "spark tasks",
        Duration.ofNanos(System.nanoTime() - start),
        tasks.count(),
        tasks.nodes(),
        0,
        0);
  }

  /**
   * Comes to the verdict here, and searches what the tasks could not. At a limit the file is up to
   * date already.
   */
  private Outcome conclude(Checkpoint saved) {
    long nodesLeft = Math.max(0, options.nodeLimit() - nodes);
    boolean isAtLimit = deadline.isOver() || nodesLeft == 0;
    return Subtrees.resume(model, rest().nodeLimit(nodesLeft).build().options(), saved, !isAtLimit);
  }

  /** Returns the settings for going on here, within the time that is left. */
  private Solver.Builder rest() {
    return options.reportingTo(this::forward).timeLimit(deadline.remaining());
  }

  private static IOException failure(String what, Exception e) {
    Throwable cause = e;
    while (cause.getCause() != null
        && (cause instanceof ExecutionException || cause instanceof CompletionException)) {
      cause = cause.getCause();
    }
    return new IOException(
        what + ": " + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""), e);
  }

  private void report(OpenSearch search) {
    boolean isBetter = search.value() < reportedValue;
    if (isBetter) {
      reportedValue = search.value();
      options.incumbentListener().accept(search.best().orElseThrow());
      if (++improvements >= options.get(Parameter.SOLUTION_LIMIT)) {
        deadline.stop(Status.INTERRUPTED);
      }
    }
    if (isBetter || lastReport == 0 || System.nanoTime() - lastReport > REPORT_NANOS) {
      lastReport = System.nanoTime();
      forward(
          new Progress(
              Duration.ZERO,
              0,
              search.size(),
              inUsersSense(search.value()),
              inUsersSense(search.bound())));
    }
    CheckpointFile target = file;
    if (target != null
        && writing.isDone()
        && deadline.elapsed().minus(lastCheckpoint).compareTo(options.checkpointInterval()) >= 0) {
      lastCheckpoint = deadline.elapsed();
      Checkpoint now = search.whole();
      writing = CompletableFuture.runAsync(() -> target.write(() -> now));
    }
  }

  /** Passes on a state, with the time and the nodes of the whole solve. */
  private void forward(Progress progress) {
    options
        .progressListener()
        .accept(
            new Progress(
                deadline.elapsed(),
                nodes + progress.nodes(),
                progress.open(),
                progress.objective(),
                progress.bound()));
  }

  private OptionalDouble inUsersSense(double value) {
    return Double.isFinite(value)
        ? OptionalDouble.of(model.sense().sign() * value + 0.0)
        : OptionalDouble.empty();
  }
}
