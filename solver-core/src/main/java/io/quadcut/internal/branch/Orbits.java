package io.quadcut.internal.branch;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Orbital branching (Ostrowski, Linderoth, Rossi and Smriglio). Take the symmetries that leave a
 * node's branchings as they are. A solution with some x of an orbit above a value has a twin in the
 * node with any other x there. So the lower child of a split bounds the whole orbit, and where the
 * upper child is pruned, that is orbital fixing.
 */
public final class Orbits {
  /**
   * The generators are extended by their conjugates, up to this number. That gives every exchange
   * of two columns of an orbitope, so that the twins among its machines or patterns are all seen.
   */
  private static final int MOST_SYMMETRIES = 300;

  /** The search for conjugates writes at most this many entries. */
  private static final long MOST_WORK = 2_000_000;

  private final List<int[]> symmetries;
  private final int size;

  /** Takes the symmetries of a problem. */
  public Orbits(Problem problem) {
    size = problem.size();
    symmetries = new ArrayList<>(problem.symmetries());
    Set<Integer> seen = new HashSet<>();
    symmetries.forEach(map -> seen.add(Arrays.hashCode(map)));
    long work = 0;
    for (int k = 0; k < symmetries.size(); k++) {
      for (int[] by : problem.symmetries()) {
        if (work > MOST_WORK || symmetries.size() >= MOST_SYMMETRIES) {
          return;
        }
        int[] conjugate = new int[size];
        for (int j = 0; j < size; j++) {
          conjugate[by[j]] = by[symmetries.get(k)[j]];
        }
        if (seen.add(Arrays.hashCode(conjugate))) {
          symmetries.add(conjugate);
        }
        work += size;
        Watch.step(size);
      }
    }
  }

  /** Returns the lower side of a split, on the whole orbit of its variable in a node's domain. */
  public Branch lowerSide(Split split, Node node, Domain domain) {
    if (symmetries.isEmpty() || split.variable() >= size || !node.localRows().isEmpty()) {
      return split.branch(false);
    }
    List<int[]> kept = stabiliser(domain);
    List<Integer> orbit = new ArrayList<>(List.of(split.variable()));
    BitSet reached = new BitSet();
    reached.set(split.variable());
    for (int k = 0; k < orbit.size(); k++) {
      Watch.step(kept.size());
      for (int[] map : kept) {
        int image = map[orbit.get(k)];
        if (!reached.get(image)) {
          reached.set(image);
          orbit.add(image);
        }
      }
    }
    double[] values = new double[orbit.size()];
    Arrays.fill(values, split.below());
    return orbit.size() == 1
        ? split.branch(false)
        : new Branch(
            new BoundChanges(orbit.stream().mapToInt(j -> 2 * j + 1).toArray(), values), List.of());
  }

  /** Deductions need not be kept, since they lose no better solution. */
  private List<int[]> stabiliser(Domain domain) {
    Map<Integer, Double> branchings = new HashMap<>();
    for (int p = 0; p < domain.mark(); p++) {
      if (domain.reasonAt(p).kind() == Reason.Kind.BRANCHING) {
        if (domain.boundAt(p) >= 2 * size) {
          return List.of();
        }
        branchings.put(domain.boundAt(p), domain.valueAt(p) + 0.0);
      }
    }
    return symmetries.stream().filter(map -> keeps(map, branchings)).toList();
  }

  private static boolean keeps(int[] map, Map<Integer, Double> branchings) {
    for (Map.Entry<Integer, Double> entry : branchings.entrySet()) {
      int image = 2 * map[entry.getKey() / 2] + entry.getKey() % 2;
      if (image != entry.getKey() && !entry.getValue().equals(branchings.get(image))) {
        return false;
      }
    }
    return true;
  }
}
