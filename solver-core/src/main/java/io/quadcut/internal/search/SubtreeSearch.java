package io.quadcut.internal.search;

import io.quadcut.internal.relax.sdp.SdpRoot;
import io.quadcut.internal.search.task.NodeBudget;
import io.quadcut.internal.search.task.SharedState;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.internal.search.tree.SearchState.Stage;
import io.quadcut.internal.search.tree.Tree;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches one part of a saved tree after another, on one thread. The root is solved once, and its
 * cuts and all that is learnt serve every part.
 */
public final class SubtreeSearch implements AutoCloseable {
  private final SharedState shared;
  private final Relaxations relaxations;
  private final Workers workers;
  private final KeptNodes kept = new KeptNodes();
  private final Stage stage;
  private final @Nullable Tree tree;

  /** Takes the first part: a state with one tree. */
  public SubtreeSearch(SharedState shared, SearchState first) {
    this.shared = shared;
    relaxations = new Relaxations(shared);
    relaxations.resume(first);
    stage = first.trees().keySet().iterator().next();
    tree =
        switch (stage) {
          case QUICK -> relaxations.quickLpTree();
          case STRONG -> relaxations.strongLpTree();
          case SEMIDEFINITE -> sdpTree(shared, relaxations);
        };
    workers =
        new Workers(shared, number -> relaxations.nodeLoop(Phases.heuristics(shared, number)));
  }

  /** Returns whether it can take another part. */
  public boolean isAtHand() {
    return tree != null && tree.isBranched() && !shared.deadline().isOver();
  }

  /** Gives up its part for another of the same tree, of which the whole has a bound. */
  public void take(SearchState part, WarmStartKeys tickets, double wholeBound) {
    shared.status().reopen();
    Frontier nodes = Objects.requireNonNull(relaxations.inOwnColumns(part).trees().get(stage));
    Objects.requireNonNull(tree).resume(kept.redeem(nodes, tickets));
    kept.forgetOutside(wholeBound, shared.incumbent().cutoff());
  }

  /** Returns the tickets for the nodes of its {@link #state}. */
  public WarmStartKeys issueTickets() {
    return tree != null && isAtHand() ? kept.keep(tree.openNodes()) : WarmStartKeys.NONE;
  }

  /** Searches its part, and returns the work that this took beyond the root. */
  public long search(NodeBudget limits) {
    long start = System.nanoTime();
    workers.reopen(limits.savesMemory());
    if (tree == null
        || limits.nodes() == 0
        || (!tree.isStarted() && workers.searchAlone(tree, 0))) {
      return 0;
    }
    long workBefore = workers.work();
    long nodesBefore = shared.status().nodes();
    boolean goesOn = true;
    while (goesOn) {
      goesOn =
          !workers.searchAlone(tree, 0)
              && workers.work() - workBefore < limits.work()
              && shared.status().nodes() - nodesBefore < limits.nodes()
              && System.nanoTime() - start < limits.time().toNanos();
    }
    return workers.work() - workBefore;
  }

  /** Returns what is left of its part, or null if nodes have been lost. */
  public @Nullable SearchState state() {
    return relaxations.state();
  }

  @Override
  public void close() {
    workers.close();
  }

  private static @Nullable Tree sdpTree(SharedState shared, Relaxations relaxations) {
    SdpChoice choice = new SdpChoice(shared);
    SdpRoot root = choice.first();
    root = root == null ? choice.trial(relaxations.lpBounds()) : root;
    return root == null ? null : relaxations.sdpTree(root);
  }
}
