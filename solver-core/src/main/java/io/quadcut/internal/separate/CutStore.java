package io.quadcut.internal.separate;

import io.quadcut.cut.Derivation;
import io.quadcut.internal.problem.Box;
import io.quadcut.model.Constraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The side of a relaxation that takes the cuts of a round. It tells their generators their fates.
 */
interface CutStore {
  /** Starts a round. */
  void begin(SeparationContext context);

  /**
   * Takes a cut that holds in a box.
   *
   * @param cut the cut in the relaxation's variables
   * @param offered the same as its generator wrote it
   */
  void offer(
      Constraint cut,
      Box scope,
      boolean global,
      Separator source,
      Constraint offered,
      @Nullable Derivation derivation);

  /** Asks for a product from the next round on, and returns whether that is granted. */
  boolean request(int i, int j);

  /**
   * Lets the cuts that have left the relaxation compete in this round.
   *
   * @param payer the separator that they count for, or null for those that found them
   */
  default void offerPool(@Nullable Separator payer) {}

  /** Ends the round, and returns whether the relaxation has changed. */
  boolean commit(@Nullable CutAdmission admission);

  /** Returns how many of a generator's cuts the last round added. */
  int added(Separator source);

  /** Returns the multipliers times the violations of those cuts, after a solve; or 0 if unknown. */
  double credit(Separator source);

  /** Returns the store's own work so far. */
  long work();

  /** Returns the work of the relaxation's solver so far, which generators' questions add to. */
  long solverWork();

  /** Returns the generators' cuts that the last commit has made rows of an LP. */
  default List<Cut> newCuts() {
    return List.of();
  }
}
