package io.quadcut.internal.relax.lp;

import io.quadcut.internal.nonlinear.squares.Convexity;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.BitSet;

/**
 * Bounds a model by its Lagrangian at a local minimum p. That proves p optimal, with one LP, if the
 * model is convex or its semidefinite relaxation is exact, as for most power networks.
 *
 * <p>Each function is its tangent at p plus a quadratic form in d = x - p. The LP of the tangents
 * gives multipliers y and a bound b. So every solution costs at least b + d'Hd, where H is the
 * objective's matrix less the sum of y times the rows'. If adding s d_j^2 / r_j^2 for each of n
 * variables makes that convex, where r_j bounds |d_j|, then b - n s is a bound. A variable that
 * lies on a bound with a reduced cost c adds c |d_j| &ge; c d_j^2 / r_j for nothing.
 */
public final class LagrangianBound {

  /** Each attempt gives up this many times as much of the bound as the one before. */
  private static final double GROWTH = 30;

  private static final int ATTEMPTS = 3;

  private final Problem problem;
  private final Box box;
  private final double[] point;
  private final double[] reach;
  private final Sum curvature = new Sum();
  private final BitSet factors = new BitSet();
  private double error;

  private LagrangianBound(Problem problem, Box box, double[] point) {
    this.problem = problem;
    this.box = box;
    this.point = point;
    reach = new double[box.size()];
    for (int j = 0; j < reach.length; j++) {
      reach[j] =
          Math.max(
              Outward.sumUp(box.upper()[j], -point[j]), Outward.sumUp(point[j], -box.lower()[j]));
    }
  }

  /**
   * Returns a bound on a minimisation within a box, or minus infinity. It holds for any point.
   *
   * @param loss what the first attempt gives up of the bound
   */
  public static double of(
      Problem problem, Box box, double[] point, double loss, Deadline deadline) {
    LagrangianBound lagrangian = new LagrangianBound(problem, box, point);
    return lagrangian.isAffordable() ? lagrangian.bound(loss, deadline) : Double.NEGATIVE_INFINITY;
  }

  /** Notes the variables in products, and returns whether they are bounded and the products few. */
  private boolean isAffordable() {
    long products = noteFactors(problem.objective());
    for (Constraint row : problem.constraints()) {
      products += noteFactors(row.body());
    }
    return products > 0
        && Convexity.isAffordable(factors.cardinality(), products)
        && factors.stream().allMatch(j -> reach[j] < Tolerances.HUGE);
  }

  private int noteFactors(Expression function) {
    for (int k = 0; k < function.productCount(); k++) {
      factors.set(function.productLeft(k));
      factors.set(function.productRight(k));
    }
    return function.productCount();
  }

  private double bound(double firstLoss, Deadline deadline) {
    double linear = solveTangents(deadline);
    Expression form = curvature.build();
    double loss = firstLoss;
    for (int k = 0; k < ATTEMPTS && Double.isFinite(linear) && !deadline.isOver(); k++) {
      Sum shifted = new Sum().add(form);
      for (int j = factors.nextSetBit(0); j >= 0; j = factors.nextSetBit(j + 1)) {
        addSquare(shifted, j, loss / factors.cardinality());
      }
      double deficit = Convexity.deficit(shifted.build(), problem::variable, reach);
      if (Double.isFinite(deficit)) {
        return Outward.sumDown(linear, -(loss + error + deficit) * (1 + Tolerances.DATA_ERROR));
      }
      loss *= GROWTH;
    }
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns b, and collects H. */
  private double solveTangents(Deadline deadline) {
    try (LinearProgram lp = new LinearProgram(deadline::isOver)) {
      for (int j = 0; j < box.size(); j++) {
        lp.addColumn(box.lower()[j], box.upper()[j], 0);
      }
      LinearForm cost = tangent(problem.objective());
      for (int k = 0; k < cost.linearCount(); k++) {
        lp.setCost(cost.linearIndex(k), cost.linearCoefficient(k));
      }
      for (Constraint row : problem.constraints()) {
        addRow(lp, tangent(row.body()), row);
      }
      if (lp.solve(deadline.remainingSeconds()) != LpStatus.OPTIMAL) {
        return Double.NEGATIVE_INFINITY;
      }
      addCurvature(1, problem.objective(), problem.objective().constant());
      for (int i = 0; i < problem.constraints().size(); i++) {
        Constraint row = problem.constraints().get(i);
        if (lp.dual(i) != 0 && !row.body().isLinear()) {
          addCurvature(-lp.dual(i), row.body(), lp.dual(i) > 0 ? row.lower() : row.upper());
        }
      }
      for (int j = factors.nextSetBit(0); j >= 0; j = factors.nextSetBit(j + 1)) {
        double slope = lp.reducedCost(j);
        if (point[j] == (slope > 0 ? box.lower() : box.upper())[j]) {
          addSquare(curvature, j, Math.abs(slope) * reach[j]);
          error += Tolerances.ROUNDING * Math.abs(slope) * reach[j];
        }
      }
      return Outward.sumDown(lp.safeBound(), cost.constant());
    }
  }

  private LinearForm tangent(Expression function) {
    Watch.step(1 + function.linearCount() + function.productCount());
    Sum tangent = new Sum().add(function.linearPart());
    for (int k = 0; k < function.productCount(); k++) {
      int i = function.productLeft(k);
      int j = function.productRight(k);
      double q = function.productCoefficient(k);
      tangent.add(q * point[j], problem.variable(i)).add(q * point[i], problem.variable(j));
      tangent.add(-q * point[i] * point[j]);
    }
    return tangent.buildLinear();
  }

  private static void addRow(LinearProgram lp, LinearForm tangent, Constraint row) {
    int[] columns = new int[tangent.linearCount()];
    double[] values = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = tangent.linearIndex(k);
      values[k] = tangent.linearCoefficient(k);
    }
    lp.addRow(columns, values, row.lower() - tangent.constant(), row.upper() - tangent.constant());
  }

  /**
   * Adds a multiple of a function's form, and pays for the rounding of that form and of its
   * tangent.
   */
  private void addCurvature(double weight, Expression function, double side) {
    Watch.step(1 + function.linearCount() + function.productCount());
    double magnitude = Math.abs(side);
    for (int k = 0; k < function.linearCount(); k++) {
      int j = function.linearIndex(k);
      magnitude += factors.get(j) ? Math.abs(function.linearCoefficient(k)) * size(j) : 0;
    }
    for (int k = 0; k < function.productCount(); k++) {
      int i = function.productLeft(k);
      int j = function.productRight(k);
      double q = function.productCoefficient(k);
      magnitude += Math.abs(q) * size(i) * size(j);
      if (reach[i] > 0 && reach[j] > 0) {
        curvature.add(weight * q, problem.variable(i), problem.variable(j));
      }
    }
    error += Tolerances.ROUNDING * Math.abs(weight) * magnitude;
  }

  /** Adds weight (d_j / r_j)^2. */
  private void addSquare(Sum sum, int j, double weight) {
    if (reach[j] > 0) {
      sum.add(weight / (reach[j] * reach[j]), problem.variable(j), problem.variable(j));
    }
  }

  private double size(int j) {
    return Math.abs(point[j]) + reach[j];
  }
}
