package io.quadcut;

import io.quadcut.cut.Recipe;
import java.util.Map;

/**
 * What a solve passes on to that of an edited model, by the names of the variables. It only steers
 * the search, so no edit can make the answer wrong. Not for users.
 *
 * @param pseudocosts the mean gain for each kind and direction of a split, or NaN
 * @param cuts the root's cuts, each by the key that other recipes know it by
 * @hidden
 */
public record Hints(
    Map<String, Double> solution, Map<String, double[]> pseudocosts, Map<Long, Cut> cuts) {
  public static final Hints NONE = new Hints(Map.of(), Map.of(), Map.of());

  /** A recipe, and the name of the generator that can follow it. */
  public record Cut(String generator, Recipe recipe) {}
}
