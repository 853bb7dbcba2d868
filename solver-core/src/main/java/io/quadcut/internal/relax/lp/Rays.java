package io.quadcut.internal.relax.lp;

import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Looks for a proof that a minimisation is unbounded: a feasible x and a direction d such that x +
 * td is feasible for arbitrarily large t, and the objective falls without end. Directions are
 * guessed, and each is then put to a {@link RayProof}.
 */
final class Rays {
  /** A smaller entry of the LP's direction is rounding error. */
  private static final double NOISE = 1e-12;

  private final Problem problem;
  private final Deadline deadline;
  private int calls;

  Rays(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
  }

  /**
   * Returns whether a confirmed ray was found from a feasible point, given a far point of the LP.
   */
  boolean exists(double[] feasible, double[] far, Predicate<double[]> isConfirmed) {
    calls++;
    if (calls > 64 && Integer.bitCount(calls) > 1) {
      return false;
    }
    if (!Arrays.stream(feasible).allMatch(Double::isFinite)) {
      return false; // A lifted function may overflow at a solution of the model as written.
    }
    RayProof proof = new RayProof(problem, feasible);
    List<double[]> guesses = new ArrayList<>();
    for (double[] hint : List.of(far, feasible)) {
      guesses.add(leading(hint));
      guesses.add(byLp(feasible, hint, false));
      guesses.add(byLp(feasible, hint, true));
    }
    for (double[] direction : guesses) {
      if (Arrays.stream(direction).allMatch(Double::isFinite)
          && proof.holds(direction)
          && isConfirmed.test(direction)) {
        return true;
      }
    }
    double[] unit = new double[feasible.length];
    for (int j = 0; j < unit.length && !deadline.isOver(); j++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        unit[j] = sign;
        if (isOpen(problem.variable(j), sign) && proof.holds(unit) && isConfirmed.test(unit)) {
          return true;
        }
      }
      unit[j] = 0;
    }
    return false;
  }

  /** Returns the direction of a far point, to two decimals. */
  private double[] leading(double[] hint) {
    double[] direction = new double[problem.size()];
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < direction.length; j++) {
      direction[j] = isOpen(problem.variable(j), hint[j]) ? hint[j] : 0;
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
    for (FunctionRow row : problem.functionRows()) {
      for (int j : row.variables()) {
        still[j] = true;
      }
    }
    try (LinearProgram lp = new LinearProgram()) {
      double[] lead = leading(hint);
      for (Variable variable : problem.variables()) {
        boolean moves = !still[variable.index()];
        lp.addColumn(
            moves && isOpen(variable, -1) ? -1 : 0,
            moves && isOpen(variable, 1) ? 1 : 0,
            straight ? 0 : -lead[variable.index()]);
      }
      LinearForm slope = gradient(problem.objective(), point);
      for (int k = 0; straight && k < slope.linearCount(); k++) {
        lp.setCost(slope.linearIndex(k), slope.linearCoefficient(k));
      }
      for (Constraint row : problem.constraints()) {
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
    boolean[] still = new boolean[problem.size()];
    List<Expression> functions = new ArrayList<>(List.of(problem.objective()));
    for (Constraint row : problem.constraints()) {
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
      gradient.add(function.productCoefficient(k) * point[j], problem.variable(i));
      gradient.add(function.productCoefficient(k) * point[i], problem.variable(j));
    }
    return gradient.buildLinear();
  }

  private static boolean isOpen(Variable variable, double step) {
    return Double.isInfinite(step > 0 ? variable.upper() : variable.lower());
  }
}
