package io.quadcut.internal.tree;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The open nodes, shared by all threads. They are taken by best bound, with plunging. */
final class Tree {
  /** A plunge goes on while its nodes lie within this share of the gap from the least bound. */
  private static final double PLUNGE_SHARE = 0.4;

  /** Without an incumbent a plunge has no gap to go by, and gives up after this many dead ends. */
  private static final int DEAD_ENDS = 20;

  /** An idle thread looks at the clock this often. */
  private static final int NAP_MILLIS = 20;

  private final Primal primal;
  private final NavigableSet<Node> open = new TreeSet<>(Tree::compare);
  private final List<Node> busy = new ArrayList<>();
  private double leafBound = Double.POSITIVE_INFINITY;
  private long serial;
  private int deadEnds;
  private boolean depthFirst;

  Tree(Primal primal) {
    this.primal = primal;
    open.add(Node.root());
  }

  /**
   * Returns the next node, or null if none is open at the moment.
   *
   * @param plunge the caller's recent children, the latest first
   */
  synchronized @Nullable Node take(Deque<Node> plunge) {
    double cutoff = primal.cutoff();
    while (!open.isEmpty() && open.last().bound() >= cutoff) {
      close(open.last());
      open.remove(open.last());
    }
    if (open.isEmpty()) {
      return null;
    }
    Node next = plunge.poll();
    while (next != null && !open.contains(next)) {
      next = plunge.poll();
    }
    if (next == null || !isWorthPlunging(next, cutoff)) {
      next = open.first();
      plunge.clear();
      deadEnds = 0;
    }
    open.remove(next);
    busy.add(next);
    return next;
  }

  /** Replaces a node that was taken by its children, or makes it a leaf if there is none. */
  synchronized void finish(Node node, List<Node> children, Deque<Node> plunge) {
    for (int k = children.size() - 1; k >= 0; k--) {
      Node child = children.get(k);
      child.serial = ++serial;
      open.add(child);
      plunge.push(child);
    }
    if (children.isEmpty()) {
      close(node);
      deadEnds++;
    }
    busy.remove(node);
    notifyAll();
  }

  /** Waits a moment for another thread's children. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, and watches the clock as it does.
  synchronized void await() throws InterruptedException {
    if (open.isEmpty() && !busy.isEmpty()) {
      wait(NAP_MILLIS);
    }
  }

  synchronized boolean isExhausted() {
    return open.isEmpty() && busy.isEmpty();
  }

  /** Returns the least bound over all open nodes and leaves. */
  synchronized double bound() {
    double least = Math.min(leafBound, open.isEmpty() ? leafBound : open.first().bound());
    for (Node node : busy) {
      least = Math.min(least, node.bound());
    }
    return least;
  }

  synchronized int size() {
    return open.size() + busy.size();
  }

  /** Makes every plunge run to its end, so that the tree stops growing. */
  synchronized void setDepthFirst(boolean on) {
    depthFirst = on;
  }

  /** Frees the open nodes and keeps their bound. */
  synchronized void abandon() {
    leafBound = bound();
    open.clear();
  }

  private void close(Node leaf) {
    leafBound = Math.min(leafBound, primal.strengthen(leaf.bound()));
  }

  private boolean isWorthPlunging(Node node, double cutoff) {
    double least = open.first().bound();
    if (depthFirst) {
      return true;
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
