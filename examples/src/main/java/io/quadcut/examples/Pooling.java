package io.quadcut.examples;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;

/**
 * Blends two products from three feeds, two of which share a tank. The tank's sulphur content times
 * its outflow is bilinear, and a local solver can stop at a profit of 300 where 720 is possible.
 */
public final class Pooling {
  private Pooling() {}

  static Model model() {
    Model.Builder builder = Model.builder("pooling");
    Variable sour = builder.continuous("sour", 0, 300); // 4% sulphur, into the tank
    Variable sweet = builder.continuous("sweet", 0, 300); // 1%, into the tank
    Variable sulphur = builder.continuous("sulphur", 1, 4); // of the tank
    Variable tankRegular = builder.continuous("tank_regular", 0, 300);
    Variable tankPremium = builder.continuous("tank_premium", 0, 300);
    Variable directRegular = builder.continuous("direct_regular", 0, 300); // 2%
    Variable directPremium = builder.continuous("direct_premium", 0, 300); // 2%

    LinearForm outflow = tankRegular.plus(tankPremium);
    builder.require("flow", sour.plus(sweet).equalTo(outflow));
    builder.require("mixing", sour.times(4).plus(sweet).equalTo(sulphur.times(outflow)));

    LinearForm regular = tankRegular.plus(directRegular);
    LinearForm premium = tankPremium.plus(directPremium);
    builder.require(regular.atMost(120)).require(premium.atMost(180));
    builder.require(
        sulphur.times(tankRegular).plus(directRegular.times(2)).atMost(regular.times(3)));
    builder.require(
        sulphur.times(tankPremium).plus(directPremium.times(2)).atMost(premium.times(1.5)));

    LinearForm revenue = regular.times(10).plus(premium.times(16));
    LinearForm direct = directRegular.plus(directPremium);
    LinearForm cost = sour.times(5).plus(sweet.times(14)).plus(direct.times(10));
    return builder.maximize(revenue.minus(cost)).build();
  }

  /** Prints the best plan. */
  public static void main(String[] args) {
    Result result = Solver.builder().build().solve(model());
    System.out.printf("%s: profit %.2f%n", result.status(), result.objective().orElseThrow());
    result
        .solution()
        .orElseThrow()
        .toMap()
        .forEach((name, value) -> System.out.printf("%-15s %7.2f%n", name, value));
  }
}
