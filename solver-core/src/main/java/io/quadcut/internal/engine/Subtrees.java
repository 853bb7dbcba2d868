package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Progress;
import io.quadcut.Status;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Model;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The two ends of a search that is spread over machines. Its pieces travel as checkpoints. */
public final class Subtrees {
  private Subtrees() {}

  /**
   * Solves until there is a tree to deal out, and then ends as interrupted. The search must have
   * chosen its relaxation and have two open nodes before the caller is asked whether it is ready.
   *
   * @param last gets the checkpoint at the end, whether or not there is a file for it
   */
  public static Outcome grow(
      Model model, Options options, Predicate<Progress> isReady, Consumer<Checkpoint> last) {
    Deadline deadline = new Deadline(options);
    AtomicReference<Solve> solve = new AtomicReference<>();
    Consumer<Progress> handOver =
        progress -> {
          if (Objects.requireNonNull(solve.get()).status().isSettled()
              && progress.open() >= 2
              && isReady.test(progress)) {
            deadline.stop(Status.INTERRUPTED);
          }
        };
    Solve whole =
        new Solve(model, options.toBuilder().onProgress(handOver).build().options(), deadline);
    solve.set(whole);
    return whole.run(new Checkpoints.Ends(null, true, last));
  }

  /**
   * Goes on from a checkpoint, in place of any that the options resume. It writes to their file
   * only if told to.
   */
  public static Outcome resume(Model model, Options options, Checkpoint saved, boolean writes) {
    return new Solve(model, options, new Deadline(options))
        .run(new Checkpoints.Ends(saved, writes, null));
  }
}
