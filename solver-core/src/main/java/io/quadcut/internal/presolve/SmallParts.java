package io.quadcut.internal.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.problem.DisjointSets;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves small parts of a model that share no row or product with the rest: a lone variable with a
 * convex cost by formula, and a few integers by enumeration. In one tree, the nodes of independent
 * parts would multiply. The largest part is left to the search.
 */
final class SmallParts implements Reduction {
  /** The budget for all parts, in terms read: some tens of milliseconds. */
  private static final double MOST_WORK = 5e6;

  /** The budget for one part. */
  private static final double MOST_PART_WORK = 5e5;

  /** A lone variable is not fixed beyond this, where its cost would swallow the others' digits. */
  private static final double LARGEST = 1e7;

  @Override
  public String name() {
    return "small-parts";
  }

  @Override
  public int apply(Draft draft) {
    List<Part> parts = draft.isDual ? split(draft) : List.of();
    Part largest = null;
    for (Part part : parts) {
      largest =
          largest == null || part.variables.size() > largest.variables.size() ? part : largest;
    }
    double[] point = new double[draft.size];
    double budget = MOST_WORK;
    int changes = 0;
    for (Part part : parts) {
      if (part.equals(largest)) {
        continue;
      }
      Expression cost = part.cost.build();
      double work = work(draft, part, cost);
      if (part.variables.size() == 1 && part.rows.isEmpty() && !cost.isLinear()) {
        changes += minimise(draft, part.variables.get(0), cost) ? 1 : 0;
      } else if (work <= Math.min(budget, MOST_PART_WORK)) {
        budget -= work;
        changes += enumerate(draft, part, cost, point) ? part.variables.size() : 0;
      }
    }
    return changes;
  }

  private static boolean minimise(Draft draft, int j, Expression cost) {
    double a = cost.productCoefficient(0);
    double vertex = -Forms.coefficient(cost, j) / (2 * a);
    if (a < 0 || Math.abs(vertex) > LARGEST) {
      return false;
    }
    double best =
        Math.min(
            Math.max(draft.integer[j] ? Math.rint(vertex) : vertex, draft.lower[j]),
            draft.upper[j]);
    draft.tighten(j, best, best);
    return true;
  }

  private static double work(Draft draft, Part part, Expression cost) {
    double work = 1 + Forms.terms(cost);
    for (int r : part.rows) {
      work += Forms.terms(draft.row(r).body());
    }
    for (int j : part.variables) {
      work *=
          draft.integer[j] && !draft.isInFunction(j)
              ? draft.upper[j] - draft.lower[j] + 1
              : POSITIVE_INFINITY;
    }
    return work;
  }

  /**
   * Fixes a part at the best point that misses no row clearly, if that point misses none at all.
   * Returns whether it did.
   */
  private static boolean enumerate(Draft draft, Part part, Expression cost, double[] point) {
    List<Integer> variables = part.variables;
    for (int j : variables) {
      point[j] = draft.lower[j];
    }
    double[] best = new double[variables.size()];
    double bestValue = POSITIVE_INFINITY;
    boolean exact = false;
    do {
      double value = cost.valueAt(point);
      double miss = value <= bestValue ? miss(draft, part, point) : POSITIVE_INFINITY;
      if (miss <= 1 && (value < bestValue || miss == 0)) {
        bestValue = value;
        exact = miss == 0;
        for (int k = 0; k < best.length; k++) {
          best[k] = point[variables.get(k)];
        }
      }
    } while (advance(draft, variables, point));
    for (int k = 0; k < best.length && exact; k++) {
      draft.tighten(variables.get(k), best[k], best[k]);
    }
    return exact;
  }

  /** Counts on to the next point, and returns false after the last. */
  private static boolean advance(Draft draft, List<Integer> variables, double[] point) {
    for (int j : variables) {
      if (point[j] < draft.upper[j] && point[j] + 1 > point[j]) {
        point[j]++;
        return true;
      }
      point[j] = draft.lower[j];
    }
    return false;
  }

  /** Returns the largest miss of a row as a share of its tolerance, or any share above 1. */
  private static double miss(Draft draft, Part part, double[] point) {
    double worst = 0;
    for (int k = 0; k < part.rows.size() && worst <= 1; k++) {
      int r = part.rows.get(k);
      Constraint row = draft.row(r);
      double miss =
          Math.max(
              row.body().minus(row.upper()).valueAt(point),
              -row.body().minus(row.lower()).valueAt(point));
      worst = miss > 0 ? Math.max(worst, miss / (2 * draft.tolerance(r))) : worst;
    }
    return worst;
  }

  /** Joins the variables that share a row or a product. */
  static DisjointSets components(Draft draft) {
    return components(draft, new int[draft.rowCount()]);
  }

  /** Joins the variables that share a row or a product, and notes a variable of each row, or -1. */
  private static DisjointSets components(Draft draft, int[] member) {
    DisjointSets components = new DisjointSets();
    Expression objective = draft.objective();
    for (int k = 0; k < objective.productCount(); k++) {
      components.join(objective.productLeft(k), objective.productRight(k));
    }
    Occurrences columns = draft.columns();
    for (FunctionRow row : draft.functions()) {
      for (int j : row.variables()) {
        components.join(row.result(), j);
      }
    }
    Arrays.fill(member, -1);
    for (int j = 0; j < draft.size; j++) {
      for (int k = 0; k < columns.count(j); k++) {
        int r = columns.row(j, k);
        member[r] = member[r] < 0 ? j : member[r];
        components.join(member[r], j);
      }
    }
    return components;
  }

  private static List<Part> split(Draft draft) {
    int[] member = new int[draft.rowCount()];
    DisjointSets components = components(draft, member);
    Occurrences columns = draft.columns();
    Expression objective = draft.objective();
    List<Part> parts = new ArrayList<>();
    Part[] partOf = new Part[draft.size];
    for (int j = 0; j < draft.size; j++) {
      int root = components.find(j);
      if (!draft.isGone(j)) {
        if (partOf[root] == null) {
          partOf[root] = new Part();
          parts.add(partOf[root]);
        }
        partOf[root].variables.add(j);
        partOf[root].cost.add(columns.cost(j), draft.variable(j));
      }
    }
    for (int r = 0; r < member.length; r++) {
      if (member[r] >= 0) {
        partOf[components.find(member[r])].rows.add(r);
      }
    }
    for (int k = 0; k < objective.productCount() && parts.size() > 1; k++) {
      partOf[components.find(objective.productLeft(k))].cost.add(
          objective.productCoefficient(k),
          draft.variable(objective.productLeft(k)),
          draft.variable(objective.productRight(k)));
    }
    return parts;
  }

  /** Variables with their rows and their share of the objective. */
  private static final class Part {
    final List<Integer> variables = new ArrayList<>();
    final List<Integer> rows = new ArrayList<>();
    final Sum cost = new Sum();
  }
}
