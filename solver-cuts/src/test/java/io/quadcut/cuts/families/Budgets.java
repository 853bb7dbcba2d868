package io.quadcut.cuts.families;

import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;

/**
 * Knapsacks and covers whose weights lie a few units or cents from round, large numbers, so that
 * many choices meet or miss the budget by that little. The oracle enumerates.
 */
final class Budgets {
  private Budgets() {}

  static Instance draw(Draw draw) {
    Model.Builder builder = Model.builder("budgets");
    boolean binary = draw.chance(0.75);
    boolean cover = draw.chance(0.3);
    Variable[] x = new Variable[binary ? draw.whole(3, 8) : draw.whole(2, 4)];
    Sum value = new Sum();
    for (int j = 0; j < x.length; j++) {
      x[j] = builder.integer("x" + j, 0, binary ? 1 : 3);
      value.add(draw.chance(0.7) ? draw.whole(1, 9) : draw.decimal(1, 9), x[j]);
    }
    if (draw.chance(0.25)) {
      value.add(draw.nonzero(4), x[0], x[1]).add(draw.nonzero(4), x[1], x[x.length - 1]);
    }
    for (int rows = draw.chance(0.3) ? 2 : 1; rows > 0; rows--) {
      builder.require("budget" + rows, row(draw, x, cover));
    }
    builder.optimize(cover ? Sense.MINIMIZE : Sense.MAXIMIZE, value.build());
    return new Candidates(builder.build()).offerWholePoints().best();
  }

  private static Constraint row(Draw draw, Variable[] x, boolean cover) {
    boolean cents = draw.chance(0.2);
    double unit = cents ? draw.powerOfTen(4, 8) : draw.powerOfTen(5, 11);
    Sum spent = new Sum();
    double budget = 0;
    for (Variable item : x) {
      double round = unit * draw.whole(2, 5);
      // Cents all err on one side: two that cancelled would leave a rounding error to decide.
      double excess =
          cents ? (cover ? -0.01 : 0.01) * draw.whole(0, 3) : draw.oneOf(-2, -1, 0, 0, 1, 1, 2, 7);
      spent.add(round + excess, item);
      budget += round * (budget == 0 ? 1 : draw.whole(0, (int) item.upper()));
    }
    return cover ? spent.build().atLeast(budget) : spent.build().atMost(budget);
  }
}
