package io.quadcut.internal.relax;

import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.search.NodeLoop;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.internal.separate.SeparationContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker's means of bounding nodes, which {@link NodeLoop} drives through one node at a time.
 */
public interface Relaxator extends AutoCloseable {
  /** What tightening did to a node's domain. */
  enum Tightening {
    /** No better solution is left in it. */
    EMPTY,
    /** The relaxation must be solved again. */
    MOVED,
    /** The relaxation's point still stands. */
    SAME
  }

  /** Moves the domain to a node and propagates. Returns false if nothing is left of it. */
  boolean enter(Node node);

  /** Returns the problem that it relaxes, whose first variables are those of the search. */
  Problem problem();

  Domain domain();

  /** Solves the relaxation over the domain, and raises the node's bound. */
  void relax(Node node);

  /** Returns whether the last solve gave a point. Only then are the methods about it called. */
  boolean hasPoint();

  /** Returns the solved node as plug-ins see it. */
  default NodeView view(Node node) {
    throw withoutPoint();
  }

  default SeparationContext context(Node node, int round) {
    throw withoutPoint();
  }

  /** Offers the solutions that the relaxation's point gives at once. */
  default void offerPoint(Node node) {}

  /** Returns whether the built-in heuristics are to run at its nodes. */
  default boolean wantsHeuristics() {
    return true;
  }

  /** Returns x, which may be followed by other entries. The caller must not change it. */
  default double[] point() {
    throw withoutPoint();
  }

  /** Makes use of the incumbent, after the heuristics have had their turn. */
  default void useIncumbent(Node node, boolean isNew) {}

  /** Adds the lazy constraints that have come to light, and returns whether there were any. */
  default boolean addLazyConstraints() {
    return false;
  }

  /** Tightens the domain by what the solved relaxation shows. */
  default Tightening tighten(Node node) {
    return Tightening.SAME;
  }

  /**
   * Returns its own choice of children, the most promising first. None makes the node a leaf, and
   * null asks for another solve.
   */
  @Nullable List<Child> branch(Node node);

  /** Returns the children for a disjunction that someone else has chosen. */
  List<Child> children(Node node, List<Branch> branches);

  /** Ends the node. */
  default void leave(boolean wasSplit) {}

  /** Returns the work so far, without that of heuristics. */
  long work();

  /** Returns the part of that work of which the heuristics earn their share. */
  default long workForHeuristics() {
    return work();
  }

  @Override
  default void close() {}

  private static IllegalStateException withoutPoint() {
    return new IllegalStateException("this relaxation has no point");
  }
}
