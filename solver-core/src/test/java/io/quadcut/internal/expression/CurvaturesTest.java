package io.quadcut.internal.expression;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Range;
import io.quadcut.internal.expression.Node.Kind;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CurvaturesTest {
  private static final Node X = Node.variable(0);
  private static final Node Y = Node.variable(1);

  @Test
  void whatIsCalledConvexLiesBelowItsChords() {
    int checked = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Node node =
          new SmoothNodes(
                  random, List.of(X, Y, Node.of(Kind.ABS, X.minus(Y)), X.power(2).plus(Y.power(2))))
              .next(1 + random.nextInt(3));
      int lower = random.nextInt(4) - 2;
      for (int sign = -1; sign <= 1; sign += 2) {
        if (isConvex(node, sign, lower, lower + 2)) {
          double[] a = random.ints(2, 0, 129).mapToDouble(k -> lower + k / 64.0).toArray();
          double[] b = random.ints(2, 0, 129).mapToDouble(k -> lower + k / 64.0).toArray();
          double chord = (SmoothNodes.value(node, a) + SmoothNodes.value(node, b)) / 2;
          double middle = SmoothNodes.value(node, (a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
          assertFalse(sign * (middle - chord) > 1e-14 * Math.abs(middle), "seed " + seed);
          checked += Double.isNaN(middle - chord) ? 0 : 1;
        }
      }
    }
    assertTrue(checked > 100, "only " + checked + " chords");
  }

  @Test
  void theFormsBeyondOneArgumentAreKnown() {
    Node exponentials = X.apply(new Exp()).plus(Y.power(2).apply(new Exp()));
    assertTrue(isConvex(exponentials.apply(new Log()), 1, -1, 1));
    assertTrue(isConvex(X.apply(new Exp()).plus(1).apply(new Log()), 1, -1, 1));
    assertTrue(isConvex(X.plus(-1).power(2).plus(Y.power(2)).plus(3).power(0.5), 1, -1, 1));
    assertTrue(isConvex(X.power(4).plus(Y.power(4)).power(0.25), 1, -1, 1));
    assertTrue(isConvex(X.plus(-2).power(2).over(Y.power(0.5)), 1, 1, 3));
    assertTrue(isConvex(X.times(X.apply(new Log())), 1, 0, 3));
  }

  @Test
  void theirNeighboursAreNot() {
    Node difference = X.apply(new Exp()).minus(Y.apply(new Exp()).times(0.01));
    assertFalse(isConvex(difference.apply(new Log()), 1, -1, 1));
    assertFalse(isConvex(X.power(3).plus(Y.power(3)).power(1.0 / 3), 1, -1, 1));
    assertFalse(isConvex(X.power(2).over(Y), 1, -1, 1));
    assertFalse(isConvex(X.power(2).plus(-1).power(0.5), 1, 1, 3));
  }

  private static boolean isConvex(Node node, int sign, double lower, double upper) {
    Graph graph = new Graph();
    int root = graph.add(node);
    Range[] box = {new Range(lower, upper), new Range(lower, upper)};
    return new Curvatures(graph, new Enclosures(graph, box).forward(), Curvatures::hasOnlySquares)
        .isConvex(root, sign);
  }
}
