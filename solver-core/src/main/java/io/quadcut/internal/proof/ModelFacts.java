package io.quadcut.internal.proof;

import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Enters a model into a log, with its rows numbered as the checker numbers them, and factors its
 * monomials.
 */
final class ModelFacts {
  /** The checker has no rows for a larger special ordered set. */
  private static final int LARGEST_SET = 100;

  private final ProofLog log;
  private final Map<List<Integer>, Integer> monomials = new LinkedHashMap<>();
  private final BitSet multiplied = new BitSet();
  private final BitSet restricted = new BitSet();

  private ModelFacts(ProofLog log) {
    this.log = log;
  }

  /** Enters a model whose functions are polynomials, and returns its objective to minimise. */
  static Enclosure enter(Model model, ProofLog log) {
    ModelFacts facts = new ModelFacts(log);
    for (Variable x : model.variables()) {
      log.ranges.add(x.lower(), x.upper(), x.isInteger());
    }
    for (Constraint row : model.constraints()) {
      facts.addConstraint(row);
    }
    for (Definition definition : model.definitions()) {
      facts.addDefinition(definition);
    }
    facts.addDisjunctions(model);
    for (List<Integer> monomial : List.copyOf(facts.monomials.keySet())) {
      facts.variableOf(monomial);
    }
    Enclosure objective = Enclosure.of(model.objective()).beyond(model.sense().sign(), 0);
    log.aimAt(objective);
    facts.findConcave(objective, model);
    return objective;
  }

  private void addConstraint(Constraint row) {
    if (row.isEquation() && Double.isFinite(row.lower())) {
      add(Enclosure.of(row.body()).beyond(1, row.lower()), true);
    } else {
      for (Enclosure side : sides(row)) {
        add(side, false);
      }
    }
  }

  private static List<Enclosure> sides(Constraint row) {
    List<Enclosure> sides = new ArrayList<>();
    for (int sign = 1; sign >= -1; sign -= 2) {
      double side = sign > 0 ? row.lower() : row.upper();
      if (Double.isFinite(side)) {
        sides.add(Enclosure.of(row.body()).beyond(sign, side));
      } else if (sign * side > 0) {
        sides.add(Enclosure.line(0, 0, -1));
      }
    }
    return sides;
  }

  private void addDefinition(Definition definition) {
    int z = definition.variable().index() + 1;
    restricted.set(z);
    if (definition.operation() == Definition.Operation.IDENTITY) {
      Enclosure value = Enclosure.of(definition.arguments().get(0));
      log.ranges.integer.set(z, log.ranges.isWhole(value));
      add(Enclosure.line(1, z, 0).minus(value), true);
      return;
    }
    List<Integer> factors = new ArrayList<>();
    for (Expression factor : definition.arguments()) {
      factors.add(factor.linearIndex(0) + 1);
      restricted.set(factor.linearIndex(0) + 1);
    }
    monomials.put(factors, z);
  }

  private void addDisjunctions(Model model) {
    for (SemiContinuous semi : model.semiContinuous()) {
      Enclosure x = Enclosure.of(semi.variable());
      double nearEnd = semi.range().lower() > 0 ? semi.range().lower() : semi.range().upper();
      add(
          Double.isFinite(nearEnd) ? product(x, x.beyond(1, nearEnd)) : x,
          !Double.isFinite(nearEnd));
    }
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      List<Variable> members = set.members();
      for (int a = 0; a < members.size(); a++) {
        restricted.set(members.get(a).index() + 1);
        for (int b = a + set.type(); b < members.size() && members.size() <= LARGEST_SET; b++) {
          add(Enclosure.of(members.get(a).times(members.get(b))), true);
        }
      }
    }
    for (Indicator indicator : model.indicators()) {
      Enclosure z = Enclosure.of(indicator.binary());
      for (Enclosure side : sides(indicator.constraint())) {
        Enclosure factor = side.isLinear() ? side : Enclosure.line(1, log.ranges.addFree(), 0);
        if (!side.isLinear()) {
          add(factor.minus(side), true);
        }
        add(product(indicator.value() ? z : z.beyond(-1, 1), factor), false);
      }
    }
  }

  private static Enclosure product(Enclosure first, Enclosure second) {
    return new Enclosure.Builder().add(1, 0, first, second).build();
  }

  private void add(Enclosure row, boolean isEquation) {
    log.record(row, isEquation);
    for (int k = 0; k < row.size(); k++) {
      restricted.set(row.left[k]);
      restricted.set(row.right[k]);
    }
  }

  /**
   * Writes a monomial as a square if it is one, and else as its greatest square times the rest, or
   * as two halves.
   */
  private int variableOf(List<Integer> factors) {
    Integer known = factors.size() == 1 ? factors.get(0) : monomials.get(factors);
    if (known != null && (factors.size() == 1 || multiplied.get(known))) {
      return known;
    }
    List<Integer> half = new ArrayList<>();
    List<Integer> even = new ArrayList<>();
    List<Integer> odd = new ArrayList<>();
    for (int k = 0; k < factors.size(); k++) {
      if (k + 1 < factors.size() && factors.get(k).equals(factors.get(k + 1))) {
        half.add(factors.get(k));
        even.addAll(factors.subList(k, k + 2));
        k++;
      } else {
        odd.add(factors.get(k));
      }
    }
    int middle = (odd.size() + 1) / 2;
    int x = variableOf(odd.isEmpty() ? half : even.isEmpty() ? odd.subList(0, middle) : even);
    int y = odd.isEmpty() ? x : variableOf(even.isEmpty() ? odd.subList(middle, odd.size()) : odd);
    int z = known == null ? log.ranges.size() : known;
    log.multiply(z, x, y);
    monomials.put(factors, z);
    multiplied.set(z);
    return z;
  }

  private void findConcave(Enclosure objective, Model model) {
    BitSet concave = new BitSet();
    for (int k = 0; k < objective.size(); k++) {
      if (objective.left[k] != 0) {
        concave.set(objective.left[k]);
        concave.set(objective.right[k]);
      }
      if (objective.left[k] == objective.right[k] && objective.value[k] > 0) {
        restricted.set(objective.left[k]);
      }
    }
    for (Variable variable : model.variables()) {
      int x = variable.index() + 1;
      if (concave.get(x)
          && !restricted.get(x)
          && !variable.isInteger()
          && Double.isFinite(log.ranges.width(x))) {
        log.confineToEnds(x);
      }
    }
  }
}
