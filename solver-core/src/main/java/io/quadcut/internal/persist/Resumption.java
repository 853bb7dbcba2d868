package io.quadcut.internal.persist;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.postsolve.Translation;
import io.quadcut.internal.presolve.Coordinates;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.search.task.Context;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Model;
import org.jspecify.annotations.Nullable;

/** A presolved problem that suits a checkpoint, if there is one, and its state in those columns. */
public record Resumption(Translation translation, SearchState state) {
  /**
   * Presolves as usual if that gives the checkpoint's problem. Otherwise it keeps every feasible
   * point, since the nodes may hold only an optimum that a dual reduction would discard. Returns
   * null if the time ran out, which would cost the checkpoint its columns.
   */
  public static @Nullable Resumption of(
      @Nullable Checkpoint saved,
      Model user,
      Lowered lowered,
      @Nullable Coordinates coordinates,
      Context context) {
    Problem input = lowered.problem();
    Options options = context.options();
    while (true) {
      Presolved presolved =
          Presolver.run(
              input,
              input.bounds(),
              coordinates,
              options,
              context.deadline(),
              context.statistics());
      Translation translation = new Translation(user, lowered, presolved);
      if (!presolved.isInfeasible() && context.deadline().isOver()) {
        return null;
      }
      if (presolved.isInfeasible() || saved == null || saved.state().isEmpty()) {
        return new Resumption(translation, SearchState.NONE);
      }
      ColumnMeanings columns = new ColumnMeanings(translation);
      if (columns.key.equals(saved.presolvedKey())) {
        return new Resumption(translation, saved.state());
      }
      if (!options.allowsDualReductions()) {
        return new Resumption(translation, columns.adopt(saved));
      }
      options = options.toBuilder().set(Parameter.DUAL_REDUCTIONS, false).build().options();
    }
  }

  /** Returns what the columns mean, or null if presolve has found the model infeasible. */
  public @Nullable ColumnMeanings columns() {
    return translation.presolved().isInfeasible() ? null : new ColumnMeanings(translation);
  }
}
