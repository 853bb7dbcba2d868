package io.quadcut.cuts.families;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One model solved and judged.
 *
 * @param ending the status and the solver's message
 * @param techniques the names of the solve's statistics lines
 */
record Trial(
    Family family,
    long seed,
    Verdict verdict,
    String ending,
    Duration time,
    Set<String> techniques) {
  static Trial run(Family family, long seed) {
    return run(family, seed, Settings.standard(seed));
  }

  static Trial run(Family family, long seed, Solver.Builder settings) {
    Instance instance = family.instance(seed);
    long start = System.nanoTime();
    Result result;
    try {
      result = settings.build().solve(instance.model());
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      String place = Arrays.stream(e.getStackTrace()).findFirst().map(at -> " at " + at).orElse("");
      Verdict verdict = Verdict.wrong("throws " + e + place);
      return new Trial(family, seed, verdict, "no status", since(start), Set.of());
    }
    Duration time = since(start);
    Verdict verdict = Judge.verdict(instance, Answer.of(result));
    // The message of an infeasible model costs further solves.
    Optional<String> message =
        verdict.grade() == Verdict.Grade.RIGHT ? Optional.empty() : result.message();
    return new Trial(
        family,
        seed,
        verdict,
        result.status() + message.map(text -> " | " + text).orElse(""),
        time,
        result.statistics().stream().map(Statistic::name).collect(Collectors.toSet()));
  }

  @Override
  public String toString() {
    return verdict.grade() + " " + family + " " + seed + " | " + verdict.reason() + " | " + ending;
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
