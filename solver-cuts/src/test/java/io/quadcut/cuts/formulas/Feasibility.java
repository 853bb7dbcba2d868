package io.quadcut.cuts.formulas;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** The rule by which a point in doubles must satisfy a problem, applied by the oracle. */
final class Feasibility {
  static final double TOLERANCE = 1e-6;

  /** The solver may round a miss otherwise than the oracle, and estimate a change by its slope. */
  private static final double ROUNDING = 1.01;

  private Feasibility() {}

  /**
   * Names the first bound or row that a point misses by more than a multiple of what is allowed.
   * Throws {@link OutsideDomain} if a row has no value.
   */
  static Optional<String> violation(Problem problem, double[] point, double multiple) {
    double tolerance = multiple * ROUNDING * TOLERANCE;
    for (int j = 0; j < point.length; j++) {
      Problem.Column column = problem.columns().get(j);
      double nearest = Math.max(column.lower(), Math.min(column.upper(), point[j]));
      if (Math.abs(point[j] - nearest) > tolerance * Math.max(1, Math.abs(nearest))) {
        return Optional.of("misses a bound: x" + j + " is " + point[j]);
      }
      if (column.integer() && Math.abs(point[j] - Math.rint(point[j])) > tolerance) {
        return Optional.of("misses a whole number: x" + j + " is " + point[j]);
      }
    }
    double[] rounded = withWholeIntegers(problem, point);
    for (Problem.Row row : problem.rows()) {
      BigDecimal value = Oracle.value(row.body(), Oracle.exact(rounded));
      double miss = row.miss(value);
      if (miss > tolerance * row.unit()
          && miss > multiple * ROUNDING * largestChange(problem, row.body(), value, rounded, 0)) {
        return Optional.of("misses a row: " + row + " by " + miss);
      }
    }
    return Optional.empty();
  }

  static double[] withWholeIntegers(Problem problem, double[] point) {
    double[] rounded = point.clone();
    for (int j = 0; j < point.length; j++) {
      if (problem.columns().get(j).integer()) {
        rounded[j] = Math.rint(point[j]);
      }
    }
    return rounded;
  }

  /** Tries every way to move the continuous variables from j on to their neighbouring doubles. */
  private static double largestChange(
      Problem problem, Formula body, BigDecimal value, double[] point, int j) {
    if (j == point.length) {
      try {
        return Oracle.value(body, Oracle.exact(point))
            .subtract(value, MathContext.DECIMAL64)
            .abs()
            .doubleValue();
      } catch (OutsideDomain e) {
        return 0;
      }
    }
    double largest = largestChange(problem, body, value, point, j + 1);
    if (!problem.columns().get(j).integer() && body.usesVariable(j)) {
      double[] moved = point.clone();
      for (double neighbour : new double[] {Math.nextDown(point[j]), Math.nextUp(point[j])}) {
        moved[j] = neighbour;
        largest = Math.max(largest, largestChange(problem, body, value, moved, j + 1));
      }
    }
    return largest;
  }
}
