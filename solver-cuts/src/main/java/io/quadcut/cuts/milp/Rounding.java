package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Derivation;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import java.util.function.Supplier;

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
  private static final double LEAST_FRACTION = 0.01;

  /** Beyond this, the side's fractional part is mostly rounding error. */
  private static final double LARGEST_SIDE = 1e7;

  /** The side is relaxed by this share of the terms that went into it, against rounding. */
  private static final double SAFETY = 1e-11;

  /** A cut must lie this far from the point. */
  private static final double LEAST_DISTANCE = 1e-4;

  /** A coefficient below this share of the largest is moved to the side, over its bounds. */
  private static final double LEAST_COEFFICIENT = 1e-6;

  /** Of the coefficients that might serve as the divisor, only so many are tried. */
  private static final int MOST_DIVISORS = 6;

  /** A cut may have this many terms and a share of the columns. Denser ones slow every node. */
  private static final int BASE_TERMS = 20;

  private static final double COLUMN_SHARE = 0.2;

  private final Equations system;
  private final RowSum cut;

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
    cut = new RowSum(system.structurals);
    column = new int[length];
    coefficient = new double[length];
    origin = new double[length];
    direction = new double[length];
  }

  long work() {
    return work;
  }

  /** Offers Gomory's cut, the rounding of the equation as it is. Returns whether there was one. */
  boolean roundAsIs(RowSum equation, CutSink cuts) {
    return load(equation) && distance(1) > 0 && offer(1, cuts);
  }

  /** Offers the rounding with the best divisor that it finds. Returns whether there was one. */
  boolean roundBest(RowSum equation, CutSink cuts) {
    if (!load(equation)) {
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
    return offer(best, cuts);
  }

  /** Measures each column from its nearer bound. Returns false if one has none. */
  private boolean load(RowSum equation) {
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
      boolean fromLower = system.value[j] - system.lower[j] <= system.upper[j] - system.value[j];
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

  /** Returns how far the point lies beyond the rounding for a divisor, or 0 if that is unsafe. */
  private double distance(double divisor) {
    double b = relaxedSide(divisor);
    double fraction = b - Math.floor(b);
    if (Math.min(fraction, 1 - fraction) < LEAST_FRACTION
        || magnitude > LARGEST_SIDE * Math.abs(divisor)) {
      return 0;
    }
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
  private boolean offer(double divisor, CutSink cuts) {
    double b = relaxedSide(divisor);
    double limit = Math.floor(b);
    cut.clear();
    for (int k = 0; k < size; k++) {
      double a = rounded(k, divisor, b - Math.floor(b)) * direction[k];
      limit += a * origin[k] + Tolerances.LAST_PLACE * Math.abs(a * origin[k]);
      int r = column[k] - system.structurals;
      if (r < 0) {
        cut.add(column[k], 1, a);
      } else if (a != 0) {
        for (int t = 0; t < system.columnsOf[r].length; t++) {
          cut.add(system.columnsOf[r][t], a, system.coefficientsOf[r][t]);
        }
        work += system.columnsOf[r].length;
      }
    }
    return offerIfSound(limit + system.error(cut), cuts, () -> split(divisor));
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

  private boolean offerIfSound(double side, CutSink cuts, Supplier<Derivation> derivation) {
    double largest = 0;
    for (int k = 0; k < cut.size(); k++) {
      largest = Math.max(largest, Math.abs(cut.get(cut.index(k))));
    }
    Sum sum = new Sum();
    double limit = side;
    double activity = 0;
    int terms = 0;
    for (int k = 0; k < cut.size(); k++) {
      int j = cut.index(k);
      double a = cut.get(j);
      if (Math.abs(a) > LEAST_COEFFICIENT * largest) {
        system.addColumn(sum, j, a);
        activity += a * system.value[j];
        terms++;
      } else if (a != 0) {
        limit -= a * (a > 0 ? system.lower[j] : system.upper[j]);
      }
    }
    boolean sound =
        terms > 0
            && terms <= BASE_TERMS + COLUMN_SHARE * system.structurals
            && activity - limit > LEAST_DISTANCE * largest;
    if (sound) {
      cuts.addGlobal(sum.build().atMost(limit), derivation);
    }
    return sound;
  }
}
