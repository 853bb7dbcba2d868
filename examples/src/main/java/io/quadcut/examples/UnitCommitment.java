package io.quadcut.examples;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;

/** Plans power plants again and again as the forecast of demand moves, each time from the last. */
public final class UnitCommitment {
  private UnitCommitment() {}

  /** Returns the plan of invented plants for some hours, under the forecast of a step. */
  static Model model(int units, int hours, long seed, int step) {
    Random plants = new Random(seed);
    Model.Builder builder = Model.builder("commitment");
    Sum cost = new Sum();
    Sum[] supply = new Sum[hours];
    Sum[] reserve = new Sum[hours];
    double capacity = 0;
    for (int t = 0; t < hours; t++) {
      supply[t] = new Sum();
      reserve[t] = new Sum();
    }
    for (int u = 0; u < units; u++) {
      double most = 80 + 10 * plants.nextInt(35);
      double price = 15 + 12 * plants.nextDouble();
      double bend = (0.5 + plants.nextDouble()) / most;
      double idle = most * (2 + 3 * plants.nextDouble());
      int leastRun = 2 + plants.nextInt(4);
      capacity += most;
      Variable[] on = new Variable[hours];
      Variable[] power = new Variable[hours];
      Variable[] start = new Variable[hours];
      for (int t = 0; t < hours; t++) {
        on[t] = builder.binary("on" + u + "_" + t);
        start[t] = builder.binary("start" + u + "_" + t);
        power[t] = builder.continuous("power" + u + "_" + t, 0, most);
        builder.require(power[t].atMost(on[t].times(most)));
        builder.require(power[t].atLeast(on[t].times(0.3 * most)));
        Sum recent = new Sum();
        for (int s = Math.max(0, t - leastRun + 1); s <= t; s++) {
          recent.add(start[s]);
        }
        builder.require(recent.build().atMost(on[t]));
        if (t > 0) {
          builder.require(start[t].atLeast(on[t].minus(on[t - 1])));
          builder.require(power[t].minus(power[t - 1]).between(-0.6 * most, 0.6 * most));
        }
        cost.add(idle, on[t]).add(3 * idle, start[t]).add(price, power[t]);
        cost.add(bend, power[t], power[t]);
        supply[t].add(power[t]);
        reserve[t].add(most, on[t]);
      }
    }
    Random weather = new Random(1000 * seed + step);
    for (int t = 0; t < hours; t++) {
      double daily = 0.55 + 0.25 * Math.sin((t + step / 4.0) * Math.PI / 12);
      double demand = capacity * (daily + 0.005 * weather.nextGaussian());
      builder.require("demand" + t, supply[t].build().equalTo(demand));
      builder.require("reserve" + t, reserve[t].build().atLeast(1.1 * demand));
    }
    return builder.minimize(cost.build()).build();
  }

  /** Prints the cost of each plan, a quarter of an hour after the last. */
  public static void main(String[] args) {
    Solver solver = Solver.builder().build();
    Result last = solver.solve(model(6, 12, 1, 0));
    for (int step = 1; step < 6; step++) {
      Result earlier = last;
      last = solver.solve(model(6, 12, 1, step), run -> run.reuse(earlier));
      System.out.printf("step %d: cost %.0f%n", step, last.objective().orElseThrow());
    }
  }
}
