package io.quadcut;

import java.util.Map;

/**
 * What a solve passes on to that of an edited model, by the names of the variables. It only steers
 * the search, so no edit can make the answer wrong. Not for users.
 *
 * @param pseudocosts the mean gain for each kind and direction of a split, or NaN
 * @hidden
 */
public record Hints(Map<String, Double> solution, Map<String, double[]> pseudocosts) {
  public static final Hints NONE = new Hints(Map.of(), Map.of());
}
