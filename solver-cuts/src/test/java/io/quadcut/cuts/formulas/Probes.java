package io.quadcut.cuts.formulas;

import io.quadcut.cuts.families.Draw;
import io.quadcut.model.Model;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Holds a measure of violation against the oracle, at points whose verdict is beyond doubt. */
final class Probes {
  /** A clearly infeasible point misses by this multiple of what is allowed. */
  private static final double CLEAR_MULTIPLE = 100;

  /** A clearly feasible point misses by no more than this, relatively, in plain doubles too. */
  private static final double CLEAR_MISS = 1e-8;

  private Probes() {}

  /** Returns {@link Model#violationAt} as a function of the declared variables. */
  static ToDoubleFunction<double[]> measureOf(Model model) {
    return point -> {
      double[] values = new double[model.variables().size()];
      for (int j = 0; j < point.length; j++) {
        values[model.declaredVariables().get(j).index()] = point[j];
      }
      return model.violationAt(values);
    };
  }

  /** Returns the witness, a point near it, and one anywhere within the bounds or on them. */
  static List<double[]> points(Instance instance, Draw draw) {
    List<Problem.Column> columns = instance.problem().columns();
    double[] centre = instance.witness().map(Witness::rounded).orElse(new double[columns.size()]);
    double[] near = new double[centre.length];
    double[] anywhere = new double[centre.length];
    for (int j = 0; j < centre.length; j++) {
      Problem.Column column = columns.get(j);
      double lower = Double.isFinite(column.lower()) ? column.lower() : centre[j] - 100;
      double upper = Double.isFinite(column.upper()) ? column.upper() : centre[j] + 100;
      double step = draw.real(-1, 1) * draw.powerOfTen(-2, 0) * Math.min(1, upper - lower);
      near[j] = Math.max(lower, Math.min(upper, centre[j] + step));
      double share = draw.chance(0.3) ? draw.whole(0, 1) : draw.real(0, 1);
      anywhere[j] = Math.min(upper, lower + share * (upper - lower));
    }
    return List.of(centre, near, anywhere).stream()
        .map(point -> Feasibility.withWholeIntegers(instance.problem(), point))
        .toList();
  }

  /** Says how the measure misjudges a point within the bounds, if it clearly does. */
  static Optional<String> fault(
      Problem problem, double[] point, ToDoubleFunction<double[]> measure) {
    double violation = measure.applyAsDouble(point);
    String report = violation + " at " + Arrays.toString(point);
    if (violation <= Feasibility.TOLERANCE) {
      return clearViolation(problem, point)
          .map(fault -> "violationAt accepts: " + report + ", which " + fault);
    }
    return isClearlyFeasible(problem, point)
        ? Optional.of("violationAt rejects: " + report)
        : Optional.empty();
  }

  private static Optional<String> clearViolation(Problem problem, double[] point) {
    try {
      Oracle.value(problem.cost(), Oracle.exact(point));
      return Feasibility.violation(problem, point, CLEAR_MULTIPLE);
    } catch (OutsideDomain e) {
      boolean clear = e.argument() == 0 || e.argument() < -CLEAR_MULTIPLE * Feasibility.TOLERANCE;
      return clear ? Optional.of("leaves a domain: " + e.getMessage()) : Optional.empty();
    }
  }

  /**
   * A solver may refuse a point at which doubles overflow, underflow or cancel, so such a one is
   * not clear.
   */
  private static boolean isClearlyFeasible(Problem problem, double[] point) {
    try {
      BigDecimal[] exact = Oracle.exact(point);
      // Terms in integers may shrink a side, and with it the tolerance.
      boolean integers = problem.columns().stream().anyMatch(Problem.Column::integer);
      for (Problem.Row row : problem.rows()) {
        if (row.miss(Oracle.value(row.body(), exact)) > CLEAR_MISS * (integers ? 1 : row.unit())) {
          return false;
        }
      }
      for (Formula formula : problem.formulas()) {
        double value = Oracle.value(formula, exact).doubleValue();
        double error = Math.abs(Estimate.of(formula, point) - value);
        if (!(error <= CLEAR_MISS * Math.max(1, Math.abs(value))) || losesDigits(formula, point)) {
          return false;
        }
      }
      return true;
    } catch (OutsideDomain e) {
      return false;
    }
  }

  /**
   * Returns whether a logarithm takes a subnormal double, whose few digits are right only by luck.
   */
  private static boolean losesDigits(Formula formula, double[] point) {
    return (formula.is(Formula.Operator.LOG)
            && Estimate.of(formula.operand(0), point) > 0
            && Estimate.of(formula.operand(0), point) < Double.MIN_NORMAL)
        || formula.operands().stream().anyMatch(operand -> losesDigits(operand, point));
  }
}
