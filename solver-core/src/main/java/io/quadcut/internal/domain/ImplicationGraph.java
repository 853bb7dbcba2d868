package io.quadcut.internal.domain;

import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.internal.problem.Problem;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Implications between bounds, which are numbered as in {@link BoundChanges}. Where a literal
 * forces x &le; b, the literal's bound gives that of x, and x &gt; b gives the literal's negation.
 * No single row need show either.
 */
public final class ImplicationGraph {
  private final List<List<Edge>> edges = new ArrayList<>();

  /**
   * Once its source has passed a threshold, a bound moves to a value. Both are negated for an upper
   * bound, so that larger is tighter.
   */
  record Edge(double threshold, int target, double value) {}

  /** Starts without an implication. */
  public ImplicationGraph(int variables) {
    edges.addAll(Collections.nCopies(2 * variables, List.of()));
  }

  /** Returns those of a problem that the propagation of its rows would miss. */
  public static ImplicationGraph of(Problem problem) {
    ImplicationGraph graph = new ImplicationGraph(problem.size());

    for (Implication implied : problem.impliedByPairs()) {
      graph.addForward(implied);
      graph.addBackward(implied);
    }
    problem.probed().forEach(graph::addBackward);
    return graph;
  }

  /** Adds that a literal is false once its variable is clearly beyond the implied bound. */
  public void addBackward(Implication implied) {
    double margin = Tolerances.FEASIBILITY * Math.max(1, Math.abs(implied.limit()));
    Literal literal = implied.literal();
    add(
        bound(implied) ^ 1,
        new Edge(implied.limit() + margin, bound(literal) ^ 1, literal.value() ? 0 : 1));
  }

  List<Edge> from(int bound) {
    return edges.get(bound);
  }

  /** Marks the bounds of a domain that an implication of one of its bounds contradicts. */
  void markTargets(int bound, Domain domain, BitSet marks) {
    for (Edge edge : from(bound)) {
      double reached = (bound % 2 == 0 ? 1 : -1) * domain.value(bound);
      double room = (edge.target % 2 == 0 ? 1 : -1) * domain.value(edge.target ^ 1);
      if (reached > edge.threshold && edge.value > room) {
        marks.set(edge.target ^ 1);
        return;
      }
    }
  }

  private void addForward(Implication implied) {
    double margin = Tolerances.DATA_ERROR * Math.max(1, Math.abs(implied.limit()));
    Literal literal = implied.literal();
    add(
        bound(literal),
        new Edge(literal.value() ? 0.5 : -0.5, bound(implied), -implied.limit() - margin));
  }

  private void add(int source, Edge edge) {
    Watch.step(2);
    if (edges.get(source).isEmpty()) {
      edges.set(source, new ArrayList<>());
    }
    edges.get(source).add(edge);
  }

  private static int bound(Literal literal) {
    return 2 * literal.binary().index() + (literal.value() ? 0 : 1);
  }

  private static int bound(Implication implied) {
    return 2 * implied.variable().index() + (implied.sign() > 0 ? 1 : 0);
  }
}
