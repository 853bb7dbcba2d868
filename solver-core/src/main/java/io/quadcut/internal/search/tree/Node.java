package io.quadcut.internal.search.tree;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.ChangeChain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.problem.TermRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subproblem, as plain data: its bounds against its parent's, its local rows, and an optional
 * warm start. Nothing in it refers to a solver or to a numbering of columns.
 */
public final class Node {
  private final @Nullable ChangeChain path;
  private final List<TermRow> localRows;
  private final int depth;
  private final RelaxationType relaxation;
  private final @Nullable WarmStart warmStart;
  private volatile double bound;

  /** Breaks ties in the tree's order. */
  long serial;

  private Node(
      @Nullable ChangeChain path,
      List<TermRow> localRows,
      int depth,
      double bound,
      RelaxationType relaxation,
      @Nullable WarmStart warmStart) {
    this.path = path;
    this.localRows = localRows;
    this.depth = depth;
    this.bound = bound;
    this.relaxation = relaxation;
    this.warmStart = warmStart;
  }

  /** Returns the node of the whole problem. */
  public static Node root(RelaxationType relaxation) {
    return new Node(null, List.of(), 0, Double.NEGATIVE_INFINITY, relaxation, null);
  }

  /** Returns a node below the root from its parts, as a checkpoint has them. */
  public static Node of(
      @Nullable ChangeChain path,
      List<TermRow> localRows,
      int depth,
      double bound,
      RelaxationType relaxation) {
    return new Node(path, localRows, Math.max(1, depth), bound, relaxation, null);
  }

  /** Returns children, which start from this node's bound and the tightenings that it has found. */
  public List<Node> children(BoundChanges tightened, List<Child> children) {
    ChangeChain common =
        tightened.bounds().length == 0
            ? path
            : new ChangeChain(path, tightened, Reason.Kind.INHERITED);
    List<Node> nodes = new ArrayList<>();
    for (Child child : children) {
      List<TermRow> rows = localRows;
      if (!child.branch().rows().isEmpty()) {
        rows = new ArrayList<>(localRows);
        rows.addAll(child.branch().rows());
      }
      ChangeChain own = new ChangeChain(common, child.branch().bounds());
      nodes.add(
          new Node(
              own,
              rows,
              depth + 1,
              Math.max(bound, child.bound()),
              child.relaxation(),
              child.warmStart()));
    }
    return nodes;
  }

  public int depth() {
    return depth;
  }

  /** Returns the relaxation that is to bound it. */
  public RelaxationType relaxation() {
    return relaxation;
  }

  /** Returns the bounds by which its branching set it apart from its parent. */
  public BoundChanges branching() {
    return path == null ? BoundChanges.NONE : path.changes;
  }

  /** Returns the rows that branchings have imposed on it, the oldest first. */
  public List<TermRow> localRows() {
    return Collections.unmodifiableList(localRows);
  }

  /** Returns the warm start, if there is one of a type. */
  public <W extends WarmStart> @Nullable W warmStart(Class<W> type) {
    return type.isInstance(warmStart) ? type.cast(warmStart) : null;
  }

  /** Returns a lower bound on those of the node's solutions that beat the incumbent. */
  public double bound() {
    return bound;
  }

  /** Records a bound, infinity if there is no better solution here. Only its worker may do so. */
  public void raise(double proved) {
    if (proved > bound) {
      bound = proved;
    }
  }

  /** Returns the last link of its bound changes, or null if it has none. */
  public @Nullable ChangeChain path() {
    return path;
  }

  /** Returns the same subproblem with its present bound, and another warm start. */
  Node startingFrom(@Nullable WarmStart start) {
    return new Node(path, localRows, depth, bound, relaxation, start);
  }
}
