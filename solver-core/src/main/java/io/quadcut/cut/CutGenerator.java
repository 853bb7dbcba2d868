package io.quadcut.cut;

import io.quadcut.model.Constraint;
import java.util.function.Consumer;

/**
 * Finds inequalities that every feasible point satisfies and the relaxation's point does not.
 *
 * <p>Each thread of a solve has its own instance for each relaxation, so a generator may keep state
 * without locks. Register one with {@code Solver.Builder.cutGenerator} or as a {@link
 * java.util.ServiceLoader} service. One that throws, or offers a cut with NaN, ends the solve with
 * an error that names it.
 */
@FunctionalInterface
public interface CutGenerator {
  /** Offers cuts for the point of a node's relaxation. */
  void separate(Relaxation node, CutSink cuts);

  /** Returns the name that selects the generator and heads its line in the statistics. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** Returns one line that says what the generator adds. */
  default String description() {
    return "";
  }

  /** Returns where the generator wants to run. */
  default Schedule schedule() {
    return Schedule.ADAPTIVE;
  }

  /**
   * Returns whether it is to run at semidefinite nodes too, which have RLT, PSD and triangle rows.
   */
  default boolean strengthensSemidefinite() {
    return true;
  }

  /** Learns what became of a cut that this generator offered. */
  default void learn(Constraint cut, CutFate fate) {}

  /**
   * Returns what follows this generator's recipes at a root that has no point yet, and offers at
   * most one cut for each. Any recipe must give a valid cut or none. Not for users.
   *
   * @hidden
   */
  default Consumer<Recipe> replayer(Relaxation node, CutSink cuts) {
    return recipe -> {};
  }
}
