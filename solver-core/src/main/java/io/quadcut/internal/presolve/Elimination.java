package io.quadcut.internal.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;

/**
 * Removes a variable t that a row a t + g(x) = b defines. What stays of the row is t's bounds.
 *
 * <ul>
 *   <li>In a linear equation of two variables, either may go.
 *   <li>A slack or an objective variable, which is in no other row, goes. With dual reductions its
 *       row may be an inequality, if t's cost presses it against that and no bound of t comes
 *       first.
 *   <li>A variable of a few rows goes if its bounds are implied and the model gets no denser.
 *   <li>So does one that equals a convex function and is only ever wanted small. That leaves convex
 *       inequalities in place of a nonconvex equation.
 * </ul>
 */
final class Elimination implements Reduction {
  /** A pivot this much smaller than its row's largest coefficient would magnify errors. */
  static final double LEAST_PIVOT = 1e-3;

  /** A quadratic definition is copied into at most this many other rows. */
  private static final int MOST_COPIES = 2;

  /** Judging a candidate takes a pass over its row, so a row tries only so many. */
  private static final int MOST_TRIALS = 4;

  @Override
  public String name() {
    return "elimination";
  }

  @Override
  public int apply(Draft draft) {
    Occurrences columns = draft.columns();
    // The variables of the definitions made so far, whose columns are out of date.
    boolean[] used = new boolean[draft.size];
    int changes = 0;
    for (int r = 0; r < draft.rowCount() && !draft.deadline.isOver(); r++) {
      if (!holdsGone(draft, draft.row(r).body()) && eliminateIn(draft, columns, r, used)) {
        changes++;
      }
    }
    return changes;
  }

  private static boolean eliminateIn(Draft draft, Occurrences columns, int r, boolean[] used) {
    Constraint row = draft.row(r);
    Expression body = row.body();
    if (row.isEquation() && body.isLinear() && body.linearCount() == 2) {
      return aggregate(draft, columns, r, used);
    }
    int best = -1;
    double bestSide = 0;
    int trials = 0;
    for (int k = 0; k < body.linearCount() && trials < MOST_TRIALS && Forms.terms(body) > 1; k++) {
      int t = body.linearIndex(k);
      double a = body.linearCoefficient(k);
      boolean isCandidate =
          !used[t]
              && draft.isReplaceable(t)
              && !columns.isInProduct(t)
              && (body.isLinear() || draft.mayBeQuadratic(t))
              && (columns.count(t) == 1
                  || (row.isEquation() && !draft.integer[t] && isSparse(body, columns.count(t))));
      if (isCandidate && (best < 0 || rank(draft, columns, t) > rank(draft, columns, best))) {
        trials++;
        double side = definingSide(draft, columns, r, t, a);
        if (Double.isFinite(side) && keepsIntegrality(draft, body, t, a, side)) {
          best = t;
          bestSide = side;
        }
      }
    }
    if (best >= 0) {
      eliminate(draft, r, best, bestSide, used);
    }
    return best >= 0;
  }

  /** Prefers the variable that leaves least behind: in one row, with few bounds. */
  private static int rank(Draft draft, Occurrences columns, int t) {
    return (columns.count(t) == 1 ? 4 : 0)
        + (Double.isInfinite(draft.lower[t]) ? 1 : 0)
        + (Double.isInfinite(draft.upper[t]) ? 1 : 0);
  }

  private static boolean isSparse(Expression body, int count) {
    int terms = Forms.terms(body);
    return body.isLinear() ? (count - 1L) * (terms - 2) <= terms : count - 1 <= MOST_COPIES;
  }

  /** Returns the side at which a row defines a variable that should go, or else NaN. */
  private static double definingSide(Draft draft, Occurrences columns, int r, int t, double a) {
    Constraint row = draft.row(r);
    Expression body = row.body();
    double cost = columns.cost(t);
    boolean stable = Math.abs(a) >= LEAST_PIVOT * Forms.largestCoefficient(body);
    if (row.isEquation()) {
      double side = row.lower();
      boolean goes;
      if (columns.count(t) == 1) {
        goes =
            stable
                || (Double.isInfinite(draft.lower[t]) && Double.isInfinite(draft.upper[t]))
                || !body.isLinear();
      } else if (body.isLinear()) {
        goes =
            stable
                && isImplied(draft, body, t, a, side, 1)
                && isImplied(draft, body, t, a, side, -1);
      } else {
        double direction = wantedDirection(draft, columns, r, t);
        goes = direction != 0 && Forms.mayBeConvex(body, direction * a);
      }
      return goes ? side : Double.NaN;
    }
    if (!draft.isDual) {
      return Double.NaN;
    }
    // Without a cost, t may as well move towards a side that exists.
    double direction =
        cost != 0 ? -Math.signum(cost) : Math.signum(row.upper() < POSITIVE_INFINITY ? a : -a);
    double side = direction * a > 0 ? row.upper() : row.lower();
    return Double.isFinite(side) && isImplied(draft, body, t, a, side, direction)
        ? side
        : Double.NaN;
  }

  /** Returns whether t = (side - g(x)) / a keeps its upper (direction 1) or lower (-1) bound. */
  private static boolean isImplied(
      Draft draft, Expression body, int t, double a, double side, double direction) {
    double bound = direction > 0 ? draft.upper[t] : -draft.lower[t];
    double sign = direction * Math.signum(a);
    return bound == POSITIVE_INFINITY
        || Forms.minimum(draft, body, t, sign).add(bound, Math.abs(a)).lowerPlus(-sign * side) >= 0;
  }

  /** Returns 1 or -1 if the cost and all other rows, being linear, want t high or low; else 0. */
  private static double wantedDirection(Draft draft, Occurrences columns, int r, int t) {
    double direction = -Math.signum(columns.cost(t));
    for (int k = 0; k < columns.count(t); k++) {
      Constraint other = draft.row(columns.row(t, k));
      if (columns.row(t, k) != r) {
        double wanted =
            Math.signum(Forms.coefficient(other.body(), t))
                * (other.upper() == POSITIVE_INFINITY ? 1 : -1);
        if (!other.body().isLinear()
            || Double.isFinite(other.upper() - other.lower())
            || direction * wanted < 0) {
          return 0;
        }
        direction = wanted;
      }
    }
    return direction;
  }

  private static boolean aggregate(Draft draft, Occurrences columns, int r, boolean[] used) {
    Constraint row = draft.row(r);
    Expression body = row.body();
    int best = -1;
    double bestScore = 0;
    for (int k = 0; k < 2; k++) {
      int t = body.linearIndex(k);
      double a = body.linearCoefficient(k);
      double ratio = Math.abs(a / body.linearCoefficient(1 - k));
      boolean isAlone = columns.count(t) == 1 && !columns.isInProduct(t);
      boolean stable =
          isAlone
              ? ratio >= LEAST_PIVOT * LEAST_PIVOT
              : (ratio >= LEAST_PIVOT && ratio <= 1 / LEAST_PIVOT);
      // Products stay as they were written if they can; then the larger pivot wins.
      double score = (columns.isInProduct(t) ? 1 : 3) + (ratio >= 1 ? 1 : 0);
      if (!used[t]
          && draft.isReplaceable(t)
          && stable
          && score > bestScore
          && keepsIntegrality(draft, body, t, a, row.lower())) {
        best = t;
        bestScore = score;
      }
    }
    if (best >= 0) {
      eliminate(draft, r, best, row.lower(), used);
    }
    return best >= 0;
  }

  private static boolean keepsIntegrality(
      Draft draft, Expression body, int t, double a, double side) {
    return !draft.integer[t] || (Exact.isMultiple(side, a) && Forms.isMultiple(draft, body, t, a));
  }

  /** Returns the value of t at which row r meets a side. */
  static Definition solve(Draft draft, int r, int t, double side) {
    Expression body = draft.row(r).body();
    return new Definition(
        t, Forms.without(draft, body, t).minus(side), -Forms.coefficient(body, t), false);
  }

  /** Defines a variable, and leaves its bounds in place of row r. */
  static void replace(Draft draft, int r, Definition definition) {
    Expression rest = definition.numerator();
    double a = definition.divisor();
    int t = definition.variable();
    AccurateSum from = new AccurateSum().add(a, a > 0 ? draft.lower[t] : draft.upper[t]);
    AccurateSum to = new AccurateSum().add(a, a > 0 ? draft.upper[t] : draft.lower[t]);
    double side = -rest.constant();
    draft.define(definition);
    draft.setRow(r, rest.plus(side), from.add(side).lower(), to.add(side).upper());
  }

  private static void eliminate(Draft draft, int r, int t, double side, boolean[] used) {
    Definition definition = solve(draft, r, t, side);
    Expression rest = definition.numerator();
    replace(draft, r, definition);
    for (int k = 0; k < rest.linearCount(); k++) {
      used[rest.linearIndex(k)] = true;
    }
    for (int k = 0; k < rest.productCount(); k++) {
      used[rest.productLeft(k)] = true;
      used[rest.productRight(k)] = true;
    }
  }

  private static boolean holdsGone(Draft draft, Expression body) {
    boolean gone = false;
    for (int k = 0; k < body.linearCount(); k++) {
      gone |= draft.isGone(body.linearIndex(k));
    }
    for (int k = 0; k < body.productCount(); k++) {
      gone |= draft.isGone(body.productLeft(k)) || draft.isGone(body.productRight(k));
    }
    return gone;
  }
}
