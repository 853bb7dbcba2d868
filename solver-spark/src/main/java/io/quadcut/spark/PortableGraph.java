package io.quadcut.spark;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a graph as a flat list, in which each names its arguments by number. So sharing is
 * kept, and serialisation does not recurse.
 */
record PortableGraph(List<Step> steps) implements Serializable {
  /** An operation, with its terms or its packed function if it has either. */
  record Step(Kind kind, int[] arguments, double[] numbers, @Nullable Serializable detail)
      implements Serializable {}

  static PortableGraph of(Graph graph) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      int[] arguments = new int[node.arity()];
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = graph.argument(i, k);
      }
      Serializable detail =
          switch (node.kind()) {
            case TERMS -> node.terms();
            case FUNCTION -> PortableFunctions.pack(node.function());
            default -> null;
          };
      steps.add(new Step(node.kind(), arguments, node.numbers(), detail));
    }
    return new PortableGraph(steps);
  }

  /** Returns the nodes by their numbers. */
  List<Node> toNodes() {
    List<Node> nodes = new ArrayList<>();
    for (Step step : steps) {
      Node[] arguments = Arrays.stream(step.arguments).mapToObj(nodes::get).toArray(Node[]::new);
      nodes.add(
          step.detail instanceof Quadratic terms
              ? Node.of(terms)
              : Node.of(step.kind, arguments, step.numbers, PortableFunctions.unpack(step.detail)));
    }
    return nodes;
  }
}
