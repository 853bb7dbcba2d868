package io.quadcut.internal.relax.lp;

import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the duals of the root's LPs say about every node. An LP that proved t &ge; b with reduced
 * costs d also proves t &ge; b + sum of d_j (z_j - a_j), where a_j is the bound of column j that
 * d_j points to. With t the objective this fixes by reduced cost; with t a variable it is the
 * Lagrangian variable bound of Gleixner and Weltge, which sharpens as the other bounds shrink.
 *
 * <p>Only a root writes to it, and a root is solved alone.
 */
final class DualInequalities {
  /** A bound must move by this share of the variable's range to be worth a change. */
  private static final double LEAST_STEP = 0.02;

  /** A smaller reduced cost is the LP's noise, and its term is left out. */
  private static final double ZERO_COST = 1e-9;

  /** What is derived is weakened by this share, which covers its rounding error. */
  private static final double SAFETY = 1e-9;

  private final List<VariableBound> variableBounds = new ArrayList<>();
  private @Nullable Inequality objective;

  /** The inequality t &ge; bound + sum of costs[k] (column k - anchors[k]). */
  record Inequality(double bound, int[] columns, double[] costs, double[] anchors) {
    /** Reads the reduced costs of the first columns of an LP that has just been solved. */
    static Inequality of(double bound, LiftedLp lp, int count, IntToDoubleFunction reducedCost) {
      int size = 0;
      for (int j = 0; j < count; j++) {
        size += isUseful(lp, j, reducedCost.applyAsDouble(j)) ? 1 : 0;
      }
      Inequality result = new Inequality(bound, new int[size], new double[size], new double[size]);
      for (int j = 0; j < count; j++) {
        double cost = reducedCost.applyAsDouble(j);
        if (isUseful(lp, j, cost)) {
          result.columns[--size] = j;
          result.costs[size] = cost;
          result.anchors[size] = anchor(lp, lp.box(), j, cost);
        }
      }
      return result;
    }

    private static boolean isUseful(LiftedLp lp, int column, double cost) {
      return Math.abs(cost) > ZERO_COST
          && Math.abs(anchor(lp, lp.box(), column, cost)) < Tolerances.HUGE;
    }

    private static double anchor(LiftedLp lp, Box box, int column, double cost) {
      return cost > 0 ? lp.columnLower(box, column) : lp.columnUpper(box, column);
    }

    /** Returns the least t over a box inside the one of the LP. */
    double least(LiftedLp lp, Box box) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += costs[k] * (anchor(lp, box, columns[k], costs[k]) - anchors[k]);
      }
      return bound + sum * (1 - SAFETY);
    }

    /** Tightens the variables, given that t is at most a limit. The columns must be variables. */
    void fix(Problem problem, Domain domain, double limit, Reason.Kind kind) {
      double room = (limit - bound) * (1 + SAFETY) + Tolerances.ROUNDING * Math.abs(limit);
      for (int k = 0; k < columns.length; k++) {
        int sign = costs[k] > 0 ? -1 : 1;
        tighten(problem, domain, columns[k], sign, sign * (anchors[k] + room / costs[k]), kind);
      }
    }
  }

  /** Says sign x &ge; the inequality's side + multiplier (limit - the present limit). */
  private record VariableBound(
      int variable, int sign, Inequality inequality, double multiplier, double limit) {}

  /** Keeps the duals of the root's last LP. */
  void setObjective(Inequality inequality) {
    objective = inequality;
  }

  /** Keeps the duals of a minimum of sign times a variable, in place of earlier ones. */
  void add(int variable, int sign, Inequality inequality, double multiplier, double limit) {
    variableBounds.removeIf(old -> old.variable == variable && old.sign == sign);
    if (multiplier > 0 || inequality.columns.length > 0) {
      variableBounds.add(new VariableBound(variable, sign, inequality, multiplier, limit));
    }
  }

  /** Fixes by the root's reduced costs, given that the objective is at most a limit. */
  void fixByObjective(Problem problem, Domain domain, double limit) {
    if (objective != null && Double.isFinite(limit)) {
      objective.fix(problem, domain, limit, Reason.Kind.ROOT_DUALS);
    }
  }

  /** Tightens a domain, given that the objective is at most a limit, and returns the work. */
  long tighten(LiftedLp lp, Domain domain, double limit) {
    long work = 0;
    fixByObjective(lp.problem(), domain, limit);
    for (VariableBound bound : variableBounds) {
      double least = bound.inequality.least(lp, domain.box());
      least += bound.multiplier > 0 ? bound.multiplier * (bound.limit - limit) : 0;
      tighten(lp.problem(), domain, bound.variable, bound.sign, least, Reason.Kind.ROOT_DUALS);
      work += 10 + 5L * bound.inequality.columns.length;
    }
    return work;
  }

  /** Imposes sign times a variable &ge; least, with a margin, if that is a real step. */
  static void tighten(
      Problem problem, Domain domain, int variable, int sign, double least, Reason.Kind kind) {
    double size = Math.max(1, Math.abs(least));
    boolean integer = problem.isInteger(variable);
    double safe = integer ? Tolerances.ceil(least - SAFETY * size) : least - SAFETY * size;
    Box box = domain.box();
    double[] bounds = sign > 0 ? box.lower() : box.upper();
    double step = safe - sign * bounds[variable];
    double needed = integer ? 0 : LEAST_STEP * Math.min(box.width(variable), size);
    if (step > needed && Math.abs(safe) < Tolerances.HUGE) {
      if (sign > 0) {
        domain.raise(variable, safe + 0.0, Reason.of(kind));
      } else {
        domain.reduce(variable, 0 - safe, Reason.of(kind));
      }
    }
  }
}
