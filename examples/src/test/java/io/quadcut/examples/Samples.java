package io.quadcut.examples;

import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;

/** Seeded models for the tests of the API, and their optima by enumeration. */
final class Samples {
  /** Integer variables range from 0 to this. */
  private static final int TOP = 3;

  private Samples() {}

  /** A dense indefinite objective over general integers, with a knapsack row. */
  static Model integers(int size, long seed) {
    Random random = new Random(seed);
    Model.Builder builder = Model.builder("integers");
    Sum objective = new Sum();
    Sum weight = new Sum();
    for (int i = 0; i < size; i++) {
      Variable x = builder.integer("x" + i, 0, TOP);
      weight.add(1 + random.nextInt(9), x);
      objective.add(random.nextInt(21) - 10, x);
      for (int j = 0; j <= i; j++) {
        objective.add(random.nextInt(21) - 10, x, builder.variable(j));
      }
    }
    return builder.require(weight.build().atMost(5.0 * size)).minimize(objective.build()).build();
  }

  /** A model that no test waits for: it has solutions at once, and a proof in no useful time. */
  static Model endless() {
    return CirclePacking.model(14);
  }

  /** Returns the least value of a model from {@link #integers} by enumeration. */
  static double optimum(Model integers) {
    double[] point = new double[integers.variables().size()];
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(TOP + 1, point.length); code++) {
      int rest = code;
      for (int i = 0; i < point.length; i++) {
        point[i] = rest % (TOP + 1);
        rest /= TOP + 1;
      }
      if (integers.violationAt(point) == 0) {
        best = Math.min(best, integers.objective().valueAt(point));
      }
    }
    return best;
  }
}
