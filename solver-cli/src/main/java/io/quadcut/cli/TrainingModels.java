package io.quadcut.cli;

import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.List;

/** Tiny models for {@link Training}, of the kinds that the sample files lack. */
final class TrainingModels {
  private TrainingModels() {}

  static List<Model> all() {
    return List.of(
        shiftedSquares(),
        functions(),
        objectiveVariable(),
        WarmUpModels.draw(2),
        WarmUpModels.draw(5),
        WarmUpModels.draw(6));
  }

  /** Its terms are not what was written, so it is lowered from its graph. */
  private static Model shiftedSquares() {
    Model.Builder builder = Model.builder("squares");
    Variable x = builder.continuous("x", 0, 3);
    Variable y = builder.continuous("y", 0, 3);
    builder.require(x.minus(0.7).squared().plus(y.minus(1.1).squared()).atLeast(1.3));
    builder.require(x.plus(y.times(0.1)).times(0.3).atMost(0.8));
    return builder.minimize(x.minus(y).plus(0.2).times(y.minus(0.9)).times(0.7)).build();
  }

  private static Model functions() {
    Model.Builder builder = Model.builder("functions");
    Variable x = builder.continuous("x", 0.5, 3);
    Variable y = builder.continuous("y", 0.5, 3);
    Variable z = builder.binary("z");
    builder.require(builder.log(x.plus(0.1)).plus(builder.quotient(y, x)).atLeast(z.plus(0.9)));
    builder.require(builder.product(x, x, y).atMost(9));
    return builder.minimize(builder.exp(x).plus(builder.power(y, 1.7)).minus(z.times(2))).build();
  }

  /** An equation defines the objective, as in GAMS, and a variable has no upper bound. */
  private static Model objectiveVariable() {
    Model.Builder builder = Model.builder("carrier");
    Variable x = builder.continuous("x", 0, Double.POSITIVE_INFINITY);
    Variable y = builder.continuous("y", 0, 4);
    Variable cost = builder.continuous("cost", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    builder.require(x.times(0.3).plus(y).atMost(2.1));
    builder.require(
        x.times(4.2)
            .plus(y)
            .minus(x.times(0.3).squared().plus(y.minus(0.1).squared()).times(0.7))
            .minus(cost)
            .equalTo(0));
    return builder.minimize(cost).build();
  }
}
