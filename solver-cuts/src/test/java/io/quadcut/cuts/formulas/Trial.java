package io.quadcut.cuts.formulas;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.cuts.families.Draw;
import io.quadcut.cuts.families.Verdict;
import io.quadcut.io.ModelFileException;
import io.quadcut.model.Model;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;

/**
 * One model handed over, solved, probed and judged.
 *
 * @param ending the route, the status and the solver's message
 * @param time that of the solve alone
 */
record Trial(Family family, long seed, Verdict verdict, String ending, Duration time) {
  /** A model of a few variables that needs more nodes than this is rarely decided by more. */
  private static final int NODES = 200;

  /**
   * A search near 0 / 0 tends to use all its nodes, and would take most of a campaign's time. So
   * three in four of those models get only so many.
   */
  private static final int FEW_NODES = 40;

  static Trial run(Family family, long seed, Solver.Builder settings) {
    Instance instance = family.instance(seed);
    Problem problem = instance.problem();
    boolean built = takesBuilder(problem, seed);
    String route = built ? "builder" : "nl";
    long start = System.nanoTime();
    try {
      Model model = built ? BuilderRoute.model(problem) : NlRoute.model(problem);
      Result result = settings.nodeLimit(nodes(family, seed)).build().solve(model);
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      Verdict verdict = Judge.verdict(instance, Answer.of(result));
      if (verdict.grade() != Verdict.Grade.WRONG) {
        verdict = probe(instance, model, seed).map(Verdict::wrong).orElse(verdict);
      }
      // The message of an infeasible model costs further solves.
      Optional<String> message =
          verdict.grade() == Verdict.Grade.OPEN ? result.message() : Optional.empty();
      String ending = route + ", " + result.status() + message.map(text -> " | " + text).orElse("");
      return new Trial(family, seed, verdict, ending, time);
    } catch (ModelFileException | RuntimeException | AssertionError | StackOverflowError e) {
      String place = Arrays.stream(e.getStackTrace()).findFirst().map(at -> " at " + at).orElse("");
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      return new Trial(family, seed, Verdict.wrong("throws: " + e + place), route, time);
    }
  }

  /** Says whether the model of a seed goes through the builder, and not through .nl text. */
  private static boolean takesBuilder(Problem problem, long seed) {
    return BuilderRoute.canHold(problem) && new Draw(~seed).chance(0.5);
  }

  @Override
  public String toString() {
    return verdict.grade() + " " + family + " " + seed + " | " + verdict.reason() + " | " + ending;
  }

  private static int nodes(Family family, long seed) {
    return family == Family.REMOVABLE_SINGULARITIES && seed % 4 != 0 ? FEW_NODES : NODES;
  }

  private static Optional<String> probe(Instance instance, Model model, long seed) {
    return Probes.points(instance, new Draw(Long.reverse(seed))).stream()
        .flatMap(point -> Probes.fault(instance.problem(), point, Probes.measureOf(model)).stream())
        .findFirst();
  }
}
