package io.quadcut.spark;

import io.quadcut.Cancellation;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.internal.persist.CheckpointReader;
import io.quadcut.internal.persist.CheckpointWriter;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Searches the nodes of one checkpoint on an executor. It leaves nothing behind but an idle solver,
 * which is valid for any part, so it may die or run twice.
 *
 * @param model the {@link PortableModel}, packed
 * @param sent the {@link Order}, packed
 */
record SubtreeTask(
    UUID solve, Broadcast<byte[]> model, String modelKey, Settings settings, Broadcast<byte[]> sent)
    implements Function<Integer, byte[]> {
  /** A checkpoint with one tree, and the limits of its search. */
  record Order(byte[] checkpoint, WarmStartKeys keys, NodeBudget limits, long seed)
      implements Serializable {}

  /**
   * What is left of it, how many nodes were solved with how much work, and whether the model has
   * turned out to be unbounded.
   */
  record Answer(byte[] checkpoint, WarmStartKeys keys, long nodes, long work, boolean isUnbounded)
      implements Serializable {}

  /** The user's settings that shape a search. */
  record Settings(
      Map<String, String> parameters,
      double gap,
      double absoluteGap,
      SdpMode sdp,
      int solutions,
      @Nullable List<String> cuts)
      implements Serializable {
    static Settings of(Options options) {
      Map<String, String> parameters = options.parameterTexts();
      parameters.remove(Parameter.SOLUTION_LIMIT.name());
      return new Settings(
          parameters,
          options.gap(),
          options.absoluteGap(),
          options.sdp(),
          options.solutionCount(),
          options.cutNames().map(List::copyOf).orElse(null));
    }

    Solver.Builder toBuilder() {
      Solver.Builder builder =
          Solver.builder().gap(gap).absoluteGap(absoluteGap).sdp(sdp).keepSolutions(solutions);

      parameters.forEach(builder::set);
      return cuts == null ? builder : builder.cuts(cuts);
    }
  }

  @Override
  public byte[] call(Integer unused) throws IOException {
    return Parcels.pack(search(Parcels.unpack(sent.value(), Order.class)));
  }

  private Answer search(Order order) throws IOException {
    IdleSolvers.Ready ready =
        IdleSolvers.take(solve, order.keys.issuer()).orElseGet(() -> prepare(order));
    WarmStartKeys issued = WarmStartKeys.NONE;
    try {
      SubtreeSolver.Answer answer =
          ready
              .solver()
              .search(
                  CheckpointReader.parse(order.checkpoint, ready.model(), modelKey),
                  order.keys,
                  order.limits);
      byte[] rest = CheckpointWriter.bytes(answer.rest().with(answer.rest().bound(), Map.of()));
      issued = answer.keys();
      return new Answer(rest, answer.keys(), answer.nodes(), answer.work(), answer.isUnbounded());
    } finally {
      if (issued.equals(WarmStartKeys.NONE)) {
        ready.solver().close();
      } else {
        IdleSolvers.put(solve, issued.issuer(), ready);
      }
    }
  }

  /**
   * The jars that Spark has fetched are in the thread's class loader. Spark marks a task that is no
   * longer wanted, and does not stop it.
   */
  private IdleSolvers.Ready prepare(Order order) {
    Cancellation unwanted = new Cancellation();
    Options options =
        settings.toBuilder()
            .plugins(Thread.currentThread().getContextClassLoader())
            .seed(order.seed)
            .timeLimit(order.limits.time())
            .cancellation(unwanted)
            .onProgress(
                progress -> {
                  if (TaskContext.get().isInterrupted()) {
                    unwanted.cancel();
                  }
                })
            .build()
            .options();
    Model own = Parcels.unpack(model.value(), PortableModel.class).toModel();
    return new IdleSolvers.Ready(own, new SubtreeSolver(own, options));
  }
}
