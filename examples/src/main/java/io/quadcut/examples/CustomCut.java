package io.quadcut.examples;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.List;

/** Adds a cut generator that is written in the model's own variables. */
public final class CustomCut {
  private CustomCut() {}

  /**
   * Tangents of x y &ge; area, for positive x and y. Where a b = area, the inequality of the means
   * gives x / a + y / b &ge; 2 sqrt(x y / area) &ge; 2, whatever the node.
   */
  record HyperbolaCuts(Variable x, Variable y, double area) implements CutGenerator {
    @Override
    public void separate(Relaxation node, CutSink cuts) {
      double product = node.value(x) * node.value(y);
      if (product > 0 && product < area) {
        double stretch = Math.sqrt(area / product);
        double a = stretch * node.value(x);
        double b = stretch * node.value(y);
        cuts.addGlobal(x.times(1 / a).plus(y.times(1 / b)).atLeast(2));
      }
    }
  }

  /** The cheapest fence around 100 square metres, where the front costs four times the side. */
  static Model model() {
    Model.Builder builder = Model.builder("fence");
    Variable front = builder.continuous("front", 1, 100);
    Variable side = builder.continuous("side", 1, 100);
    builder.require("area", front.times(side).atLeast(100));
    return builder.minimize(front.times(4).plus(side)).build();
  }

  static CutGenerator generator(Model model) {
    return new HyperbolaCuts(model.variable("front"), model.variable("side"), 100);
  }

  /** Solves with no generator and with this one. */
  public static void main(String[] args) {
    Model model = model();
    Solver.Builder settings = Solver.builder().threads(1).cuts(List.of());
    Result without = settings.build().solve(model);
    Result with = settings.cutGenerator(() -> generator(model)).build().solve(model);
    System.out.printf("cost %.2f%n", with.objective().orElseThrow());
    System.out.printf("nodes: %d without the cuts, %d with them%n", without.nodes(), with.nodes());
  }
}
