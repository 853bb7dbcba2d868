package io.quadcut.cuts.families;

import io.quadcut.Result;
import io.quadcut.Status;
import io.quadcut.model.Solution;
import java.util.OptionalDouble;

/**
 * What a solver says of a model.
 *
 * @param point the best solution by variable index, if there is an objective value
 */
record Answer(Status status, OptionalDouble objective, OptionalDouble bound, double[] point) {
  static Answer of(Result result) {
    double[] point = result.solution().map(Solution::toArray).orElse(new double[0]);
    return new Answer(result.status(), result.objective(), result.bound(), point);
  }
}
