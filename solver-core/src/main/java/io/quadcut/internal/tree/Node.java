package io.quadcut.internal.tree;

import io.quadcut.internal.run.Box;
import org.jspecify.annotations.Nullable;

/** A subproblem, as plain data: its bounds against its parent's, and an optional warm start. */
public final class Node {
  private final @Nullable Changes changes;
  private final int depth;
  private final @Nullable Object warmStart;
  private volatile double bound;

  /** Breaks ties in the tree's order. */
  long serial;

  /** A link in the chain of bound changes. Entry 2j is the lower bound of j, 2j + 1 the upper. */
  private record Changes(@Nullable Changes earlier, int[] entries, double[] values) {}

  private Node(@Nullable Changes changes, int depth, double bound, @Nullable Object warmStart) {
    this.changes = changes;
    this.depth = depth;
    this.bound = bound;
    this.warmStart = warmStart;
  }

  /** Returns the node of the whole problem. */
  public static Node root() {
    return new Node(null, 0, Double.NEGATIVE_INFINITY, null);
  }

  /**
   * Returns a child, which starts with this node's bound.
   *
   * @param mine this node's box, as {@link #restrict} left it
   * @param its the child's box
   * @param start whatever helps the child's solver, shared between siblings if it is large
   */
  public Node child(Box mine, Box its, @Nullable Object start) {
    int count = 0;
    for (int j = 0; j < mine.size(); j++) {
      count += its.lower()[j] > mine.lower()[j] ? 1 : 0;
      count += its.upper()[j] < mine.upper()[j] ? 1 : 0;
    }
    int[] entries = new int[count];
    double[] values = new double[count];
    for (int j = 0; j < mine.size(); j++) {
      if (its.lower()[j] > mine.lower()[j]) {
        entries[--count] = 2 * j;
        values[count] = its.lower()[j];
      }
      if (its.upper()[j] < mine.upper()[j]) {
        entries[--count] = 2 * j + 1;
        values[count] = its.upper()[j];
      }
    }
    return new Node(new Changes(changes, entries, values), depth + 1, bound, start);
  }

  /** Tightens a box of the whole problem to this node. The result may be empty. */
  public void restrict(Box box) {
    for (Changes link = changes; link != null; link = link.earlier) {
      for (int k = 0; k < link.entries.length; k++) {
        int j = link.entries[k] / 2;
        if (link.entries[k] % 2 == 0) {
          box.lower()[j] = Math.max(box.lower()[j], link.values[k]);
        } else {
          box.upper()[j] = Math.min(box.upper()[j], link.values[k]);
        }
      }
    }
  }

  public int depth() {
    return depth;
  }

  public @Nullable Object warmStart() {
    return warmStart;
  }

  /** Returns a lower bound on those of the node's solutions that beat the incumbent. */
  public double bound() {
    return bound;
  }

  /** Records a bound, infinity if there is no better solution here. Only its solver may do so. */
  public void raise(double proved) {
    if (proved > bound) {
      bound = proved;
    }
  }
}
