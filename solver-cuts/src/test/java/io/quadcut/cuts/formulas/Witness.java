package io.quadcut.cuts.formulas;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/**
 * A point that satisfies a problem exactly, and its cost.
 *
 * @param point the coordinates to 60 digits, which need not be doubles
 */
record Witness(BigDecimal[] point, double cost) {
  /** A closed form such as sqrt(2) meets its row only to the digits that it was computed to. */
  private static final double LAST_DIGITS = 1e-40;

  /** Returns the witness at a point, if the oracle finds the point feasible. */
  static Optional<Witness> at(Problem problem, BigDecimal[] point) {
    for (int j = 0; j < point.length; j++) {
      Problem.Column column = problem.columns().get(j);
      if (Double.isFinite(column.lower()) && point[j].compareTo(new BigDecimal(column.lower())) < 0
          || Double.isFinite(column.upper())
              && point[j].compareTo(new BigDecimal(column.upper())) > 0
          || column.integer() && point[j].remainder(BigDecimal.ONE).signum() != 0) {
        return Optional.empty();
      }
    }
    try {
      for (Problem.Row row : problem.rows()) {
        if (row.miss(Oracle.value(row.body(), point)) > LAST_DIGITS * row.unit()) {
          return Optional.empty();
        }
      }
      return Optional.of(new Witness(point, Oracle.value(problem.cost(), point).doubleValue()));
    } catch (OutsideDomain e) {
      return Optional.empty();
    }
  }

  /** Returns the nearest point in doubles. */
  double[] rounded() {
    return Arrays.stream(point).mapToDouble(BigDecimal::doubleValue).toArray();
  }

  @Override
  public String toString() {
    return "the cost " + cost + " at " + Arrays.toString(rounded());
  }
}
