package io.quadcut.cuts.milp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lifted knapsack covers. Relax a row to a'z &le; b with a &gt; 0 over binaries and their
 * complements. If a set C weighs more than b, at most |C| - 1 of it are 1. Any other binary that
 * weighs as much as the h heaviest of C counts h times (Balas).
 */
public final class CoverCuts extends IntegerCutGenerator {
  /** A cover must weigh more than the capacity by this share, against rounded data. */
  private static final double MARGIN = 1e-6;

  /** A smaller violation is not worth a row. */
  private static final double LEAST_VIOLATION = 1e-3;

  /** Creates the generator. */
  public CoverCuts() {}

  @Override
  public String name() {
    return "cover";
  }

  @Override
  public String description() {
    return "lifted covers of rows of binaries";
  }

  @Override
  void separate(Relaxation node, Equations system, CutSink cuts) {
    for (int r = 0; r < system.rows; r++) {
      if (system.columnsOf[r].length > 2) {
        separate(system, r, 1, cuts);
        separate(system, r, -1, cuts);
      }
    }
  }

  /** A recipe has the row, and the point by which the cover was chosen. */
  @Override
  Consumer<Recipe> replayer(Equations system, CutSink cuts) {
    Recipes recipes = new Recipes(system);
    return recipe -> {
      recipes.moveTo(recipe);
      List<Recipes.Step> steps = recipes.steps(recipe);
      if (steps.size() == 1) {
        separate(system, steps.get(0).row(), steps.get(0).multiplier() > 0 ? 1 : -1, cuts);
      }
    };
  }

  private static void separate(Equations system, int r, int sign, CutSink cuts) {
    int activity = system.structurals + r;
    double side = sign > 0 ? system.upper[activity] : -system.lower[activity];
    double capacity = side + MARGIN * Math.max(1, Math.abs(side));
    List<Item> items = new ArrayList<>();
    for (int k = 0; k < system.columnsOf[r].length && capacity < POSITIVE_INFINITY; k++) {
      int j = system.columnsOf[r][k];
      double a = sign * system.coefficientsOf[r][k];
      double least = a * (a > 0 ? system.lower[j] : system.upper[j]);
      capacity += Tolerances.ROUNDING * (Math.abs(least) + Math.abs(a)) - least;
      if (system.isBinary(j)) {
        items.add(new Item(j, a < 0, Math.abs(a), a < 0 ? 1 - system.value[j] : system.value[j]));
      }
    }
    items.sort(null);
    int size = 0;
    double weight = 0;
    while (size < items.size() && weight <= capacity) {
      weight += items.get(size++).weight();
    }
    if (weight <= capacity) {
      return;
    }
    // Each item that the cover can spare adds to the violation.
    for (int k = size - 1; k >= 0; k--) {
      if (weight - items.get(k).weight() > capacity) {
        weight -= items.get(k).weight();
        items.add(items.remove(k));
        size--;
      }
    }
    Constraint cut = lift(system, items, size);
    if (cut != null) {
      cuts.noteRecipe(
          cut,
          () ->
              Recipes.write(
                  system,
                  List.of(new Recipes.Step(r, sign)),
                  items.stream().map(Item::column).toList(),
                  j -> system.value[j]));
      cuts.addGlobal(cut);
    }
  }

  private static @Nullable Constraint lift(Equations system, List<Item> items, int coverSize) {
    double[] weights = new double[coverSize];
    for (int k = 0; k < coverSize; k++) {
      weights[k] = items.get(k).weight();
    }
    Arrays.sort(weights);
    Sum sum = new Sum();
    double activity = 0;
    for (int k = 0; k < items.size(); k++) {
      Item item = items.get(k);
      int count = k < coverSize ? 1 : 0;
      for (double heaviest = 0; k >= coverSize && count < coverSize; count++) {
        heaviest += weights[coverSize - 1 - count];
        if (heaviest > item.weight()) {
          break;
        }
      }
      activity += count * item.value();
      system.addColumn(
          sum.add(item.isComplement() ? count : 0),
          item.column(),
          item.isComplement() ? -count : count);
    }
    boolean isUseful = !system.hasPoint || activity > coverSize - 1 + LEAST_VIOLATION;
    return isUseful ? sum.build().atMost(coverSize - 1) : null;
  }

  /** A binary or its complement. The first in order lose the least violation for their weight. */
  private record Item(int column, boolean isComplement, double weight, double value)
      implements Comparable<Item> {
    @Override
    public int compareTo(Item other) {
      return Double.compare((1 - value) / weight, (1 - other.value) / other.weight);
    }
  }
}
