package io.quadcut.internal.nonlinear;

import io.quadcut.function.Cos;
import io.quadcut.function.Sin;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.written.Subgraph;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms c v w cos(a - b) and c v w sin(a - b) of a model, and the magnitude of each
 * angle.
 */
final class PolarTerms {
  /** A product is unfolded to no greater depth. */
  private static final int DEEPEST = 8;

  /** The terms by their nodes, and the magnitudes by their angles. */
  final Map<Integer, Term> terms = new HashMap<>();

  final TreeMap<Integer, Integer> magnitudes = new TreeMap<>();

  /** The terms, and the nodes that are reached without passing through one. */
  private final BitSet outer = new BitSet();

  private final Graph graph;

  /** The nodes among those that have an angle, and those that have a product or a term. */
  private final BitSet angular = new BitSet();

  private final BitSet curved = new BitSet();

  /** The product of some numbers, two magnitudes, and the sine or cosine of from - to. */
  record Term(List<Double> factors, List<Integer> magnitudes, int from, int to, boolean isSine) {}

  private PolarTerms(Graph graph) {
    this.graph = graph;
  }

  /**
   * Returns null unless the model is continuous and has its angles only there and in linear rows.
   */
  static @Nullable PolarTerms of(Model user) {
    if (!user.indicators().isEmpty()
        || !user.semiContinuous().isEmpty()
        || !user.specialOrderedSets().isEmpty()
        || user.declaredVariables().stream().anyMatch(Variable::isInteger)) {
      return null;
    }
    AsWritten written = AsWritten.of(user);
    PolarTerms polar = new PolarTerms(written.graph());
    polar.outer.set(written.objective());
    written.constraints().forEach(row -> polar.outer.set(row.node()));
    if (!polar.findTerms() || !polar.pair()) {
      return null;
    }
    polar.markAngles();
    boolean isMixed = polar.angular.get(written.objective());
    for (Root row : written.constraints()) {
      isMixed |= polar.angular.get(row.node()) && polar.curved.get(row.node());
    }
    return isMixed ? null : polar;
  }

  /** Returns whether a row is a linear one with an angle. */
  boolean isOnAngles(int root) {
    return angular.get(root);
  }

  private boolean findTerms() {
    for (int i = outer.length() - 1; i >= 0; i = outer.previousSetBit(i - 1)) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      Term term = node.kind() == Kind.PRODUCT ? term(i) : null;
      if (term != null) {
        terms.put(i, term);
        continue;
      }
      boolean isSquare = node.kind() == Kind.POWER && node.number(0) == 2;
      if (node.kind() != Kind.TERMS
          && node.kind() != Kind.SUM
          && node.kind() != Kind.PRODUCT
          && !isSquare) {
        return false;
      }
      for (int k = 0; k < node.arity(); k++) {
        outer.set(graph.argument(i, k));
      }
    }
    return !terms.isEmpty();
  }

  private @Nullable Term term(int root) {
    List<Double> factors = new ArrayList<>();
    List<Integer> variables = new ArrayList<>();
    List<Integer> waves = new ArrayList<>();
    if (!unfold(root, 0, factors, variables, waves) || waves.size() != 1 || variables.size() != 2) {
      return null;
    }
    Map<Integer, Double> angles = new TreeMap<>();
    if (!addLinear(graph.argument(waves.get(0), 0), 1, 0, angles) || angles.size() != 2) {
      return null;
    }
    List<Integer> ends = new ArrayList<>(angles.keySet());
    List<Double> signs = new ArrayList<>(angles.values());
    int first = signs.get(0) > 0 ? 0 : 1;
    return signs.get(first) == 1
            && signs.get(1 - first) == -1
            && !variables.get(0).equals(variables.get(1))
        ? new Term(
            factors,
            variables,
            ends.get(first),
            ends.get(1 - first),
            graph.node(waves.get(0)).function() instanceof Sin)
        : null;
  }

  private boolean unfold(
      int i, int depth, List<Double> factors, List<Integer> variables, List<Integer> waves) {
    Node node = graph.node(i);
    if (node.kind() == Kind.FUNCTION) {
      waves.add(i);
      return node.function() instanceof Sin || node.function() instanceof Cos;
    }
    if (node.kind() == Kind.TERMS) {
      Quadratic own = node.terms();
      boolean isOneTerm = own.size() == 1 && own.constant() == 0;
      if (isOneTerm) {
        factors.add(own.coefficient(0));
        Subgraph.variables(own).forEach(variables::add);
      }
      return isOneTerm;
    }
    boolean isMultiple = node.kind() == Kind.SUM && node.arity() == 1;
    if (isMultiple) {
      factors.add(node.number(0));
    }
    boolean unfolds = depth < DEEPEST && (isMultiple || node.kind() == Kind.PRODUCT);
    for (int k = 0; unfolds && k < node.arity(); k++) {
      unfolds =
          variables.size() <= 2
              && waves.size() <= 1
              && unfold(graph.argument(i, k), depth + 1, factors, variables, waves);
    }
    return unfolds;
  }

  /**
   * Adds a sign times a node to some terms, and returns false unless it has signed variables only.
   */
  private boolean addLinear(int i, double sign, int depth, Map<Integer, Double> sum) {
    Node node = graph.node(i);
    boolean isLinear =
        node.kind() == Kind.TERMS
            ? node.terms().isLinear() && node.terms().constant() == 0
            : node.kind() == Kind.SUM && depth < DEEPEST && node.arity() <= 2;
    for (int k = 0; isLinear && node.kind() == Kind.TERMS && k < node.terms().size(); k++) {
      isLinear = sum.put(node.terms().left(k), sign * node.terms().coefficient(k)) == null;
    }
    for (int k = 0; isLinear && k < node.arity(); k++) {
      isLinear =
          Math.abs(node.number(k)) == 1
              && addLinear(graph.argument(i, k), sign * node.number(k), depth + 1, sum);
    }
    return isLinear;
  }

  /** An angle's magnitude is in all its terms. Where two are, the neighbour takes one of them. */
  private boolean pair() {
    Map<Integer, TreeSet<Integer>> candidates = new TreeMap<>();
    for (Term term : terms.values()) {
      for (int angle : new int[] {term.from, term.to}) {
        candidates
            .computeIfAbsent(angle, a -> new TreeSet<>(term.magnitudes))
            .retainAll(term.magnitudes);
      }
    }
    Set<Integer> taken = new TreeSet<>();
    for (int size = 1; size <= 2; size++) {
      for (Map.Entry<Integer, TreeSet<Integer>> entry : candidates.entrySet()) {
        if (entry.getValue().size() == size) {
          entry.getValue().stream()
              .filter(v -> !taken.contains(v))
              .findFirst()
              .ifPresent(v -> magnitudes.put(entry.getKey(), v));
          taken.add(Objects.requireNonNullElse(magnitudes.get(entry.getKey()), Quadratic.NONE));
        }
      }
    }
    return magnitudes.size() == candidates.size()
        && taken.stream().noneMatch(magnitudes::containsKey);
  }

  private void markAngles() {
    for (int i = outer.nextSetBit(0); i >= 0; i = outer.nextSetBit(i + 1)) {
      Node node = graph.node(i);
      if (node.kind() == Kind.TERMS) {
        angular.set(i, Subgraph.variables(node.terms()).anyMatch(magnitudes::containsKey));
      }
      curved.set(i, node.kind() == Kind.TERMS ? !node.terms().isLinear() : !node.isAdditive());
      for (int k = 0; !terms.containsKey(i) && k < node.arity(); k++) {
        angular.set(i, angular.get(i) || angular.get(graph.argument(i, k)));
        curved.set(i, curved.get(i) || curved.get(graph.argument(i, k)));
      }
    }
  }
}
