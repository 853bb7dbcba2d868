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
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps Spark's cores busy with the nodes of an open search, and books their answers. */
final class Tasks {
  private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);

  /** The search ends this long before the time limit, which leaves time to stop Spark. */
  private static final Duration WINDING_UP = Duration.ofSeconds(1);

  /** Tasks end this long before that, or their work would be lost. */
  private static final Duration LAST_ROUND_TRIP = Duration.ofSeconds(1);

  private static final int WATCH_MILLIS = 100;

  private final JavaSparkContext spark;
  private final SparkConf conf;
  private final Model model;
  private final Options options;
  private final Deadline deadline;
  private final OpenSearch search;
  private final UUID solve = UUID.randomUUID();
  private final Broadcast<byte[]> sentModel;
  private final String modelKey;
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
  private record Job(Broadcast<byte[]> order, JavaFutureAction<List<byte[]>> answer) {}

  private record Reply(long key, byte[] answer) {}

  Tasks(
      JavaSparkContext spark, Model model, Options options, Deadline deadline, OpenSearch search) {
    this.spark = spark;
    conf = spark.getConf();
    this.model = model;
    this.options = options;
    this.deadline = deadline;
    this.search = search;
    sentModel = spark.broadcast(Parcels.pack(PortableModel.of(model)));
    modelKey = Checkpoints.key(model, options);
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
        advances =
            reply == null
                || collect(
                    reply.get().key, Parcels.unpack(reply.get().answer, SubtreeTask.Answer.class));
        watcher.run();
        if (running.isEmpty()
            ? taskTime().isNegative()
            : deadline.remaining().compareTo(WINDING_UP) < 0) {
          deadline.stop(Status.TIME_LIMIT);
        }
      }
    } finally {
      waiters.shutdownNow();
      if (!spark.sc().isStopped()) {
        running.values().forEach(job -> job.answer.cancel(true));
        sentModel.unpersist();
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
    Broadcast<byte[]> order =
        spark.broadcast(
            Parcels.pack(
                new SubtreeTask.Order(
                    CheckpointWriter.bytes(part.checkpoint()),
                    part.keys(),
                    limits,
                    options.seed() + count)));
    SubtreeTask task =
        new SubtreeTask(solve, sentModel, modelKey, SubtreeTask.Settings.of(options), order);
    Job job = new Job(order, spark.parallelize(List.of(0), 1).map(task).collectAsync());
    running.put(key, job);
    replies.submit(() -> new Reply(key, job.answer.get().get(0)));
  }

  /** Takes an answer. Returns false if the rest is better done on the driver. */
  private boolean collect(long key, SubtreeTask.Answer answer) {
    Objects.requireNonNull(running.remove(key)).order.destroy();
    int size = search.size();
    idle.push(answer.keys().issuer());
    Checkpoint rest = CheckpointReader.parse(answer.checkpoint(), model, modelKey);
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
    return deadline.remaining().minus(WINDING_UP).minus(LAST_ROUND_TRIP);
  }

  /** Executors come and go. Dynamic allocation asks for more of them only while tasks wait. */
  private int workers() {
    int cores = Math.max(1, spark.defaultParallelism());
    if (!conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return cores;
    }
    long most =
        (long) conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
            * conf.getInt("spark.executor.cores", cores);
    return (int) Math.max(cores, Math.min(most, cores + (cores + 1) / 2));
  }
}
