package io.quadcut.spark;

import io.quadcut.Options;
import io.quadcut.Status;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.persist.Checkpoint;
import io.quadcut.internal.persist.ColumnMeanings;
import io.quadcut.internal.persist.Resumption;
import io.quadcut.internal.postsolve.PrimalSide;
import io.quadcut.internal.postsolve.Solutions;
import io.quadcut.internal.postsolve.Translation;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.Search;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.model.Model;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches subtrees of another search, which come and go as checkpoints with one tree. It presolves
 * and solves the root for the first, and all that it learns serves the later ones. One thread at a
 * time may use it.
 */
final class SubtreeSolver implements AutoCloseable {
  private final Model user;
  private final Context context;
  private final Solutions solutions;
  private final KeptNodes kept = new KeptNodes();
  private @Nullable Engine engine;

  /**
   * What some subtrees have come to.
   *
   * @param rest what is left of them, with the best solutions; its bound is theirs alone
   */
  record Answer(Checkpoint rest, WarmStartKeys keys, long nodes, long work, boolean isUnbounded) {}

  private record Engine(
      ColumnMeanings columns, PrimalSide primal, Search search, Stage stage, Tree tree) {}

  /** The time limit of the options is that of all searches together. */
  SubtreeSolver(Model user, Options options) {
    this.user = user;
    Options alone = options.toBuilder().threads(1).nodeLimit(Long.MAX_VALUE).build().options();
    context = Context.of(alone, user.sense(), new Deadline(alone));
    solutions = new Solutions(user, alone);
  }

  /**
   * Returns a checkpoint with one tree in the columns that a solver here has. The search that grew
   * it may have changed coordinates.
   */
  static Checkpoint inOwnColumns(Model model, Options options, Checkpoint whole) {
    try (SubtreeSolver solver = new SubtreeSolver(model, options)) {
      Checkpoint same = solver.search(whole, WarmStartKeys.NONE, NodeBudget.NONE).rest();
      return same.with(whole.bound(), same.meanings());
    }
  }

  /** Searches some subtrees, and returns them as they were if that cannot be done here. */
  Answer search(Checkpoint part, WarmStartKeys keys, NodeBudget budget) {
    Answer[] answer = {new Answer(part, WarmStartKeys.NONE, 0, 0, false)};
    context
        .deadline()
        .watch(
            () -> {
              part.solutions().forEach(solutions::offer);
              Engine own = engine == null ? start(part) : refill(engine, part, keys);
              engine = own;
              answer[0] = own == null ? answer[0] : search(own, part, budget);
            });
    return answer[0];
  }

  /** Returns whether it can take further subtrees. */
  boolean isAtHand() {
    return engine != null && engine.tree.isBranched() && !context.deadline().isOver();
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.search.close();
    }
  }

  /** The root counts towards the budget's time only. */
  private Answer search(Engine own, Checkpoint part, NodeBudget budget) {
    long start = System.nanoTime();
    long nodesBefore = context.status().nodes();
    long work = 0;
    if (budget.nodes() > 0
        && (own.tree.isBranched() || !own.search.grow(own.stage, NodeBudget.ofWork(-1)))) {
      work = -own.search.work();
      Duration left = budget.time().minusNanos(System.nanoTime() - start);
      own.search.grow(
          own.stage, new NodeBudget(budget.work(), budget.nodes(), left, budget.savesMemory()));
      work += own.search.work();
    }
    SearchState state = own.search.state();
    double value = own.primal.value();
    Checkpoint rest =
        state == null
            ? part
            : new Checkpoint(
                part.modelKey(),
                Math.min(value, context.status().bound()),
                PrimalSide.cutoff(value, context.options()),
                solutions.all(),
                own.columns.key,
                own.columns.meanings,
                state);
    return new Answer(
        rest,
        isAtHand() ? kept.keep(own.tree.openNodes()) : WarmStartKeys.NONE,
        context.status().nodes() - nodesBefore,
        state == null ? 0 : work,
        context.deadline().reason() == Status.UNBOUNDED);
  }

  /** Returns null if there is nothing to search here. The whole search then finds out why. */
  private @Nullable Engine start(Checkpoint part) {
    Resumption start =
        Resumption.of(
            part, user, Lowered.of(user, Lowered.Style.of(context.options())), null, context);
    ColumnMeanings columns = start == null ? null : start.columns();
    if (start == null || columns == null) {
      return null;
    }
    Translation translation = start.translation();
    PrimalSide primal =
        new PrimalSide(translation, solutions, context.options(), (solution, advice) -> {});
    Search search =
        new Search(
            new Task(
                translation.presolved().problem(), primal, Tracker.NONE, start.state(), context));
    Stage stage = start.state().trees().keySet().iterator().next();
    Tree tree = search.tree(stage);
    if (tree == null) {
      search.close();
      return null;
    }
    return new Engine(columns, primal, search, stage, tree);
  }

  /** Gives up the last subtrees for others of the same tree. */
  private Engine refill(Engine own, Checkpoint part, WarmStartKeys keys) {
    if (!isAtHand() || !own.columns.key.equals(part.presolvedKey())) {
      throw new IllegalStateException("the solver is spent, or the nodes are of another search");
    }
    own.primal.catchUp();
    context.status().reopen();
    Frontier nodes =
        Objects.requireNonNull(own.search.inOwnColumns(part.state()).trees().get(own.stage));
    own.tree.resume(kept.redeem(nodes, keys));
    kept.forgetOutside(part.bound(), own.primal.cutoff());
    return own;
  }
}
