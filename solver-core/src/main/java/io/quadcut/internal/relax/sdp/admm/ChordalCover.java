package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.model.Expression;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Covers the products of a sparse quadratic by the cliques of a chordal graph. Entries given on
 * such a graph are those of a semidefinite matrix if the block of each clique is semidefinite
 * (Grone, Johnson, Sa and Wolkowicz). The graph is that of an elimination by minimum degree.
 */
final class ChordalCover {
  /** Cliques join, since fewer converge faster, up to this multiple of the largest among them. */
  private static final int GROWTH = 2;

  /** They join up to this order in any case: a smaller block is mostly overhead. */
  private static final int LEAST_BLOCK = 32;

  /** The cliques must cost less than this share of the whole matrix. */
  private static final double GAIN = 0.5;

  /** A matrix of a smaller order is cheap as it is. */
  private static final int LEAST_ORDER = 100;

  private ChordalCover() {}

  /**
   * Returns cliques of variables, each after its parent, or none if one matrix serves better.
   *
   * @param multiplied the variables that occur in the products
   */
  static List<int[]> of(Expression quadratic, BitSet multiplied) {
    int count = multiplied.cardinality();
    if (count < LEAST_ORDER
        || count > SdpModel.ORDER_LIMIT
        || quadratic.productCount() > count * count / 8) {
      return List.of();
    }
    BitSet[] neighbours = new BitSet[multiplied.length()];
    multiplied.stream().forEach(j -> neighbours[j] = new BitSet());
    for (int k = 0; k < quadratic.productCount(); k++) {
      neighbours[quadratic.productLeft(k)].set(quadratic.productRight(k));
      neighbours[quadratic.productRight(k)].set(quadratic.productLeft(k));
    }
    List<int[]> cliques = merge(eliminate(neighbours, multiplied), neighbours);
    double total = cliques.stream().mapToDouble(clique -> cost(clique.length)).sum();
    return total < GAIN * cost(count) ? cliques : List.of();
  }

  /** Returns the order of elimination, and leaves each variable the neighbours that come later. */
  private static int[] eliminate(BitSet[] neighbours, BitSet variables) {
    BitSet left = (BitSet) variables.clone();
    int[] degrees = new int[neighbours.length];
    left.stream().forEach(j -> degrees[j] = neighbours[j].cardinality());
    int[] order = new int[left.cardinality()];
    for (int step = 0; step < order.length; step++) {
      Watch.step(order.length);
      int pivot = left.nextSetBit(0);
      for (int j = pivot; j >= 0; j = left.nextSetBit(j + 1)) {
        pivot = degrees[j] < degrees[pivot] ? j : pivot;
      }
      order[step] = pivot;
      left.clear(pivot);
      BitSet later = neighbours[pivot];
      later.and(left);
      for (int j = later.nextSetBit(0); j >= 0; j = later.nextSetBit(j + 1)) {
        neighbours[j].or(later);
        neighbours[j].clear(j);
        neighbours[j].clear(pivot);
        degrees[j] = neighbours[j].cardinality();
      }
    }
    return order;
  }

  /** A variable's clique is itself and its later neighbours, of which the first has the parent. */
  private static List<int[]> merge(int[] order, BitSet[] later) {
    BitSet[] cliques = new BitSet[order.length];
    int[] cores = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      cliques[k] = (BitSet) later[order[k]].clone();
      cliques[k].set(order[k]);
      cores[k] = cliques[k].cardinality();
    }
    List<int[]> kept = new ArrayList<>();
    for (int k = 0; k < order.length; k++) {
      int parent = k + 1;
      while (parent < order.length
          && !later[order[k]].isEmpty()
          && !later[order[k]].get(order[parent])) {
        parent++;
      }
      int core = parent == order.length ? 0 : Math.max(cores[k], cores[parent]);
      if (core > 0 && absorbs(cliques[parent], cliques[k], Math.max(LEAST_BLOCK, GROWTH * core))) {
        cores[parent] = core;
      } else {
        kept.add(0, cliques[k].stream().toArray());
      }
    }
    return kept;
  }

  private static boolean absorbs(BitSet parent, BitSet child, int limit) {
    BitSet union = (BitSet) parent.clone();
    union.or(child);
    if (union.cardinality() <= limit) {
      parent.or(child);
    }
    return union.cardinality() <= limit;
  }

  /**
   * Returns about what a projection costs: a cube, the overhead of short loops, and that of a call.
   */
  private static double cost(int order) {
    return (double) order * order * (order + 100) + 30_000;
  }
}
