package io.quadcut.internal.nonlinear.handlers;

import io.quadcut.function.Cos;
import io.quadcut.function.Range;
import io.quadcut.function.Sin;
import io.quadcut.internal.calculus.Composite;
import io.quadcut.internal.expression.Curvatures;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.NodeSum;
import io.quadcut.internal.expression.PositiveSum;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.written.Subgraph;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes each largest subexpression in one variable as one {@link Composite} function, and likewise
 * the terms of a sum that have the same one variable. It leaves what is relaxed as well or better
 * one operation at a time: monomials, what the rules of composition show to be convex or concave,
 * and polynomials whose powers the products with other variables may share.
 */
final class Univariates implements Handler {
  /** The analyses of one model end after this work, about a second. */
  private static final long MOST_WORK = 2_000_000_000;

  /** A longer formula costs more at each node of the search than it saves. */
  private static final int MOST_OPERATIONS = 400;

  /** A wave over a wider range of angles bends too often. */
  private static final double WIDEST_ANGLE = 150;

  @Override
  public String name() {
    return "univariate functions";
  }

  @Override
  public int apply(Structure structure) {
    return new Pass(structure).run();
  }

  /** A formula, by its number among the distinct ones, on a range. */
  private record Key(int formula, Range range) {}

  private static final class Pass {
    private final Structure structure;
    private final Graph graph;
    private final Summary[] summaries;

    /** The variables that occur in a nonlinear operation together with others. */
    private final BitSet coupled = new BitSet();

    private final Map<Integer, Structure.Replacement> replacements = new HashMap<>();
    private final BitSet absorbed = new BitSet();
    private final Graph formulas = new Graph();
    private final Map<Key, Composite.Analysis> known = new HashMap<>();
    private @Nullable Curvatures curvatures;
    private long work;
    private int count;

    Pass(Structure structure) {
      this.structure = structure;
      graph = structure.written().graph();
      summaries = new Summary[graph.size()];
      for (int i = 0; i < summaries.length; i++) {
        Watch.step(1 + graph.node(i).arity());
        summaries[i] = Summary.of(graph, i, summaries);
      }
      findCoupled();
    }

    int run() {
      AsWritten written = structure.written();
      BitSet open = new BitSet();
      open.set(written.objective());
      written.constraints().forEach(row -> open.set(row.node()));
      for (int i = open.length() - 1; i >= 0; i = open.previousSetBit(i - 1)) {
        Node node = graph.node(i);
        Watch.step(1 + node.arity());
        BitSet taken = node.kind() == Kind.SUM ? takeTerms(i) : new BitSet(0);
        Node whole =
            node.isAdditive() || !pays(summaries[i]) || isExact(i)
                ? null
                : take(List.of(i), new double[] {1});
        if (whole != null) {
          replacements.put(i, images -> whole);
        }
        for (int k = 0; whole == null && k < (node.kind() == Kind.IF ? 1 : node.arity()); k++) {
          if (!taken.get(k)) {
            open.set(graph.argument(i, k));
          }
        }
      }
      structure.replace(replacements, absorbed);
      return count;
    }

    /** Groups the terms of a sum by their variables, and returns the places of those taken. */
    private BitSet takeTerms(int i) {
      Node sum = graph.node(i);
      Map<Integer, List<Integer>> groups = new TreeMap<>();
      for (int k = 0; k < sum.arity(); k++) {
        Summary term = summaries[graph.argument(i, k)];
        if (term.variable() >= 0 && term.operations() > 0) {
          groups.computeIfAbsent(term.variable(), j -> new ArrayList<>()).add(k);
        }
      }
      BitSet taken = new BitSet();
      List<Node> wholes = new ArrayList<>();
      for (List<Integer> places : groups.values()) {
        List<Integer> terms = places.stream().map(k -> graph.argument(i, k)).toList();
        double[] weights = places.stream().mapToDouble(sum::number).toArray();
        Summary all =
            terms.stream()
                .map(t -> summaries[t])
                .reduce(new Summary(Summary.NONE, 0, 0, 0, false), Summary::plus);
        boolean isWorthIt =
            terms.size() > 1
                && pays(all)
                && !isConvex(terms, weights, 1)
                && !isConvex(terms, weights, -1);
        Node whole = isWorthIt ? take(terms, weights) : null;
        if (whole != null) {
          wholes.add(whole);
          places.forEach(taken::set);
        }
      }
      if (!wholes.isEmpty()) {
        replacements.put(
            i,
            images -> {
              NodeSum rest = new NodeSum();
              for (int k = taken.nextClearBit(0); k < sum.arity(); k = taken.nextClearBit(k + 1)) {
                rest.add(sum.number(k), images[graph.argument(i, k)]);
              }
              wholes.forEach(whole -> rest.add(1, whole));
              return rest.build();
            });
      }
      return taken;
    }

    private boolean pays(Summary formula) {
      if (formula.variable() < 0
          || formula.degree() <= 2
          || formula.operations() > MOST_OPERATIONS
          || formula.occurrences() > MOST_OPERATIONS) {
        return false;
      }
      Variable x = structure.user.variable(formula.variable());
      boolean isPolynomial = Double.isFinite(formula.degree());
      return !(x.isInteger() && x.upper() - x.lower() < 2)
          && !formula.isMonomial()
          && (formula.operations() > 1 || formula.occurrences() > 1)
          && !(isPolynomial && (x.isInteger() || coupled.get(x.index())));
    }

    /** Returns whether one operation at a time gives a node's own curvature. */
    private boolean isExact(int node) {
      return PositiveSum.underLogarithm(graph, node).isEmpty()
          && !reachesPole(node)
          && (isLinearFraction(node)
              || curvatures().isConvex(node, 1)
              || curvatures().isConvex(node, -1));
    }

    /** Lowering makes a reciprocal of it. */
    private boolean isLinearFraction(int node) {
      return graph.node(node).kind() == Kind.QUOTIENT
          && summaries[graph.argument(node, 0)].degree() <= 1
          && summaries[graph.argument(node, 1)].degree() <= 1;
    }

    private boolean reachesPole(int node) {
      Node own = graph.node(node);
      return own.hasPole()
          && structure.ranges().ofNode(graph.argument(node, own.arity() - 1)).clamp(0) == 0;
    }

    private boolean isConvex(List<Integer> terms, double[] weights, int sign) {
      boolean holds = true;
      for (int k = 0; k < weights.length; k++) {
        holds &= curvatures().isConvex(terms.get(k), sign * weights[k]);
      }
      return holds;
    }

    /** Returns the one function that a weighted sum of nodes is, or null. */
    private @Nullable Node take(List<Integer> terms, double[] weights) {
      int variable = summaries[terms.get(0)].variable();
      Enclosures ranges = structure.ranges();
      Map<Integer, Node> copies = new TreeMap<>();
      for (int term : terms) {
        for (int i : graph.below(term)) {
          Node node = graph.node(i);
          Range angles = node.arity() == 0 ? Range.EMPTY : ranges.ofNode(graph.argument(i, 0));
          if (work > MOST_WORK
              || (isWave(node) && !(angles.upper() - angles.lower() <= WIDEST_ANGLE))) {
            return null;
          }
          copies.put(i, copy(i, copies));
        }
      }
      Node formula = Node.sum(weights, terms.stream().map(copies::get).toArray(Node[]::new));
      Key key = new Key(formulas.add(formula), ranges.ofVariable(variable));
      Composite.Analysis analysis = known.get(key);
      if (analysis == null) {
        analysis = Composite.of(formula, key.range);
        known.put(key, analysis);
        work += analysis.work();
      }
      Composite f = analysis.function();
      if (f == null) {
        return null;
      }
      count++;
      copies.keySet().forEach(absorbed::set);
      if (f.hasHoles() && !structure.user.variable(variable).isInteger()) {
        structure.toUser.add(point -> point[variable] = f.clearOfHoles(point[variable]));
      }
      return Node.variable(variable).apply(f);
    }

    private Node copy(int i, Map<Integer, Node> copies) {
      Node node = graph.node(i);
      if (node.kind() == Kind.TERMS) {
        return Node.of(Subgraph.renumbered(node.terms(), j -> 0));
      }
      Node[] arguments = new Node[node.arity()];
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = Objects.requireNonNull(copies.get(graph.argument(i, k)));
      }
      return node.with(arguments);
    }

    private static boolean isWave(Node node) {
      return node.kind() == Kind.FUNCTION
          && (node.function() instanceof Sin || node.function() instanceof Cos);
    }

    private Curvatures curvatures() {
      if (curvatures == null) {
        curvatures = new Curvatures(graph, structure.ranges(), Curvatures::hasOnlySquares);
      }
      return curvatures;
    }

    private void findCoupled() {
      BitSet below = new BitSet();
      for (int i = graph.size() - 1; i >= 0; i--) {
        Node node = graph.node(i);
        boolean couples =
            below.get(i) || (!node.isAdditive() && summaries[i].variable() == Summary.SEVERAL);
        for (int k = 0; couples && k < node.arity(); k++) {
          below.set(graph.argument(i, k));
        }
        for (int k = 0; node.kind() == Kind.TERMS && k < node.terms().size(); k++) {
          Quadratic terms = node.terms();
          if (couples || (terms.right(k) != Quadratic.NONE && terms.right(k) != terms.left(k))) {
            coupled.set(terms.left(k));
            coupled.set(terms.right(k) == Quadratic.NONE ? terms.left(k) : terms.right(k));
          }
        }
      }
    }
  }
}
