package io.quadcut.internal.search;

import io.quadcut.internal.problem.DisjointSets;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Variables that share no row or product with the rest of a model, as a minimisation of their own.
 */
final class Component {
  private final Problem whole;

  /** The index of each of its variables in the whole model, ascending. */
  private final int[] variables;

  private final Problem problem;

  /** What is collected of a part. */
  private static final class Members {
    final List<Integer> variables = new ArrayList<>();
    final List<Constraint> rows = new ArrayList<>();
    final List<FunctionRow> functions = new ArrayList<>();
    final Sum cost = new Sum();
  }

  private Component(Problem whole, Members members) {
    this.whole = whole;
    variables = members.variables.stream().mapToInt(j -> j).toArray();
    Problem.Builder builder = Problem.builder(whole.name());
    for (int j : variables) {
      Variable x = whole.variable(j);
      builder.declare(x.name(), x.lower(), x.upper(), x.isInteger());
    }
    IntFunction<Variable> own = j -> builder.variable(Arrays.binarySearch(variables, j));
    for (Constraint row : members.rows) {
      builder.require(row.body().substitute(own).between(row.lower(), row.upper()));
    }
    for (FunctionRow row : members.functions) {
      builder.require(row.renumbered(j -> Arrays.binarySearch(variables, j)));
    }
    for (int[] map : whole.symmetries()) {
      int[] restricted =
          Arrays.stream(variables).map(j -> Arrays.binarySearch(variables, map[j])).toArray();
      if (Arrays.stream(restricted).allMatch(j -> j >= 0)) {
        builder.addSymmetry(restricted);
      }
    }
    problem = builder.minimize(members.cost.build().substitute(own)).build();
  }

  /**
   * Returns the parts of a minimisation, the smallest first, or none unless two have products or
   * integers. All that have neither make one part. The objective's constant is in none.
   */
  static List<Component> of(Problem problem) {
    int[] labels = labels(problem);
    if (Arrays.stream(labels).filter(label -> label >= 0).distinct().count() < 2) {
      return List.of();
    }
    Map<Integer, Members> parts = new TreeMap<>();
    IntFunction<Members> partOf = j -> parts.computeIfAbsent(labels[j], label -> new Members());
    for (int j = 0; j < labels.length; j++) {
      partOf.apply(j).variables.add(j);
    }
    for (Constraint row : problem.constraints()) {
      partOf.apply(anyVariable(row.body())).rows.add(row);
    }
    for (FunctionRow row : problem.functionRows()) {
      partOf.apply(row.result()).functions.add(row);
    }
    Expression objective = problem.objective();
    for (int k = 0; k < objective.linearCount(); k++) {
      int j = objective.linearIndex(k);
      partOf.apply(j).cost.add(objective.linearCoefficient(k), problem.variable(j));
    }
    for (int k = 0; k < objective.productCount(); k++) {
      int j = objective.productLeft(k);
      partOf
          .apply(j)
          .cost
          .add(
              objective.productCoefficient(k),
              problem.variable(j),
              problem.variable(objective.productRight(k)));
    }
    return parts.values().stream()
        .sorted(Comparator.comparingInt(members -> members.variables.size()))
        .map(members -> new Component(problem, members))
        .toList();
  }

  Problem problem() {
    return problem;
  }

  /** Returns its entries of a point of the whole model. */
  double[] extract(double[] point) {
    return Arrays.stream(variables).mapToDouble(j -> point[j]).toArray();
  }

  /** Returns a point of the whole model with its entries replaced. */
  double[] insert(double[] own, double[] point) {
    double[] changed = Arrays.copyOf(point, whole.variables().size());
    for (int k = 0; k < variables.length; k++) {
      changed[variables[k]] = own[k];
    }
    return changed;
  }

  /** Returns an expression of the whole model in its variables, or null if it has others. */
  @Nullable Expression translate(Expression expression) {
    boolean isOwn = Variables.of(expression).allMatch(j -> Arrays.binarySearch(variables, j) >= 0);
    return isOwn
        ? expression.substitute(j -> problem.variable(Arrays.binarySearch(variables, j)))
        : null;
  }

  /**
   * Returns a number for each variable that its part shares, or -1 if that part is a linear
   * program.
   */
  private static int[] labels(Problem problem) {
    DisjointSets components = new DisjointSets();
    BitSet hard = new BitSet();
    Expression objective = problem.objective();
    for (int k = 0; k < objective.productCount(); k++) {
      components.join(objective.productLeft(k), objective.productRight(k));
      hard.set(objective.productLeft(k));
    }
    for (Constraint row : problem.constraints()) {
      int first = anyVariable(row.body());
      Variables.of(row.body()).forEach(j -> components.join(first, j));
      hard.set(first, hard.get(first) || !row.body().isLinear());
    }
    for (FunctionRow row : problem.functionRows()) {
      Arrays.stream(row.variables()).forEach(j -> components.join(row.result(), j));
      hard.set(row.result());
    }
    int[] labels = new int[problem.size()];
    for (int j = 0; j < labels.length; j++) {
      labels[j] = components.find(j);
      hard.set(labels[j], hard.get(labels[j]) || hard.get(j) || problem.isInteger(j));
    }
    return Arrays.stream(labels).map(label -> hard.get(label) ? label : -1).toArray();
  }

  /** A row without variables goes with the first. */
  private static int anyVariable(Expression body) {
    return body.linearCount() > 0 ? body.linearIndex(0) : body.isLinear() ? 0 : body.productLeft(0);
  }
}
