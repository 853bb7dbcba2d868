package io.quadcut.internal.search;

import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.node.Commons;
import io.quadcut.internal.node.LpNodeSolver;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.sdp.SdpModel;
import io.quadcut.internal.tree.Context;
import io.quadcut.internal.tree.NodeSolver;
import io.quadcut.internal.tree.TreeSearch;
import org.jspecify.annotations.Nullable;

/** Branch-and-bound on the semidefinite relaxation. */
final class SdpSearch implements AutoCloseable {
  private final Context context;
  private final SdpModel problem;
  private final Box box;
  private final SdpNodeSolver solver;
  private final TreeSearch search;
  private @Nullable Commons commons;

  /** Starts from a box that the problem accepts. The heuristics stay the caller's. */
  SdpSearch(Context context, SdpModel problem, Box box, Heuristics heuristics) {
    this.context = context;
    this.problem = problem;
    this.box = box;
    solver = solver(heuristics);
    search = new TreeSearch(context, solver);
  }

  /** Searches on all threads for about the given work each, and returns whether that ended it. */
  boolean advance(long work) {
    return search.advance(work, this::worker);
  }

  /** Searches to the end on all threads. */
  void finish() {
    search.finish(this::worker);
  }

  double bound() {
    return search.bound();
  }

  @Override
  public void close() {
    solver.close();
  }

  private SdpNodeSolver solver(Heuristics heuristics) {
    return new SdpNodeSolver(
        context, problem, box, heuristics, () -> new LpNodeSolver(commons(), heuristics));
  }

  private synchronized Commons commons() {
    if (commons == null) {
      commons = new Commons(context);
    }
    return commons;
  }

  private NodeSolver worker(int number) {
    Heuristics heuristics = Strategy.heuristics(context, number);
    return new Worker(solver(heuristics), heuristics);
  }
}
