package io.quadcut.internal.expression;

import static io.quadcut.internal.expression.RangeArithmetic.abs;
import static io.quadcut.internal.expression.RangeArithmetic.factor;
import static io.quadcut.internal.expression.RangeArithmetic.hull;
import static io.quadcut.internal.expression.RangeArithmetic.max;
import static io.quadcut.internal.expression.RangeArithmetic.negate;
import static io.quadcut.internal.expression.RangeArithmetic.plus;
import static io.quadcut.internal.expression.RangeArithmetic.point;
import static io.quadcut.internal.expression.RangeArithmetic.reciprocal;
import static io.quadcut.internal.expression.RangeArithmetic.square;
import static io.quadcut.internal.expression.RangeArithmetic.times;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * Ranges of a graph's nodes and variables, rounded outward. They hold at each point of a box at
 * which the {@link #require}d nodes have values in their ranges, wherever a node has a value. A
 * step that would leave nothing is skipped: proving infeasibility is the search's job.
 */
public final class Enclosures {
  private final Graph graph;
  private final Range[] variables;
  private final double[] lower;
  private final double[] upper;

  /** The nodes that every such point evaluates. Only they restrict their arguments. */
  private final BitSet evaluated = new BitSet();

  /** Takes the bounds of the variables, which it narrows in place. */
  public Enclosures(Graph graph, Range[] variables) {
    this.graph = graph;
    this.variables = variables;
    lower = new double[graph.size()];
    upper = new double[graph.size()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  public void require(int node, Range range) {
    narrow(node, range);
  }

  public Range ofNode(int node) {
    return new Range(lower[node], upper[node]);
  }

  public Range ofVariable(int index) {
    return variables[index];
  }

  /** Narrows each node by its arguments. */
  public Enclosures forward() {
    for (int i = 0; i < lower.length; i++) {
      Watch.step(1);
      confine(i, image(i));
    }
    return this;
  }

  /** Narrows the arguments of each node that is always evaluated, down to the variables. */
  public Enclosures backward() {
    for (int i = evaluated.length() - 1; i >= 0; i = evaluated.previousSetBit(i - 1)) {
      Watch.step(1);
      Node node = graph.node(i);
      for (int k = 0; k < (node.kind() == Kind.IF ? 1 : node.arity()); k++) {
        narrow(graph.argument(i, k), preimage(i, k));
      }
      if (node.kind() == Kind.SUM) {
        narrowSum(i);
      } else if (node.kind() == Kind.TERMS) {
        narrowTerms(node.terms(), ofNode(i));
      }
    }
    return this;
  }

  private Range image(int i) {
    Node node = graph.node(i);
    Range x = node.arity() == 0 ? Range.ALL : argument(i, 0);
    return switch (node.kind()) {
      case TERMS ->
          sum(point(node.terms().constant()), node.terms().size(), k -> term(node.terms(), k));
      case SUM -> sum(point(0), node.arity(), k -> times(point(node.number(k)), argument(i, k)));
      case PRODUCT -> productWithout(i, -1);
      case QUOTIENT -> times(x, reciprocal(argument(i, 1)));
      case POWER, FUNCTION -> node.hasFunction() ? node.function().image(x) : point(1);
      case ABS -> abs(x);
      case MIN, MAX -> extreme(i, node.kind() == Kind.MAX ? 1 : -1);
      case FLOOR -> new Range(Math.floor(x.lower()), Math.ceil(x.upper()));
      case STEP -> new Range(x.lower() >= 0 ? 1 : 0, 1);
      case POINTS, SLOPES -> new Polyline(node).image(x);
      case IF -> x.lower() > 0 ? argument(i, 1) : hull(argument(i, 1), argument(i, 2));
    };
  }

  private Range preimage(int i, int k) {
    Node node = graph.node(i);
    Range y = ofNode(i);
    return switch (node.kind()) {
      case PRODUCT -> node.arity() > 8 ? Range.ALL : factor(y, productWithout(i, k));
      case QUOTIENT -> k == 0 ? times(y, argument(i, 1)) : factor(argument(i, 0), y);
      case POWER, FUNCTION ->
          node.hasFunction() ? node.function().preimage(argument(i, 0), y) : Range.ALL;
      case ABS -> new Range(-y.upper(), y.upper());
      case MIN -> new Range(y.lower(), Double.POSITIVE_INFINITY);
      case MAX -> new Range(Double.NEGATIVE_INFINITY, y.upper());
      case FLOOR -> plus(y, new Range(-1, 1));
      default -> Range.ALL;
    };
  }

  private void narrowSum(int i) {
    Node node = graph.node(i);
    share(
        ofNode(i),
        node.arity(),
        k -> times(point(node.number(k)), argument(i, k)),
        (k, range) -> narrow(graph.argument(i, k), factor(range, point(node.number(k)))));
  }

  private void narrowTerms(Quadratic terms, Range total) {
    share(
        plus(total, point(-terms.constant())),
        terms.size(),
        k -> term(terms, k),
        (k, range) -> {
          Range own = factor(range, point(terms.coefficient(k)));
          int i = terms.left(k);
          int j = terms.right(k);
          if (i == j) {
            double root = Math.sqrt(Math.max(0, own.upper())) * (1 + Tolerances.LAST_PLACE);
            own = new Range(-root, root);
          } else if (j != Quadratic.NONE) {
            variables[j] = meet(variables[j], factor(own, variables[i]));
            own = factor(own, variables[j]);
          }
          variables[i] = meet(variables[i], own);
        });
  }

  /** Each term lies within the total less the terms before it and those after it. */
  private static void share(
      Range total, int count, IntFunction<Range> term, BiConsumer<Integer, Range> narrowing) {
    if (RangeArithmetic.isAll(total)) {
      return;
    }
    Range[] rest = new Range[count + 1];
    rest[count] = total;
    for (int k = count - 1; k >= 0; k--) {
      Watch.step(1);
      rest[k] = plus(rest[k + 1], negate(term.apply(k)));
    }
    Range before = point(0);
    for (int k = 0; k < count; k++) {
      Watch.step(1);
      narrowing.accept(k, plus(rest[k + 1], negate(before)));
      before = plus(before, term.apply(k));
    }
  }

  private static Range sum(Range start, int count, IntFunction<Range> term) {
    Range sum = start;
    for (int k = 0; k < count; k++) {
      Watch.step(1);
      sum = plus(sum, term.apply(k));
    }
    return sum;
  }

  private Range term(Quadratic terms, int k) {
    Range left = variables[terms.left(k)];
    int j = terms.right(k);
    return times(
        point(terms.coefficient(k)),
        j == Quadratic.NONE ? left : j == terms.left(k) ? square(left) : times(left, variables[j]));
  }

  private Range productWithout(int i, int left) {
    Range product = point(1);
    for (int k = 0; k < graph.node(i).arity(); k++) {
      product = k == left ? product : times(product, argument(i, k));
    }
    return product;
  }

  private Range extreme(int i, int sign) {
    Range top = times(point(sign), argument(i, 0));
    for (int k = 1; k < graph.node(i).arity(); k++) {
      top = max(top, times(point(sign), argument(i, k)));
    }
    return times(point(sign), top);
  }

  private Range argument(int i, int k) {
    return ofNode(graph.argument(i, k));
  }

  private void narrow(int node, Range range) {
    evaluated.set(node);
    confine(node, range);
  }

  private void confine(int node, Range range) {
    Range both = meet(ofNode(node), range);
    lower[node] = both.lower();
    upper[node] = both.upper();
  }

  private static Range meet(Range known, Range other) {
    Range both = known.meet(other);
    boolean hasNumber =
        both.lower() <= both.upper()
            && both.lower() < Double.POSITIVE_INFINITY
            && both.upper() > Double.NEGATIVE_INFINITY;
    return hasNumber ? both : known;
  }
}
