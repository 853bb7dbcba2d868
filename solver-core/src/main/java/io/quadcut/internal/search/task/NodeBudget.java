package io.quadcut.internal.search.task;

import java.io.Serializable;
import java.time.Duration;

/**
 * How long a tree is grown. It is looked at between nodes.
 *
 * @param time a limit for a task on another machine, which need not repeat
 * @param savesMemory whether every plunge runs to its end, so that the tree does not grow
 */
public record NodeBudget(long work, long nodes, Duration time, boolean savesMemory)
    implements Serializable {
  /** That of a tree that is only to be taken over, and not searched. */
  public static final NodeBudget NONE = new NodeBudget(0, 0, Duration.ZERO, false);

  /** Returns the budget that ends with the node that passes some work. */
  public static NodeBudget ofWork(long work) {
    return new NodeBudget(work, Long.MAX_VALUE, Duration.ofNanos(Long.MAX_VALUE), false);
  }
}
