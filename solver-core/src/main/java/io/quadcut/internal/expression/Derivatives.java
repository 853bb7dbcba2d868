package io.quadcut.internal.expression;

import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Gradients and Hessians of a graph's nodes at one point, in doubles, by the chain rule from the
 * root down. At a kink they are those of one side, and a jump has none.
 */
public final class Derivatives {
  private final Evaluation at;
  private final Graph graph;

  /** The slope of the present root along each node. */
  private final double[] adjoints;

  /** A place in a Hessian, with the row at most the column. */
  public record Entry(int row, int column) {}

  public Derivatives(Evaluation at) {
    this.at = at;
    graph = at.graph();
    adjoints = new double[graph.size()];
  }

  /** Returns the slope along each variable that a node evaluates. */
  public Map<Integer, Double> gradient(int root) {
    Map<Integer, Double> gradient = new LinkedHashMap<>();
    for (int node : sweep(root)) {
      if (graph.node(node).kind() != Kind.TERMS) {
        continue;
      }
      Quadratic terms = graph.node(node).terms();
      for (int k = 0; adjoints[node] != 0 && k < terms.size(); k++) {
        double weight = adjoints[node] * terms.coefficient(k);
        int right = terms.right(k);
        if (right != Quadratic.NONE) {
          gradient.merge(right, times(weight, at.point()[terms.left(k)]), Double::sum);
          weight = times(weight, at.point()[right]);
        }
        gradient.merge(terms.left(k), weight, Double::sum);
      }
    }
    return gradient;
  }

  /**
   * Returns the upper triangle of a node's Hessian. That is the sum, over each operation f(u) below
   * it, of its adjoint times J' f'' J, where J is the Jacobian of u.
   */
  public Map<Entry, Double> hessian(int root) {
    int[] nodes = sweep(root);
    double[] weights = Arrays.stream(nodes).mapToDouble(node -> adjoints[node]).toArray();
    Map<Entry, Double> hessian = new LinkedHashMap<>();
    for (int n = 0; n < nodes.length; n++) {
      Node node = graph.node(nodes[n]);
      if (weights[n] != 0 && node.kind() == Kind.TERMS) {
        for (int k = 0; k < node.terms().size(); k++) {
          if (node.terms().right(k) != Quadratic.NONE) {
            double weight = weights[n] * node.terms().coefficient(k);
            add(node.terms().left(k), node.terms().right(k), weight, hessian);
          }
        }
      } else if (weights[n] != 0 && !node.isAdditive()) {
        addBends(nodes[n], weights[n], hessian);
      }
    }
    return hessian;
  }

  private void addBends(int node, double adjoint, Map<Entry, Double> hessian) {
    for (int a = 0; a < graph.node(node).arity(); a++) {
      for (int b = a; b < graph.node(node).arity(); b++) {
        double weight = times(adjoint, bend(node, a, b)) / (a == b ? 2 : 1);
        if (weight != 0) {
          Map<Integer, Double> second = gradient(graph.argument(node, b));
          gradient(graph.argument(node, a))
              .forEach((i, u) -> second.forEach((j, v) -> add(i, j, weight * u * v, hessian)));
        }
      }
    }
  }

  /** Adds the Hessian of a multiple of x_i x_j. */
  private static void add(int i, int j, double weight, Map<Entry, Double> hessian) {
    Watch.step(1);
    hessian.merge(
        new Entry(Math.min(i, j), Math.max(i, j)), i == j ? 2 * weight : weight, Double::sum);
  }

  /** Sets the adjoints of the nodes below a root, and returns those nodes. */
  private int[] sweep(int root) {
    int[] nodes = graph.below(root);
    for (int node : nodes) {
      adjoints[node] = node == root ? 1 : 0;
    }
    for (int n = nodes.length - 1; n >= 0; n--) {
      int node = nodes[n];
      for (int k = 0; adjoints[node] != 0 && k < graph.node(node).arity(); k++) {
        adjoints[graph.argument(node, k)] += times(adjoints[node], slope(node, k));
      }
    }
    return nodes;
  }

  /** Returns the derivative of an operation by one argument. */
  private double slope(int i, int k) {
    Watch.step(1);
    Node node = graph.node(i);
    return switch (node.kind()) {
      case TERMS, FLOOR, STEP -> 0;
      case SUM -> node.number(k);
      case PRODUCT -> productWithout(i, k, k);
      case QUOTIENT -> (k == 0 ? 1 : -at.value(i).value()) / argument(i, 1);
      case POWER, FUNCTION -> node.hasFunction() ? node.function().derivative(inside(i)) : 0;
      case ABS -> argument(i, 0) < 0 ? -1 : 1;
      case MIN, MAX -> isChosen(i, k) ? 1 : 0;
      case POINTS, SLOPES -> new Polyline(node).slope(argument(i, 0));
      case IF -> k > 0 && at.evaluates(i, k) ? 1 : 0;
    };
  }

  /** Returns the second derivative of an operation by two arguments, in their order. */
  private double bend(int i, int a, int b) {
    Node node = graph.node(i);
    if (node.kind() == Kind.PRODUCT) {
      return a == b ? 0 : productWithout(i, a, b);
    }
    if (node.kind() == Kind.QUOTIENT && b == 1) {
      return (a == 0 ? -1 : 2 * at.value(i).value()) / argument(i, 1) / argument(i, 1);
    }
    return node.hasFunction() ? node.function().secondDerivative(inside(i)) : 0;
  }

  private boolean isChosen(int i, int k) {
    boolean isChosen = argument(i, k) == at.value(i).value();
    for (int earlier = k - 1; isChosen && earlier >= 0; earlier--) {
      isChosen = argument(i, earlier) != argument(i, k);
    }
    return isChosen;
  }

  private double productWithout(int i, int a, int b) {
    double product = 1;
    for (int k = 0; k < graph.node(i).arity(); k++) {
      product *= k == a || k == b ? 1 : argument(i, k);
    }
    return product;
  }

  private double inside(int i) {
    return graph.node(i).domain().clamp(argument(i, 0));
  }

  private double argument(int i, int k) {
    return at.argument(i, k).value();
  }

  /** What a root does not depend on has no slope, however steep it is itself. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}
