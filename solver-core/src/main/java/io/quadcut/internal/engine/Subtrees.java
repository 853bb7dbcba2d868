package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Progress;
import io.quadcut.Result;
import io.quadcut.Status;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.persist.CheckpointReader;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.WarmStartKeys;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What a search that is spread over machines needs of the engine. Its pieces travel as checkpoints.
 */
public final class Subtrees {
  private Subtrees() {}

  /**
   * Solves until there is a tree to deal out, and then ends as interrupted. The search must have
   * chosen its relaxation and have two open nodes before the caller is asked whether it is ready.
   *
   * @param last gets the checkpoint at the end, whether or not there is a file for it
   */
  public static Result grow(
      Model model, Options options, Predicate<Progress> isReady, Consumer<Checkpoint> last) {
    Deadline deadline = new Deadline(options);
    AtomicReference<Solve> solve = new AtomicReference<>();
    Options watched =
        options.toBuilder()
            .onProgress(options.progressListener())
            .onProgress(
                progress -> {
                  if (Objects.requireNonNull(solve.get()).isSettled()
                      && progress.open() >= 2
                      && isReady.test(progress)) {
                    deadline.stop(Status.INTERRUPTED);
                  }
                })
            .build()
            .options();
    Solve whole = new Solve(model, watched, deadline);
    solve.set(whole);
    return whole.run(new Checkpoints.Ends(null, true, last));
  }

  /**
   * Returns a checkpoint with one tree in the columns of a {@link SubtreeSolver}. The search that
   * grew it may have changed coordinates.
   */
  public static Checkpoint forParts(Model model, Options options, Checkpoint whole) {
    try (SubtreeSolver solver = new SubtreeSolver(model, options)) {
      Checkpoint same = solver.search(whole, WarmStartKeys.NONE, NodeBudget.NO_SEARCH).rest();
      return same.with(whole.bound(), same.meanings());
    }
  }

  /**
   * Goes on from a checkpoint, in place of any that the options resume. It writes to their file
   * only if told to.
   */
  public static Result resume(Model model, Options options, Checkpoint saved, boolean writes) {
    return new Solve(model, options).run(new Checkpoints.Ends(saved, writes, null));
  }

  /** Reads a checkpoint of a model. */
  public static Checkpoint read(Path file, Model model, Options options) throws IOException {
    return CheckpointReader.read(file, model, key(model, options));
  }

  /** Returns the key by which a checkpoint belongs to a model. */
  public static String key(Model model, Options options) {
    return Checkpoints.key(model, options);
  }

  /** Writes a result in one line. */
  public static String describe(Result result) {
    return Solve.describe(result);
  }

  /** Returns the least bound that puts a value to minimise within the gap. */
  public static double cutoff(double value, Options options) {
    return PrimalSide.cutoff(value, options);
  }
}
