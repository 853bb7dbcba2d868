package io.quadcut.spark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which open nodes go into the next task, and for how long it may run. Work is in seconds
 * of one core, roughly. Each worker has a pile of the nodes that it has made, and gets those if it
 * can, since it has their warm starts.
 */
final class Dealer<N> {
  /** A task's round trip takes about a tenth of a second, and one of this length pays for that. */
  private static final double SHORTEST = 1;

  /**
   * A longer task would hide its solutions and its progress for too long, and lose too much if it
   * dies.
   */
  private static final double LONGEST = 30;

  /**
   * A task may take this share of the time that the search has run, since its end may be as near.
   */
  private static final double ELAPSED_SHARE = 0.15;

  /** Tasks are as long as that only while this many nodes wait for each worker. */
  private static final int PLENTY = 8;

  /**
   * A hand has at most this share of the nodes that its task can solve, since the others would
   * travel for nothing.
   */
  private static final double HAND_SHARE = 0.125;

  /** So many nodes cost nothing to send. */
  private static final int SMALL_HAND = 100;

  /**
   * The best of other piles are spread over at most this many hands, so that a deal costs in
   * proportion to its hand.
   */
  private static final int STRIDE = 8;

  private final Map<Object, Queue<N>> piles = new LinkedHashMap<>();
  private final Comparator<N> byBound;
  private long solved;
  private double spent;

  /** The nodes of one task, and its work. */
  record Hand<N>(List<N> nodes, double seconds) {}

  private record Passed<N>(N node, Queue<N> pile) {}

  Dealer(Comparator<N> byBound) {
    this.byBound = byBound;
  }

  void add(Object worker, N node) {
    piles.computeIfAbsent(worker, key -> new PriorityQueue<>(byBound)).add(node);
  }

  int size() {
    return piles.values().stream().mapToInt(Queue::size).sum();
  }

  Stream<N> nodes() {
    return piles.values().stream().flatMap(Queue::stream);
  }

  Optional<N> best() {
    return piles.values().stream().map(Queue::element).min(byBound);
  }

  void removeIf(Predicate<N> isClosed) {
    piles.values().forEach(pile -> pile.removeIf(isClosed));
    piles.values().removeIf(Queue::isEmpty);
  }

  /** Notes how many nodes some work has solved. */
  void learn(long nodes, double seconds) {
    solved += nodes;
    spent += seconds;
  }

  /** Takes at most one worker's share of the nodes, of which there must be one. */
  Hand<N> deal(Object worker, int workers, double elapsedSeconds) {
    int share = (size() + workers - 1) / workers;
    double supply = Math.min(1, (double) (size() - share) / (PLENTY * workers));
    double seconds = Math.max(SHORTEST, supply * Math.min(LONGEST, ELAPSED_SHARE * elapsedSeconds));
    double size =
        Math.min(
            share, Math.max(SMALL_HAND, HAND_SHARE * seconds * solved / Math.max(SHORTEST, spent)));
    Queue<N> own = piles.getOrDefault(worker, new ArrayDeque<>());
    List<N> hand =
        takeBetter(own.peek(), own.isEmpty() ? size : size / 2, Math.min(workers, STRIDE));
    while (hand.size() < size && !own.isEmpty()) {
      hand.add(own.remove());
    }
    piles.values().removeIf(Queue::isEmpty);
    return new Hand<>(hand, seconds);
  }

  /**
   * Takes every so-manieth of the nodes that are better than one, if any is given, from the best
   * on.
   */
  private List<N> takeBetter(@Nullable N than, double most, int stride) {
    Queue<Queue<N>> byHead = new PriorityQueue<>(Comparator.comparing(Queue::element, byBound));
    byHead.addAll(piles.values());
    List<N> taken = new ArrayList<>();
    List<Passed<N>> passed = new ArrayList<>();
    while (taken.size() < most
        && !byHead.isEmpty()
        && (than == null || byBound.compare(byHead.element().element(), than) < 0)) {
      Queue<N> pile = byHead.remove();
      if ((taken.size() + passed.size()) % stride == 0) {
        taken.add(pile.remove());
      } else {
        passed.add(new Passed<>(pile.remove(), pile));
      }
      if (!pile.isEmpty()) {
        byHead.add(pile);
      }
    }
    passed.forEach(each -> each.pile.add(each.node));
    return taken;
  }
}
