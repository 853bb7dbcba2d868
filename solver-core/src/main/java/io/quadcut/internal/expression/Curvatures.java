package io.quadcut.internal.expression;

import io.quadcut.function.Log;
import io.quadcut.function.Range;
import io.quadcut.function.Shape;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.stop.Watch;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Which nodes of a graph are convex or concave within their ranges, by the rules of composition:
 * f(u) is convex if f is, and u is affine, or convex where f rises, or concave where f falls.
 * Beside the functions of one argument it knows log-sum-exp, norms, squares over a concave
 * function, and x log x. A sign of 1 asks for convexity, and -1 for concavity.
 */
public final class Curvatures {
  private final Graph graph;
  private final Enclosures ranges;
  private final BiPredicate<Quadratic, Integer> isConvexForm;
  private final BitSet convex = new BitSet();
  private final BitSet concave = new BitSet();

  /** The nodes whose square roots are convex, as those of sums of squares are. */
  private final BitSet squaredNorms = new BitSet();

  /**
   * Analyses all nodes.
   *
   * @param isConvexForm says whether a sign times some terms with products is convex
   */
  public Curvatures(Graph graph, Enclosures ranges, BiPredicate<Quadratic, Integer> isConvexForm) {
    this.graph = graph;
    this.ranges = ranges;
    this.isConvexForm = isConvexForm;
    for (int i = 0; i < graph.size(); i++) {
      Watch.step(1 + graph.node(i).arity());
      convex.set(i, follows(i, 1));
      concave.set(i, follows(i, -1));
      squaredNorms.set(i, isSquaredNorm(i));
    }
  }

  /** Returns whether terms have no products but squares, all of one sign. */
  public static boolean hasOnlySquares(Quadratic terms, int sign) {
    for (int k = 0; k < terms.size(); k++) {
      if (terms.right(k) != Quadratic.NONE
          && (terms.right(k) != terms.left(k) || sign * terms.coefficient(k) < 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a sign times a node is convex. Zero times any node is. */
  public boolean isConvex(int node, double sign) {
    return sign == 0 || (sign > 0 ? convex : concave).get(node);
  }

  public boolean isAffine(int node) {
    return convex.get(node) && concave.get(node);
  }

  private boolean follows(int i, int sign) {
    Node node = graph.node(i);
    if (node.isConstant()) {
      return true;
    }
    return switch (node.kind()) {
      case TERMS -> node.terms().isLinear() || isConvexForm.test(node.terms(), sign);
      case SUM, MIN, MAX -> all(i, sign);
      case PRODUCT -> node.arity() == 2 && product(argument(i, 0), argument(i, 1), sign);
      case QUOTIENT -> quotient(argument(i, 0), argument(i, 1), sign);
      case POWER, FUNCTION -> !node.hasFunction() || function(i, sign);
      case ABS ->
          sign > 0
              ? hasConvexSize(argument(i, 0))
              : isConvex(argument(i, 0), -signOf(argument(i, 0))) && signOf(argument(i, 0)) != 0;
      default -> false;
    };
  }

  private boolean all(int i, int sign) {
    Node node = graph.node(i);
    boolean holds = node.kind() == Kind.SUM || (node.kind() == Kind.MAX) == (sign > 0);
    for (int k = 0; k < node.arity(); k++) {
      holds &= isConvex(argument(i, k), node.kind() == Kind.SUM ? sign * node.number(k) : sign);
    }
    return holds;
  }

  private boolean product(int a, int b, int sign) {
    if (graph.node(a).isConstant()) {
      return isAffine(b) || (signOf(a) != 0 && isConvex(b, sign * signOf(a)));
    }
    return sign > 0 && (a == b ? hasConvexSize(a) : isEntropy(a, b) || isEntropy(b, a));
  }

  private boolean isEntropy(int x, int logarithm) {
    Node node = graph.node(logarithm);
    return node.kind() == Kind.FUNCTION
        && node.function() instanceof Log
        && argument(logarithm, 0) == x
        && isAffine(x);
  }

  private boolean quotient(int a, int b, int sign) {
    if (graph.node(b).isConstant()) {
      return product(b, a, sign);
    }
    int side = signOf(b);
    int top = squaredNorms.get(a) ? 1 : graph.node(a).isConstant() ? signOf(a) : 0;
    return top * side == sign && isConvex(b, -side);
  }

  private boolean function(int i, int sign) {
    UnivariateFunction f = graph.node(i).function();
    int u = argument(i, 0);
    Shape shape = f.shape(ranges.ofNode(u));
    if (shape.isConvex(sign)
        && (isAffine(u) || (shape.trend() != 0 && isConvex(u, sign * shape.trend())))) {
      return true;
    }
    if (sign < 0) {
      return false;
    }
    List<PositiveSum.Term> terms = PositiveSum.underLogarithm(graph, i);
    if (!terms.isEmpty()) {
      return terms.stream().allMatch(term -> term.isConstant() || convex.get(term.argument()));
    }
    double p = PositiveSum.normOrder(graph, i);
    if (!Double.isNaN(p) && p != 2) {
      return PositiveSum.ofPowers(graph, u, p).stream()
          .allMatch(
              term ->
                  term.isConstant()
                      || (hasConvexSize(term.argument())
                          && (p % 2 == 0 || signOf(term.argument()) > 0)));
    }
    return PositiveSum.exponent(graph.node(i)) >= 0.5 && squaredNorms.get(u);
  }

  private boolean isSquaredNorm(int i) {
    Node node = graph.node(i);
    if (node.isConstant()) {
      return signOf(i) > 0;
    }
    if (node.kind() == Kind.TERMS) {
      return node.terms().constant() >= 0
          && node.terms().right(0) != Quadratic.NONE
          && convex.get(i);
    }
    boolean holds = node.kind() == Kind.SUM;
    for (int k = 0; holds && k < node.arity(); k++) {
      holds = node.number(k) >= 0 && squaredNorms.get(argument(i, k));
    }
    boolean isSquare =
        PositiveSum.exponent(node) == 2
            || (node.kind() == Kind.PRODUCT
                && node.arity() == 2
                && argument(i, 0) == argument(i, 1));
    return holds || (isSquare && hasConvexSize(argument(i, 0)));
  }

  /** Returns whether the absolute value of a node is convex. */
  private boolean hasConvexSize(int node) {
    return isAffine(node) || (signOf(node) != 0 && isConvex(node, signOf(node)));
  }

  /** Returns 1 if a node is never negative, -1 if it is never positive, and else 0. */
  private int signOf(int node) {
    Range range = ranges.ofNode(node);
    return range.lower() >= 0 ? 1 : range.upper() <= 0 ? -1 : 0;
  }

  private int argument(int node, int k) {
    return graph.argument(node, k);
  }
}
