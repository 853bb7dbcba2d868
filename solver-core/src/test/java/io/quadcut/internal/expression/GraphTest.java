package io.quadcut.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GraphTest {
  @Test
  void equalSubexpressionsHaveOneNumberAndOthersDoNot() {
    Graph graph = new Graph();
    int first = graph.add(Node.variable(0).plus(2).apply(new Exp()));
    assertEquals(first, graph.add(Node.variable(0).plus(2).apply(new Exp())));
    assertNotEquals(first, graph.add(Node.variable(0).plus(2).apply(new Log())));
    assertNotEquals(first, graph.add(Node.variable(0).plus(Math.nextUp(2.0)).apply(new Exp())));
    assertNotEquals(graph.add(Node.variable(0).power(2)), graph.add(Node.variable(0).power(3)));
  }

  @Test
  void aGraphWhoseTreeHasAQuadrillionNodesStaysSmall() {
    Node node = Node.variable(0);
    for (int k = 0; k < 50; k++) {
      node = node.plus(node);
    }
    Graph graph = new Graph();
    int root = graph.add(node);
    Evaluation at = Evaluation.at(graph, new double[] {3});
    assertEquals(51, graph.size());
    assertEquals(3 * 0x1p50, at.digits(root));
    assertEquals(Map.of(0, 0x1p50), new Derivatives(at).gradient(root));
  }

  @Test
  void depthNeedsNoStack() {
    Node node = Node.variable(0);
    for (int k = 0; k < 200_000; k++) {
      node = node.plus(Node.ONE);
    }
    Graph graph = new Graph();
    int root = graph.add(Graph.substitute(node, j -> Node.variable(1).times(2)));
    assertEquals(200_014, Evaluation.at(graph, new double[] {0, 7}).digits(root));
  }
}
