package io.quadcut.examples;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.time.Duration;

/** Packs equal circles, as large as possible, into the unit square. */
public final class CirclePacking {
  private CirclePacking() {}

  static Model model(int circles) {
    Model.Builder builder = Model.builder("circles");
    Variable radius = builder.continuous("radius", 0, 0.5);
    Variable[] x = new Variable[circles];
    Variable[] y = new Variable[circles];
    for (int i = 0; i < circles; i++) {
      x[i] = builder.continuous("x" + i, 0, 1);
      y[i] = builder.continuous("y" + i, 0, 1);
      for (Variable centre : new Variable[] {x[i], y[i]}) {
        builder.require(centre.atLeast(radius)).require(centre.plus(radius).atMost(1));
      }
      for (int j = 0; j < i; j++) {
        Expression squaredDistance = x[i].minus(x[j]).squared().plus(y[i].minus(y[j]).squared());
        builder.require(squaredDistance.atLeast(radius.times(2).squared()));
      }
      if (i > 0) {
        // Numbering the circles from left to right spares the search their permutations.
        builder.require(x[i - 1].atMost(x[i]));
      }
    }
    return builder.maximize(radius).build();
  }

  /** Packs five circles, and prints each better radius as it is found. */
  public static void main(String[] args) {
    Solver solver =
        Solver.builder()
            .timeLimit(Duration.ofSeconds(30))
            .onIncumbent(solution -> System.out.printf("radius %.6f%n", solution.objective()))
            .build();
    Result result = solver.solve(model(5));
    System.out.printf("%s: no radius passes %.6f%n", result.status(), result.bound().orElseThrow());
  }
}
