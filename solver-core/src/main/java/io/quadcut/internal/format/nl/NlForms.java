package io.quadcut.internal.format.nl;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.SignedPower;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.NodeCompositions;
import io.quadcut.internal.expression.NodeSum;
import io.quadcut.internal.expression.Quadratic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Turns the expressions on a tape into nodes, as they were written. Nothing here rounds. */
final class NlForms {
  /** What is nested deeper is put off, and built by itself before another try. */
  private static final int DEEPEST = 64;

  private static final NodeCompositions COMPOSED = new NodeCompositions();

  private final Tape tape;
  private final int variables;
  private final Map<Integer, Node> leaves = new HashMap<>();
  private final Map<Integer, Node> deep = new HashMap<>();
  private final Deque<Integer> putOff = new ArrayDeque<>();

  /** The terms that the open sums have yet to add. */
  private final Deque<Integer> pending = new ArrayDeque<>();

  private int depth;

  NlForms(Tape tape, int variables) {
    this.tape = tape;
    this.variables = variables;
  }

  void define(int index, NlFunction function) {
    leaves.put(index, of(function));
  }

  /**
   * Returns the number of terms of a plain sum, and -1 for anything else. A plain sum has at most
   * one constant, and each term has one or two variables and at most one number other than 1 and
   * -1.
   */
  int plainTerms(NlFunction function) {
    int terms = 0;
    for (int k = 0; k < function.indices.length; k++) {
      if (function.indices[k] >= variables) {
        return -1;
      }
      terms += function.coefficients[k] == 0 ? 0 : 1;
    }
    int constants = 0;
    for (int node = function.root; node < tape.end(function.root); ) {
      switch (tape.operator(node)) {
        case PLUS, SUM, MINUS, NEGATE -> node++;
        default -> {
          int degree = plainDegree(node);
          constants += degree == 0 ? 1 : 0;
          if (degree < 0 || degree > 2 || constants > 1) {
            return -1;
          }
          terms += degree == 0 ? 0 : 1;
          node = tape.end(node);
        }
      }
    }
    return terms;
  }

  private int plainDegree(int root) {
    int degree = 0;
    int numbers = 0;
    for (int node = root; node < tape.end(root); ) {
      Operator operator = tape.operator(node);
      if (operator == Operator.TIMES || operator == Operator.NEGATE) {
        node++;
        continue;
      }
      if (operator == Operator.NUMBER) {
        numbers += Math.abs(tape.value(node)) == 1 ? 0 : 1;
      } else if (isVariable(node) || isSquare(node)) {
        degree += isVariable(node) ? 1 : 2;
      } else {
        return -1;
      }
      node = tape.end(node);
    }
    return numbers <= 1 ? degree : -1;
  }

  Node of(NlFunction function) {
    return deeply(() -> sumOf(function));
  }

  /** Returns what is 1 where a logical constraint holds, and else 0. */
  Node condition(int root) {
    return deeply(() -> truth(root));
  }

  private Node deeply(Supplier<Node> root) {
    Node node = root.get();
    if (putOff.isEmpty()) {
      return node;
    }
    while (!putOff.isEmpty()) {
      int waiting = putOff.size();
      Node part = of(putOff.getFirst());
      if (putOff.size() == waiting) {
        deep.put(putOff.pop(), part);
      }
    }
    node = root.get();
    deep.clear();
    return node;
  }

  private Node sumOf(NlFunction function) {
    NodeSum sum = new NodeSum();
    for (int k = 0; k < function.indices.length; k++) {
      int index = function.indices[k];
      if (index < variables) {
        sum.add(function.coefficients[k], index, Quadratic.NONE);
      } else {
        sum.add(function.coefficients[k], variable(index));
      }
    }
    addTerms(function.root, sum);
    return sum.build();
  }

  private Node of(int node) {
    Operator operator = tape.operator(node);
    if (operator == Operator.NUMBER) {
      return Node.constant(tape.value(node));
    }
    if (operator == Operator.VARIABLE) {
      return variable((int) tape.value(node));
    }
    Node known = deep.isEmpty() ? null : deep.get(node);
    if (known != null) {
      return known;
    }
    if (depth == DEEPEST) {
      putOff.push(node);
      return variable(0);
    }
    depth++;
    Node result = operation(node);
    depth--;
    return result;
  }

  private Node operation(int node) {
    Operator operator = tape.operator(node);
    return switch (operator) {
      case PLUS, SUM, MINUS, NEGATE, TIMES -> {
        NodeSum sum = new NodeSum();
        addTerms(node, sum);
        yield sum.build();
      }
      case DIVIDE -> of(node + 1).over(of(tape.second(node)));
      case POWER, POWER_OF_CONSTANT_BASE, POWER_OF_CONSTANT_EXPONENT ->
          power(of(node + 1), of(tape.second(node)));
      case IF ->
          Node.of(Kind.IF, truth(node + 1), of(tape.second(node)), of(tape.end(tape.second(node))));
      case MIN -> Node.of(Kind.MIN, allOf(tape.arguments(node)));
      case MAX -> Node.of(Kind.MAX, allOf(tape.arguments(node)));
      case LESS -> Node.of(Kind.MAX, difference(node), Node.ZERO);
      case PIECEWISE_LINEAR -> slopes(tape.arguments(node));
      case AND, FORALL, OR, EXISTS ->
          junction(node, operator == Operator.OR || operator == Operator.EXISTS);
      case NOT -> not(truth(node + 1));
      case AT_LEAST -> Node.of(Kind.STEP, difference(node));
      case AT_MOST -> Node.of(Kind.STEP, difference(node).times(-1));
      case LESS_THAN -> not(Node.of(Kind.STEP, difference(node)));
      case GREATER_THAN -> not(Node.of(Kind.STEP, difference(node).times(-1)));
      case EQUAL_TO -> not(isNonzero(difference(node)));
      case NOT_EQUAL_TO -> isNonzero(difference(node));
      case IFF -> not(Node.of(Kind.ABS, truth(node + 1).minus(truth(tape.second(node)))));
      case IMPLIES ->
          Node.of(
              Kind.IF,
              truth(node + 1),
              truth(tape.second(node)),
              truth(tape.end(tape.second(node))));
      case COUNT -> {
        NodeSum count = new NodeSum();
        tape.arguments(node).forEach(argument -> count.add(1, truth(argument)));
        yield count.build();
      }
      case MOD -> COMPOSED.mod(of(node + 1), of(tape.second(node)));
      case DIV -> COMPOSED.div(of(node + 1), of(tape.second(node)));
      case ATAN2 -> COMPOSED.atan2(of(node + 1), of(tape.second(node)));
      case ROUND -> COMPOSED.round(of(node + 1), (int) tape.value(tape.second(node)));
      case TRUNC -> COMPOSED.trunc(of(node + 1), (int) tape.value(tape.second(node)));
      case SIGNED_POWER -> signedPower(of(node + 1), tape.value(tape.second(node)));
      // The terms have refused any other operator, but in a branch that is never taken.
      default -> operator.arity == 1 ? NlFunctions.form(operator, of(node + 1)) : Node.ZERO;
    };
  }

  /** Adds the terms of a sum of any depth. On the stack, a term that is subtracted is inverted. */
  private void addTerms(int root, NodeSum sum) {
    int outer = pending.size();
    pending.push(root);
    while (pending.size() > outer) {
      int next = pending.pop();
      int flip = next < 0 ? -1 : 0;
      int node = next ^ flip;
      switch (tape.operator(node)) {
        case NEGATE -> pending.push(~(node + 1) ^ flip);
        case MINUS -> {
          pending.push(~tape.second(node) ^ flip);
          pending.push((node + 1) ^ flip);
        }
        case PLUS, SUM -> {
          List<Integer> arguments = tape.arguments(node);
          for (int k = arguments.size() - 1; k >= 0; k--) {
            pending.push(arguments.get(k) ^ flip);
          }
        }
        default -> addProduct(node, next < 0 ? -1 : 1, sum);
      }
    }
  }

  /** Adds a product of any depth. Its first number is its weight, and further ones are factors. */
  private void addProduct(int root, double sign, NodeSum sum) {
    double weight = sign;
    List<Integer> factors = new ArrayList<>(2);
    for (int node = root; node < tape.end(root); ) {
      Operator operator = tape.operator(node);
      if (operator == Operator.TIMES || operator == Operator.NEGATE) {
        weight = operator == Operator.NEGATE ? -weight : weight;
        node++;
        continue;
      }
      if (operator == Operator.NUMBER && Math.abs(weight) == 1) {
        weight *= tape.value(node);
      } else {
        factors.add(node);
      }
      node = tape.end(node);
    }
    int first = factors.isEmpty() ? root : factors.get(0);
    if (factors.isEmpty()) {
      sum.add(weight);
    } else if (factors.size() == 1 && isVariable(first)) {
      sum.add(weight, index(first), Quadratic.NONE);
    } else if (factors.size() == 1 && isSquare(first)) {
      sum.add(weight, index(first + 1), index(first + 1));
    } else if (factors.size() == 2 && isVariable(first) && isVariable(factors.get(1))) {
      sum.add(weight, index(first), index(factors.get(1)));
    } else {
      sum.add(weight, factors.size() == 1 ? of(first) : Node.product(List.of(allOf(factors))));
    }
  }

  /** An exponent that is calculated from numbers, such as 1 / 3, is the nearest double. */
  private static Node power(Node base, Node exponent) {
    if (!exponent.isConstant()) {
      return exponent.times(base.apply(new Log())).apply(new Exp());
    }
    double p = exponent.isNumber() ? exponent.terms().constant() : valueOf(exponent);
    return Math.abs(p) < 0x1p53
        ? base.power(p)
        : base.apply(new Log()).times(exponent).apply(new Exp());
  }

  private static Node signedPower(Node x, double exponent) {
    return exponent == 1 || !(exponent > 0) ? x : x.apply(new SignedPower(exponent));
  }

  private static double valueOf(Node constant) {
    Graph graph = new Graph();
    int root = graph.add(constant);
    return Evaluation.ofConstants(graph).value(root).value();
  }

  private Node slopes(List<Integer> arguments) {
    int last = arguments.size() - 1;
    double[] numbers = arguments.stream().limit(last).mapToDouble(tape::value).toArray();
    return last < 3
        ? Node.ZERO
        : Node.of(Kind.SLOPES, new Node[] {of(arguments.get(last))}, numbers, null);
  }

  /** Each argument of an "or" is evaluated only if those before it fail; of an "and", hold. */
  private Node junction(int node, boolean isOr) {
    Node result = null;
    for (int argument : tape.arguments(node)) {
      Node next = truth(argument);
      result =
          result == null
              ? next
              : isOr
                  ? Node.of(Kind.IF, result, Node.ONE, next)
                  : Node.of(Kind.IF, result, next, Node.ZERO);
    }
    return result != null ? result : isOr ? Node.ZERO : Node.ONE;
  }

  /** Returns 1 where a condition holds, and else 0. A number holds if it is not 0. */
  private Node truth(int node) {
    return switch (tape.operator(node)) {
      case AND, FORALL, OR, EXISTS, NOT, IFF, IMPLIES -> of(node);
      case AT_MOST, AT_LEAST, EQUAL_TO, GREATER_THAN, LESS_THAN, NOT_EQUAL_TO -> of(node);
      default -> isNonzero(of(node));
    };
  }

  private static Node isNonzero(Node value) {
    return not(Node.of(Kind.STEP, value).plus(Node.of(Kind.STEP, value.times(-1))).plus(-1));
  }

  private static Node not(Node truth) {
    return Node.of(Kind.IF, truth, Node.ZERO, Node.ONE);
  }

  private Node difference(int node) {
    return of(node + 1).minus(of(tape.second(node)));
  }

  private Node variable(int index) {
    Node leaf = leaves.get(index);
    if (leaf == null) {
      leaf = index < variables ? Node.variable(index) : Node.ZERO;
      leaves.put(index, leaf);
    }
    return leaf;
  }

  private boolean isVariable(int node) {
    return tape.operator(node) == Operator.VARIABLE && tape.value(node) < variables;
  }

  private boolean isSquare(int node) {
    Operator operator = tape.operator(node);
    boolean isPower = operator == Operator.POWER || operator == Operator.POWER_OF_CONSTANT_EXPONENT;
    return (operator == Operator.SQUARE
            || (isPower
                && tape.operator(tape.second(node)) == Operator.NUMBER
                && tape.value(tape.second(node)) == 2))
        && isVariable(node + 1);
  }

  private int index(int node) {
    return (int) tape.value(node);
  }

  private Node[] allOf(List<Integer> nodes) {
    Node[] all = new Node[nodes.size()];
    for (int k = 0; k < all.length; k++) {
      all[k] = of(nodes.get(k));
    }
    return all;
  }
}
