package io.quadcut.internal.search.tree;

import io.quadcut.NodeSelection;
import io.quadcut.internal.run.Incumbent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The open nodes, and the order in which they are taken. For an epoch it lends some to each
 * worker's hand, which is a tree too. A lent node stays here until what became of it is taken back,
 * so the tree covers the whole problem at any moment.
 */
public final class Tree {
  /** A plunge goes on while its nodes lie within this share of the gap from the least bound. */
  private static final double PLUNGE_SHARE = 0.4;

  /** The share for LP nodes, where dives and neighbourhoods find the solutions. */
  private static final double LP_PLUNGE_SHARE = 0.1;

  /** Without an incumbent a plunge has no gap to go by, and gives up after this many dead ends. */
  private static final int DEAD_ENDS = 20;

  /** A hand numbers its nodes within a block of this size, which no epoch fills. */
  private static final long SERIALS_PER_LOAN = 1 << 26;

  private final Incumbent incumbent;
  private final NavigableSet<Node> open = new TreeSet<>(Tree::compare);
  private final List<Node> busy = new ArrayList<>();
  private double leafBound = Double.POSITIVE_INFINITY;
  private final NodeSelection selection;
  private final Map<Tree, List<Node>> loans = new LinkedHashMap<>();

  /** The recent children, the latest first. */
  private final Deque<Node> plunge = new ArrayDeque<>();

  private int deadEnds;
  private long serial;
  private boolean savesMemory;

  private boolean isBranched;
  private boolean isAbandoned;

  /** What an earlier search has left, until it takes the place of the root's children. */
  private @Nullable Frontier resumed;

  private double resumedBound = Double.NEGATIVE_INFINITY;

  /** What the root gives to nodes that are grafted. */
  private double rootBound = Double.NEGATIVE_INFINITY;

  private @Nullable WarmStart rootStart;

  /** Starts with a root that a relaxation is to bound. */
  public Tree(RelaxationType relaxation, Incumbent incumbent, NodeSelection selection) {
    this(incumbent, selection);
    open.add(Node.root(relaxation));
  }

  private Tree(Incumbent incumbent, NodeSelection selection) {
    this.incumbent = incumbent;
    this.selection = selection;
  }

  /**
   * Goes on from an earlier search's nodes once the root has been solved again, which gives them
   * its cuts and warm start. In a tree that has been resumed before they replace all that it has;
   * no node may then be in work.
   */
  public synchronized void resume(Frontier frontier) {
    resumed = frontier;
    resumedBound = frontier.bound();
    graftIfDue();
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
    inWork().forEach(node -> nodes.add(node.startingFrom(null)));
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

  /** Returns the next node, or null if none is open at the moment. */
  public synchronized @Nullable Node take() {
    closeBeyondCutoff();
    if (open.isEmpty()) {
      return null;
    }
    Node next = plunge.poll();
    while (next != null && !open.contains(next)) {
      next = plunge.poll();
    }
    if (next == null || !isWorthPlunging(next)) {
      next = open.first();
      plunge.clear();
      deadEnds = 0;
    }
    open.remove(next);
    busy.add(next);
    return next;
  }

  /** Replaces a node that was taken by its children, or makes it a leaf if there is none. */
  public synchronized void finish(Node node, List<Node> children) {
    if (node.depth() == 0 && !children.isEmpty() && children.get(0).depth() > 0) {
      isBranched = true;
      WarmStart start = children.get(0).warmStart(WarmStart.class);
      rootStart = start == null ? null : start.general();
      rootBound = node.bound();
    }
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
    graftIfDue();
  }

  /** Returns an empty hand for a worker. */
  public Tree newHand() {
    return new Tree(incumbent, selection);
  }

  /**
   * Deals out open nodes: to each hand the next of its plunge, then in turn some of the best, and
   * then the rest of its plunge.
   */
  public synchronized void lend(List<Tree> hands, int bestEach) {
    for (Tree hand : hands) {
      hand.plunge.removeIf(node -> !open.contains(node));
      hand.savesMemory = savesMemory;
      hand.serial = serial;
      serial += SERIALS_PER_LOAN;
    }
    for (Tree hand : hands) {
      lend(hand, hand.plunge.peek());
    }
    List<Tree> emptyFirst = new ArrayList<>(hands);
    emptyFirst.sort(Comparator.comparing(hand -> !hand.isExhausted()));
    for (int k = 0; k < bestEach * hands.size() && !open.isEmpty(); k++) {
      lend(emptyFirst.get(k % hands.size()), open.first());
    }
    for (Tree hand : hands) {
      hand.plunge.removeIf(node -> !hand.open.contains(node) && !lend(hand, node));
    }
  }

  /** Takes back the open nodes and the leaves of a hand. Only the node in work stays lent. */
  public synchronized void takeBack(Tree hand) {
    loans.put(hand, new ArrayList<>(hand.busy));
    open.addAll(hand.open);
    hand.open.clear();
    leafBound = Math.min(leafBound, hand.leafBound);
    if (hand.isBranched && !isBranched) {
      isBranched = true;
      rootStart = hand.rootStart;
      rootBound = hand.rootBound;
      graftIfDue();
    }
    closeBeyondCutoff();
  }

  private boolean lend(Tree hand, @Nullable Node node) {
    if (node == null || !open.remove(node)) {
      return false;
    }
    loans.computeIfAbsent(hand, unused -> new ArrayList<>()).add(node);
    return hand.open.add(node);
  }

  /** Puts the nodes of an earlier search in the place of the root's children. */
  private void graftIfDue() {
    Frontier frontier = resumed;
    if (frontier == null || !isBranched) {
      return;
    }
    open.clear();
    plunge.clear();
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

  private List<Node> inWork() {
    if (loans.isEmpty()) {
      return busy;
    }
    List<Node> all = new ArrayList<>(busy);
    loans.values().forEach(all::addAll);
    return all;
  }

  private void closeBeyondCutoff() {
    double cutoff = incumbent.cutoff();
    while (!open.isEmpty() && open.last().bound() >= cutoff) {
      close(open.last());
      open.remove(open.last());
    }
  }

  /** Returns whether a node is waiting to be solved. */
  public synchronized boolean hasOpenNode() {
    return !open.isEmpty();
  }

  /** Returns the root if it is waiting to be solved. */
  public synchronized @Nullable Node openRoot() {
    return !open.isEmpty() && open.first().depth() == 0 ? open.first() : null;
  }

  public synchronized boolean isExhausted() {
    return size() == 0;
  }

  /** Returns the least bound over all open nodes and leaves. */
  public synchronized double bound() {
    double least = Math.min(leafBound, open.isEmpty() ? leafBound : open.first().bound());
    for (Node node : inWork()) {
      least = Math.min(least, node.bound());
    }
    return Math.max(least, resumedBound);
  }

  public synchronized int size() {
    return open.size() + inWork().size();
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
    plunge.clear();
  }

  private void close(Node leaf) {
    leafBound = Math.min(leafBound, incumbent.strengthen(leaf.bound()));
  }

  private boolean isWorthPlunging(Node node) {
    double cutoff = incumbent.cutoff();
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
    double share = node.relaxation() == RelaxationType.LP ? LP_PLUNGE_SHARE : PLUNGE_SHARE;
    return node.bound() <= least + share * (cutoff - least);
  }

  private static int compare(Node a, Node b) {
    int byBound = Double.compare(a.bound(), b.bound());
    return byBound != 0 ? byBound : Long.compare(a.serial, b.serial);
  }
}
