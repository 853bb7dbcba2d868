package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Of binaries or complements that exclude each other in pairs, at most one is 1. Cliques grow
 * greedily from each fractional one, by falling value.
 */
public final class CliqueCuts implements LpCutGenerator {
  /** A smaller value or violation is not worth a row. */
  private static final double LEAST_VIOLATION = 1e-3;

  private @Nullable Conflicts conflicts;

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
      conflicts = new Conflicts(Implications.find(node));
    }
    double[] value = new double[2 * node.model().variables().size()];
    for (int literal : conflicts.literals()) {
      value[literal] = Implication.value(node, literal);
    }
    BitSet covered = new BitSet();
    for (int first : conflicts.literals()) {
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

  private static List<Integer> grow(Conflicts conflicts, int first, double[] value, CutSink cuts) {
    List<Integer> clique = new ArrayList<>(List.of(first));
    List<Integer> open = new ArrayList<>(conflicts.excludedBy(first));
    while (!open.isEmpty()) {
      int best = open.get(0);
      for (int literal : open) {
        best = value[literal] > value[best] ? literal : best;
      }
      cuts.charge(20L * open.size());
      clique.add(best);
      open.retainAll(conflicts.excludedBy(best));
    }
    return clique;
  }
}
