package io.quadcut.model;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Misses;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.numerics.Tolerances;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Measures by how much one point misses a model as it was written, by the rule that {@link
 * Model#violationAt} states.
 */
final class Violations {
  private final Evaluation evaluation;
  private final Misses misses;

  private Violations(Evaluation evaluation, IntPredicate isInteger) {
    this.evaluation = evaluation;
    misses = new Misses(evaluation, isInteger);
  }

  static double largest(Model model, double[] values) {
    AsWritten written = AsWritten.of(model);
    double[] point = model.withAuxiliaries(rounded(model, values));
    Violations at = new Violations(written.at(point), j -> model.variable(j).isInteger());
    double worst = Math.max(ofVariables(model, values, point), at.ofDomain(written.objective()));
    if (Double.isNaN(at.evaluation.digits(written.objective()))) {
      return POSITIVE_INFINITY;
    }
    for (Root row : written.constraints()) {
      worst = Math.max(worst, at.of(row));
    }
    for (int node : written.required()) {
      worst = Math.max(worst, at.ofDomain(node));
    }
    for (int k = 0; k < model.indicators().size(); k++) {
      Indicator indicator = model.indicators().get(k);
      if ((point[indicator.binary().index()] > 0.5) == indicator.value()) {
        worst = Math.max(worst, at.of(written.indicators().get(k)));
      }
    }
    return Double.isNaN(worst) ? POSITIVE_INFINITY : worst;
  }

  /** Returns the violation of each of some rows, without that of their functions' domains. */
  static double[] each(Model model, List<Constraint> rows, double[] values) {
    Graph graph = AsWritten.of(model).newGraph();
    List<Root> roots = rows.stream().map(row -> AsWritten.root(graph, row)).toList();
    Misses misses =
        new Violations(
                Evaluation.at(graph, rounded(model, values)), j -> model.variable(j).isInteger())
            .misses;
    return roots.stream()
        .mapToDouble(row -> misses.of(row.node(), row.lower(), row.upper()))
        .toArray();
  }

  /** Returns the violation of a row of no model, whose variables all count as continuous. */
  static double of(Constraint row, double[] point) {
    Graph graph = new Graph();
    Root root = AsWritten.root(graph, row);
    return new Violations(Evaluation.at(graph, point), j -> false)
        .misses.of(root.node(), root.lower(), root.upper());
  }

  private double of(Root row) {
    return Math.max(
        misses.of(row.node(), row.lower(), row.upper()), evaluation.outside(row.node()));
  }

  private double ofDomain(int node) {
    return evaluation.value(node, Double.MAX_VALUE).exists()
        ? evaluation.outside(node)
        : POSITIVE_INFINITY;
  }

  private static double ofVariables(Model model, double[] given, double[] point) {
    double worst = 0;
    for (Variable variable : model.declaredVariables()) {
      int j = variable.index();
      worst =
          Math.max(
              worst,
              new Interval(variable.lower(), variable.upper()).violation(variable, point[j]));
      if (variable.isInteger() && Double.isFinite(given[j])) {
        worst = Math.max(worst, Math.abs(given[j] - Math.rint(given[j])));
      }
    }
    for (FunctionRow row : model.functionRows()) {
      worst =
          Math.max(
              worst, Math.abs(row.errorAt(point)) / Math.max(1, Math.abs(point[row.result()])));
    }
    for (SemiContinuous condition : model.semiContinuous()) {
      worst = Math.max(worst, condition.violationAt(point));
    }
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      worst = Math.max(worst, set.violationAt(point));
    }
    return worst;
  }

  /** Returns a point with its nearly whole integers rounded. */
  private static double[] rounded(Model model, double[] values) {
    double[] rounded = values.clone();
    for (Variable variable : model.declaredVariables()) {
      int j = variable.index();
      if (variable.isInteger()
          && Math.abs(values[j] - Math.rint(values[j])) <= Tolerances.INTEGRALITY) {
        rounded[j] = Math.rint(values[j]);
      }
    }
    return rounded;
  }
}
