package io.quadcut.cuts.milp;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Of binaries or complements that exclude each other in pairs, at most one is 1. Cliques grow
 * greedily from each fractional one, by falling value.
 */
public final class CliqueCuts implements CutGenerator {
  /** A smaller value or violation is not worth a row. */
  private static final double LEAST_VIOLATION = 1e-3;

  /** The literals that each one excludes, by {@link Implication#literal()}. */
  private @Nullable Map<Integer, Set<Integer>> conflicts;

  /** Creates the generator. */
  public CliqueCuts() {}

  @Override
  public String name() {
    return "clique";
  }

  @Override
  public String description() {
    return "at most one of binaries that exclude each other in pairs";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (conflicts == null) {
      conflicts = findConflicts(node);
    }
    double[] value = new double[2 * node.model().variables().size()];
    for (int literal : conflicts.keySet()) {
      value[literal] = Implication.value(node, literal);
    }
    BitSet covered = new BitSet();
    for (int first : conflicts.keySet()) {
      if (Math.min(value[first], 1 - value[first]) < LEAST_VIOLATION || covered.get(first)) {
        continue;
      }
      List<Integer> clique = grow(conflicts, first, value, cuts);
      double total = 0;
      for (int literal : clique) {
        total += value[literal];
      }
      if (total > 1 + LEAST_VIOLATION) {
        Sum sum = new Sum();
        for (int literal : clique) {
          sum.add(Implication.indicator(node.model(), literal));
          covered.set(literal);
        }
        cuts.addGlobal(sum.build().atMost(1));
      }
    }
  }

  private static List<Integer> grow(
      Map<Integer, Set<Integer>> conflicts, int first, double[] value, CutSink cuts) {
    List<Integer> clique = new ArrayList<>(List.of(first));
    List<Integer> open = new ArrayList<>(conflicts.getOrDefault(first, Set.of()));
    while (!open.isEmpty()) {
      int best = open.get(0);
      for (int literal : open) {
        best = value[literal] > value[best] ? literal : best;
      }
      cuts.charge(20L * open.size());
      clique.add(best);
      open.retainAll(conflicts.getOrDefault(best, Set.of()));
    }
    return clique;
  }

  private static Map<Integer, Set<Integer>> findConflicts(Relaxation node) {
    Map<Integer, Set<Integer>> conflicts = new TreeMap<>();
    for (Implication implied : Implication.find(node)) {
      if (implied.variable().isBinary()) {
        int excluded = 2 * implied.variable().index() + (implied.sign() > 0 ? 1 : 0);
        link(conflicts, implied.literal(), excluded);
        link(conflicts, excluded, implied.literal());
      }
    }
    return conflicts;
  }

  private static void link(Map<Integer, Set<Integer>> conflicts, int from, int to) {
    Set<Integer> known = conflicts.get(from);
    if (known == null) {
      known = new HashSet<>();
      conflicts.put(from, known);
    }
    known.add(to);
  }
}
