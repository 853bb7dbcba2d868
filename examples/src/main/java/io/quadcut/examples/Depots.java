package io.quadcut.examples;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.Model;
import io.quadcut.model.Objective;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;

/** Chooses depots by two objectives: the cost first, and then the risk that they fail together. */
public final class Depots {
  static final double[] COST = {6, 5, 4, 7, 5};
  static final double[] CAPACITY = {6, 5, 5, 7, 4};
  static final double[] PLACE = {0, 7, 8, 3, 10};

  private Depots() {}

  /** Returns the model in which the cost may exceed its least value by a share. */
  static Model model(double share) {
    Model.Builder builder = Model.builder("depots");
    Variable[] open = new Variable[COST.length];
    Sum cost = new Sum();
    Sum capacity = new Sum();
    Sum risk = new Sum();
    for (int j = 0; j < open.length; j++) {
      open[j] = builder.binary("open" + j);
      cost.add(COST[j], open[j]);
      capacity.add(CAPACITY[j], open[j]);
      for (int i = 0; i < j; i++) {
        risk.add(1 / Math.abs(PLACE[i] - PLACE[j]), open[i], open[j]);
      }
    }
    return builder
        .require("demand", capacity.build().atLeast(10))
        .objectives(
            Objective.minimize("cost", cost.build()).withPriority(1).withTolerance(0, share),
            Objective.minimize("risk", risk.build()))
        .build();
  }

  /** Prints what a little more money buys. */
  public static void main(String[] args) {
    for (double share : new double[] {0, 0.15, 0.25}) {
      Model model = model(share);
      Result result = Solver.builder().build().solve(model);
      Solution plan = result.solution().orElseThrow();
      for (Objective each : model.objectives()) {
        System.out.printf("%s %.3f  ", each.name(), plan.value(each.expression()));
      }
      System.out.println(plan.toMap());
    }
  }
}
