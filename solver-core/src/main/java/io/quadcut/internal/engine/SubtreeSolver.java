package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.persist.ColumnMeanings;
import io.quadcut.internal.persist.Resumption;
import io.quadcut.internal.postsolve.PresolvedView;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.Translation;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.SubtreeSearch;
import io.quadcut.internal.search.WarmStartKeys;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Reporter;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.task.SolveStatus;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Searches parts of another search's tree, which come and go as checkpoints with one tree. It
 * presolves for the first part, and keeps its root for the later ones. One thread at a time may use
 * it.
 */
public final class SubtreeSolver implements AutoCloseable {
  private final Model user;
  private final Options options;
  private final Deadline deadline;
  private final Solutions solutions;
  private final SolveStatus status;
  private @Nullable Engine engine;

  /**
   * What a part has come to.
   *
   * @param rest what is left of it, with the best solutions; its bound is that of the part alone
   */
  public record Answer(
      Checkpoint rest, WarmStartKeys tickets, long nodes, long work, boolean isUnbounded) {}

  private record Engine(
      Translation translation, ColumnMeanings columns, PrimalSide primal, SubtreeSearch search) {}

  /** The time limit of the options is that of all parts together. */
  public SubtreeSolver(Model user, Options options) {
    this.user = user;
    this.options =
        options.toBuilder().threads(1).onProgress(options.progressListener()).build().options();
    deadline = new Deadline(options);
    solutions = new Solutions(user, options);
    status = new SolveStatus(Long.MAX_VALUE, deadline);
  }

  /** Searches a part, and returns it as it was if that cannot be done here. */
  public Answer search(Checkpoint part, WarmStartKeys tickets, NodeBudget limits) {
    Answer[] answer = {new Answer(part, WarmStartKeys.NONE, 0, 0, false)};
    deadline.watch(() -> answer[0] = searchWatched(part, tickets, limits));
    return answer[0];
  }

  private Answer searchWatched(Checkpoint part, WarmStartKeys tickets, NodeBudget limits) {
    part.solutions().forEach(solutions::offer);
    long before = status.nodes();
    Engine own = engine;
    if (own == null) {
      own = start(part);
      engine = own;
    } else if (isAtHand() && own.columns.key.equals(part.presolvedKey())) {
      adoptBest(own.primal, own.translation);
      own.search.take(part.state(), tickets, part.bound());
    } else {
      throw new IllegalStateException("the solver is spent, or the part is of another search");
    }
    if (own == null) {
      return new Answer(part, WarmStartKeys.NONE, 0, 0, false);
    }
    long done = own.search.search(limits);
    SearchState state = own.search.state();
    double value = own.primal.value();
    Checkpoint rest =
        state == null
            ? part
            : new Checkpoint(
                part.modelKey(),
                Math.min(value, status.bound()),
                PrimalSide.cutoff(value, options),
                solutions.all(),
                own.columns.key,
                own.columns.meanings,
                state);
    return new Answer(
        rest,
        own.search.issueTickets(),
        status.nodes() - before,
        state == null ? 0 : done,
        deadline.reason() == Status.UNBOUNDED);
  }

  /** Returns whether it can take another part. */
  public boolean isAtHand() {
    return engine != null && engine.search.isAtHand();
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.search.close();
    }
  }

  /**
   * Returns null if presolve leaves nothing to search here. The whole search then finds out why.
   */
  private @Nullable Engine start(Checkpoint part) {
    Statistics statistics = new Statistics();
    Resumption start =
        Resumption.of(
            part,
            user,
            Lowered.of(user, Lowered.Style.REWRITTEN),
            null,
            options,
            deadline,
            statistics);
    ColumnMeanings columns = start == null ? null : start.columns();
    if (start == null || columns == null) {
      return null;
    }
    Translation translation = start.translation();
    PrimalSide primal = new PrimalSide(translation, solutions, options, (solution, isFar) -> {});
    adoptBest(primal, translation);
    SharedState shared =
        new SharedState(
            translation.presolved().problem(),
            new PresolvedView(translation, solutions, primal),
            Tracker.NONE,
            options,
            primal,
            status,
            new Reporter(status, options, user.sense(), deadline),
            deadline,
            statistics);
    return new Engine(translation, columns, primal, new SubtreeSearch(shared, start.state()));
  }

  private void adoptBest(PrimalSide primal, Translation translation) {
    solutions.all().stream()
        .limit(1)
        .filter(best -> solutions.value(best) < primal.value())
        .forEach(best -> primal.adopt(best, translation.fromUser(best)));
  }
}
