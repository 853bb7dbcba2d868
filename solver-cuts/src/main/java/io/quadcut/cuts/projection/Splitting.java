package io.quadcut.cuts.projection;

import io.quadcut.cuts.lifted.Spectrum;
import io.quadcut.cuts.lifted.Spectrum.Eigenpair;
import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the multipliers of: minimise a linearised objective subject to linearised rows &ge; 0
 * and Y = [1 x'; x X] semidefinite. It alternates between the cone and the polyhedron (ADMM), and
 * projects on the latter by two sweeps of Hildreth's method. Variables should be scaled to [-1, 1].
 */
final class Splitting {
  private static final double OVER_RELAXATION = 1.5;
  private static final int SWEEPS = 2;

  /** The penalty is rebalanced this often, if one residual passes the other by this factor. */
  private static final int BALANCE_EVERY = 25;

  private static final double IMBALANCE = 5;

  /** Relative residuals below this move a bound by less than a hundredth of a usual gap. */
  private static final double CONVERGED = 1e-5;

  /** For each variable its row of Y, or 0 if it is in no product. */
  private final int[] place;

  private final int order;

  /** Y's upper triangle by rows in a square array, then the variables that are in no product. */
  private final double[] cone;

  private final double[] polyhedral;
  private final double[] scaledDual;
  private final double[] cost;

  /** How often each entry occurs in Y, inverted. */
  private final double[] inverseWeight;

  private final List<Row> rows = new ArrayList<>();
  private double penalty;
  private long work;

  private static final class Row {
    int[] entries = {};
    double[] coefficients = {};
    double constant;
    double squaredNorm;
    double multiplier;
  }

  Splitting(int variables, int[] support, Expression objective, List<Expression> inequalities) {
    order = support.length + 1;
    place = new int[variables];
    for (int a = 0; a < support.length; a++) {
      place[support[a]] = a + 1;
    }
    cone = new double[order * order + variables];
    polyhedral = cone.clone();
    scaledDual = cone.clone();
    cost = cone.clone();
    inverseWeight = cone.clone();
    Arrays.fill(inverseWeight, 1);
    for (int a = 0; a < order; a++) {
      Arrays.fill(inverseWeight, a * order + a + 1, (a + 1) * order, 0.5);
    }
    for (Expression inequality : inequalities) {
      rows.add(row(inequality));
    }
    Row goal = row(objective);
    for (int k = 0; k < goal.entries.length; k++) {
      cost[goal.entries[k]] = goal.coefficients[k] * inverseWeight[goal.entries[k]];
    }
    penalty = goal.squaredNorm > 0 ? OVER_RELAXATION * Math.sqrt(goal.squaredNorm) / order : 1;
  }

  /** Iterates until it converges, has spent a budget of multiplications, or is told to stop. */
  void run(int iterations, long budget, BooleanSupplier stop) {
    for (int iteration = 1;
        iteration <= iterations && work < budget && !stop.getAsBoolean();
        iteration++) {
      projectOnRows();
      double[] before = cone.clone();
      projectOnCone();
      if (iteration % BALANCE_EVERY == 0) {
        double primal = distance(cone, polyhedral) / Math.max(1, distance(cone, null));
        double dual = distance(cone, before) / Math.max(CONVERGED, distance(scaledDual, null));
        if (Math.max(primal, dual) < CONVERGED) {
          return;
        }
        rescale(primal > IMBALANCE * dual ? 2 : dual > IMBALANCE * primal ? 0.5 : 1);
      }
    }
  }

  /** Returns the multiplier of an inequality, which is never negative. */
  double multiplier(int inequality) {
    return penalty * rows.get(inequality).multiplier;
  }

  double value(int variable) {
    return polyhedral[entry(variable)];
  }

  long work() {
    return work;
  }

  private void projectOnRows() {
    for (int e = 0; e < cone.length; e++) {
      polyhedral[e] = cone[e] - scaledDual[e] - cost[e] / penalty;
    }
    polyhedral[0] = 1;
    for (Row row : rows) {
      push(row, row.multiplier);
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (Row row : rows) {
        double value = row.constant;
        for (int k = 0; k < row.entries.length; k++) {
          value += row.coefficients[k] * polyhedral[row.entries[k]];
        }
        double step = row.squaredNorm > 0 ? Math.max(-row.multiplier, -value / row.squaredNorm) : 0;
        row.multiplier += step;
        push(row, step);
        work += 10 + 3L * row.entries.length;
      }
    }
  }

  private void push(Row row, double step) {
    for (int k = 0; step != 0 && k < row.entries.length; k++) {
      polyhedral[row.entries[k]] += step * row.coefficients[k] * inverseWeight[row.entries[k]];
    }
  }

  private void projectOnCone() {
    for (int e = 0; e < cone.length; e++) {
      scaledDual[e] += OVER_RELAXATION * polyhedral[e] + (1 - OVER_RELAXATION) * cone[e];
      cone[e] = e < order * order ? 0 : scaledDual[e];
    }
    double[][] matrix = new double[order][order];
    for (int a = 0; a < order; a++) {
      for (int b = a; b < order; b++) {
        matrix[a][b] = scaledDual[a * order + b];
        matrix[b][a] = matrix[a][b];
      }
    }
    for (Eigenpair pair : Spectrum.of(matrix)) {
      double[] vector = pair.vector();
      for (int a = 0; pair.value() > 0 && a < order; a++) {
        double scaled = pair.value() * vector[a];
        for (int b = a; b < order; b++) {
          cone[a * order + b] += scaled * vector[b];
        }
      }
    }
    for (int e = 0; e < cone.length; e++) {
      scaledDual[e] -= cone[e];
    }
    work += Spectrum.work(order);
  }

  private void rescale(double factor) {
    penalty *= factor;
    for (int e = 0; e < cone.length; e++) {
      scaledDual[e] /= factor;
    }
    for (Row row : rows) {
      row.multiplier /= factor;
    }
  }

  private static double distance(double[] from, double @Nullable [] to) {
    double squares = 0;
    for (int e = 0; e < from.length; e++) {
      double step = from[e] - (to == null ? 0 : to[e]);
      squares += step * step;
    }
    return Math.sqrt(squares);
  }

  private Row row(Expression expression) {
    Row row = new Row();
    int linear = expression.linearCount();
    row.entries = new int[linear + expression.productCount()];
    row.coefficients = new double[row.entries.length];
    row.constant = expression.constant();
    for (int k = 0; k < row.entries.length; k++) {
      if (k < linear) {
        row.entries[k] = entry(expression.linearIndex(k));
        row.coefficients[k] = expression.linearCoefficient(k);
      } else {
        row.entries[k] =
            place[expression.productLeft(k - linear)] * order
                + place[expression.productRight(k - linear)];
        row.coefficients[k] = expression.productCoefficient(k - linear);
      }
      row.squaredNorm += row.coefficients[k] * row.coefficients[k] * inverseWeight[row.entries[k]];
    }
    return row;
  }

  private int entry(int variable) {
    return place[variable] > 0 ? place[variable] : order * order + variable;
  }
}
