package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Problem;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Learnt clauses. Each is a set of bounds that no better solution meets all at once. Where all but
 * one hold, the last is negated; for a continuous variable, up to its end point.
 */
final class Clauses {
  /** Every node looks at them all, though as a rule at two bounds of each. */
  private static final int MOST_CLAUSES = 1500;

  /** When they are full, this share of them goes: the oldest, with a long one counting as older. */
  private static final double FORGOTTEN = 0.3;

  private final Problem problem;
  private final List<Clause> clauses = new ArrayList<>();
  private long clock;
  private long uses;
  private long work;
  private int failed;

  /** The two bounds that were last seen not to hold come first. */
  private static final class Clause {
    final int[] bounds;
    final double[] values;
    long lastUse;

    Clause(BoundChanges conflict, long now) {
      bounds = conflict.bounds().clone();
      values = conflict.values().clone();
      lastUse = now;
    }

    void swap(int a, int b) {
      int bound = bounds[a];
      double value = values[a];
      bounds[a] = bounds[b];
      values[a] = values[b];
      bounds[b] = bound;
      values[b] = value;
    }
  }

  Clauses(Problem problem) {
    this.problem = problem;
  }

  /** Adds a conflict. The clauses may then have other numbers. */
  void add(BoundChanges conflict) {
    if (clauses.size() == MOST_CLAUSES) {
      clauses.sort(
          Comparator.comparingLong(clause -> (clock - clause.lastUse) * clause.bounds.length));
      clauses.subList((int) ((1 - FORGOTTEN) * MOST_CLAUSES), MOST_CLAUSES).clear();
    }
    clauses.add(new Clause(conflict, clock++));
  }

  /** Makes one pass over the clauses, and returns false if one holds throughout the domain. */
  boolean tighten(Domain domain) {
    for (int c = 0; c < clauses.size(); c++) {
      Clause clause = clauses.get(c);
      int open = countOpen(clause, domain);
      int mark = domain.mark();
      if (open == 1) {
        int bound = clause.bounds[0];
        domain.tighten(
            bound ^ 1, negated(bound, clause.values[0]), new Reason(Reason.Kind.CLAUSE, c));
      }
      if (open == 0 || domain.mark() != mark) {
        clause.lastUse = clock;
        uses++;
      }
      if (open == 0) {
        failed = c;
        return false;
      }
    }
    Watch.step(clauses.size());
    return true;
  }

  /** Returns the clause that has last left no point. */
  Reason failure() {
    return new Reason(Reason.Kind.CLAUSE, failed);
  }

  /** Returns the bounds of a clause, which the caller must not change. */
  int[] bounds(int clause) {
    return clauses.get(clause).bounds;
  }

  /** Returns how often a clause has moved a bound or left no point. */
  long uses() {
    return uses;
  }

  long work() {
    return work;
  }

  /**
   * Returns the opposite bound that holds where the given one does not, which need not be whole.
   */
  private double negated(int bound, double value) {
    if (!problem.isInteger(bound / 2)) {
      return value;
    }
    return bound % 2 == 0 ? Math.ceil(value) - 1 : Math.floor(value) + 1;
  }

  /** Counts the bounds that do not hold, up to two. One that cannot hold counts as two. */
  private int countOpen(Clause clause, Domain domain) {
    int open = 0;
    for (int k = 0; k < clause.bounds.length && open < 2; k++) {
      int bound = clause.bounds[k];
      double sign = bound % 2 == 0 ? 1 : -1;
      work += 6;
      if (sign * domain.value(bound) < sign * clause.values[k]) {
        boolean isFalse = sign * domain.value(bound ^ 1) < sign * clause.values[k];
        clause.swap(k, isFalse ? 0 : open);
        open += isFalse ? 2 : 1;
      }
    }
    return open;
  }
}
