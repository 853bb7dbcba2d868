package io.quadcut.internal.expression;

import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.stop.Watch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Some nodes and all below them, numbered so that each comes after its arguments. Equal
 * subexpressions have one number. It only grows, and any thread may read it once it has stopped.
 */
public final class Graph {
  private final IntFunction<@Nullable Node> meanings;
  private final List<Node> nodes = new ArrayList<>();
  private final List<int[]> arguments = new ArrayList<>();
  private final Map<Node, Integer> numbers = new IdentityHashMap<>();
  private final Map<Key, Integer> distinct = new HashMap<>();
  private final Map<Integer, Node> variables = new HashMap<>();

  /**
   * Starts an empty graph.
   *
   * @param meanings gives the node that takes the place of a variable, or null. That node may have
   *     such variables again
   */
  public Graph(IntFunction<@Nullable Node> meanings) {
    this.meanings = meanings;
  }

  /** Starts an empty graph in which every variable is itself. */
  public Graph() {
    this(index -> null);
  }

  /** Adds a node with all below it, and returns its number. */
  public int add(Node root) {
    Deque<Visit> open = new ArrayDeque<>();
    if (!numbers.containsKey(root)) {
      open.push(visit(root));
    }
    while (!open.isEmpty()) {
      Visit visit = open.peek();
      Watch.step(1 + (visit.node.kind() == Kind.TERMS ? visit.node.terms().size() : 0));
      if (visit.next == visit.below.length) {
        open.pop();
        numbers.put(
            visit.node, visit.isReplaced ? visit.below[0] : intern(visit.node, visit.below));
        continue;
      }
      Node argument = visit.source.argument(visit.next);
      Integer known = numbers.get(argument);
      if (known == null) {
        open.push(visit(argument));
      } else {
        visit.below[visit.next++] = known;
      }
    }
    return numberOf(root);
  }

  /** Returns the number of the very node that has been added, or -1. */
  public int numberOf(Node node) {
    return numbers.getOrDefault(node, -1);
  }

  public int size() {
    return nodes.size();
  }

  /** Returns the operation of a number. Ask {@link #argument} for what it is applied to. */
  public Node node(int number) {
    return nodes.get(number);
  }

  public int argument(int number, int k) {
    return arguments.get(number)[k];
  }

  /** Returns, in ascending order, a node and all that it depends on. */
  public int[] below(int root) {
    if (node(root).arity() == 0) {
      return new int[] {root};
    }
    Set<Integer> seen = new HashSet<>(List.of(root));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (int argument : arguments.get(open.pop())) {
        if (seen.add(argument)) {
          open.push(argument);
        }
      }
    }
    int[] sorted = new int[seen.size()];
    int count = 0;
    for (int number : seen) {
      sorted[count++] = number;
    }
    Arrays.sort(sorted);
    return sorted;
  }

  /** Returns a node with each variable replaced once. */
  public static Node substitute(Node root, IntFunction<Node> replacement) {
    Graph graph = new Graph();
    int top = graph.add(root);
    Node[] images = new Node[graph.size()];
    for (int i = 0; i < images.length; i++) {
      Node node = graph.node(i);
      Node[] below = new Node[node.arity()];
      for (int k = 0; k < below.length; k++) {
        below[k] = images[graph.argument(i, k)];
      }
      images[i] =
          node.kind() == Kind.TERMS ? replaced(node.terms(), replacement::apply) : node.with(below);
    }
    return images[top];
  }

  static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 29);
  }

  private Visit visit(Node node) {
    boolean isReplaced = false;
    for (int k = 0; node.kind() == Kind.TERMS && k < node.terms().size() && !isReplaced; k++) {
      isReplaced = meaning(node.terms().left(k)) != null || meaning(node.terms().right(k)) != null;
    }
    return new Visit(
        node, isReplaced ? Node.of(Kind.SUM, replaced(node.terms(), this::meaning)) : node);
  }

  private @Nullable Node meaning(int variable) {
    Node known = variables.isEmpty() ? null : variables.get(variable);
    if (known == null && variable != Quadratic.NONE) {
      known = meanings.apply(variable);
      if (known != null) {
        variables.put(variable, known);
      }
    }
    return known;
  }

  private static Node replaced(Quadratic terms, IntFunction<@Nullable Node> meaning) {
    NodeSum sum = new NodeSum();
    sum.add(terms.constant());
    for (int k = 0; k < terms.size(); k++) {
      int i = terms.left(k);
      int j = terms.right(k);
      Node left = meaning.apply(i);
      Node right = j == Quadratic.NONE ? null : meaning.apply(j);
      if (left == null && right == null) {
        sum.add(terms.coefficient(k), i, j);
        continue;
      }
      Node first = left == null ? Node.variable(i) : left;
      sum.add(
          terms.coefficient(k),
          j == Quadratic.NONE
              ? first
              : i == j ? first.power(2) : first.times(right == null ? Node.variable(j) : right));
    }
    return sum.build();
  }

  private int intern(Node node, int[] below) {
    Node own = node;
    for (int k = 0; k < below.length; k++) {
      // A variable's meaning may be constant, which the nodes above it must know.
      if (node.argument(k).isConstant() != node(below[k]).isConstant()) {
        own = node.withSame(Arrays.stream(below).mapToObj(this::node).toArray(Node[]::new));
        break;
      }
    }
    Integer known = distinct.putIfAbsent(new Key(own, below), nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(own);
    arguments.add(below);
    return nodes.size() - 1;
  }

  /** A node whose arguments are being numbered. Those of one that is replaced are its stand-in. */
  private static final class Visit {
    final Node node;
    final Node source;
    final boolean isReplaced;
    final int[] below;
    int next;

    Visit(Node node, Node source) {
      this.node = node;
      this.source = source;
      isReplaced = node.arity() != source.arity();
      below = new int[source.arity()];
    }
  }

  /** Compares operations on numbered arguments. */
  private static final class Key {
    private final Node node;
    private final int[] below;

    Key(Node node, int[] below) {
      this.node = node;
      this.below = below;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && node.kind() == key.node.kind()
          && Arrays.equals(below, key.below)
          && Objects.equals(node.detail(), key.node.detail())
          && Arrays.equals(node.numbers(), key.node.numbers());
    }

    @Override
    public int hashCode() {
      long hash = mix(node.kind().name().hashCode(), Objects.hashCode(node.detail()));
      for (int argument : below) {
        hash = mix(hash, argument);
      }
      for (int k = 0; k < node.numberCount(); k++) {
        hash = mix(hash, Double.doubleToLongBits(node.number(k)));
      }
      return Long.hashCode(hash);
    }
  }
}
