package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Keeps the best exactly feasible point of those offered. An oracle need only offer a set that
 * holds an optimum if the model has one.
 */
final class Candidates {
  private final Model model;
  private BigFraction[] best = new BigFraction[0];
  private BigFraction least = BigFraction.ZERO;

  Candidates(Model model) {
    this.model = model;
  }

  /** Offers a point, whose auxiliary variables may be left out. */
  void offer(BigFraction[] point) {
    BigFraction[] full = Exact.completed(model, point);
    BigFraction cost = Exact.value(model.objective(), full).multiply(model.sense().sign());
    if ((best.length == 0 || cost.compareTo(least) < 0) && Exact.isFeasible(model, full)) {
      best = full;
      least = cost;
    }
  }

  /** Offers every whole point within the variables' bounds. */
  Candidates offerWholePoints() {
    return offerWholePoints(
        model.variables().stream().mapToDouble(Variable::lower).toArray(),
        model.variables().stream().mapToDouble(Variable::upper).toArray());
  }

  /** Offers every whole point of a box with whole corners. */
  Candidates offerWholePoints(double[] lower, double[] upper) {
    double[] point = lower.clone();
    while (true) {
      offer(exact(point));
      int j = 0;
      while (j < point.length && point[j] == upper[j]) {
        point[j] = lower[j];
        j++;
      }
      if (j == point.length) {
        return this;
      }
      point[j]++;
    }
  }

  /** Returns the model with its best point, or as infeasible if no point was feasible. */
  Instance best() {
    return best.length == 0 ? Instance.infeasible(model) : Instance.optimal(model, best);
  }
}
