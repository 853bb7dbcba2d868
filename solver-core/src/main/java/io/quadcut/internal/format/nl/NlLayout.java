package io.quadcut.internal.format.nl;

import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The order of variables that an .nl file prescribes, since only their places say which are
 * integers: nonlinear before linear, and within each continuous before integer. Auxiliary variables
 * follow, as defined variables.
 */
final class NlLayout {
  static final int NONLINEAR = 0;
  static final int NONLINEAR_INTEGER = 1;
  static final int LINEAR = 2;
  static final int BINARY = 3;
  static final int INTEGER = 4;

  private final Map<Integer, Definition> definitions = new HashMap<>();
  private final BitSet nonlinear = new BitSet();
  private final List<Variable> columns;
  private final int[] places;

  NlLayout(Model model) {
    for (Definition definition : model.definitions()) {
      definitions.put(definition.variable().index(), definition);
      definition
          .arguments()
          .forEach(argument -> variablesOf(argument, true).forEach(nonlinear::set));
    }
    for (Indicator indicator : model.indicators()) {
      nonlinear.set(indicator.binary().index());
      variablesOf(indicator.constraint().body(), true).forEach(nonlinear::set);
    }
    for (Constraint row : model.constraints()) {
      variablesOf(row.body(), false).forEach(nonlinear::set);
    }
    variablesOf(model.objective(), false).forEach(nonlinear::set);
    columns = new ArrayList<>(model.declaredVariables());
    columns.sort(Comparator.comparingInt(this::group));
    places = new int[model.variables().size()];
    int place = 0;
    for (Variable column : columns) {
      places[column.index()] = place++;
    }
    for (Definition definition : model.definitions()) {
      places[definition.variable().index()] = place++;
    }
  }

  /** Returns the declared variables in the file's order. */
  List<Variable> columns() {
    return columns;
  }

  /** Returns the file's number for the variable of an index. */
  int place(int index) {
    return places[index];
  }

  long count(int group) {
    return columns.stream().filter(variable -> group(variable) == group).count();
  }

  boolean isDefined(int index) {
    return places[index] >= columns.size();
  }

  /** Returns whether an expression has more than its constant and its J or G segment. */
  boolean isNonlinear(Expression expression) {
    return !expression.isLinear()
        || variablesOf(expression, true).stream().anyMatch(this::isDefined);
  }

  /** Returns the linear coefficient, perhaps 0, of every column that an expression depends on. */
  SortedMap<Integer, Double> gradient(Expression expression) {
    SortedMap<Integer, Double> gradient = new TreeMap<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Expression> open = new ArrayDeque<>(List.of(expression));
    while (!open.isEmpty()) {
      for (int index : variablesOf(open.pop(), true)) {
        Definition definition = definitions.get(index);
        if (definition == null) {
          gradient.put(places[index], 0.0);
        } else if (seen.add(index)) {
          open.addAll(definition.arguments());
        }
      }
    }
    for (int k = 0; k < expression.linearCount(); k++) {
      gradient.replace(places[expression.linearIndex(k)], expression.linearCoefficient(k));
    }
    return gradient;
  }

  private int group(Variable variable) {
    if (nonlinear.get(variable.index())) {
      return variable.isInteger() ? NONLINEAR_INTEGER : NONLINEAR;
    }
    return variable.isBinary() ? BINARY : variable.isInteger() ? INTEGER : LINEAR;
  }

  private static List<Integer> variablesOf(Expression expression, boolean linearToo) {
    List<Integer> indices = new ArrayList<>();
    for (int k = 0; linearToo && k < expression.linearCount(); k++) {
      indices.add(expression.linearIndex(k));
    }
    for (int k = 0; k < expression.productCount(); k++) {
      indices.add(expression.productLeft(k));
      indices.add(expression.productRight(k));
    }
    return indices;
  }
}
