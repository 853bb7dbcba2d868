package io.quadcut.internal.search;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lp.LpRelaxator;
import io.quadcut.internal.relax.lp.LpRoot;
import io.quadcut.internal.relax.sdp.SdpRelaxator;
import io.quadcut.internal.relax.sdp.SdpRoot;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.internal.search.tree.Tree;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The roots of a search's two relaxations, from which its trees and its workers' relaxators start.
 */
final class Relaxations {
  private final SharedState shared;
  private final AtomicReference<double @Nullable []> rootPoint = new AtomicReference<>();
  private @Nullable LpRoot lp;
  private @Nullable SdpRoot sdp;

  /** What the search has resumed, if it keeps checkpoints. */
  private @Nullable SearchState saved;

  /** Its trees, which are held for checkpoints only. */
  private final Map<Stage, Tree> trees = new EnumMap<>(Stage.class);

  Relaxations(SharedState shared) {
    this.shared = shared;
  }

  /**
   * Has the trees go on from a saved state, and keeps track of them. It must come before any is
   * made.
   */
  synchronized void resume(SearchState state) {
    saved = state;
    if (!state.lpKey().equals(SearchState.NO_LP) || state.bounds().bounds().length > 0) {
      saved = inOwnColumns(state);
      lp().restore(saved.bounds(), saved.cuts(), saved.pseudocosts());
    }
  }

  /** Returns a state without what it says of the further columns of another LP. */
  synchronized SearchState inOwnColumns(SearchState state) {
    return state
            .lpKey()
            .equals(
                lp == null && state.lpKey().equals(SearchState.NO_LP)
                    ? SearchState.NO_LP
                    : lp().key())
        ? state
        : state.withinColumns(shared.problem().size());
  }

  synchronized boolean hasResumed(Stage stage) {
    return saved != null && saved.trees().containsKey(stage);
  }

  /**
   * Returns the present state, with the saved trees that have not been taken up; or null if nodes
   * have been lost.
   */
  synchronized @Nullable SearchState state() {
    Map<Stage, Frontier> left = new EnumMap<>(Stage.class);
    left.putAll(Objects.requireNonNull(saved).trees());
    for (Map.Entry<Stage, Tree> entry : trees.entrySet()) {
      Frontier frontier = entry.getValue().frontier();
      if (entry.getValue().isAbandoned()) {
        return null;
      }
      if (frontier != null) {
        left.put(entry.getKey(), frontier);
      }
    }
    if (left.size() > 1) {
      left.remove(Stage.QUICK);
    }
    return lp == null
        ? new SearchState(left, SearchState.NO_LP, BoundChanges.NONE, List.of(), new double[0])
        : new SearchState(left, lp.key(), lp.globalBounds(), lp.rootCuts(), lp.pseudocostTable());
  }

  /** Returns a worker's node loop, which takes over its heuristics. */
  NodeLoop nodeLoop(Heuristics heuristics) {
    return new NodeLoop(
        shared,
        heuristics,
        rootPoint,
        type ->
            switch (type) {
              case LP -> new LpRelaxator(lp(), heuristics);
              case SEMIDEFINITE ->
                  new SdpRelaxator(shared, Objects.requireNonNull(sdp), heuristics);
            });
  }

  /** Returns an LP tree whose root uses cheap means only. It must come before the strong one. */
  Tree quickLpTree() {
    return tree(Stage.QUICK, RelaxationType.LP);
  }

  /** Returns an LP tree whose root has bound tightening by LP and the expensive generators. */
  Tree strongLpTree() {
    lp().intensify();
    return tree(Stage.STRONG, RelaxationType.LP);
  }

  /** Returns the search's one semidefinite tree. */
  Tree sdpTree(SdpRoot root) {
    sdp = root;
    return tree(Stage.SEMIDEFINITE, RelaxationType.SEMIDEFINITE);
  }

  /** Returns the bounds that the LP's roots have shown for every better solution. */
  Box lpBounds() {
    return lp().bounds();
  }

  private synchronized Tree tree(Stage stage, RelaxationType relaxation) {
    Tree tree = shared.newTree(relaxation);
    if (saved != null) {
      Frontier frontier = saved.trees().get(stage);
      if (frontier != null) {
        tree.resume(frontier);
      }
      trees.put(stage, tree);
    }
    return tree;
  }

  /** A dense model may never need its LP, so that is prepared on first use, by whichever worker. */
  private synchronized LpRoot lp() {
    if (lp == null) {
      lp = new LpRoot(shared);
    }
    return lp;
  }
}
