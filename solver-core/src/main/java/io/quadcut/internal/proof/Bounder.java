package io.quadcut.internal.proof;

import io.quadcut.internal.search.tree.Split;
import org.jspecify.annotations.Nullable;

/** A relaxation that closes the log's present node, or says how to split it. */
interface Bounder {
  /**
   * What is left of a node that is not closed.
   *
   * @param split how to go on, or null if this relaxation cannot
   * @param upFirst whether to take the upper side first
   * @param duals the multipliers of its bound
   * @param next what bounds its children
   */
  record Open(@Nullable Split split, boolean upFirst, Combination duals, Bounder next) {}

  /** Returns null if it has closed the node. */
  @Nullable Open bound(boolean isRoot);
}
