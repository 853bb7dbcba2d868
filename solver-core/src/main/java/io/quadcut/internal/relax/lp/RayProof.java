package io.quadcut.internal.relax.lp;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Decides, in rational arithmetic, whether a direction d from a solution x proves a minimisation
 * unbounded: along x + td the objective falls without end, and no row ever gets worse.
 *
 * <p>A slope along d may depend on x. If x is feasible only within the tolerance, such a slope must
 * keep its sign near x, and so is never zero.
 */
final class RayProof {
  /**
   * A solution may lie this far from every exactly feasible point, or this share of a range below
   * 1: a square that is missed by the tolerance puts it off by the tolerance's root.
   */
  private static final double DISPLACEMENT = 1e-2;

  /**
   * A slope that is this small against its terms is meant to be zero, and the direction is mended.
   */
  private static final double NEARLY_ZERO = 1e-9;

  /** Rational elimination is slow, so no more slopes than this are mended. */
  private static final int MOST_EQUATIONS = 100;

  private final Problem problem;
  private final double[] point;
  private final boolean isExact;

  RayProof(Problem problem, double[] point) {
    this.problem = problem;
    this.point = point;
    boolean exact = true;
    for (Constraint row : problem.constraints()) {
      exact &= !(row.body().minus(row.upper()).valueAt(point) > 0);
      exact &= !(row.body().minus(row.lower()).valueAt(point) < 0);
    }
    isExact = exact;
  }

  /** Returns whether a direction is a ray, once its rounding errors are mended. */
  boolean holds(double[] direction) {
    Map<Integer, BigFraction> d = new TreeMap<>();
    for (int j = 0; j < point.length; j++) {
      if (direction[j] != 0) {
        d.put(j, BigFraction.from(direction[j]));
      }
    }
    if (!(trend(problem.objective(), d) < 0) || !mend(d, direction)) {
      return false;
    }
    for (Map.Entry<Integer, BigFraction> step : d.entrySet()) {
      Variable x = problem.variable(step.getKey());
      int sign = step.getValue().signum();
      if (sign != 0 && Double.isFinite(sign > 0 ? x.upper() : x.lower())) {
        return false;
      }
    }
    for (FunctionRow row : problem.functionRows()) {
      int rise = get(d, row.result()).signum();
      if (get(d, row.argument()).signum() != 0
          || get(d, row.scale()).signum() != 0
          || (rise != 0 && rise != row.side())) {
        return false;
      }
    }
    for (Constraint row : problem.constraints()) {
      double trend = trend(row.body(), d);
      if (!(trend <= 0 || Double.isInfinite(row.upper()))
          || !(trend >= 0 || Double.isInfinite(row.lower()))) {
        return false;
      }
    }
    // Some multiple of a rational direction is whole, so integers need no check.
    return trend(problem.objective(), d) < 0;
  }

  /** Returns 1 or -1 if a function goes to that infinity, 0 if it is constant, NaN if unclear. */
  private double trend(Expression function, Map<Integer, BigFraction> d) {
    BigFraction curvature = BigFraction.ZERO;
    Map<Integer, BigFraction> change = new TreeMap<>();
    for (int k = 0; k < function.productCount(); k++) {
      BigFraction left = d.get(function.productLeft(k));
      BigFraction right = d.get(function.productRight(k));
      if (left != null || right != null) {
        BigFraction q = BigFraction.from(function.productCoefficient(k));
        if (left != null) {
          change.merge(function.productRight(k), q.multiply(left), BigFraction::add);
        }
        if (right != null) {
          change.merge(function.productLeft(k), q.multiply(right), BigFraction::add);
          curvature = left == null ? curvature : curvature.add(q.multiply(left).multiply(right));
        }
      }
    }
    if (curvature.signum() != 0) {
      return curvature.signum();
    }
    double error = 0;
    for (Map.Entry<Integer, BigFraction> entry : change.entrySet()) {
      error += Math.abs(entry.getValue().doubleValue()) * displacement(entry.getKey());
    }
    BigFraction slope = dot(gradient(function, d), d);
    return error == 0 || Math.abs(slope.doubleValue()) > error ? slope.signum() : Double.NaN;
  }

  private double displacement(int j) {
    Variable x = problem.variable(j);
    return isExact || x.isInteger()
        ? 0
        : DISPLACEMENT * Math.min(1, x.upper() - x.lower())
            + Tolerances.FEASIBILITY * Math.max(1, Math.abs(point[j]));
  }

  /** Solves for some steps so that the slopes which are nearly zero vanish; false if too many. */
  private boolean mend(Map<Integer, BigFraction> d, double[] direction) {
    List<Map<Integer, BigFraction>> flat = new ArrayList<>();
    boolean needed = false;
    for (Constraint row : problem.constraints()) {
      Map<Integer, BigFraction> gradient = gradient(row.body(), d);
      double size = 0;
      for (Map.Entry<Integer, BigFraction> entry : gradient.entrySet()) {
        size += Math.abs(entry.getValue().doubleValue() * direction[entry.getKey()]);
      }
      BigFraction slope = dot(gradient, d);
      if (size > 0 && Math.abs(slope.doubleValue()) <= NEARLY_ZERO * size) {
        flat.add(gradient);
        needed |= slope.signum() != 0;
      }
    }
    if (needed && flat.size() <= MOST_EQUATIONS) {
      project(flat, d);
    }
    return !needed || flat.size() <= MOST_EQUATIONS;
  }

  /** Gauss-Jordan elimination. The pivots' steps then follow from the others. */
  private static void project(List<Map<Integer, BigFraction>> rows, Map<Integer, BigFraction> d) {
    Map<Integer, Map<Integer, BigFraction>> pivots = new LinkedHashMap<>();
    for (Map<Integer, BigFraction> row : rows) {
      row.values().removeIf(value -> value.signum() == 0);
      if (!row.isEmpty()) {
        int pivot =
            Collections.max(
                row.keySet(), Comparator.comparing(j -> get(row, j).multiply(get(d, j)).abs()));
        pivots.put(pivot, row);
        for (Map<Integer, BigFraction> other : rows) {
          BigFraction factor = get(other, pivot).divide(get(row, pivot)).negate();
          if (factor.signum() != 0 && !other.equals(row)) {
            row.forEach((j, value) -> other.merge(j, factor.multiply(value), BigFraction::add));
          }
        }
      }
    }
    pivots.forEach((j, row) -> d.put(j, get(d, j).subtract(dot(row, d).divide(get(row, j)))));
  }

  /** Returns a function's partial derivatives at the point, in the variables that move. */
  private Map<Integer, BigFraction> gradient(Expression function, Map<Integer, BigFraction> d) {
    Map<Integer, BigFraction> gradient = new TreeMap<>();
    for (int k = 0; k < function.linearCount(); k++) {
      if (d.containsKey(function.linearIndex(k))) {
        gradient.put(function.linearIndex(k), BigFraction.from(function.linearCoefficient(k)));
      }
    }
    for (int k = 0; k < 2 * function.productCount(); k++) {
      int i = k % 2 == 0 ? function.productLeft(k / 2) : function.productRight(k / 2);
      int j = k % 2 == 0 ? function.productRight(k / 2) : function.productLeft(k / 2);
      if (d.containsKey(i)) {
        BigFraction q = BigFraction.from(function.productCoefficient(k / 2));
        gradient.merge(i, q.multiply(BigFraction.from(point[j])), BigFraction::add);
      }
    }
    return gradient;
  }

  private static BigFraction dot(Map<Integer, BigFraction> row, Map<Integer, BigFraction> d) {
    BigFraction sum = BigFraction.ZERO;
    for (Map.Entry<Integer, BigFraction> entry : row.entrySet()) {
      sum = sum.add(entry.getValue().multiply(get(d, entry.getKey())));
    }
    return sum;
  }

  private static BigFraction get(Map<Integer, BigFraction> vector, int j) {
    return vector.getOrDefault(j, BigFraction.ZERO);
  }
}
