package io.quadcut.internal.node;

import io.quadcut.internal.run.Deadline;
import io.quadcut.numerics.Tolerances;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for a proof that a minimisation is unbounded: a feasible x and a direction d such that x +
 * td is feasible for arbitrarily large t, and the objective falls without end. Directions are
 * guessed, and each is then checked on the quadratic in t that every row becomes.
 */
final class Rays {
  /** A slope or curvature this small against its terms is rounding error, and counts as zero. */
  private static final double ZERO = 1e-14;

  /** One that counts as nonzero in the ray's favour must be this large against its terms. */
  private static final double CLEAR = 1e-9;

  /**
   * A solution may lie this far from every exactly feasible point, or this share of a range below
   * 1: a square that is missed by the tolerance puts it off by the tolerance's root.
   */
  private static final double DISPLACEMENT = 1e-2;

  /** Some multiple of the direction up to this must be whole in the integer variables. */
  private static final int LARGEST_DENOMINATOR = 1000;

  /** A step this near to a whole number, relatively, is one but for rounding. */
  private static final double WHOLE = 1e-12;

  /** A smaller entry of the LP's direction is rounding error. */
  private static final double NOISE = 1e-12;

  private final Model model;
  private final Deadline deadline;
  private int calls;

  Rays(Model model, Deadline deadline) {
    this.model = model;
    this.deadline = deadline;
  }

  /** Returns whether a ray was found from a feasible point, given a far point of the LP. */
  boolean exists(double[] feasible, double[] far) {
    calls++;
    if (calls > 64 && Integer.bitCount(calls) > 1) {
      return false;
    }
    List<double[]> guesses = new ArrayList<>();
    for (double[] hint : List.of(far, feasible)) {
      guesses.add(leading(hint));
      guesses.add(byLp(feasible, hint, false));
      guesses.add(byLp(feasible, hint, true));
    }
    for (double[] direction : guesses) {
      if (isRay(feasible, direction)) {
        return true;
      }
    }
    double[] unit = new double[feasible.length];
    for (int j = 0; j < unit.length && !deadline.isOver(); j++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        unit[j] = sign;
        if (isOpen(model.variable(j), sign) && isRay(feasible, unit)) {
          return true;
        }
      }
      unit[j] = 0;
    }
    return false;
  }

  /** Returns whether a direction from a feasible point proves unboundedness. */
  boolean isRay(double[] point, double[] direction) {
    for (Variable variable : model.variables()) {
      double step = direction[variable.index()];
      if (step != 0 && !isOpen(variable, step)) {
        return false;
      }
    }
    if (trend(model.objective(), point, direction) != -1) {
      return false;
    }
    for (Constraint row : model.constraints()) {
      double trend = trend(row.body(), point, direction);
      if (!(trend <= 0 || Double.isInfinite(row.upper()))
          || !(trend >= 0 || Double.isInfinite(row.lower()))) {
        return false;
      }
    }
    return reachesIntegers(direction);
  }

  /** Returns 1 or -1 if a function goes to that infinity, 0 if it is constant, NaN if unclear. */
  private double trend(Expression function, double[] x, double[] d) {
    double[] value = new double[2];
    double[] size = new double[2];
    for (int k = 0; k < function.productCount(); k++) {
      int i = function.productLeft(k);
      int j = function.productRight(k);
      double q = function.productCoefficient(k);
      value[0] += q * d[i] * d[j];
      size[0] += Math.abs(q * d[i] * d[j]);
      value[1] += q * (x[i] * d[j] + d[i] * x[j]);
      size[1] += Math.abs(q * x[i] * d[j]) + Math.abs(q * d[i] * x[j]);
    }
    for (int k = 0; k < function.linearCount(); k++) {
      value[1] += function.linearCoefficient(k) * d[function.linearIndex(k)];
      size[1] += Math.abs(function.linearCoefficient(k) * d[function.linearIndex(k)]);
    }
    for (int order = 0; order < 2; order++) {
      if (Math.abs(value[order]) > ZERO * size[order]) {
        double doubt = order == 0 ? 0 : slopeDoubt(function, x, d);
        return Math.abs(value[order]) > CLEAR * size[order] + doubt
            ? Math.signum(value[order])
            : Double.NaN;
      }
    }
    return 0;
  }

  /** Returns how much of the slope along d may be due to x being feasible only within tolerance. */
  private double slopeDoubt(Expression function, double[] x, double[] d) {
    LinearForm change = gradient(function.minus(function.linearPart()), d);
    double doubt = 0;
    for (int k = 0; k < change.linearCount(); k++) {
      Variable variable = model.variable(change.linearIndex(k));
      double displacement =
          DISPLACEMENT * Math.min(1, variable.upper() - variable.lower())
              + Tolerances.FEASIBILITY * Math.max(1, Math.abs(x[variable.index()]));
      doubt += variable.isInteger() ? 0 : Math.abs(change.linearCoefficient(k)) * displacement;
    }
    return doubt;
  }

  private boolean reachesIntegers(double[] direction) {
    for (int multiple = 1; multiple <= LARGEST_DENOMINATOR; multiple++) {
      boolean whole = true;
      for (int j = 0; j < direction.length && whole; j++) {
        double step = multiple * direction[j];
        whole =
            !model.variable(j).isInteger()
                || Math.abs(step - Math.rint(step)) <= WHOLE * Math.abs(step);
      }
      if (whole) {
        return true;
      }
    }
    return false;
  }

  /** Returns the direction of a far point, to two decimals. */
  private double[] leading(double[] hint) {
    double[] direction = new double[model.variables().size()];
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < direction.length; j++) {
      direction[j] = isOpen(model.variable(j), hint[j]) ? hint[j] : 0;
      largest = Math.max(largest, Math.abs(direction[j]));
    }
    for (int j = 0; j < direction.length; j++) {
      direction[j] = Math.rint(100 * direction[j] / largest);
    }
    return direction;
  }

  /**
   * Returns a direction that the linear rows allow. If {@code straight}, it moves at most one
   * factor of each product, so that all rows are linear along it, and it lowers the objective most.
   * If not, it follows the hint.
   */
  private double[] byLp(double[] point, double[] hint, boolean straight) {
    double[] direction = new double[point.length];
    boolean[] still = straight ? stillFactors(hint) : new boolean[point.length];
    try (LinearProgram lp = new LinearProgram()) {
      double[] lead = leading(hint);
      for (Variable variable : model.variables()) {
        boolean moves = !still[variable.index()];
        lp.addColumn(
            moves && isOpen(variable, -1) ? -1 : 0,
            moves && isOpen(variable, 1) ? 1 : 0,
            straight ? 0 : -lead[variable.index()]);
      }
      LinearForm slope = gradient(model.objective(), point);
      for (int k = 0; straight && k < slope.linearCount(); k++) {
        lp.setCost(slope.linearIndex(k), slope.linearCoefficient(k));
      }
      for (Constraint row : model.constraints()) {
        if (straight || row.body().isLinear()) {
          addRecessionRow(lp, gradient(row.body(), point), row);
        }
      }
      if (lp.solve(deadline.remainingSeconds()) == LpStatus.OPTIMAL) {
        for (int j = 0; j < direction.length; j++) {
          direction[j] = Math.abs(lp.value(j)) < NOISE ? 0 : lp.value(j);
        }
      }
    }
    return direction;
  }

  private static void addRecessionRow(LinearProgram lp, LinearForm slope, Constraint row) {
    int[] columns = new int[slope.linearCount()];
    double[] values = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = slope.linearIndex(k);
      values[k] = slope.linearCoefficient(k);
    }
    lp.addRow(
        columns,
        values,
        Double.isFinite(row.lower()) ? 0 : row.lower(),
        Double.isFinite(row.upper()) ? 0 : row.upper());
  }

  /** Marks, of each product, the factor that is smaller in the hint. */
  private boolean[] stillFactors(double[] hint) {
    boolean[] still = new boolean[model.variables().size()];
    List<Expression> functions = new ArrayList<>(List.of(model.objective()));
    for (Constraint row : model.constraints()) {
      functions.add(row.body());
    }
    for (Expression function : functions) {
      for (int k = 0; k < function.productCount(); k++) {
        int i = function.productLeft(k);
        int j = function.productRight(k);
        if (!still[i] && !still[j]) {
          still[Math.abs(hint[i]) < Math.abs(hint[j]) ? i : j] = true;
        }
      }
    }
    return still;
  }

  private LinearForm gradient(Expression function, double[] point) {
    Sum gradient = new Sum().add(function.linearPart());
    for (int k = 0; k < function.productCount(); k++) {
      int i = function.productLeft(k);
      int j = function.productRight(k);
      gradient.add(function.productCoefficient(k) * point[j], model.variable(i));
      gradient.add(function.productCoefficient(k) * point[i], model.variable(j));
    }
    return gradient.buildLinear();
  }

  private static boolean isOpen(Variable variable, double step) {
    return Double.isInfinite(step > 0 ? variable.upper() : variable.lower());
  }
}
