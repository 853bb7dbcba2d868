package io.quadcut.internal.engine;

import io.quadcut.Level;
import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Blends;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Objective;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A solve that takes several: one for each priority of the objectives, and then those of a {@link
 * Ranking}. They share the limits. The first is of the user's model, and gives the bound.
 */
final class Series {
  private final Model user;
  private final Options options;
  private final BiFunction<Model, Options, Outcome> solver;
  private final Deadline deadline;
  private final Map<String, Statistic> statistics = new LinkedHashMap<>();
  private final List<Level> levels = new ArrayList<>();
  private long nodes;

  Series(Model user, Options options, BiFunction<Model, Options, Outcome> solver) {
    this.user = user;
    this.options = options;
    this.solver = solver;
    deadline = new Deadline(options);
  }

  Outcome run() {
    List<Objective> blends = Blends.of(user.objectives());
    if (blends.size() > 1 && (options.checkpoint().isPresent() || options.resume().isPresent())) {
      throw new IllegalArgumentException("objectives of several priorities have no checkpoint");
    }
    Outcome first = solve(user, options.toBuilder());
    Model model = user;
    Outcome.Verdict verdict = first.verdict();
    for (Objective blend : blends) {
      Outcome outcome = first;
      if (!levels.isEmpty()) {
        model = next(model, levels.get(levels.size() - 1), blend);
        Solver.Builder settings = options.following().start(verdict.solutions().get(0));
        settings.onIncumbent(found -> options.incumbentListener().accept(own(found)));
        outcome = solve(model, settings);
        verdict = after(verdict, outcome.verdict(), blend);
      }
      levels.add(new Level(blend, outcome.status(), outcome.objective(), outcome.bound()));
      if (verdict.status() != Status.OPTIMAL && !verdict.isLocal()) {
        break;
      }
    }
    if (options.ranks().wantsMore()) {
      Options own = levels.size() > 1 ? options.following().build().options() : options;
      verdict = new Ranking(model, own, this::solve).extend(verdict);
    }
    return new Outcome(
        new Outcome.Verdict(
            verdict.status(),
            verdict.message(),
            verdict.solutions().stream().map(this::own).toList(),
            first.bound(),
            levels.size() > 1 ? Optional::empty : verdict.multipliers(),
            verdict.isLocal(),
            first.conflict()),
        first.course(),
        nodes,
        deadline.elapsed(),
        List.copyOf(statistics.values()),
        first.proof(),
        List.copyOf(levels));
  }

  /**
   * Returns the model of the next priority, in which the last one is a constraint. Its best value
   * may owe a little to the feasibility tolerance, so the constraint gives way by that at least,
   * unless the gap asks for less.
   */
  private Model next(Model model, Level last, Objective blend) {
    Objective kept = last.objective();
    double best = last.best().orElseThrow();
    double noise =
        Math.min(
            Tolerances.FEASIBILITY * Math.max(1, Math.abs(best)),
            Math.max(options.absoluteGap(), options.gap() * Math.abs(best)));
    double room =
        Math.max(
            noise, Math.max(kept.absoluteTolerance(), kept.relativeTolerance() * Math.abs(best)));
    Constraint row =
        kept.sense().sign() > 0
            ? kept.expression().atMost(best + room)
            : kept.expression().atLeast(best - room);
    return model
        .withObjective(blend.sense(), blend.expression())
        .withConstraints(
            List.of(new Constraint(kept.name(), row.body(), row.lower(), row.upper())));
  }

  /** A priority whose solve has no solution leaves that of the one before it. */
  private static Outcome.Verdict after(
      Outcome.Verdict before, Outcome.Verdict own, Objective blend) {
    Status status = own.status() == Status.INFEASIBLE ? Status.UNRESOLVED : own.status();
    Optional<String> message =
        status == Status.OPTIMAL || own.isLocal()
            ? own.message()
            : Optional.of(
                "in the objective "
                    + blend.name()
                    + own.message().map(why -> ": " + why).orElse(""));
    return (own.solutions().isEmpty() ? before : own).with(status, message, before.bound());
  }

  private Solution own(Solution solution) {
    return solution.model().equals(user) ? solution : new Solution(user, solution.toArray());
  }

  /** Solves within what is left of the limits. */
  private Outcome solve(Model model, Solver.Builder settings) {
    if (options.timeLimit().isPresent()) {
      settings.timeLimit(deadline.remaining());
    }
    settings.nodeLimit(Math.max(0, options.nodeLimit() - nodes));
    Outcome outcome = solver.apply(model, settings.build().options());
    nodes += outcome.nodes();
    for (Statistic line : outcome.statistics()) {
      statistics.merge(line.kind() + line.name(), line, Series::sum);
    }
    return outcome;
  }

  private static Statistic sum(Statistic a, Statistic b) {
    return new Statistic(
        a.kind(),
        a.name(),
        a.time().plus(b.time()),
        a.calls() + b.calls(),
        a.found() + b.found(),
        a.kept() + b.kept(),
        a.gain() + b.gain());
  }
}
