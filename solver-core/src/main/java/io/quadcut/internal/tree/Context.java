package io.quadcut.internal.tree;

import io.quadcut.Options;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.Tracker;
import io.quadcut.model.Model;

/**
 * What all node solvers of one search share.
 *
 * @param model the presolved minimisation
 * @param options the user's settings
 * @param primal the incumbent, and the way back to the user's variables
 * @param deadline when to stop
 * @param statistics where techniques book their work
 * @param tracker the known optimum, if any, as a point of the model
 * @param ledger the nodes counted, the bound proved, and any verdict
 */
public record Context(
    Model model,
    Options options,
    Primal primal,
    Deadline deadline,
    Statistics statistics,
    Tracker tracker,
    Ledger ledger) {
  /** Returns whether a reduction may discard optima, as long as it keeps one. */
  public boolean allowsDualReductions() {
    return allowsDualReductions(options);
  }

  /** See {@link #allowsDualReductions()}. */
  public static boolean allowsDualReductions(Options options) {
    return options.lazyConstraints().isEmpty() && options.tracked().isEmpty();
  }
}
