package io.quadcut.internal.calculus;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;

/** A graph of {@link #isSmooth smooth} operations, which any {@link Algebra} can evaluate. */
public final class Formula {
  private final Graph graph;
  private final Range[] constants;
  private final int cost;

  /** Takes a graph that has stopped growing. */
  public Formula(Graph graph) {
    this.graph = graph;
    constants = new Range[graph.size()];
    Evaluation values = Evaluation.ofConstants(graph);
    int count = 0;
    for (int i = 0; i < constants.length; i++) {
      Node node = graph.node(i);
      constants[i] = node.isConstant() ? values.value(i).range() : Range.ALL;
      count += node.kind() == Kind.TERMS ? node.terms().size() : node.arity();
    }
    cost = count;
  }

  /** Returns whether an operation has derivatives of every order, which this package knows. */
  public static boolean isSmooth(Node node) {
    return node.isConstant()
        || switch (node.kind()) {
          case TERMS, SUM, PRODUCT, QUOTIENT -> true;
          case POWER -> node.number(0) != 0;
          case FUNCTION -> Expansions.knows(node.function());
          default -> false;
        };
  }

  public Graph graph() {
    return graph;
  }

  /** Returns about the number of operations in one evaluation. */
  public int cost() {
    return cost;
  }

  /** Returns the value of the graph's last node. */
  public <T> T value(Algebra<T> algebra) {
    return values(algebra).get(constants.length - 1);
  }

  /** Returns the value of each node. One that is not smooth is any number. */
  public <T> List<T> values(Algebra<T> algebra) {
    Watch.step(cost);
    List<T> values = new ArrayList<>(constants.length);
    for (int i = 0; i < constants.length; i++) {
      Node node = graph.node(i);
      values.add(
          node.isConstant() || !isSmooth(node)
              ? algebra.number(constants[i])
              : of(i, values, algebra));
    }
    return values;
  }

  private <T> T of(int i, List<T> values, Algebra<T> algebra) {
    Node node = graph.node(i);
    if (node.kind() == Kind.TERMS) {
      return terms(node.terms(), algebra);
    }
    T first = values.get(graph.argument(i, 0));
    if (node.kind() == Kind.POWER || node.kind() == Kind.FUNCTION) {
      boolean isSquare = node.kind() == Kind.POWER && node.number(0) == 2;
      return isSquare ? algebra.times(first, first) : algebra.apply(node.function(), first);
    }
    boolean isSum = node.kind() == Kind.SUM;
    T value =
        isSum && node.number(0) != 1
            ? algebra.plus(algebra.number(RangeArithmetic.point(0)), node.number(0), first)
            : first;
    for (int k = 1; k < node.arity(); k++) {
      T next = values.get(graph.argument(i, k));
      value =
          isSum
              ? algebra.plus(value, node.number(k), next)
              : node.kind() == Kind.PRODUCT
                  ? algebra.times(value, next)
                  : algebra.over(value, next);
    }
    return value;
  }

  private static <T> T terms(Quadratic terms, Algebra<T> algebra) {
    if (terms.isVariable()) {
      return algebra.variable(terms.left(0));
    }
    T sum = algebra.number(RangeArithmetic.point(terms.constant()));
    for (int k = 0; k < terms.size(); k++) {
      T term = algebra.variable(terms.left(k));
      if (terms.right(k) != Quadratic.NONE) {
        term =
            algebra.times(
                term, terms.right(k) == terms.left(k) ? term : algebra.variable(terms.right(k)));
      }
      sum = algebra.plus(sum, terms.coefficient(k), term);
    }
    return sum;
  }
}
