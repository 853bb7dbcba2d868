package io.quadcut.internal.expression;

import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.stop.Watch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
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
  /** A leaf of no more terms is found by its terms as fast as by its identity. */
  private static final int SMALL_LEAF = 8;

  /** More than one in so many nodes are found faster by a scan of all than by a search. */
  private static final int DENSE = 256;

  private static final int[] NO_ARGUMENTS = {};

  private final IntFunction<@Nullable Node> meanings;
  private final List<Node> nodes = new ArrayList<>();
  private final HashIndex distinct = new HashIndex();

  /** The numbers of all arguments, with those of node i from starts[i] on. */
  private int[] arguments = new int[16];

  private int[] starts = new int[16];

  /** The very nodes that have been added, but for small leaves, and their numbers. */
  private final List<Node> added = new ArrayList<>();

  private final HashIndex identities = new HashIndex();
  private int[] numbers = new int[16];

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
    int number = known(root);
    Deque<Visit> open = new ArrayDeque<>(0);
    if (number < 0) {
      open.push(visit(root));
    }
    while (!open.isEmpty()) {
      Visit visit = open.getFirst();
      if (number >= 0) {
        visit.below[visit.next++] = number;
      }
      if (visit.next < visit.below.length) {
        Node argument = visit.source.argument(visit.next);
        number = known(argument);
        if (number < 0) {
          open.push(visit(argument));
        }
      } else {
        Watch.step(
            1 + visit.below.length + (visit.node.arity() == 0 ? visit.node.terms().size() : 0));
        number = visit.isReplaced ? visit.below[0] : intern(visit.node, visit.below);
        remember(open.pop().node, number);
      }
    }
    return number;
  }

  /** Returns the number of the very operation that has been added, or -1. */
  public int numberOf(Node node) {
    int position = identities.find(System.identityHashCode(node), k -> added.get(k).equals(node));
    return position < 0 ? -1 : numbers[position];
  }

  public int size() {
    return nodes.size();
  }

  /** Returns the operation of a number. Ask {@link #argument} for what it is applied to. */
  public Node node(int number) {
    return nodes.get(number);
  }

  public int argument(int number, int k) {
    return arguments[starts[number] + k];
  }

  /** Returns, in ascending order, a node and all that it depends on. */
  public int[] below(int root) {
    if (node(root).arity() == 0) {
      return new int[] {root};
    }
    Set<Integer> seen = new HashSet<>(List.of(root));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      if (seen.size() > root / DENSE + DENSE) {
        return scanBelow(root);
      }
      int number = open.pop();
      for (int k = 0; k < node(number).arity(); k++) {
        int argument = argument(number, k);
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

  private int[] scanBelow(int root) {
    BitSet seen = new BitSet();
    seen.set(root);
    for (int i = root; i >= 0; i = seen.previousSetBit(i - 1)) {
      for (int k = 0; k < node(i).arity(); k++) {
        seen.set(argument(i, k));
      }
    }
    return seen.stream().toArray();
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
          node.kind() == Kind.TERMS ? replaced(node.terms(), replacement) : node.with(below);
    }
    return images[top];
  }

  static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 29);
  }

  /** Returns the number of a node that has been added or is a small leaf, or else -1. */
  private int known(Node node) {
    if (node.arity() > 0 || node.terms().size() > SMALL_LEAF || isReplaced(node)) {
      return numberOf(node);
    }
    Watch.step(1);
    return intern(node, NO_ARGUMENTS);
  }

  private void remember(Node node, int number) {
    numbers = added.size() < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * added.size());
    numbers[added.size()] = number;
    added.add(node);
    identities.append(System.identityHashCode(node));
  }

  private Visit visit(Node node) {
    return new Visit(
        node, isReplaced(node) ? Node.of(Kind.SUM, replaced(node.terms(), this::meaning)) : node);
  }

  private boolean isReplaced(Node node) {
    boolean isReplaced = false;
    for (int k = 0; node.kind() == Kind.TERMS && k < node.terms().size() && !isReplaced; k++) {
      isReplaced = meaning(node.terms().left(k)) != null || meaning(node.terms().right(k)) != null;
    }
    return isReplaced;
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

  private static Node replaced(Quadratic terms, IntFunction<? extends @Nullable Node> meaning) {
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
    int hash = hash(node, below);
    int known = distinct.find(hash, number -> isSame(number, node, below));
    if (known >= 0) {
      return known;
    }
    int number = nodes.size();
    int start = starts[number];
    if (start + below.length > arguments.length) {
      arguments = Arrays.copyOf(arguments, 2 * (start + below.length));
    }
    System.arraycopy(below, 0, arguments, start, below.length);
    starts = number + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
    starts[number + 1] = start + below.length;
    nodes.add(own);
    distinct.append(hash);
    return number;
  }

  private boolean isSame(int number, Node node, int[] below) {
    return node.isSameOperation(node(number))
        && Arrays.equals(below, 0, below.length, arguments, starts[number], starts[number + 1]);
  }

  private static int hash(Node node, int[] below) {
    long hash = mix(node.kind().name().hashCode(), Objects.hashCode(node.detail()));
    for (int argument : below) {
      hash = mix(hash, argument);
    }
    for (int k = 0; k < node.numberCount(); k++) {
      hash = mix(hash, Double.doubleToLongBits(node.number(k)));
    }
    return Long.hashCode(hash);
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
}
