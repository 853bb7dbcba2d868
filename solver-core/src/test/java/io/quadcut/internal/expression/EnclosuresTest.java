package io.quadcut.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Range;
import io.quadcut.internal.expression.Node.Kind;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EnclosuresTest {
  private static final int SEEDS = Integer.getInteger("seeds", 600);

  @Test
  void aPointThatMeetsTheRequirementStaysInAllRanges() {
    int narrowed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomNodes drawn = new RandomNodes(seed, seed % 2 == 0);
      Random random = new Random(seed);
      Range[] box =
          Arrays.stream(drawn.point).mapToObj(x -> around(x, random)).toArray(Range[]::new);
      Enclosures ranges = new Enclosures(drawn.graph, box.clone()).forward();
      double value = drawn.value.doubleValue();
      assertEquals(value, ranges.ofNode(drawn.root).clamp(value), 1e-120, "seed " + seed);
      ranges.require(drawn.root, new Range(Math.nextDown(value), Math.nextUp(value)));
      ranges.backward().forward().backward();
      for (int j = 0; j < box.length; j++) {
        assertEquals(drawn.point[j], ranges.ofVariable(j).clamp(drawn.point[j]), "seed " + seed);
        narrowed += ranges.ofVariable(j).equals(box[j]) ? 0 : 1;
      }
    }
    assertTrue(narrowed > SEEDS / 4, narrowed + " ranges were narrowed");
  }

  @Test
  void aFarDiscConfinesItsVariable() {
    Graph graph = new Graph();
    int root = graph.add(Node.variable(0).plus(-1e9).power(2).apply(new Exp()));
    Enclosures ranges = new Enclosures(graph, new Range[] {Range.ALL}).forward();
    ranges.require(root, new Range(0, Math.exp(4)));
    Range x = ranges.backward().ofVariable(0);
    assertEquals(1e9 - 2, x.lower(), 1e-6);
    assertEquals(1e9 + 2, x.upper(), 1e-6);
  }

  @Test
  void aBranchThatMayNotBeTakenConfinesNothing() {
    Node x = Node.variable(0);
    Graph graph = new Graph();
    int root = graph.add(Node.of(Kind.IF, Node.of(Kind.STEP, x.plus(-1)), x.apply(new Log()), x));
    Enclosures ranges = new Enclosures(graph, new Range[] {new Range(-5, 5)}).forward();
    ranges.require(root, Range.ALL);
    assertEquals(new Range(-5, 5), ranges.backward().ofVariable(0));
  }

  private static Range around(double x, Random random) {
    double[] reaches = {0, 1e-9 * Math.abs(x), 0.3 * Math.abs(x), 5, Double.POSITIVE_INFINITY};
    return new Range(x - reaches[random.nextInt(5)], x + reaches[random.nextInt(5)]);
  }
}
