package io.quadcut.internal.relax;

import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.search.NodeLoop;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.separate.CutManager;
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

  /**
   * When a node's rounds of cuts end.
   *
   * @param stalls the rounds in a row that may gain next to nothing
   */
  record RoundLimits(int rounds, int stalls, long work) {}

  /** Moves the domain to a node and propagates. Returns false if nothing is left of it. */
  boolean enter(Node node);

  /** Returns the problem that it relaxes, whose first variables are those of the search. */
  Problem problem();

  Domain domain();

  /** Solves the relaxation over the domain, and raises the node's bound. */
  void relax(Node node);

  /** Solves the relaxation again after a round of cuts, and raises the node's bound. */
  void resolve(Node node);

  /** Returns the relaxation's own last bound. */
  double bound();

  /** Returns whether the last solve gave a point. */
  boolean hasPoint();

  /** Returns the solved node as plug-ins see it. */
  NodeView view(Node node);

  CutManager cuts();

  SeparationContext context(Node node, int round);

  RoundLimits roundLimits(Node node);

  /** Offers the solutions that the relaxation's point gives at once. */
  void offerPoint(Node node);

  /** Returns x, which may be followed by other entries. The caller must not change it. */
  double[] point();

  /** Makes use of the incumbent, after the heuristics have had their turn. */
  default void useIncumbent(Node node, boolean isNew) {}

  /** Adds the lazy constraints that have come to light, and returns whether there were any. */
  boolean addLazyConstraints();

  /** Tightens the domain by what the solved relaxation shows. */
  Tightening tighten(Node node);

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

  /** Returns the work of an average solve. */
  long solveWork();

  @Override
  void close();
}
