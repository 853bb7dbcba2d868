package io.quadcut.internal.nonlinear.handlers;

import io.quadcut.function.Log;
import io.quadcut.function.Range;
import io.quadcut.internal.calculus.Composite;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Writes the logarithmic mean (a - b) / log(a / b) of a heat exchanger as b f(a / b), with f(t) =
 * (t - 1) / log t. That is the perspective of a concave function, and has no 0 / 0 where a is b.
 */
final class LogarithmicMeans implements Handler {
  /** A difference that unfolds to more terms is not compared. */
  private static final int MOST_TERMS = 32;

  @Override
  public String name() {
    return "logarithmic means";
  }

  @Override
  public int apply(Structure structure) {
    Graph graph = structure.written().graph();
    Map<Integer, Structure.Replacement> replacements = new HashMap<>();
    Map<Range, Composite.Analysis> known = new HashMap<>();
    BitSet absorbed = new BitSet();
    for (int i : structure.alwaysEvaluated().stream().toArray()) {
      int log = isQuotient(graph.node(i)) ? graph.argument(i, 1) : i;
      if (log == i
          || graph.node(log).kind() != Kind.FUNCTION
          || !(graph.node(log).function() instanceof Log)) {
        continue;
      }
      int ratio = graph.argument(log, 0);
      if (!isQuotient(graph.node(ratio))) {
        continue;
      }
      int a = graph.argument(ratio, 0);
      int b = graph.argument(ratio, 1);
      BigFraction k = multiple(graph, graph.argument(i, 0), a, b);
      if (k != null && isPositive(structure.ranges(), a, b)) {
        Composite f =
            known
                .computeIfAbsent(structure.ranges().ofNode(ratio), LogarithmicMeans::analyse)
                .function();
        if (f != null) {
          double above = k.signum() * k.getNumerator().abs().doubleValue();
          double below = k.getDenominator().abs().doubleValue();
          replacements.put(
              i,
              images -> {
                Node mean = images[b].times(images[ratio].apply(f)).times(above);
                return below == 1 ? mean : mean.over(Node.constant(below));
              });
          absorbed.set(i);
          absorbed.set(log);
        }
      }
    }
    structure.replace(replacements, absorbed);
    return replacements.size();
  }

  private static Composite.Analysis analyse(Range ratios) {
    Node t = Node.variable(0);
    return Composite.of(t.plus(-1).over(t.apply(new Log())), ratios);
  }

  private static boolean isPositive(Enclosures ranges, int a, int b) {
    return ranges.ofNode(a).lower() > 0 && ranges.ofNode(b).lower() > 0;
  }

  private static boolean isQuotient(Node node) {
    return node.kind() == Kind.QUOTIENT && !node.isAdditive();
  }

  /** Returns the k for which a node is k (a - b), if that is a quotient of two doubles; or null. */
  private static @Nullable BigFraction multiple(Graph graph, int node, int a, int b) {
    Map<Integer, BigFraction> terms = new TreeMap<>();
    Map<Integer, BigFraction> difference = new TreeMap<>();
    int[] visits = {0};
    if (!add(graph, node, BigFraction.ONE, terms, visits)
        || !add(graph, a, BigFraction.ONE, difference, visits)
        || !add(graph, b, BigFraction.ONE.negate(), difference, visits)
        || terms.isEmpty()
        || !terms.keySet().equals(difference.keySet())) {
      return null;
    }
    Set<BigFraction> ratios = new TreeSet<>();
    terms.forEach(
        (j, value) -> ratios.add(value.divide(Objects.requireNonNull(difference.get(j)))));
    BigFraction k = ratios.iterator().next();
    return ratios.size() == 1
            && Math.max(k.getNumerator().bitLength(), k.getDenominator().bitLength()) <= 53
        ? k
        : null;
  }

  /** Adds a multiple of a node to some terms, and returns false unless that is linear. */
  private static boolean add(
      Graph graph, int i, BigFraction factor, Map<Integer, BigFraction> terms, int[] visits) {
    Node node = graph.node(i);
    boolean isLinear = ++visits[0] <= MOST_TERMS;
    if (node.kind() == Kind.TERMS && node.terms().isLinear()) {
      for (int k = -1; k < node.terms().size(); k++) {
        double coefficient = k < 0 ? node.terms().constant() : node.terms().coefficient(k);
        terms.merge(
            k < 0 ? Quadratic.NONE : node.terms().left(k),
            factor.multiply(BigFraction.from(coefficient)),
            BigFraction::add);
      }
      terms.values().removeIf(value -> value.signum() == 0);
      return isLinear;
    }
    if (node.kind() == Kind.QUOTIENT && graph.node(graph.argument(i, 1)).isNumber()) {
      double divisor = graph.node(graph.argument(i, 1)).terms().constant();
      return isLinear
          && divisor != 0
          && add(
              graph, graph.argument(i, 0), factor.divide(BigFraction.from(divisor)), terms, visits);
    }
    isLinear &= node.kind() == Kind.SUM;
    for (int k = 0; isLinear && k < node.arity(); k++) {
      isLinear =
          add(
              graph,
              graph.argument(i, k),
              factor.multiply(BigFraction.from(node.number(k))),
              terms,
              visits);
    }
    return isLinear;
  }
}
