package io.quadcut.internal.search;

import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.tree.Node;
import io.quadcut.internal.tree.NodeSolver;
import java.util.List;

/** A further thread's solver, with the heuristics that are closed along with it. */
record Worker(NodeSolver solver, Heuristics heuristics) implements NodeSolver {
  @Override
  public List<Node> solve(Node node) {
    return solver.solve(node);
  }

  @Override
  public long work() {
    return solver.work();
  }

  @Override
  public void close() {
    solver.close();
    heuristics.close();
  }
}
