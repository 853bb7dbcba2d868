package io.quadcut.cuts.milp;

import io.quadcut.cut.Cliques;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Literal;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Of binaries or complements that exclude each other in pairs, at most one is 1. Cliques grow
 * greedily from each fractional one, by falling value.
 */
public final class CliqueCuts implements LpCutGenerator {
  /** A smaller value or violation is not worth a row. */
  private static final double LEAST_VIOLATION = 1e-3;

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
    Cliques table = node.cliques();
    double[] value = new double[2 * node.model().variables().size()];
    for (Literal literal : table.literals()) {
      value[literal.index()] = literal.valueAt(node);
    }
    BitSet covered = new BitSet();
    for (Literal first : table.literals()) {
      double own = value[first.index()];
      if (Math.min(own, 1 - own) < LEAST_VIOLATION || covered.get(first.index())) {
        continue;
      }
      List<Literal> clique = grow(table, first, value, cuts);
      if (clique.stream().mapToDouble(literal -> value[literal.index()]).sum()
          > 1 + LEAST_VIOLATION) {
        Sum sum = new Sum();
        for (Literal literal : clique) {
          sum.add(literal.indicator());
          covered.set(literal.index());
        }
        cuts.addGlobal(sum.build().atMost(1));
      }
    }
  }

  private static List<Literal> grow(Cliques table, Literal first, double[] value, CutSink cuts) {
    List<Literal> clique = new ArrayList<>(List.of(first));
    List<Literal> open = new ArrayList<>(table.excludedBy(first));
    while (!open.isEmpty()) {
      Literal best =
          Collections.max(open, Comparator.comparingDouble(literal -> value[literal.index()]));
      cuts.charge(20L * open.size());
      clique.add(best);
      open.removeIf(literal -> !table.excludes(best, literal));
    }
    return clique;
  }
}
