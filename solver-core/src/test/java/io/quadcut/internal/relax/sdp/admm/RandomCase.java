package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A small random minimisation with its feasible points on a grid. The grid holds all feasible
 * points if every variable is an integer.
 */
record RandomCase(Model model, List<double[]> points) {
  /** Builds a case with whole coefficients, so that equations hold exactly on the grid. */
  static RandomCase of(long seed, boolean integersOnly) {
    Random random = new Random(seed * 7919);
    Model.Builder builder = Model.builder("case" + seed);
    int count = 3 + random.nextInt(5);
    int lifted = Math.max(2, count - random.nextInt(3));
    List<Variable> x = new ArrayList<>();
    double[] witness = new double[count];
    for (int j = 0; j < count; j++) {
      int lower = random.nextInt(3) == 0 ? random.nextInt(7) - 3 : 0;
      int width = random.nextBoolean() ? 1 : random.nextInt(4);
      x.add(
          integersOnly || random.nextBoolean()
              ? builder.integer("x" + j, lower, lower + width)
              : builder.continuous("x" + j, lower, lower + width));
      witness[j] = lower + random.nextInt(width + 1);
    }
    for (int rows = random.nextInt(4); rows > 0; rows--) {
      Expression body = function(random, x, random.nextInt(3) == 0 ? lifted : 0);
      double side = body.valueAt(witness) - (random.nextInt(6) == 0 ? 3 : 0);
      builder.require(
          switch (random.nextInt(3)) {
            case 0 -> body.equalTo(side);
            case 1 -> body.atMost(side + random.nextInt(3));
            default -> body.between(side - 1, side + 2);
          });
    }
    Model model = builder.minimize(function(random, x, lifted)).build();
    List<double[]> points = new ArrayList<>();
    enumerate(model, new double[count], 0, points);
    return new RandomCase(model, points);
  }

  private static Expression function(Random random, List<Variable> x, int lifted) {
    Sum sum = new Sum();
    for (int i = 0; i < x.size(); i++) {
      sum.add(random.nextInt(9) - 4, x.get(i));
      for (int j = i; j < lifted; j++) {
        sum.add(random.nextInt(11) - 5, x.get(i), x.get(j));
      }
    }
    return sum.build();
  }

  private static void enumerate(Model model, double[] point, int j, List<double[]> points) {
    if (j == point.length) {
      if (model.violationAt(point) == 0) {
        points.add(point.clone());
      }
      return;
    }
    Variable x = model.variable(j);
    double step = x.isInteger() || x.upper() - x.lower() > 1 ? 1 : 0.5;
    for (double value = x.lower(); value <= x.upper(); value += step) {
      point[j] = value;
      enumerate(model, point, j + 1, points);
    }
  }

  /** Returns the least objective on the grid within a box, or infinity. */
  double best(double[] lower, double[] upper) {
    return points.stream()
        .filter(point -> contains(lower, upper, point))
        .mapToDouble(model.objective()::valueAt)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  static boolean contains(double[] lower, double[] upper, double[] point) {
    for (int j = 0; j < point.length; j++) {
      if (point[j] < lower[j] || point[j] > upper[j]) {
        return false;
      }
    }
    return true;
  }
}
