package io.quadcut.internal.search;

import io.quadcut.internal.search.tree.Node;
import java.util.List;

/** Bounds and splits nodes for one thread. */
public interface NodeSolver extends AutoCloseable {
  /**
   * Raises a node's bound, and returns the nodes that replace it, the most promising first. None
   * makes it a leaf, whose bound counts in the result; the node itself says that time ran out.
   */
  List<Node> solve(Node node);

  /**
   * Uses a moment without a node to look for solutions, and returns whether more of that may pay.
   */
  default boolean seekSolutions() {
    return false;
  }

  /** Returns the work so far. */
  long work();

  @Override
  void close();
}
