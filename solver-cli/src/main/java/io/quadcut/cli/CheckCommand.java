package io.quadcut.cli;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Misses;
import io.quadcut.internal.expression.written.Notation;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Indicator;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.Solution;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** quadcut check. */
@Command(
    name = "check",
    description = "List what a solution violates. The exit code is 3 if there is anything.",
    footerHeading = "%nExamples:%n",
    footer = {"  quadcut check model.lp best.sol", "  quadcut check model.nl result.json"})
final class CheckCommand implements Callable<Integer> {
  /** The exit code for a solution that is not feasible. */
  static final int VIOLATED = 3;

  private final Terminal terminal;
  private final List<Violation> violations = new ArrayList<>();

  @Mixin final ModelArgument input = new ModelArgument();

  @Parameters(
      index = "1",
      paramLabel = "SOLUTION",
      description = "Lines of a name and a value, AMPL's .sol, or the .json that solve prints.")
  File file = new File("");

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The violation to allow, relative to max(1, |side|) or less (default: 1e-6).")
  double tolerance = Tolerances.FEASIBILITY;

  private record Violation(String kind, String name, String required, double value, double size) {}

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (!(tolerance >= 0)) {
      throw new UsageException("--tolerance needs a number of at least 0");
    }
    Model model = input.read(terminal);
    Solution solution = Inputs.solution(model, Arguments.toPath(file.getPath()));
    double[] given = solution.toArray();
    Solution judged = rounded(solution);
    Evaluation at = Evaluation.at(AsWritten.of(model).graph(), judged.toArray());
    checkVariables(model, given, at.point());
    int[] roots = checkConstraints(model, at);
    checkFunctions(roots, at);
    double largest = model.violationAt(given);
    if (hasValue(AsWritten.of(model).objective(), at) && Double.isNaN(judged.objective())) {
      largest = Double.POSITIVE_INFINITY;
      add("objective", "", "digits", Double.NaN, largest);
    }
    violations.sort(Comparator.comparingDouble(Violation::size).reversed());
    List<List<String>> rows = new ArrayList<>();
    for (Violation v : violations) {
      rows.add(List.of(v.kind, v.name, v.required, Text.number(v.value), Text.number(v.size, 3)));
    }
    if (!rows.isEmpty()) {
      new Table(List.of("kind", "name", "required", "value", "violation"), 3, rows)
          .print(terminal.out());
      terminal.out().println();
    }
    String status =
        rows.isEmpty() ? "feasible" : "infeasible, " + Text.count(rows.size(), "violation");
    List<List<String>> summary =
        List.of(
            List.of("status", status),
            List.of("objective", Text.number(solution.objective())),
            List.of("largest violation", Text.number(largest, 3)));
    new Table(List.of(), 2, summary).print(terminal.out());
    return rows.isEmpty() ? Main.SUCCESS : VIOLATED;
  }

  /** Returns a solution with its nearly whole integers rounded, as it is judged. */
  private static Solution rounded(Solution solution) {
    double[] point = solution.toArray();
    for (Variable variable : solution.model().declaredVariables()) {
      double value = point[variable.index()];
      if (variable.isInteger() && Math.abs(value - Math.rint(value)) <= Tolerances.INTEGRALITY) {
        point[variable.index()] = Math.rint(value);
      }
    }
    return new Solution(solution.model(), point);
  }

  private void checkVariables(Model model, double[] given, double[] point) {
    for (Variable variable : model.declaredVariables()) {
      double value = point[variable.index()];
      check("bound", variable, new Interval(variable.lower(), variable.upper()), value);
      if (variable.isInteger()) {
        double own = given[variable.index()];
        add("integer", variable.name(), "whole", own, Math.abs(own - Math.rint(own)));
      }
    }
    for (SemiContinuous semi : model.semiContinuous()) {
      double value = point[semi.variable().index()];
      String required = "0 or " + describe(semi.range());
      add("semi-continuous", semi.variable().name(), required, value, semi.violationAt(point));
    }
  }

  /** Returns the nodes that must have a value at the point. */
  private int[] checkConstraints(Model model, Evaluation at) {
    AsWritten written = AsWritten.of(model);
    double[] point = at.point();
    IntStream.Builder roots = IntStream.builder().add(written.objective());
    Arrays.stream(written.required()).forEach(roots);
    Misses misses = new Misses(at, j -> model.variable(j).isInteger());
    for (int r = 0; r < model.constraints().size(); r++) {
      Root row = written.constraints().get(r);
      check("constraint", model.constraints().get(r).name(), row, misses, at);
      roots.add(row.node());
    }
    for (int r = 0; r < model.indicators().size(); r++) {
      Indicator indicator = model.indicators().get(r);
      if ((point[indicator.binary().index()] > 0.5) == indicator.value()) {
        Root row = written.indicators().get(r);
        check("indicator", indicator.constraint().name(), row, misses, at);
        roots.add(row.node());
      }
    }
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      String required = set.type() == 1 ? "one nonzero" : "two neighbours";
      add("SOS" + set.type(), set.name(), required, Double.NaN, set.violationAt(point));
    }
    return roots.build().toArray();
  }

  /** Finds the arguments outside their domains, and the operations at which a value is lost. */
  private void checkFunctions(int[] roots, Evaluation at) {
    Graph graph = at.graph();
    for (int i : at.reached(roots).stream().filter(i -> at.ownOutside(i) > 0).toArray()) {
      Range domain = graph.node(i).domain();
      add(
          "domain",
          Notation.name(graph.node(i)),
          describe(new Interval(domain.lower(), domain.upper())),
          at.value(graph.argument(i, 0)).value(),
          at.ownOutside(i));
    }
    BitSet lost = at.reached(Arrays.stream(roots).filter(root -> !hasValue(root, at)).toArray());
    lost.stream()
        .filter(i -> !hasValue(i, at))
        .filter(
            i ->
                IntStream.range(0, graph.node(i).arity())
                    .map(k -> graph.argument(i, k))
                    .noneMatch(argument -> lost.get(argument) && !hasValue(argument, at)))
        .mapToObj(i -> Notation.name(graph.node(i)))
        .forEach(name -> add("domain", name, "finite", Double.NaN, Double.POSITIVE_INFINITY));
  }

  private static boolean hasValue(int node, Evaluation at) {
    return at.value(node, Double.MAX_VALUE).exists();
  }

  private void check(String kind, String name, Root row, Misses misses, Evaluation at) {
    double size = misses.of(row.node(), row.lower(), row.upper());
    if (size > tolerance) {
      add(
          kind,
          name,
          describe(new Interval(row.lower(), row.upper())),
          at.digits(row.node()),
          size);
    }
  }

  private void check(String kind, Variable x, Interval range, double value) {
    if (range.violation(x, value) > tolerance) {
      add(kind, x.name(), describe(range), value, range.violation(x, value));
    }
  }

  private void add(String kind, String name, String required, double value, double size) {
    if (size > tolerance) {
      violations.add(new Violation(kind, name, required, value, size));
    }
  }

  private static String describe(Interval range) {
    if (range.lower() == range.upper()) {
      return "= " + Text.number(range.lower());
    }
    if (range.lower() == Double.NEGATIVE_INFINITY) {
      return "<= " + Text.number(range.upper());
    }
    return range.upper() == Double.POSITIVE_INFINITY
        ? ">= " + Text.number(range.lower())
        : Text.number(range.lower()) + " to " + Text.number(range.upper());
  }
}
