package io.quadcut.internal.postsolve;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.StartOutcome;
import io.quadcut.Statistic;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The starting values of a solve, in the variables of its model. */
public final class Starts {
  private Starts() {}

  /**
   * Returns the starts of the options, and the solution of an earlier solve if it shares a name.
   */
  public static List<Solution> given(Model model, Options options) {
    List<Solution> all = new ArrayList<>();
    for (Solution start : options.starts()) {
      all.add(match(model, start));
    }
    Map<String, Double> earlier = options.hints().solution();
    if (!earlier.isEmpty()
        && model.declaredVariables().stream().anyMatch(x -> earlier.containsKey(x.name()))) {
      all.add(byName(model, earlier));
    }
    return all;
  }

  /** Returns the given starts, and the model's own values if they are complete. */
  public static List<Solution> of(Model model, Options options) {
    List<Solution> all = new ArrayList<>(given(model, options));
    if (!model.start().isEmpty()
        && model.start().size() >= model.declaredVariables().size()
        && model.start().keySet().containsAll(model.declaredVariables())) {
      double[] values = new double[model.variables().size()];
      model.start().forEach((x, value) -> values[x.index()] = value);
      all.add(new Solution(model, values));
    }
    return all;
  }

  /** Returns what became of them, given how many solutions they have led to. */
  public static Optional<StartOutcome> outcome(
      Model model, Options options, List<Statistic> statistics) {
    if (options.starts().isEmpty()
        && model.start().isEmpty()
        && options.hints().solution().isEmpty()) {
      return Optional.empty();
    }
    if (statistics.stream()
        .noneMatch(
            line ->
                line.kind() == Statistic.Kind.HEURISTIC
                    && line.name().equals("start")
                    && line.found() > 0)) {
      return Optional.of(StartOutcome.DROPPED);
    }
    double tolerance = options.get(Parameter.FEASIBILITY_TOLERANCE);
    boolean isAccepted =
        of(model, options).stream()
            .anyMatch(start -> model.violationAt(start.toArray()) <= tolerance);
    return Optional.of(isAccepted ? StartOutcome.ACCEPTED : StartOutcome.REPAIRED);
  }

  /**
   * A variable that the start lacks is NaN, for the heuristics to complete. Functions need a
   * number.
   */
  private static Solution match(Model model, Solution start) {
    Map<String, Double> named = start.toMap();
    if (model.declaredVariables().stream().noneMatch(x -> named.containsKey(x.name()))) {
      if (start.model().variables().size() != model.variables().size()) {
        throw new IllegalArgumentException("the solution is not one of the model " + model.name());
      }
      return new Solution(model, start.toArray());
    }
    return byName(model, named);
  }

  private static Solution byName(Model model, Map<String, Double> named) {
    double[] values = new double[model.variables().size()];
    for (Variable x : model.declaredVariables()) {
      values[x.index()] =
          named.getOrDefault(
              x.name(),
              model.definitions().isEmpty()
                  ? Double.NaN
                  : Math.max(x.lower(), Math.min(x.upper(), 0)));
    }
    return new Solution(model, values);
  }
}
