package io.quadcut.internal.format.nl;

import io.quadcut.function.Logistic;
import io.quadcut.function.Power;
import io.quadcut.function.SignedPower;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.function.XLogX;
import io.quadcut.internal.expression.Ball;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Polyline;
import io.quadcut.internal.expression.Quadratic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * States the nodes of a graph in the operators of .nl files. The conditions that {@link NlForms}
 * makes become comparisons, "and", "or" and "not" again.
 */
final class NlTrees {
  /** Between the values of a condition that fails and one that holds. */
  static final double HALF = 0.5;

  /** Rounded slopes may miss the points of a line by this share of max(1, |y|). */
  private static final double SLOPE_ERROR = 1e-13;

  private final Graph graph;
  private final List<NlTree> all = new ArrayList<>();
  private final NlTree[] values;

  /** For the nodes that have the shape of a condition, what they say where they are used as one. */
  private final @Nullable NlTree[] conditions;

  private @Nullable Evaluation constants;

  /**
   * Translates all nodes.
   *
   * @throws IOException if the format lacks a function
   */
  NlTrees(Graph graph) throws IOException {
    this.graph = graph;
    values = new NlTree[graph.size()];
    conditions = new NlTree[graph.size()];
    for (int i = 0; i < values.length; i++) {
      conditions[i] = asCondition(i);
      values[i] = asValue(i);
    }
  }

  /** Returns all trees that have been made, each after its arguments. */
  List<NlTree> all() {
    return all;
  }

  NlTree value(int node) {
    return values[node];
  }

  NlTree terms(Quadratic terms) {
    return add(new NlTree(all.size(), Operator.SUM, List.of(), terms));
  }

  NlTree number(double value) {
    return terms(Node.constant(value).terms());
  }

  NlTree sum(List<NlTree> terms) {
    return terms.size() == 1 ? terms.get(0) : of(Operator.SUM, terms);
  }

  NlTree times(double weight, NlTree tree) {
    return weight == 1
        ? tree
        : weight == -1 ? of(Operator.NEGATE, tree) : of(Operator.TIMES, number(weight), tree);
  }

  private NlTree asValue(int i) throws IOException {
    Node node = graph.node(i);
    List<NlTree> arguments =
        IntStream.range(0, node.arity()).mapToObj(k -> argument(i, k)).toList();
    return switch (node.kind()) {
      case TERMS -> terms(node.terms());
      case SUM ->
          sum(
              IntStream.range(0, node.arity())
                  .mapToObj(k -> times(node.number(k), arguments.get(k)))
                  .toList());
      case PRODUCT -> of(Operator.TIMES, arguments);
      case QUOTIENT -> of(Operator.DIVIDE, arguments);
      case POWER -> power(arguments.get(0), node.number(0));
      case FUNCTION -> function(i, arguments.get(0));
      case ABS -> of(Operator.ABS, arguments);
      case MIN -> of(Operator.MIN, arguments);
      case MAX -> of(Operator.MAX, arguments);
      case FLOOR -> of(Operator.FLOOR, arguments);
      case STEP -> of(Operator.IF, condition(i), number(1), number(0));
      case POINTS -> points(node, arguments.get(0));
      case SLOPES -> slopes(node.numbers(), arguments.get(0));
      case IF ->
          of(Operator.IF, condition(graph.argument(i, 0)), arguments.get(1), arguments.get(2));
    };
  }

  private @Nullable NlTree asCondition(int i) {
    Kind kind = graph.node(i).kind();
    if (kind == Kind.STEP) {
      int x = graph.argument(i, 0);
      return isSum(x, -1)
          ? comparison(Operator.AT_MOST, graph.argument(x, 0))
          : comparison(Operator.AT_LEAST, x);
    }
    if (kind != Kind.IF) {
      return isEquality(i) ? comparison(Operator.EQUAL_TO, below(i, 0, 0, 0)) : null;
    }
    NlTree test = condition(graph.argument(i, 0));
    if (argument(i, 1).isNumber(0) && argument(i, 2).isNumber(1)) {
      return test.operator == Operator.NOT ? test.arguments.get(0) : of(Operator.NOT, test);
    }
    if (argument(i, 1).isNumber(1)) {
      return argument(i, 2).isNumber(0)
          ? test
          : of(Operator.OR, test, condition(graph.argument(i, 2)));
    }
    return argument(i, 2).isNumber(0)
        ? of(Operator.AND, test, condition(graph.argument(i, 1)))
        : null;
  }

  /** Returns the condition that a node, which is 0 or 1, is 1. */
  private NlTree condition(int i) {
    NlTree known = conditions[i];
    return known != null ? known : of(Operator.AT_LEAST, values[i], number(HALF));
  }

  private NlTree comparison(Operator comparison, int difference) {
    return isSum(difference, 1, -1)
        ? of(comparison, argument(difference, 0), argument(difference, 1))
        : of(comparison, values[difference], number(0));
  }

  /** Returns whether a node is step(d) + step(-d) - 1. */
  private boolean isEquality(int i) {
    return isSum(i, 1, 1)
        && argument(i, 1).isNumber(-1)
        && isSum(below(i, 0), 1, 1)
        && graph.node(below(i, 0, 0)).kind() == Kind.STEP
        && graph.node(below(i, 0, 1)).kind() == Kind.STEP
        && isSum(below(i, 0, 1, 0), -1)
        && below(i, 0, 1, 0, 0) == below(i, 0, 0, 0);
  }

  private boolean isSum(int i, double... weights) {
    Node node = graph.node(i);
    return node.kind() == Kind.SUM
        && node.arity() == weights.length
        && IntStream.range(0, weights.length).allMatch(k -> node.number(k) == weights[k]);
  }

  /** Follows a path of arguments. */
  private int below(int root, int... path) {
    int node = root;
    for (int k : path) {
      node = graph.argument(node, k);
    }
    return node;
  }

  private NlTree argument(int i, int k) {
    return values[graph.argument(i, k)];
  }

  private NlTree power(NlTree x, double exponent) {
    return exponent == 0.5 ? of(Operator.SQRT, x) : of(Operator.POWER, x, number(exponent));
  }

  private NlTree function(int i, NlTree x) throws IOException {
    UnivariateFunction f = graph.node(i).function();
    Operator direct = NlFunctions.operator(f);
    if (direct != null) {
      return of(direct, x);
    }
    if (f instanceof Power power) {
      return power(x, power.exponent());
    }
    if (f instanceof Logistic) {
      return of(
          Operator.DIVIDE, number(1), sum(List.of(number(1), of(Operator.EXP, times(-1, x)))));
    }
    if (f instanceof XLogX) {
      NlTree product = of(Operator.TIMES, x, of(Operator.LOG, x));
      return of(Operator.IF, of(Operator.EQUAL_TO, x, number(0)), number(0), product);
    }
    if (f instanceof SignedPower power) {
      return of(
          Operator.MINUS,
          power(of(Operator.MAX, x, number(0)), power.exponent()),
          power(of(Operator.MAX, times(-1, x), number(0)), power.exponent()));
    }
    if (!graph.node(i).isConstant()) {
      throw new IOException("the function " + f.name() + " cannot be written in this format");
    }
    constants = constants == null ? Evaluation.ofConstants(graph) : constants;
    return number(constants.value(i).value());
  }

  /** The format gives a line by its slopes. Where those miss its points, each piece is a term. */
  private NlTree points(Node node, NlTree x) {
    Polyline line = new Polyline(node);
    double[] points = node.numbers();
    double[] numbers = new double[points.length - 1];
    numbers[0] = line.slope(points[0]);
    for (int k = 0; k + 2 < points.length; k += 2) {
      numbers[k + 1] = points[k];
      numbers[k + 2] = line.slope(points[k]);
    }
    double origin = line.at(Ball.of(0)).value();
    Polyline rounded = new Polyline(Node.of(Kind.SLOPES, new Node[] {Node.ZERO}, numbers, null));
    for (int k = 0; k < points.length; k += 2) {
      double miss = rounded.at(Ball.of(points[k])).plus(origin).plus(-points[k + 1]).value();
      if (!(Math.abs(miss) <= SLOPE_ERROR * Math.max(1, Math.abs(points[k + 1])))) {
        return pieces(points, x);
      }
    }
    return sum(List.of(slopes(numbers, x), number(origin)));
  }

  private NlTree pieces(double[] points, NlTree x) {
    List<NlTree> terms = new ArrayList<>();
    for (int k = 0; k + 2 < points.length; k += 2) {
      NlTree start = number(points[k]);
      NlTree end = number(points[k + 2]);
      NlTree within = k == 0 ? x : of(Operator.MAX, x, start);
      within = k + 4 == points.length ? within : of(Operator.MIN, within, end);
      NlTree rise = of(Operator.MINUS, number(points[k + 3]), number(points[k + 1]));
      terms.add(
          of(
              Operator.DIVIDE,
              of(Operator.TIMES, rise, of(Operator.MINUS, within, start)),
              of(Operator.MINUS, end, start)));
    }
    terms.add(number(points[1]));
    return sum(terms);
  }

  private NlTree slopes(double[] numbers, NlTree x) {
    List<NlTree> arguments = new ArrayList<>();
    for (double value : numbers) {
      arguments.add(number(value));
    }
    arguments.add(x);
    return of(Operator.PIECEWISE_LINEAR, arguments);
  }

  private NlTree of(Operator operator, NlTree... arguments) {
    return of(operator, List.of(arguments));
  }

  private NlTree of(Operator operator, List<NlTree> arguments) {
    return add(new NlTree(all.size(), operator, arguments, null));
  }

  private NlTree add(NlTree tree) {
    all.add(tree);
    return tree;
  }
}
