package io.quadcut.internal.search.task;

import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.Tree;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What one solve has established over all its trees, in values of the minimisation. */
public final class SolveStatus {
  /** A leaf without a bound rules out a proof, and the search then only looks for solutions. */
  private static final long NODES_WITHOUT_PROOF = 1000;

  private final long nodeLimit;
  private final Deadline deadline;
  private final @Nullable SolveStatus parent;
  private final AtomicLong nodes = new AtomicLong();
  private final Set<SearchState.Stage> stages = EnumSet.noneOf(SearchState.Stage.class);
  private SearchState.Stage leader = SearchState.Stage.QUICK;
  private double leadingBound = Double.NEGATIVE_INFINITY;
  private @Nullable Tree tree;
  private double proved = Double.NEGATIVE_INFINITY;
  private double leafBound = Double.POSITIVE_INFINITY;
  private double incumbent = Double.POSITIVE_INFINITY;
  private @Nullable String unresolvedReason;
  private double unresolvedBound = Double.POSITIVE_INFINITY;
  private volatile long lastNode = Long.MAX_VALUE;
  private volatile boolean isSettled;

  /** Starts with nothing known. */
  public SolveStatus(long nodeLimit, Deadline deadline) {
    this(nodeLimit, deadline, null);
  }

  private SolveStatus(long nodeLimit, Deadline deadline, @Nullable SolveStatus parent) {
    this.parent = parent;
    this.nodeLimit = nodeLimit;
    this.deadline = deadline;
  }

  /** Returns the status of a search of a part of the model, whose nodes count here too. */
  public SolveStatus child(long childLimit, Deadline childDeadline) {
    return new SolveStatus(childLimit, childDeadline, this);
  }

  public long nodes() {
    return nodes.get();
  }

  /** Returns the number of open nodes in the tree that is being searched. */
  public synchronized long openNodes() {
    return tree == null ? 0 : tree.size();
  }

  /** Returns the best objective value, or infinity. */
  public synchronized double incumbent() {
    return incumbent;
  }

  /** Returns the best lower bound, which never passes the incumbent. */
  public synchronized double bound() {
    if (tree != null) {
      prove(tree.bound());
    }
    return Math.min(proved, incumbent);
  }

  /** Records a bound on all solutions that beat the incumbent. */
  public synchronized void prove(double bound) {
    proved = Math.max(proved, Math.min(bound, leafBound));
  }

  /** Records the bound of leaves that the coming trees do not cover, and so cannot raise. */
  public synchronized void leave(double bound) {
    leafBound = Math.min(leafBound, bound);
  }

  /** Records the value of a better solution. */
  public synchronized void improve(double value) {
    incumbent = value;
  }

  /** Forgets all bounds and unresolved nodes, ahead of a search of a wider model. */
  public synchronized void reopen() {
    tree = null;
    leafBound = Double.POSITIVE_INFINITY;
    proved = Double.NEGATIVE_INFINITY;
    unresolvedReason = null;
    lastNode = Long.MAX_VALUE;
  }

  /** Follows another tree, and keeps the bound of the last one. */
  public synchronized void follow(Tree next) {
    prove(bound());
    tree = next;
  }

  /** Notes that the search has tried the relaxations that may suit the model. */
  public void settle() {
    isSettled = true;
  }

  /**
   * Returns whether that has been noted, so that the tree with the best bound is the one to grow
   * for long.
   */
  public boolean isSettled() {
    return isSettled;
  }

  /** Counts a node that is about to be solved, or stops the search if it is one too many. */
  public boolean admitNode() {
    long count = nodes.incrementAndGet();
    if (count > Math.min(nodeLimit, lastNode)) {
      nodes.decrementAndGet();
      deadline.stop(count > lastNode ? Status.UNRESOLVED : Status.NODE_LIMIT);
      return false;
    }
    return parent == null || parent.admitNode();
  }

  /** Returns how many more nodes it will admit. */
  public long nodesLeft() {
    long left = Math.max(0, Math.min(nodeLimit, lastNode) - nodes());
    return parent == null ? left : Math.min(left, parent.nodesLeft());
  }

  /** Notes that the search, or that of a part, has begun a tree of a stage. */
  public void begin(SearchState.Stage stage) {
    stages.add(stage);
    if (parent != null) {
      parent.begin(stage);
    }
  }

  /** Notes the bound at which a tree has ended, in this search or in that of a part. */
  public synchronized void noteBound(SearchState.Stage stage, double bound) {
    if (bound > leadingBound) {
      leadingBound = bound;
      leader = stage;
    }
    if (parent != null) {
      parent.noteBound(stage, bound);
    }
  }

  /** Returns the stage whose tree has ended with the best bound. */
  public synchronized SearchState.Stage leader() {
    return leader;
  }

  /** Returns the stages that have been noted. */
  public Set<SearchState.Stage> stages() {
    return Set.copyOf(stages);
  }

  /** Counts the nodes of a search that had a status of its own. */
  public void addNodes(long count) {
    nodes.addAndGet(count);
  }

  /** Records why a node with this bound could be neither closed nor split. */
  public synchronized void leaveUnresolved(double bound, String reason) {
    if (unresolvedReason == null || bound < unresolvedBound) {
      unresolvedReason = reason;
      unresolvedBound = bound;
      if (bound == Double.NEGATIVE_INFINITY) {
        lastNode = 2 * nodes() + NODES_WITHOUT_PROOF;
      }
    }
  }

  /** Gives a better reason than the search could. */
  public synchronized void explainUnresolved(String reason) {
    unresolvedReason = reason;
  }

  /** Returns why the unresolved node with the least bound is so, if there is one. */
  public synchronized @Nullable String unresolvedReason() {
    return unresolvedReason;
  }
}
