package io.quadcut.internal.nonlinear;

import io.quadcut.function.Range;
import io.quadcut.internal.calculus.Formula;
import io.quadcut.internal.calculus.Growth;
import io.quadcut.internal.calculus.Path;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.internal.expression.written.Subgraph;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves a smooth model unbounded by a path on which its cost falls below every bound: a ray, or a
 * segment that ends at a pole. From some point of the path on, every function has a value, and
 * every row either holds exactly or does not change. That point must then be a solution.
 */
public final class EndlessDescent {
  /** Even one path through a larger graph would take seconds. */
  private static final int LARGEST_GRAPH = 100_000;

  /**
   * Where the tail of a path is taken to start, in turn. Lower terms lead for longer and longer.
   */
  private static final double[] STARTS = {4, 64, 0x1p12, 0x1p24};

  /** A direction is the point's own, rounded to these parts of its largest entry. */
  private static final int[] PARTS = {1, 12};

  private final Cost cost;
  private final Formula formula;
  private final List<Variable> variables = new ArrayList<>();
  private int termsLeft;

  private EndlessDescent(Model user, Cost cost, Graph graph) {
    this.cost = cost;
    formula = new Formula(graph);
    user.declaredVariables().stream()
        .filter(x -> x.index() != cost.carrier)
        .forEach(variables::add);
  }

  /** Returns null if a model is large, is not smooth, or has a cost that its bounds keep finite. */
  public static @Nullable EndlessDescent of(Model user) {
    Graph graph = AsWritten.of(user).graph();
    if (graph.size() > LARGEST_GRAPH
        || !user.indicators().isEmpty()
        || !user.semiContinuous().isEmpty()
        || !user.specialOrderedSets().isEmpty()
        || !user.functionRows().isEmpty()
        || !IntStream.range(0, graph.size()).mapToObj(graph::node).allMatch(Formula::isSmooth)) {
      return null;
    }
    Cost cost = new Cost(user);
    Range[] box = new Range[user.variables().size()];
    user.variables()
        .forEach(
            x ->
                box[x.index()] =
                    x.index() == cost.carrier
                        ? RangeArithmetic.point(0)
                        : new Range(x.lower(), x.upper()));
    Range values = new Enclosures(graph, box).forward().ofNode(cost.node);
    return Double.isFinite(cost.sign > 0 ? values.lower() : values.upper())
        ? null
        : new EndlessDescent(user, cost, graph);
  }

  /**
   * Tries the point's own direction and the axes, and returns whether a path was found.
   *
   * @param near a point whose integers are whole
   * @param terms how many may be evaluated, in exact arithmetic
   * @param isSolution takes the path's first point, and says whether that is feasible
   */
  public boolean existsFrom(double[] near, int terms, Predicate<double[]> isSolution) {
    termsLeft = terms;
    double[] origin = new double[near.length];
    double largest = 0;
    for (Variable x : variables) {
      double least = x.isInteger() ? Math.ceil(x.lower()) : x.lower();
      double most = x.isInteger() ? Math.floor(x.upper()) : x.upper();
      origin[x.index()] = Math.max(least, Math.min(most, near[x.index()]));
      largest =
          isOpen(x, origin[x.index()]) ? Math.max(largest, Math.abs(origin[x.index()])) : largest;
    }
    if (!Arrays.stream(origin).allMatch(Double::isFinite)) {
      return false;
    }
    for (int parts : PARTS) {
      double[] direction = new double[near.length];
      for (Variable x : variables) {
        double value = origin[x.index()];
        direction[x.index()] =
            largest == 0
                ? (isOpen(x, 1) ? 1 : 0)
                : isOpen(x, value) ? Math.rint(parts * value / largest) : 0;
      }
      if (descends(origin, direction, true, isSolution)) {
        return true;
      }
    }
    for (Variable x : variables) {
      if (termsLeft > 0
          && (descendsAlong(x, 1, origin, isSolution)
              || descendsAlong(x, -1, origin, isSolution))) {
        return true;
      }
    }
    return false;
  }

  /** Moves one variable without end, into its bound, or into zero. */
  private boolean descendsAlong(
      Variable x, int sign, double[] from, Predicate<double[]> isSolution) {
    int j = x.index();
    double[] direction = new double[from.length];
    direction[j] = sign;
    if (isOpen(x, sign) && descends(from, direction, true, isSolution)) {
      return true;
    }
    double[] origin = from.clone();
    for (double end : new double[] {sign > 0 ? x.upper() : x.lower(), 0}) {
      double room = sign > 0 ? end - x.lower() : x.upper() - end;
      origin[j] = end;
      direction[j] = -sign * Math.min(1, room);
      boolean isInner = end > x.lower() && end < x.upper();
      if (!x.isInteger()
          && Double.isFinite(end)
          && room > 0
          && (isInner || end == (sign > 0 ? x.upper() : x.lower()))
          && descends(origin, direction, false, isSolution)) {
        return true;
      }
    }
    return false;
  }

  private boolean descends(
      double[] origin, double[] direction, boolean isRay, Predicate<double[]> isSolution) {
    for (int k = 0; k < STARTS.length && termsLeft >= formula.cost(); k++) {
      termsLeft -= formula.cost();
      Path path =
          isRay ? Path.ray(origin, direction, STARTS[k]) : Path.into(origin, direction, STARTS[k]);
      List<Growth> values = formula.values(path);
      Growth objective = values.get(cost.node);
      if (!objective.mayFallForever(cost.sign)) {
        return false;
      }
      boolean holds = path.isDefined() && objective.fallsForever(cost.sign);
      for (Root row : cost.rows) {
        Growth body = values.get(row.node());
        Range range =
            holds && !body.isConstant() && moves(row, direction) ? path.range(body) : Range.EMPTY;
        holds &= range.lower() >= row.lower() && range.upper() <= row.upper();
      }
      double[] first = new double[origin.length];
      double s = isRay ? STARTS[k] : 1 / STARTS[k];
      Arrays.setAll(first, j -> origin[j] + s * direction[j]);
      if (holds && isSolution.test(cost.completed(first))) {
        return true;
      }
    }
    return false;
  }

  private boolean moves(Root row, double[] direction) {
    Graph graph = formula.graph();
    return Arrays.stream(graph.below(row.node()))
        .mapToObj(graph::node)
        .filter(node -> node.arity() == 0)
        .flatMapToInt(node -> Subgraph.variables(node.terms()))
        .anyMatch(j -> direction[j] != 0);
  }

  private static boolean isOpen(Variable x, double sign) {
    return sign != 0 && Double.isInfinite(sign > 0 ? x.upper() : x.lower());
  }
}
