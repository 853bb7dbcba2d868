package io.quadcut.internal.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Small seeded models with the patterns that presolve looks for, and their points on a grid. */
final class RandomModels {
  /** Grid points are exactly feasible or clearly not, since all data are small dyadic numbers. */
  static final double TOLERANCE = 1e-7;

  /** The rows keep a variable without an upper bound below this. */
  private static final double CAP = 8;

  private RandomModels() {}

  /**
   * Returns a model that is usually feasible. Without continuous variables its grid is complete.
   */
  static Model model(Random random, boolean continuous) {
    Model.Builder builder = Model.builder("random");
    int open = Math.max(0, random.nextInt(4) - 1);
    double[] point = new double[open == 0 ? 2 + random.nextInt(5) : 3 + random.nextInt(2)];
    for (int j = 0; j < point.length; j++) {
      int lower = random.nextBoolean() ? 0 : random.nextInt(5) - 3;
      int width = random.nextBoolean() ? 1 : random.nextInt(4);
      point[j] = lower + random.nextInt(width + 1);
      double upper = j < open ? POSITIVE_INFINITY : lower + width;
      if (continuous && random.nextBoolean()) {
        builder.continuous("x" + j, lower, upper);
      } else {
        builder.integer("x" + j, lower, upper);
      }
    }
    for (int j = 0; j < open; j++) {
      Variable x = builder.variable(j);
      Variable y = builder.variable(j + 1);
      builder.require(x.plus(y).atMost(point[j] + point[j + 1] + random.nextInt(2)));
      if (random.nextBoolean()) {
        builder.require(x.minus(x.lower()).times(y.minus(y.lower())).equalTo(0));
      }
    }
    Expression body = Expression.of(0);
    for (int rows = random.nextInt(5); rows > 0; rows--) {
      body = random.nextInt(6) == 0 ? body.times(-2) : expression(random, builder, point.length, 3);
      double value = body.valueAt(point) + (random.nextInt(12) == 0 ? 0.5 : 0);
      builder.require(
          switch (random.nextInt(5)) {
            case 0 -> body.equalTo(value);
            case 1 -> body.between(value - random.nextInt(3), value + 1.5);
            case 2 -> body.atLeast(value - random.nextInt(3));
            default -> body.atMost(value + random.nextInt(3));
          });
    }
    Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
    return builder.optimize(sense, expression(random, builder, point.length, 6)).build();
  }

  /** Returns an integer model that a random permutation leaves alone. */
  static Model symmetric(Random random) {
    Model.Builder builder = Model.builder("symmetric");
    List<Variable> shuffled = new ArrayList<>();
    int upper = 1 + random.nextInt(2);
    int size = 3 + random.nextInt(4);
    for (int j = 0; j < size; j++) {
      shuffled.add(builder.integer("x" + j, 0, upper));
    }
    Collections.shuffle(shuffled, random);
    Expression term = expression(random, builder, size, 6);
    Expression body = expression(random, builder, size, 3);
    Sum objective = new Sum();
    int side = random.nextInt(5);
    // The order of a permutation of up to six things divides 60.
    for (int power = 0; power < 60; power++) {
      objective.add(term);
      builder.require(body.atMost(side));
      term = term.substitute(shuffled::get);
      body = body.substitute(shuffled::get);
    }
    return builder.minimize(objective.build()).build();
  }

  /** Returns the feasible points whose continuous values are multiples of one half. */
  static List<double[]> feasiblePoints(Model model) {
    List<double[]> points = new ArrayList<>();
    extend(model, new double[model.variables().size()], 0, points);
    return points;
  }

  /** Returns the least objective value on the grid, as a minimisation. */
  static double best(Model model) {
    double best = POSITIVE_INFINITY;
    for (double[] point : feasiblePoints(model)) {
      best = Math.min(best, model.sense().sign() * model.objective().valueAt(point));
    }
    return best;
  }

  private static void extend(Model model, double[] point, int j, List<double[]> points) {
    if (j == point.length) {
      if (model.violationAt(point) <= TOLERANCE) {
        points.add(point.clone());
      }
      return;
    }
    Variable x = model.variable(j);
    double step = x.isInteger() ? 1 : 0.5;
    for (double k = Math.floor(x.lower() / step);
        k <= Math.ceil(Math.min(x.upper(), CAP) / step);
        k++) {
      point[j] = Math.min(Math.max(k * step, x.lower()), x.upper());
      extend(model, point, j + 1, points);
    }
  }

  private static Expression expression(Random random, Model.Builder builder, int size, int most) {
    Sum sum = new Sum();
    boolean quadratic = random.nextInt(most) > 1;
    for (int terms = 2 + random.nextInt(most); terms > 0; terms--) {
      double factor = new double[] {1, -1, 1, -1, 2, -3, 0.5, 8}[random.nextInt(8)];
      Variable x = builder.variable(random.nextInt(size));
      sum.add(
          factor,
          quadratic && random.nextBoolean() ? x.times(builder.variable(random.nextInt(size))) : x);
    }
    return sum.build();
  }
}
