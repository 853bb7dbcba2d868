package io.quadcut.cuts.milp;

import io.quadcut.cut.Cliques;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Literal;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.model.Constraint;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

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
        clique.forEach(literal -> covered.set(literal.index()));
        offer(clique, cuts);
      }
    }
  }

  /** A recipe has the value of each literal. Those that still exclude each other make the cut. */
  @Override
  public Consumer<Recipe> replayer(Relaxation node, CutSink cuts) {
    Cliques table = node.cliques();
    Map<Long, Variable> variables = Recipe.variables(node.model());
    return recipe -> {
      List<Literal> clique = new ArrayList<>();
      for (Map.Entry<Long, Double> entry : recipe.columns().entrySet()) {
        Variable x = variables.get(entry.getKey());
        Literal next = x != null && x.isBinary() ? new Literal(x, entry.getValue() > 0) : null;
        cuts.charge(20L * clique.size());
        if (next != null && clique.stream().allMatch(other -> table.excludes(other, next))) {
          clique.add(next);
        }
      }
      if (clique.size() > 1) {
        offer(clique, cuts);
      }
    };
  }

  private static void offer(List<Literal> clique, CutSink cuts) {
    Sum sum = new Sum();
    clique.forEach(literal -> sum.add(literal.indicator()));
    Constraint cut = sum.build().atMost(1);
    cuts.noteRecipe(cut, () -> recipe(clique));
    cuts.addGlobal(cut);
  }

  private static Recipe recipe(List<Literal> clique) {
    Map<Long, Double> values = new LinkedHashMap<>();
    clique.forEach(literal -> values.put(Recipe.key(literal.binary()), literal.value() ? 1.0 : 0));
    return new Recipe(Map.of(), values);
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
