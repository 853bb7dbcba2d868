package io.quadcut.internal.separate;

import io.quadcut.Hints;
import io.quadcut.Statistic;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Constraint;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has the generators derive the cuts of an earlier solve again, rank by rank, before a root's first
 * LP is solved. No cut is taken on trust.
 */
final class CutReplay {
  /** A recipe with a larger number is not followed, since its sums might overflow. */
  private static final double LARGEST_NUMBER = 1e15;

  /** A row with a smaller multiplier is left out, since its terms might underflow. */
  private static final double LEAST_MULTIPLIER = 1e-15;

  private final LiftedLp lp;
  private final CutManager.Setting setting;
  private final RootRecipes recipes;
  private final Map<Long, Hints.Cut> earlier;
  private final Lineariser lineariser;
  private final Statistics.Line line;

  /** The key that each earlier cut has now, if it has been derived. */
  private final Map<Long, Long> successors = new HashMap<>();

  CutReplay(
      LiftedLp lp, CutManager.Setting setting, RootRecipes recipes, Map<Long, Hints.Cut> earlier) {
    this.lp = lp;
    this.setting = setting;
    this.recipes = recipes;
    this.earlier = earlier;
    lineariser = new Lineariser(lp);
    line = setting.statistics().line(Statistic.Kind.CUTS, "reused");
  }

  /** Adds the cuts to the LP. Each view must show the rows that it has by then. */
  void run(List<Separator> separators, Supplier<Relaxation> views) {
    long start = System.nanoTime();
    Map<Long, Hints.Cut> open = new TreeMap<>(earlier);
    for (int rank = 1; rank <= RootRecipes.HIGHEST_RANK; rank++) {
      Map<String, List<Long>> due = takeDue(open);
      Relaxation view = views.get();
      for (Separator separator : separators) {
        List<Long> keys = due.get(separator.line().name());
        if (keys != null) {
          new Turn(separator).run(view, keys);
        }
      }
    }
    line.called(start);
  }

  /** Removes the recipes whose premises are there, and returns their keys by generator. */
  private Map<String, List<Long>> takeDue(Map<Long, Hints.Cut> open) {
    Map<String, List<Long>> due = new HashMap<>();
    for (Map.Entry<Long, Hints.Cut> entry : open.entrySet()) {
      Recipe recipe = entry.getValue().recipe();
      Watch.step(1 + recipe.rows().size() + recipe.columns().size());
      if (isTame(recipe.rows())
          && isTame(recipe.columns())
          && recipe.rows().keySet().stream()
              .allMatch(row -> !earlier.containsKey(row) || successors.containsKey(row))) {
        due.computeIfAbsent(entry.getValue().generator(), name -> new ArrayList<>())
            .add(entry.getKey());
      }
    }
    due.values().forEach(keys -> keys.forEach(open::remove));
    return due;
  }

  private static boolean isTame(Map<Long, Double> numbers) {
    return numbers.values().stream().allMatch(number -> Math.abs(number) <= LARGEST_NUMBER);
  }

  private Recipe inPresentKeys(Recipe recipe) {
    Map<Long, Double> rows = new LinkedHashMap<>();
    recipe.rows().forEach((key, weight) -> rows.merge(successor(key), weight, Double::sum));
    rows.values().removeIf(weight -> Math.abs(weight) < LEAST_MULTIPLIER);
    Map<Long, Double> columns = new LinkedHashMap<>();
    recipe.columns().forEach((key, number) -> columns.put(successor(key), number));
    return new Recipe(rows, columns);
  }

  private long successor(long key) {
    return successors.getOrDefault(key, key);
  }

  /** One generator's recipes of one rank, and the sink that it is given. */
  private final class Turn implements CutSink {
    private final Separator separator;
    private long key;
    private @Nullable Recipe recipe;

    Turn(Separator separator) {
      this.separator = separator;
    }

    void run(Relaxation view, List<Long> keys) {
      Consumer<Recipe> follower = separator.replayer(view, this);
      for (long next : keys) {
        key = next;
        recipe = inPresentKeys(Objects.requireNonNull(earlier.get(next)).recipe());
        Watch.step(10 + recipe.rows().size() + recipe.columns().size());
        follower.accept(recipe);
      }
    }

    @Override
    public void addGlobal(Constraint cut) {
      line.count(1, 0);
      int sign = Double.isFinite(cut.upper()) ? 1 : -1;
      double limit = sign > 0 ? cut.upper() : -cut.lower();
      Row row =
          cut.body().isFinite()
              ? lineariser.linearise(cut.body(), sign, limit, lp.box(), true)
              : null;
      if (recipe == null || row == null || row.columns().length == 0) {
        return;
      }
      setting.tracker().checkCut(lp.box(), cut, "the reused " + separator.line().name());
      long present = recipes.key(row);
      successors.put(key, present);
      if (!recipes.has(present)) {
        lp.addCut(row);
        recipes.add(row, separator, recipe);
        line.count(0, 1);
      }
    }

    @Override
    public void addLocal(Constraint cut) {
      addGlobal(cut);
    }

    @Override
    public void charge(long work) {
      Watch.step(1);
    }
  }
}
