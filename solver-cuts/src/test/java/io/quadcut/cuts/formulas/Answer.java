package io.quadcut.cuts.formulas;

import io.quadcut.Result;
import io.quadcut.Status;
import io.quadcut.model.Solution;
import java.util.OptionalDouble;

/**
 * What a solver says of a problem, in the problem's own sense.
 *
 * @param point the values of the problem's variables, if there is an objective value
 */
record Answer(Status status, OptionalDouble objective, OptionalDouble bound, double[] point) {
  static Answer of(Result result) {
    double[] point = result.solution().map(Answer::declaredValues).orElse(new double[0]);
    return new Answer(result.status(), result.objective(), result.bound(), point);
  }

  private static double[] declaredValues(Solution solution) {
    return solution.toMap().values().stream().mapToDouble(Double::doubleValue).toArray();
  }
}
