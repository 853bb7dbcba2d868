package io.quadcut.internal.nonlinear.handlers;

import io.quadcut.internal.calculus.Formula;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.PositiveSum;
import io.quadcut.internal.expression.Quadratic;

/**
 * What decides whether a subexpression is better taken as one function. Counts are those of the
 * formula written out, and stop growing once they are large.
 *
 * @param variable its one variable; or {@link #NONE} or {@link #SEVERAL}
 * @param occurrences how often that occurs
 * @param operations how many of its operations are not linear
 * @param degree its degree, or infinity if it is no polynomial
 * @param isMonomial whether it is a multiple of a power of the variable
 */
record Summary(int variable, int occurrences, int operations, double degree, boolean isMonomial) {
  static final int NONE = -1;

  /** Also stands for an operation that is not smooth. */
  static final int SEVERAL = -2;

  static final int LARGE = 1 << 20;
  static final Summary CONSTANT = new Summary(NONE, 0, 0, 0, true);

  /** Returns that of a node, from those of the nodes before it. */
  static Summary of(Graph graph, int i, Summary[] known) {
    Node node = graph.node(i);
    if (node.isConstant()) {
      return CONSTANT;
    }
    if (node.kind() == Kind.TERMS) {
      return of(node.terms());
    }
    Summary all = CONSTANT;
    double degrees = 0;
    for (int k = 0; k < node.arity(); k++) {
      all = all.plus(known[graph.argument(i, k)]);
      degrees += known[graph.argument(i, k)].degree;
    }
    double p = PositiveSum.exponent(node);
    double degree =
        node.isAdditive()
            ? all.degree
            : node.kind() == Kind.PRODUCT
                ? degrees
                : p > 0 && p == Math.rint(p) ? p * degrees : Double.POSITIVE_INFINITY;
    boolean keepsMonomials =
        node.kind() == Kind.SUM
            ? node.arity() == 1
            : node.kind() != Kind.FUNCTION || !Double.isNaN(p);
    return new Summary(
        Formula.isSmooth(node) ? all.variable : SEVERAL,
        all.occurrences,
        all.operations + (node.isAdditive() ? 0 : 1),
        degree,
        all.isMonomial && keepsMonomials);
  }

  /** Returns that of two subexpressions together. */
  Summary plus(Summary other) {
    return new Summary(
        variable == NONE
            ? other.variable
            : other.variable == NONE || other.variable == variable ? variable : SEVERAL,
        Math.min(LARGE, occurrences + other.occurrences),
        Math.min(LARGE, operations + other.operations),
        Math.max(degree, other.degree),
        isMonomial && other.isMonomial);
  }

  private static Summary of(Quadratic terms) {
    int variable = terms.left(0);
    for (int k = 0; k < terms.size(); k++) {
      boolean isSame =
          terms.left(k) == variable
              && (terms.right(k) == Quadratic.NONE || terms.right(k) == variable);
      variable = isSame ? variable : SEVERAL;
    }
    int operations = terms.isLinear() ? 0 : 1;
    return new Summary(
        variable,
        terms.size(),
        operations,
        1 + operations,
        terms.size() == 1 && terms.constant() == 0);
  }
}
