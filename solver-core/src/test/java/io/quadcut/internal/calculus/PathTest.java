package io.quadcut.internal.calculus;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Range;
import io.quadcut.function.Sin;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.SmoothNodes;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PathTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 300);
  private static final Node X = Node.variable(0);
  private static final Node Y = Node.variable(1);

  @Test
  void everyValueAlongAPathHasTheGrowthThatIsClaimed() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Node node = new SmoothNodes(random, List.of(X, Y)).next(1 + random.nextInt(3));
      double[] origin = {random.nextInt(3), random.nextInt(3) - 1};
      double[] direction = {random.nextBoolean() ? 1 : -1, random.nextInt(5) - 2};
      boolean isRay = random.nextBoolean();
      Path path = isRay ? Path.ray(origin, direction, 4) : Path.into(origin, direction, 4);
      Growth growth = formula(node).value(path);
      for (double t : new double[] {4, 16, 128, 0x1p20}) {
        double s = isRay ? t : 1 / t;
        double value =
            SmoothNodes.value(node, origin[0] + s * direction[0], origin[1] + s * direction[1]);
        double scale =
            Math.exp(growth.rate() * t)
                * Math.pow(t, growth.power())
                * Math.pow(Math.log(t), growth.logs());
        if (!Double.isNaN(value) && Math.abs(Math.log10(scale)) < 250 && Math.abs(value) > 1e-250) {
          checked++;
          assertHolds(path.range(growth), value, seed);
          assertHolds(growth.factor(), value / scale, seed);
        }
      }
    }
    assertTrue(checked > SEEDS, "only " + checked + " points had values");
  }

  @Test
  void theLeadingTermDecidesOnceTheHigherOnesHaveCancelled() {
    assertTrue(falls(X.power(3).minus(Y.power(3)).minus(X.power(2)), 64));
    assertTrue(falls(X.power(5).minus(X.apply(new Exp())), 64));
    assertTrue(falls(X.apply(new Sin()).minus(X.apply(new Log())), 64));
    assertFalse(falls(X.apply(new Log()).over(X).times(-1), 64));
    assertFalse(falls(X.times(X.apply(new Sin())), 64));
    assertFalse(falls(X.power(2).times(1e-9).minus(X), 64));
  }

  @Test
  void aPathThatLeavesADomainIsNotDefined() {
    for (Node node :
        List.of(
            X.times(-1).power(0.5),
            Node.ONE.over(X.minus(Y)),
            X.apply(new Sin()).apply(new Log()))) {
      Path path = Path.ray(new double[2], new double[] {1, 1}, 4);
      formula(node).value(path);
      assertFalse(path.isDefined());
    }
  }

  private static void assertHolds(Range range, double value, int seed) {
    assertTrue(
        Math.abs(range.clamp(value) - value) <= 1e-12 * Math.abs(value),
        "seed " + seed + ": " + value + " outside " + range);
  }

  private static boolean falls(Node node, double start) {
    return formula(node).value(Path.ray(new double[2], new double[] {1, 1}, start)).fallsForever(1);
  }

  private static Formula formula(Node node) {
    Graph graph = new Graph();
    graph.add(node);
    return new Formula(graph);
  }
}
