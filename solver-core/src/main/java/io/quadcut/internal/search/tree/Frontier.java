package io.quadcut.internal.search.tree;

import java.util.List;

/**
 * What is left of a tree: every better solution lies in one of its nodes, or is no better than the
 * bound of its leaves.
 *
 * @param leafBound the least bound of the nodes that have been closed or given up
 */
public record Frontier(List<Node> nodes, double leafBound) {
  /** Returns the least of all bounds. */
  public double bound() {
    return nodes.stream().mapToDouble(Node::bound).reduce(leafBound, Math::min);
  }
}
