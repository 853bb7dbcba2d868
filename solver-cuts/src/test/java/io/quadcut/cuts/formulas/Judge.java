package io.quadcut.cuts.formulas;

import io.quadcut.Status;
import io.quadcut.cuts.families.Settings;
import io.quadcut.cuts.families.Verdict;
import java.util.Arrays;
import java.util.Optional;

/**
 * Grades an answer on the formulas as they were written. A reason starts with its kind and a colon.
 * The tolerances are relative to max(1, |value|).
 */
final class Judge {
  /** How far a reported objective may lie from the value of its solution. */
  private static final double VALUE_ACCURACY = 1e-6;

  /** How far a bound may pass a feasible point. */
  private static final double BOUND_ACCURACY = 1e-9;

  /** How much an optimal solution may gain by missing rows within the tolerance. */
  private static final double LARGEST_GAIN = 1e-3;

  /** The solver's test of the gap may round otherwise than the judge's. */
  private static final double GAP_ROUNDING = 1.001;

  private final Instance instance;
  private final Answer answer;

  /** The objective and the bound as costs. One that is missing is infinite. */
  private final double cost;

  private final double bound;

  private Judge(Instance instance, Answer answer) {
    this.instance = instance;
    this.answer = answer;
    int sign = instance.problem().sense().sign();
    cost = sign * answer.objective().orElse(sign * Double.POSITIVE_INFINITY);
    bound = sign * answer.bound().orElse(sign * Double.NEGATIVE_INFINITY);
  }

  static Verdict verdict(Instance instance, Answer answer) {
    Judge judge = new Judge(instance, answer);
    return judge
        .statusFault()
        .or(judge::solutionFault)
        .or(judge::boundFault)
        .or(judge::optimumFault)
        .map(Verdict::wrong)
        .orElseGet(judge::withoutFault);
  }

  private Optional<String> statusFault() {
    if (answer.status() == Status.UNBOUNDED && !instance.isUnbounded()) {
      return Optional.of("calls it unbounded: the cost has a finite infimum or no point");
    }
    return instance
        .witness()
        .filter(witness -> answer.status() == Status.INFEASIBLE)
        .map(witness -> "calls it infeasible: it has " + witness);
  }

  private Optional<String> solutionFault() {
    if (answer.objective().isEmpty()) {
      return Optional.empty();
    }
    Problem problem = instance.problem();
    double[] point = answer.point();
    String place = " at " + Arrays.toString(point);
    if (!Double.isFinite(cost) || !Arrays.stream(point).allMatch(Double::isFinite)) {
      return Optional.of("is not finite: the cost " + cost + place);
    }
    try {
      double[] rounded = Feasibility.withWholeIntegers(problem, point);
      double value = Oracle.value(problem.cost(), Oracle.exact(rounded)).doubleValue();
      if (Math.abs(cost - value) > VALUE_ACCURACY * unit(value)) {
        return Optional.of("misreports the value: the cost " + cost + " for " + value + place);
      }
      return Feasibility.violation(problem, point, 1).map(fault -> fault + place);
    } catch (OutsideDomain e) {
      return Optional.of("leaves a domain: " + e.getMessage() + place);
    }
  }

  private Optional<String> boundFault() {
    double least = instance.infimum().orElseGet(() -> instance.witness().orElseThrow().cost());
    return bound <= least + BOUND_ACCURACY * unit(least)
        ? Optional.empty()
        : Optional.of("has a false bound: " + bound + " is above the cost " + least);
  }

  /** With a valid bound, a closed gap puts the objective within the gap of the infimum too. */
  private Optional<String> optimumFault() {
    if (answer.status() != Status.OPTIMAL) {
      return Optional.empty();
    }
    double gap = GAP_ROUNDING * Math.max(Settings.GAP * Math.abs(cost), Settings.ABSOLUTE_GAP);
    if (!Double.isFinite(cost) || Math.abs(cost - bound) > gap) {
      return Optional.of("leaves the gap open: between the cost " + cost + " and " + bound);
    }
    return excessiveGain();
  }

  private Optional<String> excessiveGain() {
    double infimum = instance.infimum().orElse(Double.NEGATIVE_INFINITY);
    return cost < infimum - LARGEST_GAIN * unit(infimum)
        ? Optional.of("beats the infimum: the cost " + cost + " is below " + infimum)
        : Optional.empty();
  }

  private Verdict withoutFault() {
    return switch (answer.status()) {
      case OPTIMAL, INFEASIBLE, UNBOUNDED -> Verdict.RIGHT;
      default -> new Verdict(Verdict.Grade.OPEN, excessiveGain().orElse("undecided"));
    };
  }

  private static double unit(double value) {
    return Double.isFinite(value) ? Math.max(1, Math.abs(value)) : 1;
  }
}
