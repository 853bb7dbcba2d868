package io.quadcut.cuts;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A small model with its feasible points on a grid: whole numbers for the integers, and halves for
 * the other variables. Its data is whole, so that rows and equations hold exactly on the grid.
 *
 * @param model the model, whose variables all have bounds on the grid
 * @param points its feasible grid points
 */
public record GridModel(Model model, List<double[]> points) {
  /** Enumerates a model's grid. */
  public static GridModel of(Model model) {
    List<double[]> points = new ArrayList<>();
    enumerate(model, new double[model.variables().size()], 0, points);
    return new GridModel(model, points);
  }

  /** Returns a feasible model with linear, convex and nonconvex rows, and mixed variables. */
  public static GridModel random(Random random) {
    Model.Builder builder = Model.builder("random");
    List<Variable> variables = new ArrayList<>();
    double[] planted = new double[3 + random.nextInt(2)];
    for (int i = 0; i < planted.length; i++) {
      int kind = random.nextInt(6);
      int lower = kind == 0 ? 0 : random.nextInt(5) - 3;
      int width = kind == 0 ? 1 : 2 + random.nextInt(3);
      variables.add(
          kind < 2
              ? builder.integer("x" + i, lower, lower + width)
              : builder.continuous("x" + i, lower, lower + width));
      planted[i] = lower + random.nextInt(width + 1);
    }
    for (int r = 2 + random.nextInt(3); r > 0; r--) {
      int kind = random.nextInt(6);
      Expression body = quadratic(random, variables, kind == 0 ? 0.4 : 0);
      for (int k = 0; kind == 1 && k < 2; k++) {
        body = body.plus(quadratic(random, variables, 0).linearPart().squared());
      }
      double value = body.valueAt(planted);
      builder.require(kind == 2 ? body.equalTo(value) : body.atMost(value + random.nextInt(6)));
    }
    return of(builder.minimize(quadratic(random, variables, 0.7)).build());
  }

  /** Returns an expression with small whole coefficients, and about a share of all products. */
  public static Expression quadratic(Random random, List<Variable> variables, double density) {
    Sum sum = new Sum();
    for (int i = 0; i < variables.size(); i++) {
      sum.add(random.nextInt(7) - 3, variables.get(i));
      for (int j = 0; j <= i; j++) {
        if (random.nextDouble() < density) {
          sum.add(random.nextInt(9) - 4, variables.get(i), variables.get(j));
        }
      }
    }
    return sum.build();
  }

  /** Returns the least objective value on the grid. */
  public double minimum() {
    return points.stream().mapToDouble(model.objective()::valueAt).min().orElseThrow();
  }

  private static void enumerate(Model model, double[] point, int next, List<double[]> points) {
    if (next == point.length) {
      if (model.violationAt(point) == 0) {
        points.add(point.clone());
      }
      return;
    }
    Variable variable = model.variable(next);
    double step = variable.isInteger() ? 1 : 0.5;
    for (point[next] = variable.lower(); point[next] <= variable.upper(); point[next] += step) {
      enumerate(model, point, next + 1, points);
    }
  }
}
