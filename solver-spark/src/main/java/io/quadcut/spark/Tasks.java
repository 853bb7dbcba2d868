package io.quadcut.spark;

import io.quadcut.Options;
import io.quadcut.Status;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.persist.CheckpointReader;
import io.quadcut.internal.persist.CheckpointWriter;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.HeapWatch;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.model.Model;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps Spark's cores busy with the nodes of an open search, and books their answers. */
final class Tasks {
  private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);

  /** Tasks end this long before the time limit, or their work would be lost. */
  private static final Duration LAST_ROUND_TRIP = Duration.ofSeconds(1);

  private static final int WATCH_MILLIS = 100;

  private final JavaSparkContext spark;
  private final Model model;
  private final Options options;
  private final Deadline deadline;
  private final OpenSearch search;
  private final SubtreeTask task;
  private final Map<Long, Job> running = new LinkedHashMap<>();
  private final ExecutorService waiters = Executors.newCachedThreadPool();
  private final CompletionService<Reply> replies = new ExecutorCompletionService<>(waiters);
  private final HeapWatch heap = new HeapWatch();

  /**
   * The workers that have answered, the latest first. Spark gives a task to a core that is free,
   * which is mostly that of the last answer.
   */
  private final Deque<UUID> idle = new ArrayDeque<>();

  private long count;
  private long nodes;

  /** An order can be too large for a task's own message, so it is broadcast. */
  private record Job(
      Broadcast<SubtreeTask.Order> order, JavaFutureAction<List<SubtreeTask.Answer>> answer) {}

  private record Reply(long key, SubtreeTask.Answer answer) {}

  Tasks(
      JavaSparkContext spark, Model model, Options options, Deadline deadline, OpenSearch search) {
    this.spark = spark;
    this.model = model;
    this.options = options;
    this.deadline = deadline;
    this.search = search;
    task =
        new SubtreeTask(
            UUID.randomUUID(),
            spark.broadcast(PortableModel.of(model)),
            Checkpoints.key(model, options),
            SubtreeTask.Settings.of(options));
  }

  long count() {
    return count;
  }

  long nodes() {
    return nodes;
  }

  /**
   * Deals until the search or a limit ends, or a task cannot get on.
   *
   * @param watcher is called often, between answers
   * @throws ExecutionException if Spark gives up a task
   */
  void run(long nodeLimit, Runnable watcher)
      throws IOException, InterruptedException, ExecutionException {
    try {
      boolean advances = true;
      while (advances && search.size() > 0 && nodes < nodeLimit && !deadline.isOver()) {
        while (running.size() < workers() && search.canLend() && !taskTime().isNegative()) {
          submit(Math.max(1, (nodeLimit - nodes) / workers()));
        }
        Future<Reply> reply = replies.poll(WATCH_MILLIS, TimeUnit.MILLISECONDS);
        advances = reply == null || collect(reply.get().key, reply.get().answer);
        watcher.run();
      }
    } finally {
      waiters.shutdownNow();
      if (!spark.sc().isStopped()) {
        running.values().forEach(job -> job.answer.cancel(true));
        task.model().unpersist();
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It comes back through the replies.
  private void submit(long nodeLimit) throws IOException {
    long key = count++;
    UUID worker = Objects.requireNonNullElse(idle.poll(), WarmStartKeys.NONE.issuer());
    OpenSearch.Part part =
        search.lend(key, worker, workers(), deadline.elapsed().toMillis() * 1e-3);
    LOG.debug("task {} gets {} nodes", key, part.keys().numbers().length);
    NodeBudget limits =
        new NodeBudget(
            part.work(),
            nodeLimit,
            Collections.max(List.of(Duration.ZERO, taskTime())),
            heap.isTight());
    Broadcast<SubtreeTask.Order> order =
        spark.broadcast(
            new SubtreeTask.Order(
                CheckpointWriter.bytes(part.checkpoint()),
                part.keys(),
                limits,
                options.seed() + count));
    Job job = new Job(order, spark.parallelize(List.of(order), 1).map(task).collectAsync());
    running.put(key, job);
    replies.submit(() -> new Reply(key, job.answer.get().get(0)));
  }

  /** Takes an answer. Returns false if the rest is better done on the driver. */
  private boolean collect(long key, SubtreeTask.Answer answer) {
    Objects.requireNonNull(running.remove(key)).order.destroy();
    int size = search.size();
    idle.push(answer.keys().issuer());
    Checkpoint rest = CheckpointReader.parse(answer.checkpoint(), model, task.modelKey());
    if (!search.settle(
        key,
        new SubtreeSolver.Answer(
            rest, answer.keys(), answer.nodes(), answer.work(), answer.isUnbounded()))) {
      LOG.warn(
          "an executor prepares the model in another way, so the driver goes on alone; do all have this release and the same Java?");
      return false;
    }
    nodes += answer.nodes();
    heap.update(search.size());
    if (heap.isFull()) {
      deadline.stop(Status.MEMORY_LIMIT);
    }

    LOG.debug("task {} has solved {} nodes, and {} are open", key, answer.nodes(), search.size());
    return !answer.isUnbounded()
        && search.isProvable()
        && (answer.work() > 0 || search.size() < size || taskTime().isNegative());
  }

  private Duration taskTime() {
    return deadline.remaining().minus(LAST_ROUND_TRIP);
  }

  /** Executors come and go. */
  private int workers() {
    return Math.max(1, spark.defaultParallelism());
  }
}
