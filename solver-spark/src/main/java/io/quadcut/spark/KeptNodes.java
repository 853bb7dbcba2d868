package io.quadcut.spark;

import io.quadcut.internal.search.HeapWatch;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The nodes that a search of parts has handed back, with the warm starts that a checkpoint lacks.
 * Forgetting one costs only time.
 */
final class KeptNodes {
  private final UUID issuer = UUID.randomUUID();
  private final Map<Long, Node> nodes = new HashMap<>();
  private final HeapWatch heap = new HeapWatch();
  private long lastNumber;

  WarmStartKeys keep(List<Node> open) {
    heap.update(nodes.size());
    if (heap.isTight()) {
      nodes.clear();
    }
    long[] numbers = new long[open.size()];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = ++lastNumber;
      nodes.put(lastNumber, open.get(k));
    }
    return new WarmStartKeys(issuer, numbers);
  }

  /** Returns a part with the kept nodes in place of their copies. */
  Frontier redeem(Frontier part, WarmStartKeys keys) {
    List<Node> own = new ArrayList<>(part.nodes());
    for (int k = 0; k < own.size() && keys.issuer().equals(issuer); k++) {
      Node kept = nodes.remove(keys.numbers()[k]);
      if (kept != null) {
        kept.raise(own.get(k).bound());
        own.set(k, kept);
      }
    }
    return new Frontier(own, part.leafBound());
  }

  /** Forgets the nodes that have been solved elsewhere or closed, as their bounds show. */
  void forgetOutside(double provedBound, double cutoff) {
    nodes.values().removeIf(node -> node.bound() < provedBound || node.bound() >= cutoff);
  }
}
