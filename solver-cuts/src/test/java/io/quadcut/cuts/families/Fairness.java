package io.quadcut.cuts.families;

import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Decides whether the exact optimum is a fair demand on a solver that works in doubles: a relative
 * change of 1e-9 in one continuous variable must not move the objective by the judge's margin.
 */
final class Fairness {
  private static final BigFraction CHANGE = new BigFraction(1, 1_000_000_000);

  private Fairness() {}

  static boolean holds(Instance instance) {
    if (instance.claim() != Instance.Claim.OPTIMAL) {
      return true;
    }
    Model model = instance.model();
    int[] continuous =
        model.declaredVariables().stream()
            .filter(variable -> !variable.isInteger())
            .mapToInt(Variable::index)
            .toArray();
    return holds(
        instance.point(),
        continuous,
        point -> Exact.value(model.objective(), Exact.completed(model, point)));
  }

  /** Applies the rule to some coordinates of any function, for costs that act through rows. */
  static boolean holds(
      BigFraction[] point, int[] coordinates, Function<BigFraction[], BigFraction> cost) {
    BigFraction optimum = cost.apply(point);
    double margin = Judge.objectiveMargin(Exact.rounded(optimum));
    for (int j : coordinates) {
      for (BigFraction change : List.of(CHANGE, CHANGE.negate())) {
        BigFraction[] moved = point.clone();
        moved[j] = point[j].add(point[j].multiply(change));
        if (Exact.rounded(cost.apply(moved).subtract(optimum).abs()) > margin) {
          return false;
        }
      }
    }
    return true;
  }
}
