package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Derivation;
import io.quadcut.cut.Recipe;
import io.quadcut.model.Constraint;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Mixed-integer rounding of a sum of {@link Equations}.
 *
 * <p>Measure each column from one of its bounds, so that the sum reads a'z + c'y = b with integers
 * z &ge; 0 and continuous y &ge; 0. With f the fractional part of b, every such point has
 *
 * <pre>
 * sum (floor(a) + max(0, frac(a) - f) / (1 - f)) z + sum min(0, c) / (1 - f) y &le; floor(b).
 * </pre>
 *
 * The equation may be divided by any number first.
 */
final class Rounding {
  /** Nearer to a whole number, the side gives a weak cut with wild coefficients. */
  static final double LEAST_FRACTION = 0.01;

  /** Beyond this, the side's fractional part is mostly rounding error. */
  private static final double LARGEST_SIDE = 1e7;

  /** The side is relaxed by this share of the terms that went into it, against rounding. */
  private static final double SAFETY = 1e-11;

  /** A cut must lie this far from the point. */
  private static final double LEAST_DISTANCE = 1e-4;

  /** Of the coefficients that might serve as the divisor, only so many are tried. */
  private static final int MOST_DIVISORS = 6;

  private final Equations system;
  private final CutWriter writer;

  // Each term of the equation, where its column is origin + direction * (z or y).
  private final int[] column;
  private final double[] coefficient;
  private final double[] origin;
  private final double[] direction;
  private int size;
  private double side;
  private double magnitude;
  private double error;
  private long work;

  Rounding(Equations system) {
    this.system = system;
    int length = system.value.length;
    writer = new CutWriter(system);
    column = new int[length];
    coefficient = new double[length];
    origin = new double[length];
    direction = new double[length];
  }

  long work() {
    return work + writer.work();
  }

  /** Offers the rounding of the equation by one divisor. Returns whether there was one. */
  boolean roundBy(RowSum equation, double divisor, CutSink cuts) {
    return load(equation, system::isNearLower)
        && distance(divisor) > 0
        && offer(equation, divisor, cuts);
  }

  /** Offers the rounding of an equation that has been divided already, wherever the point is. */
  void roundAgain(RowSum equation, IntPredicate isFromLower, CutSink cuts) {
    if (load(equation, isFromLower) && isSafe(1)) {
      offer(equation, 1, cuts);
    }
  }

  /**
   * Offers the best rounding among some divisors, with a choice of the columns that are measured
   * from their lower bounds. Returns whether there was one.
   */
  boolean roundByBest(
      RowSum equation, IntPredicate isFromLower, List<Double> divisors, CutSink cuts) {
    double best = 0;
    double bestDistance = LEAST_DISTANCE;
    for (double divisor : load(equation, isFromLower) ? divisors : List.<Double>of()) {
      double distance = distance(divisor);
      best = distance > bestDistance ? divisor : best;
      bestDistance = Math.max(distance, bestDistance);
    }
    return best != 0 && offer(equation, best, cuts);
  }

  /** Offers the rounding with the best divisor that it finds. Returns whether there was one. */
  boolean roundBest(RowSum equation, CutSink cuts) {
    if (!load(equation, system::isNearLower)) {
      return false;
    }
    double best = 0;
    double bestDistance = LEAST_DISTANCE;
    double last = 0;
    for (int k = 0, tried = 0; k < size && tried < MOST_DIVISORS; k++) {
      double divisor = Math.abs(coefficient[k]);
      if (system.integer[column[k]] && offset(k) > Equations.AT_BOUND && divisor != last) {
        tried++;
        last = divisor;
        for (int sign = -1; sign <= 1; sign += 2) {
          double distance = distance(sign * divisor);
          best = distance > bestDistance ? sign * divisor : best;
          bestDistance = Math.max(distance, bestDistance);
        }
      }
    }
    if (best == 0) {
      return false;
    }
    double whole = best;
    for (int parts = 2; parts <= 8; parts *= 2) {
      double distance = distance(whole / parts);
      best = distance > bestDistance ? whole / parts : best;
      bestDistance = Math.max(distance, bestDistance);
    }
    for (int k = 0; k < size; k++) {
      int j = column[k];
      if (system.integer[j]
          && offset(k) > Equations.AT_BOUND
          && Double.isFinite(system.upper[j] - system.lower[j])) {
        flip(k);
        double distance = distance(best);
        if (distance <= bestDistance) {
          flip(k);
        }
        bestDistance = Math.max(distance, bestDistance);
      }
    }
    return offer(equation, best, cuts);
  }

  /** Measures each column from one of its bounds. Returns false if that is infinite. */
  private boolean load(RowSum equation, IntPredicate isFromLower) {
    size = 0;
    side = 0;
    magnitude = 0;
    error = system.error(equation);
    work += equation.size();
    for (int k = 0; k < equation.size(); k++) {
      int j = equation.index(k);
      double a = equation.get(j);
      if (a == 0) {
        continue;
      }
      boolean fromLower = isFromLower.test(j);
      double bound = fromLower ? system.lower[j] : system.upper[j];
      if (Double.isInfinite(bound)) {
        return false;
      }
      side -= a * bound;
      magnitude += Math.abs(a * bound);
      if (system.lower[j] < system.upper[j]) {
        column[size] = j;
        origin[size] = bound;
        direction[size] = fromLower ? 1 : -1;
        coefficient[size] = a * direction[size];
        size++;
      }
    }
    return Double.isFinite(error);
  }

  private void flip(int k) {
    double width = system.upper[column[k]] - system.lower[column[k]];
    side -= coefficient[k] * width;
    magnitude = Math.max(magnitude, Math.abs(coefficient[k] * width));
    origin[k] += direction[k] * width;
    direction[k] = -direction[k];
    coefficient[k] = -coefficient[k];
  }

  private double offset(int k) {
    return direction[k] * (system.value[column[k]] - origin[k]);
  }

  /**
   * Every error lowers the coefficient, and is relative to its distance from a whole number: the
   * activity of a row of large weights is an integer with a tiny coefficient and a huge range.
   */
  private double rounded(int k, double divisor, double fraction) {
    double quotient = coefficient[k] / divisor;
    double a =
        Math.fma(quotient, divisor, -coefficient[k]) == 0 ? quotient : Math.nextDown(quotient);
    double slope = (1 + Tolerances.ROUNDING) / (1 - fraction);
    if (!system.integer[column[k]]) {
      return Math.min(0, a) * slope;
    }
    double above = Math.ceil(a);
    return a == above ? a : Math.max(above - 1, Math.nextDown(above - (above - a) * slope));
  }

  private double relaxedSide(double divisor) {
    return side / divisor + (SAFETY * magnitude + error) / Math.abs(divisor);
  }

  private boolean isSafe(double divisor) {
    double b = relaxedSide(divisor);
    double fraction = b - Math.floor(b);
    return Math.min(fraction, 1 - fraction) >= LEAST_FRACTION
        && magnitude <= LARGEST_SIDE * Math.abs(divisor);
  }

  /** Returns how far the point lies beyond the rounding for a divisor, or 0 if that is unsafe. */
  private double distance(double divisor) {
    if (!isSafe(divisor)) {
      return 0;
    }
    double b = relaxedSide(divisor);
    double fraction = b - Math.floor(b);
    double violation = -Math.floor(b);
    double norm = 0;
    for (int k = 0; k < size; k++) {
      double a = rounded(k, divisor, fraction);
      violation += a * offset(k);
      norm += a * a;
    }
    work += 8L * size;
    return norm == 0 ? 0 : violation / Math.sqrt(norm);
  }

  /** Writes the rounding in the structural columns. */
  private boolean offer(RowSum equation, double divisor, CutSink cuts) {
    double b = relaxedSide(divisor);
    writer.begin(Math.floor(b));
    for (int k = 0; k < size; k++) {
      writer.add(column[k], rounded(k, divisor, b - Math.floor(b)) * direction[k], origin[k]);
    }
    Constraint cut = writer.finish();
    if (cut != null) {
      cuts.noteRecipe(cut, () -> recipe(equation, divisor));
      cuts.addGlobal(cut, () -> split(divisor));
    }
    return cut != null;
  }

  /** The recipe has the divided multipliers, and the columns that are measured from above. */
  private Recipe recipe(RowSum equation, double divisor) {
    List<Recipes.Step> steps = new ArrayList<>();
    List<Integer> fromUpper = new ArrayList<>();
    for (int k = 0; k < equation.size(); k++) {
      int j = equation.index(k);
      if (j >= system.structurals && equation.get(j) != 0) {
        steps.add(new Recipes.Step(j - system.structurals, -equation.get(j) / divisor));
      }
    }
    for (int k = 0; k < size; k++) {
      if (direction[k] < 0) {
        fromUpper.add(column[k]);
      }
    }
    return Recipes.write(system, steps, fromUpper, j -> 1);
  }

  /**
   * The cut holds on both sides of a split on its integers, each with its coefficient rounded up or
   * down.
   */
  private Derivation split(double divisor) {
    double b = relaxedSide(divisor);
    double below = Math.floor(b);
    Sum sum = new Sum();
    for (int k = 0; k < size; k++) {
      double a = coefficient[k] / divisor;
      double whole =
          system.integer[column[k]]
              ? direction[k]
                  * (a - Math.floor(a) > b - Math.floor(b) ? Math.ceil(a) : Math.floor(a))
              : 0;
      below += whole * origin[k];
      int r = column[k] - system.structurals;
      if (r < 0) {
        system.addColumn(sum, column[k], whole);
      }
      for (int t = 0; r >= 0 && t < system.columnsOf[r].length; t++) {
        system.addColumn(sum, system.columnsOf[r][t], whole * system.coefficientsOf[r][t]);
      }
    }
    return Derivation.split(sum.build(), below, below + 1, List.of(), List.of());
  }
}
