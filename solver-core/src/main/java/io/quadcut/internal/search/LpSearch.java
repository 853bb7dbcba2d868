package io.quadcut.internal.search;

import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.node.Commons;
import io.quadcut.internal.node.LpNodeSolver;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.NodeSolver;
import io.quadcut.internal.tree.TreeSearch;

/** Branch-and-bound on the lifted LP: first from a cheap root, and on request from a strong one. */
final class LpSearch implements AutoCloseable {
  private final Context context;
  private final Commons commons;
  private final LpNodeSolver solver;
  private TreeSearch search;

  /** Builds the LP. The heuristics stay the caller's. */
  LpSearch(Context context, Heuristics heuristics) {
    this.context = context;
    commons = new Commons(context);
    solver = new LpNodeSolver(commons, heuristics);
    search = new TreeSearch(context, solver);
  }

  /** See {@link TreeSearch#advance}. */
  boolean advance(long work) {
    return search.advance(work);
  }

  /** Does the same on all threads. */
  boolean advanceTogether(long work) {
    return search.advance(work, this::worker);
  }

  /** Drops the tree for one with a stronger root. Bounds, cuts and pseudocosts are kept. */
  void restart() {
    commons.intensify();
    search = new TreeSearch(context, solver);
  }

  /** Searches to the end on all threads. */
  void finish() {
    search.finish(this::worker);
  }

  /** Returns the work of the first thread, its heuristics included. */
  long work() {
    return solver.work();
  }

  /** Returns the least bound in the current tree. */
  double bound() {
    return search.bound();
  }

  /** Returns the bounds that hold for every solution that beats the incumbent. */
  Box bounds() {
    return commons.bounds();
  }

  @Override
  public void close() {
    solver.close();
  }

  private NodeSolver worker(int number) {
    Heuristics heuristics = Strategy.heuristics(context, number);
    return new Worker(new LpNodeSolver(commons, heuristics), heuristics);
  }
}
