package io.quadcut.internal.search;

import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.node.NodeLoop;
import io.quadcut.internal.node.lp.LpRelaxator;
import io.quadcut.internal.node.lp.LpRoot;
import io.quadcut.internal.node.sdp.SdpRelaxator;
import io.quadcut.internal.node.sdp.SdpRoot;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.state.SharedState;
import io.quadcut.internal.tree.RelaxationType;
import io.quadcut.internal.tree.Tree;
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

  Relaxations(SharedState shared) {
    this.shared = shared;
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
    return shared.newTree(RelaxationType.LP);
  }

  /** Returns an LP tree whose root has bound tightening by LP and the expensive generators. */
  Tree strongLpTree() {
    lp().intensify();
    return shared.newTree(RelaxationType.LP);
  }

  /** Returns the search's one semidefinite tree. */
  Tree sdpTree(SdpRoot root) {
    sdp = root;
    return shared.newTree(RelaxationType.SEMIDEFINITE);
  }

  /** Returns the bounds that the LP's roots have shown for every better solution. */
  Box lpBounds() {
    return lp().bounds();
  }

  /** A dense model may never need its LP, so that is prepared on first use, by whichever worker. */
  private synchronized LpRoot lp() {
    if (lp == null) {
      lp = new LpRoot(shared);
    }
    return lp;
  }
}
