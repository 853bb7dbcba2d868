package io.quadcut.internal.persist;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.internal.expression.written.Discrepancy;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.problem.Fingerprint;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints of one solve: the one that it resumes, and those that it writes while its main
 * search runs.
 */
public final class Checkpoints {
  private final Options options;
  private final Solutions solutions;
  private final SolveStatus status;
  private final String modelKey;

  /** What the search is to go on from, or null. */
  private @Nullable Checkpoint resumed;

  private @Nullable ColumnMeanings columns;
  private Supplier<@Nullable SearchState> live = () -> SearchState.NONE;
  private final @Nullable CheckpointFile file;
  private final @Nullable Consumer<Checkpoint> last;

  /**
   * Where checkpoints come from and go, beside the files of the options.
   *
   * @param first the one to resume in place of a file's, which the caller has made sure of
   * @param writes whether the options' file is written
   * @param last gets the one at the end
   */
  public record Ends(
      @Nullable Checkpoint first, boolean writes, @Nullable Consumer<Checkpoint> last) {
    public static final Ends FILES = new Ends(null, true, null);
  }

  /**
   * Reads the checkpoint to resume, and makes sure that the one to write replaces nothing of value.
   */
  public Checkpoints(
      Model user, Options options, Solutions solutions, SolveStatus status, Ends ends) {
    this.options = options;
    this.solutions = solutions;
    this.status = status;
    modelKey = key(user, options);
    file = options.checkpoint().filter(path -> ends.writes).map(CheckpointFile::new).orElse(null);
    last = ends.last;
    if (ends.first != null) {
      resumed = ends.first;
      return;
    }
    try {
      Path source = options.resume().orElse(null);
      Path target = options.checkpoint().orElse(null);
      resumed = source == null ? null : CheckpointReader.read(source, user, modelKey);
      if (target != null
          && Files.isRegularFile(target)
          && Files.size(target) > 0
          && (source == null || !Files.isSameFile(source, target))) {
        CheckpointReader.read(target, user, modelKey);
        if (source == null) {
          throw new IOException(
              target + ": holds an earlier search of this model; resume it, or delete it");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(String.valueOf(e.getMessage()), e);
    }
  }

  public static String key(Model model, Options options) {
    String terms =
        new Fingerprint()
            .add(model)
            .add(
                options.get(Parameter.CUTOFF),
                options.get(Parameter.FEASIBILITY_TOLERANCE),
                options.lazyConstraints().isPresent() ? 1 : 0)
            .finish();
    return Discrepancy.gross(model).isEmpty()
        ? terms
        : terms + CheckpointReader.FORM_MARK + new Fingerprint().add(AsWritten.of(model)).finish();
  }

  /**
   * Takes over the solutions and the bound, and runs the main search. It writes at intervals, and
   * at the end.
   */
  public void around(Runnable search) {
    restore();
    CountDownLatch ended = new CountDownLatch(1);
    Thread timer = new Thread(() -> writeUntil(ended), "quadcut-checkpoint");
    timer.setDaemon(true);
    if (file != null) {
      timer.start();
    }
    try {
      if (status.bound() < PrimalSide.cutoff(status.incumbent(), options)) {
        search.run();
      }
    } finally {
      ended.countDown();
    }
    write(() -> true);
    if (last != null) {
      Optional.ofNullable(present()).ifPresent(last);
    }
  }

  /** Returns the checkpoint that the search is to go on from, if any. */
  public @Nullable Checkpoint resumed() {
    return resumed;
  }

  /** Takes the state from a presolved model whose search has not begun. */
  public synchronized void adopt(Resumption start) {
    columns = start.columns();
    live = start::state;
  }

  /**
   * Takes the state from a running search from now on. It gives null once the search has lost its
   * nodes.
   */
  public synchronized void follow(Supplier<@Nullable SearchState> search) {
    live = search;
  }

  /**
   * The nodes were pruned by the best solution and the gap, so they count only with that solution
   * and no finer gap.
   */
  private void restore() {
    Checkpoint saved = resumed;
    if (saved == null) {
      return;
    }
    saved.solutions().forEach(solutions::offer);
    double best = solutions.bestValue();
    status.improve(best);
    if (!saved.solutions().isEmpty() && best > solutions.value(saved.solutions().get(0))) {
      resumed = null;
      return;
    }
    status.prove(saved.bound());
    double cutoff = PrimalSide.cutoff(best, options);
    if (cutoff > saved.closedAt()) {
      resumed = null;
    } else if (saved.state().trees().values().stream()
        .anyMatch(tree -> tree.leafBound() < cutoff)) {
      status.explainUnresolved("the search that was resumed had left a node unresolved");
    }
  }

  private void writeUntil(CountDownLatch ended) {
    try {
      while (!ended.await(
          TimeUnit.NANOSECONDS.convert(options.checkpointInterval()), TimeUnit.NANOSECONDS)) {
        write(() -> ended.getCount() > 0);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void write(BooleanSupplier isWanted) {
    if (file != null && isWanted.getAsBoolean()) {
      file.write(this::present);
    }
  }

  /** The solutions are read last, since all else may rest on them. */
  private synchronized @Nullable Checkpoint present() {
    SearchState state = live.get();
    double bound = status.bound();
    List<Solution> best = solutions.all();
    double closedAt =
        PrimalSide.cutoff(
            best.isEmpty() ? Double.POSITIVE_INFINITY : solutions.value(best.get(0)), options);
    if (columns == null && resumed != null) {
      return new Checkpoint(
          modelKey,
          bound,
          closedAt,
          best,
          resumed.presolvedKey(),
          resumed.meanings(),
          resumed.state());
    }
    return state == null
        ? null
        : new Checkpoint(
            modelKey,
            bound,
            closedAt,
            best,
            columns == null ? "-" : columns.key,
            columns == null ? Map.of() : columns.meanings,
            state);
  }
}
