package io.quadcut.cuts.milp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.Recipe;
import io.quadcut.cuts.GivenPoint;
import io.quadcut.model.Constraint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Adds to a generator's cuts those of recipes that may no longer fit: its own, distorted ones, and
 * those of the last few models.
 */
final class Replays {
  private static final int REMEMBERED = 10;
  private static final Set<String> WITH_RECIPES =
      Set.of("mir", "gomory", "flow-cover", "zero-half", "cover", "path", "clique", "perspective");

  private final Random random = new Random(1);
  private final List<Recipe> earlier = new ArrayList<>();
  private boolean hasRecipes;
  private int recipeCount;
  private int cutCount;

  List<Constraint> separateAndReplay(GivenPoint node, CutGenerator generator) {
    hasRecipes = WITH_RECIPES.contains(generator.name());
    List<Constraint> cuts = new ArrayList<>(node.separate(generator));
    List<Recipe> recipes = new ArrayList<>(earlier);
    for (Recipe own : node.recipes()) {
      recipeCount++;
      earlier.add(own);
      recipes.add(own);
      recipes.add(new Recipe(distorted(own.rows()), own.columns()));
      recipes.add(new Recipe(own.rows(), distorted(own.columns())));
    }
    earlier.subList(0, Math.max(0, earlier.size() - REMEMBERED)).clear();
    List<Constraint> replayed = node.replay(generator, recipes);
    cutCount += replayed.size();
    cuts.addAll(replayed);
    return cuts;
  }

  /** Checks that more cuts have come from recipes than their own models alone would give. */
  void assertFruitful() {
    assertTrue(
        hasRecipes ? cutCount > recipeCount : recipeCount == 0, cutCount + " of " + recipeCount);
  }

  private Map<Long, Double> distorted(Map<Long, Double> numbers) {
    Map<Long, Double> other = new LinkedHashMap<>();
    numbers.forEach(
        (key, number) -> {
          switch (random.nextInt(6)) {
            case 0 -> other.put(key, -number);
            case 1 -> other.put(key, number + random.nextGaussian());
            case 2 -> other.put(key, Math.pow(10, random.nextInt(-15, 16)));
            case 3 -> other.remove(key);
            default -> other.put(key, number);
          }
        });
    return other;
  }
}
