package io.quadcut.internal.expression.written;

import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Some nodes of a graph, with all below them. */
public final class Subgraph {
  private final Graph graph;
  private final BitSet nodes;

  public Subgraph(Graph graph, BitSet roots) {
    this.graph = graph;
    nodes = (BitSet) roots.clone();
    for (int i = nodes.length() - 1; i >= 0; i = nodes.previousSetBit(i - 1)) {
      for (int k = 0; k < graph.node(i).arity(); k++) {
        nodes.set(graph.argument(i, k));
      }
    }
  }

  /** Returns the indices of its variables. */
  public BitSet variables() {
    BitSet variables = new BitSet();
    nodes.stream()
        .mapToObj(graph::node)
        .filter(node -> node.kind() == Kind.TERMS)
        .forEach(node -> variables(node.terms()).forEach(variables::set));
    return variables;
  }

  /** Returns the variables of some terms, once for each occurrence. */
  public static IntStream variables(Quadratic terms) {
    return IntStream.range(0, 2 * terms.size())
        .map(k -> k % 2 == 0 ? terms.left(k / 2) : terms.right(k / 2))
        .filter(j -> j != Quadratic.NONE);
  }

  /** Copies it with other indices for the variables, and returns the copy of each node. */
  public IntFunction<Node> renumbered(IntUnaryOperator index) {
    Node[] copies = new Node[nodes.length()];
    for (int i : nodes.stream().toArray()) {
      Node node = graph.node(i);
      Node[] arguments = new Node[node.arity()];
      Arrays.setAll(arguments, k -> copies[graph.argument(i, k)]);
      copies[i] =
          node.kind() == Kind.TERMS
              ? Node.of(renumbered(node.terms(), index))
              : Node.of(
                  node.kind(),
                  arguments,
                  node.numbers(),
                  node.kind() == Kind.FUNCTION ? node.function() : null);
    }
    return i -> copies[i];
  }

  /** Returns terms with other indices for their variables. */
  public static Quadratic renumbered(Quadratic terms, IntUnaryOperator index) {
    Quadratic.Builder copy = new Quadratic.Builder();
    copy.offer(terms.constant());
    for (int k = 0; k < terms.size(); k++) {
      int right = terms.right(k);
      copy.add(
          terms.coefficient(k),
          index.applyAsInt(terms.left(k)),
          right == Quadratic.NONE ? right : index.applyAsInt(right));
    }
    return copy.build();
  }
}
