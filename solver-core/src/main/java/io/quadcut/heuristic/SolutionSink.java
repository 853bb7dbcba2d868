package io.quadcut.heuristic;

import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.Map;

/** Takes a heuristic's solutions, during one call. Only the solver implements this. */
public interface SolutionSink {
  /** Offers a solution of the user's model as it is, and returns whether it is feasible. */
  boolean offer(Solution solution);

  /**
   * Has the solver complete some values to a solution. The given integers are fixed, and the local
   * solver starts from the other values, or from the relaxation's where none is given. The value of
   * a variable that presolve has replaced by several others is ignored.
   */
  void complete(Map<Variable, Double> values);
}
