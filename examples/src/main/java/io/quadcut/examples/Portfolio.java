package io.quadcut.examples;

import io.quadcut.Solver;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Finds the portfolio of least variance that holds only a few assets: a convex MIQP. */
public final class Portfolio {
  /** Invented figures for five assets. */
  static final double[][] COVARIANCE = {
    {0.040, 0.006, 0.010, -0.004, 0.012},
    {0.006, 0.090, 0.015, -0.020, 0.018},
    {0.010, 0.015, 0.060, 0.005, -0.015},
    {-0.004, -0.020, 0.005, 0.070, 0.008},
    {0.012, 0.018, -0.015, 0.008, 0.050}
  };

  private Portfolio() {}

  static Model model(double[][] covariance, int maxAssets) {
    Model.Builder builder = Model.builder("portfolio");
    List<Variable> weights = new ArrayList<>();
    Sum invested = new Sum();
    Sum held = new Sum();
    for (int i = 0; i < covariance.length; i++) {
      Variable weight = builder.continuous("weight" + i, 0, 1);
      Variable holds = builder.binary("holds" + i);
      builder.require(weight.atMost(holds));
      weights.add(weight);
      invested.add(weight);
      held.add(holds);
    }
    builder.require("budget", invested.build().equalTo(1));
    builder.require("few", held.build().atMost(maxAssets));

    Sum variance = new Sum();
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        variance.add(covariance[i][j], weights.get(i), weights.get(j));
      }
    }
    return builder.minimize(variance.build()).build();
  }

  /** Prints the least risk for each number of assets. */
  public static void main(String[] args) {
    Solver solver = Solver.builder().build();
    for (int assets = 1; assets <= COVARIANCE.length; assets++) {
      Solution best = solver.solve(model(COVARIANCE, assets)).solution().orElseThrow();
      System.out.printf(
          "at most %d: volatility %.1f%%%n", assets, 100 * Math.sqrt(best.objective()));
    }
  }
}
