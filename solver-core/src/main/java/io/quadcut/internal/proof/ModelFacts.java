package io.quadcut.internal.proof;

import io.quadcut.kernel.Facts;
import io.quadcut.kernel.Statement;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Enters the checker's first rows and ranges into a log, and factors the model's monomials. */
final class ModelFacts {
  private final ProofLog log;
  private final Map<List<Integer>, Integer> monomials = new LinkedHashMap<>();
  private final BitSet multiplied = new BitSet();

  private ModelFacts(ProofLog log) {
    this.log = log;
  }

  /** Enters a model, and returns its objective to minimise. */
  static Enclosure enter(Statement model, Facts given, ProofLog log) {
    ModelFacts facts = new ModelFacts(log);
    for (int x = 1; x < given.variableCount(); x++) {
      Watch.step(2);
      Statement.Range range = given.range(x);
      log.ranges.add(range.lower().toDouble(), range.upper().toDouble(), given.isInteger(x));
    }
    for (int r = 0; r < given.rowCount(); r++) {
      log.record(Enclosure.of(given.row(r).polynomial()), given.row(r).isEquation());
    }
    for (int z = 1; z < model.variables().size(); z++) {
      if (model.variables().get(z) instanceof Statement.Product product) {
        facts.monomials.put(product.factors(), z);
      } else if (model.variables().get(z) instanceof Statement.Applied applied) {
        log.functions.add(z, applied);
      }
    }
    for (List<Integer> monomial : List.copyOf(facts.monomials.keySet())) {
      facts.variableOf(monomial);
    }
    Enclosure objective = Enclosure.of(given.objective());
    log.aimAt(objective);
    facts.findConcave(objective, given);
    return objective;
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

  private void findConcave(Enclosure objective, Facts given) {
    BitSet quadratic = new BitSet();
    BitSet convex = new BitSet();
    for (int k = 0; k < objective.size(); k++) {
      if (objective.left[k] != 0) {
        quadratic.set(objective.left[k]);
        quadratic.set(objective.right[k]);
      }
      if (objective.left[k] == objective.right[k] && objective.value[k] > -objective.error[k]) {
        convex.set(objective.left[k]);
      }
    }
    quadratic.andNot(convex);
    quadratic.stream()
        .filter(x -> !given.isRestricted(x) && !given.isInteger(x))
        .filter(x -> Double.isFinite(log.ranges.width(x)))
        .forEach(log::confineToEnds);
  }
}
