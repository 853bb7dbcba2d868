package io.quadcut.internal.search;

import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.Tree;
import io.quadcut.stop.Stopped;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread of a search. It keeps its solver, and with it its LP, cuts and heuristics, through all
 * trees. Its fields change on its own thread, or while the workers meet.
 */
final class Worker {
  /** The tree that its hand is of. */
  @Nullable Tree source;

  /** The node that it is solving. */
  @Nullable Node node;

  /** How many more nodes it may begin in this epoch, and how many it has begun. */
  long quota;

  int begun;

  /** Whether it is to look for solutions while it has no node. */
  boolean seeks;

  /** Whether it is within a node or a heuristic. */
  boolean isEngaged;

  /** Whether its heuristics have stopped paying. */
  boolean isStalled;

  private final Task task;
  private final Supplier<NodeSolver> makeSolver;
  private final Map<Tree, Tree> hands = new HashMap<>();
  private @Nullable NodeSolver solver;
  private long nodeWork;

  /** Takes the maker of its solver, which is called on its own thread when that is first needed. */
  Worker(Task task, Supplier<NodeSolver> makeSolver) {
    this.task = task;
    this.makeSolver = makeSolver;
  }

  /** Returns its hand of a tree, which remembers its plunge there. */
  Tree hand(Tree tree) {
    return hands.computeIfAbsent(tree, Tree::newHand);
  }

  /** Lets go of all trees, so that their nodes can be freed. */
  void forgetTrees() {
    source = null;
    hands.clear();
  }

  /** Solves a node that it has taken from a tree. If that fails, the node stays busy there. */
  void solve(Tree tree, Node taken) {
    long before = work();
    node = taken;
    isEngaged = true;
    try {
      tree.finish(taken, task.status().admitNode() ? childrenOf(taken) : List.of(taken));
    } finally {
      node = null;
      isEngaged = false;
      nodeWork += work() - before;
    }
    task.reporter().tick();
  }

  void seekSolutions() {
    isEngaged = true;
    try {
      isStalled = !solver().seekSolutions();
    } finally {
      isEngaged = false;
    }
  }

  /** Returns all its work, that of its heuristics included. */
  long work() {
    return solver == null ? 0 : solver.work();
  }

  /** Returns the work of the nodes that it has ended since the last call. */
  long bookWork() {
    long work = nodeWork;
    nodeWork = 0;
    return work;
  }

  NodeSolver solver() {
    if (solver == null) {
      solver = makeSolver.get();
    }
    return solver;
  }

  void close() {
    if (solver != null) {
      solver.close();
    }
  }

  /** A node that is abandoned goes back to its tree, with the bound that it has reached. */
  private List<Node> childrenOf(Node taken) {
    try {
      return solver().solve(taken);
    } catch (Stopped e) {
      return List.of(taken);
    }
  }
}
