package io.quadcut.cuts.formulas;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Finds a good witness of a problem in one variable, on a grid that is refined around its best. */
final class Scan {
  private static final int FIRST_CELLS = 400;
  private static final int CELLS = 16;

  /** Each refinement shrinks the cells eightfold, so the last is 1e-11 of the range. */
  private static final int REFINEMENTS = 9;

  /** A point that meets a side only by rounding would be refused by the oracle. */
  private static final double MARGIN = 1e-12;

  private Scan() {}

  /** Returns the best point that doubles suggest and the oracle confirms. */
  static Optional<Witness> of(Problem problem, double from, double to) {
    boolean integer = problem.columns().get(0).integer();
    Deque<Double> suggestions = new ArrayDeque<>();
    double least = Double.POSITIVE_INFINITY;
    double best = Double.NaN;
    double left = from;
    double right = to;
    for (int round = 0; round <= REFINEMENTS; round++) {
      int cells = round == 0 ? FIRST_CELLS : CELLS;
      double step = (right - left) / cells;
      for (int k = 0; k <= cells; k++) {
        double x = Math.min(right, left + k * step);
        x = integer ? Math.rint(x) : x;
        double cost = cost(problem, x);
        if (cost < least) {
          least = cost;
          best = x;
        }
      }
      if (Double.isNaN(best)) {
        return Optional.empty();
      }
      suggestions.push(best);
      left = Math.max(from, best - step);
      right = Math.min(to, best + step);
    }
    return suggestions.stream()
        .distinct()
        .map(x -> Witness.at(problem, Oracle.exact(x)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static double cost(Problem problem, double x) {
    for (Problem.Row row : problem.rows()) {
      double value = Estimate.of(row.body(), x);
      double margin = MARGIN * row.unit();
      if (!(value >= row.lower() + margin && value <= row.upper() - margin)) {
        return Double.NaN;
      }
    }
    return Estimate.of(problem.cost(), x);
  }
}
