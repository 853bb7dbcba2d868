package io.quadcut.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.internal.expression.Node.Kind;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final int SEEDS = Integer.getInteger("seeds", 600);
  private static final Node X = Node.variable(0);

  @Test
  void theTrueValueLiesWithinTheErrorInBothPrecisions() {
    int sharp = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomNodes drawn = new RandomNodes(seed, seed % 3 > 0);
      Evaluation at = Evaluation.at(drawn.graph, drawn.point);
      assertEncloses(at.value(drawn.root), drawn.value, seed);
      Ball precise = at.value(drawn.root, 0);
      assertEncloses(precise, drawn.value, seed);
      sharp += precise.error() <= 1e-18 * Math.abs(precise.value()) ? 1 : 0;
    }
    assertTrue(sharp > 0.8 * SEEDS, sharp + " values are sharper than a double");
  }

  @Test
  void removableSingularitiesKeepTheirDigitsFarBelowThoseOfADouble() {
    assertEquals(1, digits(X.plus(1).apply(new Log()).over(X), 1e-30), 1e-15);
    assertEquals(1, digits(X.apply(new Exp()).plus(-1).over(X), 1e-17), 1e-11);
    assertEquals(0.5, digits(Node.ONE.minus(X.apply(new Cos())).over(X.power(2)), 1e-9), 1e-11);
    assertEquals(10, digits(Node.ONE.minus(X.plus(1).power(-10)).over(X), 1e-17), 1e-11);
  }

  @Test
  void aValueThatCancellationLeavesWithoutDigitsIsNone() {
    Node third = X.over(Node.constant(3));
    Node noise = third.times(3).minus(X);
    assertTrue(Double.isNaN(digits(noise.times(1e40), 1)));
    assertTrue(Double.isNaN(digits(Node.ONE.over(noise), 1)));
    assertTrue(Double.isNaN(digits(X.apply(new Exp()).apply(new Log()), -744)));
  }

  @Test
  void wholeArithmeticIsExactBeyondTheDigitsOfADouble() {
    Graph graph = new Graph();
    int root = graph.add(X.plus(1).power(2).minus(X.power(2)).minus(X.times(2)));
    assertEquals(Ball.of(1), Evaluation.at(graph, new double[] {1e15}).value(root));
  }

  @Test
  void aDomainBindsOnlyInTheBranchThatIsTaken() {
    Graph graph = new Graph();
    Node root = X.power(0.5);
    int guarded = graph.add(Node.of(Kind.IF, Node.of(Kind.STEP, X), root, X));
    Evaluation at = Evaluation.at(graph, new double[] {-4});
    assertEquals(-4, at.digits(guarded));
    assertEquals(0, at.outside(guarded));
    assertEquals(4, at.outside(graph.numberOf(root)));
    assertFalse(at.reached(guarded).get(graph.numberOf(root)));
  }

  private static void assertEncloses(Ball ball, BigDecimal value, int seed) {
    if (ball.exists()) {
      BigDecimal miss =
          new BigDecimal(ball.value()).add(new BigDecimal(ball.remainder())).subtract(value);
      assertTrue(
          miss.abs().doubleValue() <= ball.error() + 1e-120 * Math.max(1, Math.abs(ball.value())),
          "seed " + seed + ": " + ball + " is off by " + miss.doubleValue());
    }
  }

  private static double digits(Node node, double x) {
    Graph graph = new Graph();
    int root = graph.add(node);
    return Evaluation.at(graph, new double[] {x}).digits(root);
  }
}
