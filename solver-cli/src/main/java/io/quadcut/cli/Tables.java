package io.quadcut.cli;

import io.quadcut.BoundResult;
import io.quadcut.Level;
import io.quadcut.Result;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** What the terminal and the report both say about a run. */
final class Tables {
  private Tables() {}

  /** Returns the model's sense and size in one line. */
  static String headline(Model model) {
    int integers = 0;
    for (Variable variable : model.declaredVariables()) {
      integers += variable.isInteger() ? 1 : 0;
    }
    return Text.word(model.sense())
        + " over "
        + Text.count(model.declaredVariables().size(), "variable")
        + (integers == 0 ? "" : " (" + integers + " integer)")
        + " and "
        + Text.count(model.constraints().size(), "constraint");
  }

  static Table summary(Result result, Duration time) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("status", Text.status(result)));
    if (result.message().isPresent()) {
      rows.add(List.of("message", result.message().get()));
    }
    rows.add(List.of("objective", Text.number(result.objective())));
    rows.add(List.of("bound", Text.number(result.bound())));
    if (result.searchBound().isPresent()) {
      rows.add(List.of("search bound", Text.number(result.searchBound()) + " (not certified)"));
    }
    rows.add(List.of("gap", Text.gap(result.gap(), result.objective(), result.bound())));
    if (result.certificate().isPresent()) {
      rows.add(
          List.of(
              "certificate",
              result.certificate().get() + " (" + result.certificateNote().orElse("") + ")"));
    }
    rows.add(List.of("nodes", Long.toString(result.nodes())));
    rows.add(List.of("seconds", Text.seconds(time, 2)));
    return new Table(List.of(), 2, rows);
  }

  static Table summary(
      BoundResult result, String relaxation, OptionalDouble optimum, Duration time) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("relaxation", relaxation));
    rows.add(List.of("status", Text.word(result.status())));
    rows.add(List.of("bound", Text.number(result.bound())));
    if (optimum.isPresent() && result.bound().isPresent()) {
      GapClosed closed = GapClosed.of(result.rounds(), optimum.getAsDouble());
      rows.add(List.of("gap closed", Text.percent(closed.at(result.bound().getAsDouble()))));
    }
    rows.add(List.of("rounds", Integer.toString(Math.max(0, result.rounds().size() - 1))));
    rows.add(List.of("variables", Integer.toString(result.variables())));
    rows.add(List.of("seconds", Text.seconds(time, 2)));
    return new Table(List.of(), 2, rows);
  }

  /** Returns each priority's value at the solution, and what its own solve has found. */
  static Table levels(Result result) {
    List<List<String>> rows = new ArrayList<>();
    for (Level level : result.levels()) {
      Expression blend = level.objective().expression();
      rows.add(
          List.of(
              level.objective().name(),
              Text.word(level.status()),
              Integer.toString(level.objective().priority()),
              Text.number(
                  result.solution().stream().mapToDouble(best -> best.value(blend)).findAny()),
              Text.number(level.best()),
              Text.number(level.bound())));
    }
    return new Table(List.of("objective", "status", "priority", "value", "best", "bound"), 2, rows);
  }

  static Table solution(Solution solution) {
    List<List<String>> rows = new ArrayList<>();
    for (Variable variable : solution.model().declaredVariables()) {
      rows.add(List.of(variable.name(), Text.number(solution.value(variable))));
    }
    return new Table(List.of("variable", "value"), 1, rows);
  }

  static Table statistics(List<Statistic> statistics) {
    List<List<String>> rows = new ArrayList<>();
    for (Statistic line : statistics) {
      rows.add(
          List.of(
              Text.word(line.kind()),
              line.name(),
              Text.seconds(line.time(), 3),
              Long.toString(line.calls()),
              Long.toString(line.found()),
              Long.toString(line.kept()),
              Text.number(line.gain(), 4)));
    }
    return new Table(List.of("kind", "name", "seconds", "calls", "found", "kept", "gain"), 2, rows);
  }

  static Table rounds(List<Round> rounds) {
    List<List<String>> rows = new ArrayList<>();
    for (Round round : rounds) {
      rows.add(
          List.of(
              Integer.toString(rows.size()),
              Text.number(round.bound()),
              Text.number(round.positiveEigenvalues(), 4),
              Text.number(round.negativeEigenvalues(), 4)));
    }
    return new Table(List.of("round", "bound", "eigenvalues > 0", "eigenvalues < 0"), 0, rows);
  }
}
