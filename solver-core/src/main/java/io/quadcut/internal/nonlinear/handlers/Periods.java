package io.quadcut.internal.nonlinear.handlers;

import io.quadcut.function.Cos;
import io.quadcut.function.Range;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Model;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Confines an angle to one period. That is a continuous variable which only the linear arguments of
 * sines, cosines and tangents have, each time as a whole multiple of one frequency.
 */
final class Periods implements Handler {
  /** The window is a little longer than a period, whatever the rounding of pi. */
  private static final double TURN = 2 * Math.PI * (1 + 1e-9);

  /** Beyond this the doubles of another period would be too coarse to stand for a point. */
  private static final double FARTHEST = 1e6;

  /** An argument that unfolds to more terms is left alone. */
  private static final int MOST_TERMS = 64;

  @Override
  public String name() {
    return "periods";
  }

  @Override
  public int apply(Structure structure) {
    Graph graph = structure.written().graph();
    Map<Integer, List<Double>> frequencies = new TreeMap<>();
    BitSet outside = roots(structure.written());
    BitSet excluded = discrete(structure.user);
    for (int i = graph.size() - 1; i >= 0; i--) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      if (!outside.get(i)
          || (isWave(node) && collect(graph, graph.argument(i, 0), 1, frequencies, new int[1]))) {
        continue;
      }
      for (int k = 0; k < node.arity(); k++) {
        outside.set(graph.argument(i, k));
      }
      for (int k = 0; node.kind() == Kind.TERMS && k < node.terms().size(); k++) {
        excluded.set(node.terms().left(k));
        int right = node.terms().right(k);
        excluded.set(right == Quadratic.NONE ? node.terms().left(k) : right);
      }
    }
    frequencies.keySet().removeIf(excluded::get);
    frequencies.entrySet().removeIf(angle -> !confine(structure, angle.getKey(), angle.getValue()));
    return frequencies.size();
  }

  private static boolean confine(Structure structure, int j, List<Double> frequencies) {
    double least = frequencies.stream().mapToDouble(Math::abs).min().orElseThrow();
    for (double frequency : frequencies) {
      double multiple = Math.rint(frequency / least);
      if (multiple * least != frequency || !Exact.isProduct(multiple, least)) {
        return false;
      }
    }
    Range bounds = structure.bounds[j];
    double length = TURN / least;
    double from =
        Math.max(bounds.lower(), Math.min(-length / 2, Outward.sumDown(bounds.upper(), -length)));
    Range window = new Range(from, Math.min(bounds.upper(), Outward.sumUp(from, length)));
    if (!(bounds.upper() - bounds.lower() > 1.01 * length
        && Math.abs(from) * least <= FARTHEST
        && length <= FARTHEST)) {
      return false;
    }
    structure.confine(j, window);
    double period = 2 * Math.PI / least;
    structure.fromUser.add(
        point -> {
          if (window.clamp(point[j]) != point[j]) {
            point[j] = window.clamp(point[j] - period * Math.floor((point[j] - from) / period));
          }
        });
    return true;
  }

  private static boolean isWave(Node node) {
    return node.kind() == Kind.FUNCTION
        && (node.function() instanceof Sin
            || node.function() instanceof Cos
            || node.function() instanceof Tan);
  }

  /**
   * Notes the coefficients of a multiple of a node, and returns false unless it is exactly linear.
   */
  private static boolean collect(
      Graph graph, int i, double factor, Map<Integer, List<Double>> frequencies, int[] visits) {
    Node node = graph.node(i);
    if (node.isConstant()) {
      return true;
    }
    boolean isLinear =
        ++visits[0] <= MOST_TERMS
            && (node.kind() == Kind.SUM || (node.kind() == Kind.TERMS && node.terms().isLinear()));
    for (int k = 0; isLinear && k < node.arity(); k++) {
      isLinear =
          Exact.isProduct(factor, node.number(k))
              && collect(graph, graph.argument(i, k), factor * node.number(k), frequencies, visits);
    }
    for (int k = 0; isLinear && node.kind() == Kind.TERMS && k < node.terms().size(); k++) {
      Quadratic terms = node.terms();
      isLinear = Exact.isProduct(factor, terms.coefficient(k));
      frequencies
          .computeIfAbsent(terms.left(k), j -> new ArrayList<>())
          .add(factor * terms.coefficient(k));
    }
    return isLinear;
  }

  private static BitSet roots(AsWritten written) {
    BitSet roots = new BitSet();
    roots.set(written.objective());
    written.constraints().forEach(row -> roots.set(row.node()));
    written.indicators().forEach(row -> roots.set(row.node()));
    Arrays.stream(written.required()).forEach(roots::set);
    return roots;
  }

  private static BitSet discrete(Model user) {
    BitSet discrete = new BitSet();
    user.variables().forEach(x -> discrete.set(x.index(), x.isInteger()));
    user.semiContinuous().forEach(semi -> discrete.set(semi.variable().index()));
    user.specialOrderedSets().forEach(set -> set.members().forEach(x -> discrete.set(x.index())));
    return discrete;
  }
}
