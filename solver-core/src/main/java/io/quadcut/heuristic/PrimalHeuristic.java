package io.quadcut.heuristic;

import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;

/**
 * Looks for good solutions, given a node's relaxation. It cannot make an answer wrong, since the
 * solver checks whatever it offers.
 *
 * <p>Each thread of a solve has its own instance for each relaxation. Register one with {@code
 * Solver.Builder.heuristic} or as a {@link java.util.ServiceLoader} service. One that throws ends
 * the solve with an error that names it.
 */
@FunctionalInterface
public interface PrimalHeuristic {
  /** Offers any number of solutions. They need not lie within the node's bounds. */
  void search(Relaxation node, SolutionSink solutions);

  /** Returns the name that heads its line in the statistics. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** Returns where it wants to run. An adaptive one waits ever longer while it improves nothing. */
  default Schedule schedule() {
    return Schedule.ADAPTIVE;
  }
}
