package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.Status;
import io.quadcut.model.Model;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** Grades an answer against what is known of the model. */
final class Judge {
  /** How far a bound or a reported value may err, relative to max(1, |value|). */
  private static final double ACCURACY = 1e-6;

  /** The solver's test of the gap may round otherwise than the judge's. */
  private static final double GAP_ROUNDING = 1.001;

  private Judge() {}

  /** Returns how far a solution's objective may lie from the optimum, on either side. */
  static double objectiveMargin(double optimum) {
    return 2e-4 * Math.abs(optimum) + 1e-5;
  }

  static Verdict verdict(Instance instance, Answer answer) {
    return statusFault(instance, answer)
        .or(() -> solutionFault(instance, answer))
        .or(() -> optimumFault(instance, answer))
        .or(() -> gapFault(answer))
        .map(Verdict::wrong)
        .orElse(
            answer.status() == Status.OPTIMAL || answer.status() == Status.INFEASIBLE
                ? Verdict.RIGHT
                : new Verdict(Verdict.Grade.OPEN, "undecided"));
  }

  private static Optional<String> statusFault(Instance instance, Answer answer) {
    boolean infeasible = instance.claim() == Instance.Claim.INFEASIBLE;
    if (answer.status() == Status.UNBOUNDED) {
      return Optional.of("calls a bounded model unbounded");
    }
    if (answer.status() == Status.INFEASIBLE && !infeasible) {
      return Optional.of("calls a feasible model infeasible");
    }
    if (answer.objective().isPresent() && infeasible) {
      return Optional.of("has a solution for an infeasible model");
    }
    return Optional.empty();
  }

  private static Optional<String> solutionFault(Instance instance, Answer answer) {
    if (answer.objective().isEmpty()) {
      return Optional.empty();
    }
    double reported = answer.objective().getAsDouble();
    if (!Double.isFinite(reported) || !Arrays.stream(answer.point()).allMatch(Double::isFinite)) {
      return Optional.of("the solution is not finite");
    }
    Model model = instance.model();
    BigFraction[] point = Exact.completed(model, exact(answer.point()));
    double value = Exact.rounded(Exact.value(model.objective(), point));
    if (Math.abs(reported - value) > accuracy(value)) {
      return Optional.of("reports " + reported + " for a solution of value " + value);
    }
    return Feasibility.violation(model, point);
  }

  private static Optional<String> optimumFault(Instance instance, Answer answer) {
    if (instance.claim() != Instance.Claim.OPTIMAL) {
      return Optional.empty();
    }
    int sign = instance.model().sense().sign();
    double optimum = Exact.rounded(instance.value());
    double bound = answer.bound().orElse(optimum);
    if (Double.isNaN(bound) || sign * (bound - optimum) > accuracy(optimum)) {
      return Optional.of("the bound " + bound + " is past the optimum " + optimum);
    }
    double objective = answer.objective().orElse(optimum);
    double loss = sign * (objective - optimum);
    if (-loss > objectiveMargin(optimum)) {
      return Optional.of("the objective " + objective + " is better than the optimum " + optimum);
    }
    if (answer.status() == Status.OPTIMAL && loss > objectiveMargin(optimum)) {
      return Optional.of("the objective " + objective + " is worse than the optimum " + optimum);
    }
    return Optional.empty();
  }

  private static Optional<String> gapFault(Answer answer) {
    double objective = answer.objective().orElse(Double.NaN);
    double bound = answer.bound().orElse(Double.NaN);
    double allowed =
        GAP_ROUNDING * Math.max(Settings.GAP * Math.abs(objective), Settings.ABSOLUTE_GAP);
    return answer.status() != Status.OPTIMAL || Math.abs(objective - bound) <= allowed
        ? Optional.empty()
        : Optional.of("the gap is open between " + objective + " and the bound " + bound);
  }

  private static double accuracy(double value) {
    return ACCURACY * Math.max(1, Math.abs(value));
  }
}
