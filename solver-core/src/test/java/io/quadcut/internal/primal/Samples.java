package io.quadcut.internal.primal;

import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small models whose optima are published, or can be enumerated. */
final class Samples {
  private Samples() {}

  /** Haverly's first pooling problem. It has local minima at 0 and -100, and the optimum -400. */
  static Model haverly() {
    Model.Builder builder = Model.builder("haverly");
    Variable a = builder.continuous("a", 0, 300);
    Variable b = builder.continuous("b", 0, 300);
    Variable poolX = builder.continuous("poolX", 0, 100);
    Variable poolY = builder.continuous("poolY", 0, 200);
    Variable directX = builder.continuous("directX", 0, 100);
    Variable directY = builder.continuous("directY", 0, 200);
    Variable sulphur = builder.continuous("sulphur", 1, 3);
    builder.require(a.plus(b).equalTo(poolX.plus(poolY)));
    builder.require(a.times(3).plus(b).equalTo(sulphur.times(poolX.plus(poolY))));
    builder.require(poolX.plus(directX).atMost(100));
    builder.require(poolY.plus(directY).atMost(200));
    builder.require(sulphur.minus(2.5).times(poolX).atMost(directX.times(0.5)));
    builder.require(sulphur.minus(1.5).times(poolY).atMost(directY.times(-0.5)));
    Sum cost = new Sum().add(6, a).add(16, b).add(-9, poolX).add(-15, poolY);
    return builder.minimize(cost.add(1, directX).add(-5, directY).build()).build();
  }

  /** A random quadratic in binaries, of which each group of the given size has exactly one set. */
  static Model choices(int groups, int size, Random random) {
    Model.Builder builder = Model.builder("choices");
    for (int group = 0; group < groups; group++) {
      Sum chosen = new Sum();
      for (int k = 0; k < size; k++) {
        chosen.add(builder.binary("x" + group + "_" + k));
      }
      builder.require(chosen.build().equalTo(1));
    }
    return withRandomObjective(builder, groups * size, random);
  }

  /** A random quadratic in binaries, under random quadratic rows that a hidden point satisfies. */
  static Model planted(int variables, int rows, Random random) {
    Model.Builder builder = Model.builder("planted");
    double[] hidden = new double[variables];
    for (int j = 0; j < variables; j++) {
      builder.binary("x" + j);
      hidden[j] = random.nextInt(2);
    }
    for (int row = 0; row < rows; row++) {
      Sum body = new Sum();
      for (int k = 0; k < 3; k++) {
        Variable x = builder.variable(random.nextInt(variables));
        Variable y = builder.variable(random.nextInt(variables));
        body.add(random.nextInt(7) - 3, x).add(random.nextInt(5) - 2, x, y);
      }
      double value = body.build().valueAt(hidden);
      builder.require(body.build().between(row % 3 == 0 ? value : value - 9, value));
    }
    return withRandomObjective(builder, variables, random);
  }

  /** Returns the optimum of a model in binaries. */
  static double enumerate(Model model) {
    return vertices(lower(model), upper(model)).stream()
        .filter(point -> model.violationAt(point) == 0)
        .mapToDouble(model.objective()::valueAt)
        .min()
        .orElseThrow();
  }

  /** Returns the distinct vertices of a box. */
  static List<double[]> vertices(double[] lower, double[] upper) {
    List<double[]> points = new ArrayList<>(List.of(lower.clone()));
    for (int j = 0; j < lower.length; j++) {
      for (int k = points.size() - 1; lower[j] < upper[j] && k >= 0; k--) {
        double[] point = points.get(k).clone();
        point[j] = upper[j];
        points.add(point);
      }
    }
    return points;
  }

  static double[] lower(Model model) {
    return model.variables().stream().mapToDouble(Variable::lower).toArray();
  }

  static double[] upper(Model model) {
    return model.variables().stream().mapToDouble(Variable::upper).toArray();
  }

  /** Returns a random point of the box, which is cut to a width of 20 around 0 where infinite. */
  static double[] randomPoint(Model model, Random random) {
    double[] point = new double[model.variables().size()];
    for (Variable x : model.variables()) {
      double least = Double.isFinite(x.lower()) ? x.lower() : -10;
      double most = Double.isFinite(x.upper()) ? x.upper() : 10;
      point[x.index()] = least + random.nextDouble() * (most - least);
    }
    return point;
  }

  private static Model withRandomObjective(Model.Builder builder, int variables, Random random) {
    Sum objective = new Sum();
    for (int i = 0; i < variables; i++) {
      for (int j = i; j < variables; j++) {
        objective.add(random.nextInt(21) - 10, builder.variable(i), builder.variable(j));
      }
    }
    return builder.minimize(objective.build()).build();
  }
}
