package io.quadcut.cuts.solve;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small models with whole coefficients, of the kinds that {@link Oracle} solves exactly. */
final class RandomModels {
  private final Random random;
  private final Model.Builder builder;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Double> planted = new ArrayList<>();

  private RandomModels(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    builder = Model.builder("random-" + seed);
  }

  /**
   * Returns, by turns, a model in integers alone, one with quadratic rows and one continuous
   * variable, one with linear rows and several, and one with complementary pairs.
   */
  static Model of(long seed) {
    return of(seed, new RandomModels(seed));
  }

  /** Returns the same model, with branching priorities from -1 to 2. */
  static Model ranked(long seed) {
    RandomModels maker = new RandomModels(seed);
    of(seed, maker);
    maker.variables.forEach(x -> maker.builder.priority(x, maker.random.nextInt(4) - 1));
    return maker.builder.build();
  }

  private static Model of(long seed, RandomModels maker) {
    return switch ((int) (seed % 4)) {
      case 0 -> maker.build(3 + maker.random.nextInt(5), 0, true, 0);
      case 1 -> maker.build(1 + maker.random.nextInt(5), 1, true, 0);
      case 2 -> maker.build(maker.random.nextInt(3), 2 + maker.random.nextInt(3), false, 0);
      default -> maker.build(maker.random.nextInt(2), 4, false, 2);
    };
  }

  private Model build(int integers, int continuous, boolean quadraticRows, int pairs) {
    for (int j = 0; j < continuous; j++) {
      int lower = pairs > 0 ? 0 : random.nextInt(7) - 4;
      int width = 1 + random.nextInt(6);
      // A bound that only a row states must be found by the solver.
      boolean hidden = random.nextInt(5) == 0;
      Variable x = builder.continuous("x" + j, lower, hidden ? 1 / 0.0 : lower + width);
      variables.add(x);
      planted.add(j < 2 * pairs && j % 2 == 0 ? 0 : lower + random.nextInt(2 * width + 1) / 2.0);
      if (hidden) {
        builder.require(x.plus(variables.get(0)).atMost(planted.get(0) + lower + width));
      }
    }
    for (int j = 0; j < integers; j++) {
      boolean binary = random.nextBoolean();
      int lower = binary ? 0 : random.nextInt(6) - 3;
      int width = binary ? 1 : 1 + random.nextInt(4);
      variables.add(builder.integer("n" + j, lower, lower + width));
      planted.add((double) lower + random.nextInt(width + 1));
    }
    for (int k = 0; k < pairs; k++) {
      builder.require(variables.get(2 * k).times(variables.get(2 * k + 1)).equalTo(0));
    }
    for (int rows = random.nextInt(4); rows >= 0; rows--) {
      addRow(function(quadraticRows && random.nextInt(4) > 0));
    }
    Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
    return builder.optimize(sense, function(random.nextInt(6) > 0).plus(random.nextInt(9))).build();
  }

  /** Most rows hold at the planted point; the others often make the model infeasible. */
  private void addRow(Expression body) {
    double[] point = planted.stream().mapToDouble(Double::doubleValue).toArray();
    double value = body.valueAt(point) + (random.nextInt(6) == 0 ? random.nextInt(41) - 20 : 0);
    builder.require(
        switch (random.nextInt(5)) {
          case 0 -> body.equalTo(value);
          case 1 -> body.between(value - random.nextInt(3), value + random.nextInt(3));
          case 2 -> body.atLeast(value - random.nextInt(4));
          default -> body.atMost(value + random.nextInt(4));
        });
  }

  private Expression function(boolean quadratic) {
    Sum sum = new Sum().add(linear());
    int shape = quadratic ? random.nextInt(4) : -1;
    int sign = random.nextBoolean() ? 1 : -1;
    for (int k = random.nextInt(3); shape == 0 && k >= 0; k--) {
      sum.add(sign, linear().linearPart().squared());
    }
    for (int i = 0; shape > 0 && i < variables.size(); i++) {
      for (int j = 0; j <= i; j++) {
        if (random.nextInt(4) < shape) {
          sum.add(random.nextInt(11) - 5, variables.get(i), variables.get(j));
        }
      }
    }
    return sum.build();
  }

  private Expression linear() {
    Sum sum = new Sum();
    for (Variable variable : variables) {
      sum.add(random.nextInt(4) == 0 ? 0 : random.nextInt(9) - 4, variable);
    }
    return sum.build();
  }
}
