package io.quadcut.branch;

import io.quadcut.cut.Relaxation;
import java.util.Optional;

/**
 * Chooses how to split a node that its relaxation has not closed. It cannot make an answer wrong:
 * the solver completes a {@link Branching} that leaves points out, and refuses one that splits
 * nothing off.
 *
 * <p>Each thread of a solve has its own instance for each relaxation. Register one with {@code
 * Solver.Builder.branchingRule} or as a {@link java.util.ServiceLoader} service. One that throws
 * ends the solve with an error that names it.
 */
@FunctionalInterface
public interface BranchingRule {
  /** Returns a branching, or nothing to leave the node to the next rule, and last to the solver. */
  Optional<Branching> branch(Relaxation node);

  /** Returns the name that heads its line in the statistics. */
  default String name() {
    return getClass().getSimpleName();
  }
}
