package io.quadcut.cuts.solve;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/**
 * A sum of functions of a real x and an integer n, which is minimised under a level of another.
 *
 * @param leastOnGrid the least value at the feasible points of a fine grid
 */
record CurvedModel(Model model, double leastOnGrid) {
  /** The optimum is no further below the grid's. */
  static final double COARSENESS = 0.02;

  private static final int STEPS = 20_000;

  /** An expression, and the same in plain Java. */
  private record Twin(Expression expression, DoubleBinaryOperator value) {}

  static CurvedModel of(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Model.Builder builder = Model.builder("curved-" + seed);
    Variable x = builder.continuous("x", 0.5, 3);
    Variable n = builder.integer("n", 1, 3);
    Twin first = draw(random, builder, x, n);
    Twin second = draw(random, builder, x, n);
    Twin row = draw(random, builder, x, n);
    double level = row.value.applyAsDouble(1.7, 2) + 0.01;
    builder
        .require(row.expression.atMost(level))
        .minimize(first.expression.plus(second.expression));
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k <= STEPS; k++) {
      double at = 0.5 + 2.5 * k / STEPS;
      for (int whole = 1; whole <= 3; whole++) {
        if (row.value.applyAsDouble(at, whole) <= level) {
          least =
              Math.min(
                  least,
                  first.value.applyAsDouble(at, whole) + second.value.applyAsDouble(at, whole));
        }
      }
    }
    return new CurvedModel(builder.build(), least);
  }

  private static Twin draw(Random random, Model.Builder builder, Variable x, Variable n) {
    double p = new double[] {-1.5, -1, 0.3, 0.5, 1.7}[random.nextInt(5)];
    Twin twin =
        switch (random.nextInt(10)) {
          case 0 -> new Twin(builder.exp(x.minus(n)), (a, b) -> Math.exp(a - b));
          case 1 -> new Twin(builder.log(x.times(n)), (a, b) -> Math.log(a * b));
          case 2 -> new Twin(builder.power(x.plus(n), p), (a, b) -> Math.pow(a + b, p));
          case 3 -> new Twin(builder.sin(x.times(n)), (a, b) -> Math.sin(a * b));
          case 4 -> new Twin(builder.cos(x.plus(n)), (a, b) -> Math.cos(a + b));
          case 5 -> new Twin(builder.quotient(n, x.plus(1)), (a, b) -> b / (a + 1));
          case 6 -> new Twin(builder.abs(x.minus(n)), (a, b) -> Math.abs(a - b));
          case 7 ->
              new Twin(builder.min(x, builder.power(n, p)), (a, b) -> Math.min(a, Math.pow(b, p)));
          case 8 -> new Twin(builder.product(x, builder.log(x)), (a, b) -> a * Math.log(a));
          default ->
              new Twin(builder.quotient(Expression.of(2), x.minus(4)), (a, b) -> 2 / (a - 4));
        };
    double weight = (random.nextBoolean() ? 1 : -1) * (0.5 + random.nextDouble());
    return new Twin(
        twin.expression.times(weight), (a, b) -> weight * twin.value.applyAsDouble(a, b));
  }
}
