package io.quadcut.cuts.cycle;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Triangle inequalities (Section 3.3). With the variables scaled to [-1, 1], and an odd number of
 * minus signs, &plusmn;ab &plusmn; bc &plusmn; ca &le; 1. Each variable offers the most violated
 * triangle of lifted products in which it comes first.
 */
public final class TriangleCuts implements LpCutGenerator {
  @Override
  public String name() {
    return "triangle";
  }

  @Override
  public String description() {
    return "triangle inequalities on three variables whose products are all lifted";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    ProductGraph graph = new ProductGraph(node);
    double[] withFirst = new double[graph.size()];
    Arrays.fill(withFirst, Double.NaN);
    for (int a = 0; a < graph.size() && !node.remainingTime().isZero(); a++) {
      int[] around = graph.neighbours[a];
      for (int k = 0; k < around.length; k++) {
        withFirst[around[k]] = graph.products[a][k];
      }
      separateAt(graph, a, withFirst, cuts);
      for (int b : around) {
        withFirst[b] = Double.NaN;
      }
    }
  }

  @Override
  public Consumer<Recipe> replayer(Relaxation node, CutSink cuts) {
    return new ProductGraph(node).replayer(cuts);
  }

  /** The product with a is NaN for a variable that is no neighbour, which fails each comparison. */
  private static void separateAt(ProductGraph graph, int a, double[] withFirst, CutSink cuts) {
    double most = 1 + 2 * ProductGraph.LEAST_VIOLATION;
    int[] walk = {a, a, a};
    int[] signs = new int[3];
    for (int b : graph.neighbours[a]) {
      int degree = b > a ? graph.neighbours[b].length : 0;
      cuts.charge(4L * degree);
      for (int k = 0; k < degree; k++) {
        int c = graph.neighbours[b][k];
        for (int sign = -1; c > b && sign <= 1; sign += 2) {
          double ends = withFirst[b] - sign * withFirst[c];
          double value = sign * graph.products[b][k] + Math.abs(ends);
          if (value > most) {
            most = value;
            walk[1] = b;
            walk[2] = c;
            signs[0] = ends > 0 ? 1 : -1;
            signs[1] = sign;
            signs[2] = -sign * signs[0];
          }
        }
      }
    }
    if (walk[1] != a) {
      graph.offer(walk, signs, cuts);
    }
  }
}
