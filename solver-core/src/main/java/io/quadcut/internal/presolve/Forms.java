package io.quadcut.internal.presolve;

import io.quadcut.internal.run.Tolerances;
import io.quadcut.model.Expression;
import java.util.HashMap;
import java.util.Map;

/** Questions about one expression that several reductions ask. */
final class Forms {
  /** A row whose coefficients are all smaller may be what cancellation left of an idle one. */
  static final double NOISE = 1e-8;

  /** A quotient of two rounded numbers is whole if it is this near to a whole number. */
  private static final double WHOLE = 1e-14;

  /** Beyond this, being near to a whole number says nothing about a quotient. */
  private static final double LARGEST_WHOLE = 1e7;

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

  static boolean isWhole(double value) {
    return Math.abs(value) <= LARGEST_WHOLE
        && Math.abs(value - Math.rint(value)) <= WHOLE * Math.abs(value);
  }

  /** Returns whether the terms but that of one variable sum to a multiple of a unit everywhere. */
  static boolean isMultiple(Draft draft, Expression body, int except, double unit) {
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      if (j != except && !(draft.integer[j] && isWhole(body.linearCoefficient(k) / unit))) {
        return false;
      }
    }
    for (int k = 0; k < body.productCount(); k++) {
      boolean integers = draft.integer[body.productLeft(k)] && draft.integer[body.productRight(k)];
      if (!integers || !isWhole(body.productCoefficient(k) / unit)) {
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

  /**
   * Returns a lower bound over the box on sign times the terms but the linear one of a variable.
   */
  static double minimum(Draft draft, Expression body, int except, double sign) {
    double sum = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      int j = body.linearIndex(k);
      double a = sign * body.linearCoefficient(k);
      sum += j == except ? 0 : a * (a > 0 ? draft.lower[j] : draft.upper[j]);
    }
    for (int k = 0; k < body.productCount(); k++) {
      int i = body.productLeft(k);
      int j = body.productRight(k);
      double q = sign * body.productCoefficient(k);
      double corner =
          Math.min(
              Math.min(
                  product(q, draft.lower[i], draft.lower[j]),
                  product(q, draft.lower[i], draft.upper[j])),
              Math.min(
                  product(q, draft.upper[i], draft.lower[j]),
                  product(q, draft.upper[i], draft.upper[j])));
      sum += i == j && q > 0 ? Math.max(0, corner) : corner;
    }
    return sum;
  }

  private static double product(double q, double x, double y) {
    return x == 0 || y == 0 ? 0 : q * x * y;
  }
}
