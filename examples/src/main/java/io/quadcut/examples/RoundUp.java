package io.quadcut.examples;

import io.quadcut.cut.Relaxation;
import io.quadcut.heuristic.PrimalHeuristic;
import io.quadcut.heuristic.SolutionSink;
import io.quadcut.model.Variable;
import java.util.HashMap;
import java.util.Map;

/** A primal heuristic: rounds the integers up, and has the solver find the other values. */
public final class RoundUp implements PrimalHeuristic {
  @Override
  public void search(Relaxation node, SolutionSink solutions) {
    Map<Variable, Double> values = new HashMap<>();
    for (Variable x : node.original().variables()) {
      if (x.isInteger()) {
        values.put(x, Math.ceil(node.value(x) - 1e-6));
      }
    }
    solutions.complete(values);
  }
}
