package io.quadcut.cli;

import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.List;

/** Tiny models for {@link Training}, of the kinds that the sample files lack. */
final class TrainingModels {
  private TrainingModels() {}

  static List<Model> all() {
    return List.of(shiftedSquares(), functions(), portfolio());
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

  private static Model portfolio() {
    Model.Builder builder = Model.builder("portfolio");
    Variable[] x = new Variable[4];
    Sum risk = new Sum();
    Sum spent = new Sum();
    Sum held = new Sum();
    for (int i = 0; i < x.length; i++) {
      x[i] = builder.continuous("x" + i, 0, 1);
      Variable z = builder.binary("z" + i);
      builder.require(x[i].atMost(z));
      spent.add(x[i]);
      held.add(z);
      for (int j = 0; j <= i; j++) {
        risk.add(i == j ? 9 + i : 2 + j, x[i], x[j]);
      }
    }
    builder.require(spent.build().equalTo(1)).require(held.build().atMost(2));
    return builder.minimize(risk.build()).build();
  }
}
