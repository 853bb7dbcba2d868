package io.quadcut.internal.persist;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.postsolve.Translation;
import io.quadcut.internal.presolve.Coordinates;
import io.quadcut.internal.presolve.Presolved;
import io.quadcut.internal.presolve.Presolver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A presolved model that suits a checkpoint, and the checkpoint's state in its columns.
 *
 * @param columns null if presolve has found the model infeasible
 */
public record Resumption(
    Translation translation, @Nullable ColumnMeanings columns, SearchState state) {
  /**
   * Presolves as usual if that gives the checkpoint's model. Otherwise it keeps every feasible
   * point, since the nodes may hold only an optimum that a dual reduction would discard. Returns
   * null if the time ran out, which would cost the checkpoint its columns.
   */
  public static @Nullable Resumption of(
      @Nullable Checkpoint saved,
      Model user,
      Lowered lowered,
      @Nullable Coordinates coordinates,
      Options options,
      Deadline clock,
      Statistics statistics) {
    Problem input = lowered.problem();
    for (Options own = options;
        ;
        own = own.toBuilder().set(Parameter.DUAL_REDUCTIONS, false).build().options()) {
      Presolved presolved =
          Presolver.run(input, input.bounds(), coordinates, own, clock, statistics);
      Translation translation = new Translation(user, lowered, presolved);
      if (presolved.isInfeasible()) {
        return new Resumption(translation, null, SearchState.NONE);
      }
      if (clock.isOver()) {
        return null;
      }
      ColumnMeanings columns = new ColumnMeanings(translation);
      if (saved == null || saved.state().trees().isEmpty()) {
        return new Resumption(translation, columns, SearchState.NONE);
      }
      if (columns.key.equals(saved.presolvedKey())) {
        return new Resumption(translation, columns, saved.state());
      }
      if (!own.allowsDualReductions()) {
        return new Resumption(translation, columns, columns.adopt(saved));
      }
    }
  }
}
