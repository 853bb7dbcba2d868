package io.quadcut.internal.presolve;

import io.quadcut.internal.problem.Box;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import java.util.HashMap;
import java.util.Map;

/** Questions about one expression that several reductions ask. */
final class Forms {

  private Forms() {}

  /** Returns the linear coefficient of a variable. */
  static double coefficient(Expression expression, int j) {
    int low = 0;
    int high = expression.linearCount();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (expression.linearIndex(middle) < j) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    boolean found = low < expression.linearCount() && expression.linearIndex(low) == j;
    return found ? expression.linearCoefficient(low) : 0;
  }

  /** Returns whether a variable is a factor of a product. */
  static boolean multiplies(Expression expression, int j) {
    for (int k = 0; k < expression.productCount(); k++) {
      if (expression.productLeft(k) == j || expression.productRight(k) == j) {
        return true;
      }
    }
    return false;
  }

  /** Returns how many times an expression names a variable. */
  static int occurrences(Expression expression) {
    return expression.linearCount() + 2 * expression.productCount();
  }

  /** Counts through the variables of the linear terms, and then both factors of each product. */
  static int variable(Expression expression, int occurrence) {
    int k = occurrence - expression.linearCount();
    if (k < 0) {
      return expression.linearIndex(occurrence);
    }
    return k % 2 == 0 ? expression.productLeft(k / 2) : expression.productRight(k / 2);
  }

  /** Returns whether all of an expression's variables are integers. */
  static boolean isDiscrete(Draft draft, Expression expression) {
    for (int k = 0; k < occurrences(expression); k++) {
      if (!draft.integer[variable(expression, k)]) {
        return false;
      }
    }
    return true;
  }

  /** Returns an expression without the linear term of a variable. */
  static Expression without(Draft draft, Expression expression, int j) {
    return new Sum().add(expression).add(-coefficient(expression, j), draft.variable(j)).build();
  }

  static int terms(Expression expression) {
    return expression.linearCount() + expression.productCount();
  }

  static double largestCoefficient(Expression expression) {
    double largest = 0;
    for (int k = 0; k < expression.linearCount(); k++) {
      largest = Math.max(largest, Math.abs(expression.linearCoefficient(k)));
    }
    for (int k = 0; k < expression.productCount(); k++) {
      largest = Math.max(largest, Math.abs(expression.productCoefficient(k)));
    }
    return largest;
  }

  /** Returns whether the terms but that of one variable sum to a multiple of a unit everywhere. */
  static boolean isMultiple(Draft draft, Expression body, int except, double unit) {
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      if (j != except && !(draft.integer[j] && Exact.isMultiple(body.linearCoefficient(k), unit))) {
        return false;
      }
    }
    for (int k = 0; k < body.productCount(); k++) {
      boolean integers = draft.integer[body.productLeft(k)] && draft.integer[body.productRight(k)];
      if (!integers || !Exact.isMultiple(body.productCoefficient(k), unit)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether sign times the form has convex 2 x 2 minors, which a convex form must have. */
  static boolean mayBeConvex(Expression expression, double sign) {
    Map<Integer, Double> squares = new HashMap<>();
    for (int k = 0; k < expression.productCount(); k++) {
      if (expression.productLeft(k) == expression.productRight(k)) {
        if (sign * expression.productCoefficient(k) < 0) {
          return false;
        }
        squares.put(expression.productLeft(k), expression.productCoefficient(k));
      }
    }
    for (int k = 0; k < expression.productCount(); k++) {
      double half = expression.productCoefficient(k) / 2;
      double diagonal =
          squares.getOrDefault(expression.productLeft(k), 0.0)
              * squares.getOrDefault(expression.productRight(k), 0.0);
      if (half * half > diagonal * (1 + Tolerances.FEASIBILITY)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the largest magnitude of an expression's terms over the box. */
  static double magnitude(Draft draft, Expression body) {
    return -Math.min(minimum(draft, body, -1, 1).lower(), minimum(draft, body, -1, -1).lower());
  }

  /**
   * Returns the least value over the box of each of sign times the terms, but for one linear one.
   */
  static AccurateSum minimum(Draft draft, Expression body, int except, double sign) {
    AccurateSum sum = new AccurateSum();
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      double a = sign * body.linearCoefficient(k);
      sum.add(j == except ? 0 : a, a > 0 ? draft.lower[j] : draft.upper[j]);
    }
    Box box = new Box(draft.lower, draft.upper);
    for (int k = 0; k < body.productCount(); k++) {
      int i = body.productLeft(k);
      int j = body.productRight(k);
      double q = sign * body.productCoefficient(k);
      sum.add(q, q > 0 ? box.productLower(i, j) : box.productUpper(i, j));
    }
    return sum;
  }
}
