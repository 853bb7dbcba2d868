package io.quadcut.cuts.milp;

import io.quadcut.cut.Recipe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Writes recipes in the rows and columns of {@link Equations}, and reads them. */
final class Recipes {
  private final Equations system;
  private final Map<Long, Integer> columns = new HashMap<>();

  /** A multiple of a row. */
  record Step(int row, double multiplier) {}

  /** Prepares to read. */
  Recipes(Equations system) {
    this.system = system;
    for (int j = 0; j < system.value.length; j++) {
      columns.putIfAbsent(system.key(j), j);
    }
  }

  /** Returns the recipe of some steps, with a number for each of some columns. */
  static Recipe write(
      Equations system, List<Step> steps, Iterable<Integer> chosen, IntToDoubleFunction number) {
    Map<Long, Double> rows = new LinkedHashMap<>();
    for (Step step : steps) {
      double weight = step.multiplier * system.largest(step.row);
      rows.merge(system.key(system.structurals + step.row), weight, Double::sum);
    }
    Map<Long, Double> numbers = new LinkedHashMap<>();
    for (int j : chosen) {
      numbers.put(system.key(j), number.applyAsDouble(j));
    }
    return new Recipe(rows, numbers);
  }

  /** Returns the steps of a recipe, or none if one of its rows is gone. */
  List<Step> steps(Recipe recipe) {
    List<Step> steps = new ArrayList<>();
    for (Map.Entry<Long, Double> entry : recipe.rows().entrySet()) {
      int r = columns.getOrDefault(entry.getKey(), -1) - system.structurals;
      if (r < 0 || system.largest(r) == 0) {
        return List.of();
      }
      steps.add(new Step(r, entry.getValue() / system.largest(r)));
    }
    return steps;
  }

  /** Makes a recipe's numbers the values of their columns, which steer the choices of a cut. */
  void moveTo(Recipe recipe) {
    for (Map.Entry<Long, Double> entry : recipe.columns().entrySet()) {
      Integer j = columns.get(entry.getKey());
      if (j != null) {
        system.value[j] = entry.getValue();
      }
    }
  }
}
