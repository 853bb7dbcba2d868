package io.quadcut.internal.search.tree;

import io.quadcut.NodeSelection;
import io.quadcut.internal.run.Incumbent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The open nodes, shared by all workers, and the order in which they are taken. */
public final class Tree {
  /** A plunge goes on while its nodes lie within this share of the gap from the least bound. */
  private static final double PLUNGE_SHARE = 0.4;

  /** Without an incumbent a plunge has no gap to go by, and gives up after this many dead ends. */
  private static final int DEAD_ENDS = 20;

  private final Incumbent incumbent;
  private final NavigableSet<Node> open = new TreeSet<>(Tree::compare);
  private final List<Node> busy = new ArrayList<>();
  private double leafBound = Double.POSITIVE_INFINITY;
  private final NodeSelection selection;
  private final List<Plunge> plunges = new ArrayList<>();
  private long serial;
  private boolean savesMemory;
  private boolean isStarted;
  private boolean isBranched;
  private boolean isAbandoned;

  /** What an earlier search has left, until it takes the place of the root's children. */
  private @Nullable Frontier resumed;

  private double resumedBound = Double.NEGATIVE_INFINITY;

  /** What the root gives to nodes that are grafted. */
  private double rootBound = Double.NEGATIVE_INFINITY;

  private @Nullable WarmStart rootStart;

  /** One worker's recent children, the latest first. */
  private static final class Plunge {
    final Deque<Node> nodes = new ArrayDeque<>();
    int deadEnds;
  }

  /** Starts with a root that a relaxation is to bound. */
  public Tree(RelaxationType relaxation, Incumbent incumbent, NodeSelection selection) {
    this.incumbent = incumbent;
    this.selection = selection;
    open.add(Node.root(relaxation));
  }

  /**
   * Goes on from an earlier search's nodes once the root has been solved again, which gives them
   * its cuts and warm start. In a tree that has been resumed before they replace all that it has;
   * no node may then be in work.
   */
  public synchronized void resume(Frontier frontier) {
    resumed = frontier;
    resumedBound = frontier.bound();
    if (isBranched) {
      open.clear();
      plunges.clear();
      graft(frontier);
    }
  }

  /** Returns whether the root has been split. */
  public synchronized boolean isBranched() {
    return isBranched;
  }

  /** Returns a copy of what is left, or null if that is all of the root. */
  public synchronized @Nullable Frontier frontier() {
    if (!isBranched) {
      return resumed;
    }
    List<Node> nodes = new ArrayList<>(size());
    open.forEach(node -> nodes.add(node.startingFrom(null)));
    busy.forEach(node -> nodes.add(node.startingFrom(null)));
    return new Frontier(nodes, leafBound);
  }

  /**
   * Returns the open nodes themselves, with their warm starts, in the order of {@link #frontier}.
   */
  public synchronized List<Node> openNodes() {
    return List.copyOf(open);
  }

  public synchronized boolean isAbandoned() {
    return isAbandoned;
  }

  /** Returns the next node for the worker of a number, or null if none is open at the moment. */
  public synchronized @Nullable Node take(int worker) {
    isStarted = true;
    Plunge plunge = plunge(worker);
    double cutoff = incumbent.cutoff();
    while (!open.isEmpty() && open.last().bound() >= cutoff) {
      close(open.last());
      open.remove(open.last());
    }
    if (open.isEmpty()) {
      return null;
    }
    Node next = plunge.nodes.poll();
    while (next != null && !open.contains(next)) {
      next = plunge.nodes.poll();
    }
    if (next == null || !isWorthPlunging(next, cutoff, plunge.deadEnds)) {
      next = open.first();
      plunge.nodes.clear();
      plunge.deadEnds = 0;
    }
    open.remove(next);
    busy.add(next);
    return next;
  }

  /** Replaces a node that was taken by its children, or makes it a leaf if there is none. */
  public synchronized void finish(Node node, List<Node> children, int worker) {
    if (node.depth() == 0 && !children.isEmpty() && children.get(0).depth() > 0) {
      isBranched = true;
      if (resumed != null) {
        WarmStart start = children.get(0).warmStart(WarmStart.class);
        rootStart = start == null ? null : start.general();
        rootBound = node.bound();
        busy.remove(node);
        graft(resumed);
        return;
      }
    }
    Plunge plunge = plunge(worker);
    for (int k = children.size() - 1; k >= 0; k--) {
      Node child = children.get(k);
      child.serial = ++serial;
      open.add(child);
      plunge.nodes.push(child);
    }
    if (children.isEmpty()) {
      close(node);
      plunge.deadEnds++;
    }
    busy.remove(node);
  }

  private void graft(Frontier frontier) {
    for (Node saved : frontier.nodes()) {
      Node node =
          saved.startingFrom(
              Optional.ofNullable(saved.warmStart(WarmStart.class)).orElse(rootStart));
      node.raise(rootBound);
      node.serial = ++serial;
      open.add(node);
    }
    leafBound = Math.max(rootBound, frontier.leafBound());
    resumed = null;
  }

  /** Returns whether the root has been taken. */
  public synchronized boolean isStarted() {
    return isStarted;
  }

  public synchronized boolean isExhausted() {
    return open.isEmpty() && busy.isEmpty();
  }

  /** Returns the least bound over all open nodes and leaves. */
  public synchronized double bound() {
    double least = Math.min(leafBound, open.isEmpty() ? leafBound : open.first().bound());
    for (Node node : busy) {
      least = Math.min(least, node.bound());
    }
    return Math.max(least, resumedBound);
  }

  public synchronized int size() {
    return open.size() + busy.size();
  }

  /** Makes every plunge run to its end, so that the tree stops growing. */
  public synchronized void saveMemory(boolean on) {
    savesMemory = on;
  }

  /** Frees the open nodes and keeps their bound. The search must then stop. */
  public synchronized void abandon() {
    leafBound = bound();
    isAbandoned = true;
    open.clear();
    plunges.clear();
  }

  private void close(Node leaf) {
    leafBound = Math.min(leafBound, incumbent.strengthen(leaf.bound()));
  }

  private Plunge plunge(int worker) {
    while (plunges.size() <= worker) {
      plunges.add(new Plunge());
    }
    return plunges.get(worker);
  }

  private boolean isWorthPlunging(Node node, double cutoff, int deadEnds) {
    double least = open.first().bound();
    if (savesMemory || selection == NodeSelection.DEPTH_FIRST) {
      return true;
    }
    if (selection == NodeSelection.BEST_BOUND) {
      return node.bound() <= least;
    }
    if (Double.isInfinite(cutoff) || Double.isInfinite(least) || node.bound() <= least) {
      return deadEnds < DEAD_ENDS && node.depth() < open.first().depth() + 200;
    }
    return node.bound() <= least + PLUNGE_SHARE * (cutoff - least);
  }

  private static int compare(Node a, Node b) {
    int byBound = Double.compare(a.bound(), b.bound());
    return byBound != 0 ? byBound : Long.compare(a.serial, b.serial);
  }
}
