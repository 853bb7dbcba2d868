package io.quadcut.internal.persist;

import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Solution;
import java.util.List;
import java.util.Map;

/**
 * All that a solve needs to go on.
 *
 * @param modelKey the fingerprint of the user's model, and of the settings that change which
 *     solutions count
 * @param bound what has been proved, on the objective to minimise
 * @param closedAt the bound from which on the search has closed nodes, which follows from its gap
 * @param presolvedKey the fingerprint of the presolved model, in whose columns the state is
 * @param meanings for each of those columns that has one, its value as a form in the user's
 *     declared variables
 */
public record Checkpoint(
    String modelKey,
    double bound,
    double closedAt,
    List<Solution> solutions,
    String presolvedKey,
    Map<Integer, LinearForm> meanings,
    SearchState state) {
  /** Returns the same with another state. */
  public Checkpoint withState(SearchState other) {
    return new Checkpoint(modelKey, bound, closedAt, solutions, presolvedKey, meanings, other);
  }

  /** Returns the same with another bound and other meanings. */
  public Checkpoint with(double otherBound, Map<Integer, LinearForm> otherMeanings) {
    return new Checkpoint(
        modelKey, otherBound, closedAt, solutions, presolvedKey, otherMeanings, state);
  }
}
