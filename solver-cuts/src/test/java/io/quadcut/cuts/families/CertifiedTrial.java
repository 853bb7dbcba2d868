package io.quadcut.cuts.families;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.checker.Certification;
import io.quadcut.checker.Checker;
import io.quadcut.model.AsWritten;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/** Solves a model with a certificate, with the checker as a further oracle. */
final class CertifiedTrial {
  /**
   * The oracle knows the terms, and a certificate what was written. They may differ by this share.
   */
  private static final double ROUNDING = 1e-14;

  private CertifiedTrial() {}

  /**
   * An answer is wrong too if its certificate fails, proves less than it says, or passes the exact
   * optimum from either side.
   */
  static Trial run(Family family, long seed) {
    Instance instance = family.instance(seed);
    try {
      Path file = Files.createTempFile("quadcut", ".cert");
      try {
        Result result =
            Solver.builder()
                .threads(1)
                .nodeLimit(1000)
                .timeLimit(Duration.ofSeconds(3))
                .certificate(file)
                .build()
                .solve(instance.model());
        String fault =
            result.certificate().isEmpty()
                ? ""
                : fault(instance, result, Checker.check(instance.model(), file));
        Verdict verdict =
            fault.isEmpty() ? Judge.verdict(instance, Answer.of(result)) : Verdict.wrong(fault);
        return new Trial(family, seed, verdict, result.toString(), result.time(), Set.of());
      } finally {
        Files.delete(file);
      }
    } catch (IOException | RuntimeException e) {
      return new Trial(
          family,
          seed,
          Verdict.wrong("throws " + e + " at " + e.getStackTrace()[0]),
          "no status",
          Duration.ZERO,
          Set.of());
    }
  }

  private static String fault(Instance instance, Result result, Certification proof) {
    if (proof.failure().isPresent()) {
      return proof.failure().get();
    }
    int sign = instance.model().sense().sign();
    double bound =
        proof.outcome() == Certification.Outcome.INFEASIBLE
            ? Double.POSITIVE_INFINITY
            : sign * proof.bound().orElse(sign * Double.NEGATIVE_INFINITY);
    if (bound
        < sign
            * result
                .bound()
                .orElse(
                    sign
                        * (result.status() == Status.INFEASIBLE
                            ? Double.POSITIVE_INFINITY
                            : Double.NEGATIVE_INFINITY))) {
      return "the result claims more than " + proof;
    }
    double attained = sign * proof.attained().orElse(sign * Double.POSITIVE_INFINITY);
    if (instance.claim() != Instance.Claim.OPTIMAL) {
      boolean isFalse = instance.claim() == Instance.Claim.INFEASIBLE && Double.isFinite(attained);
      return isFalse ? "an infeasible model has a witness" : "";
    }
    BigFraction optimum = instance.value().multiply(sign);
    BigFraction slack =
        AsWritten.isLiteral(instance.model())
            ? BigFraction.ZERO
            : optimum.abs().multiply(new BigFraction(ROUNDING));
    if (isAbove(bound, optimum.add(slack))) {
      return "the optimum is beyond " + proof;
    }
    return isAbove(-attained, slack.subtract(optimum)) ? "no point attains " + attained : "";
  }

  private static boolean isAbove(double value, BigFraction other) {
    return Double.isFinite(value) ? new BigFraction(value).compareTo(other) > 0 : value > 0;
  }
}
