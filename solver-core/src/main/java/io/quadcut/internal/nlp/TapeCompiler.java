package io.quadcut.internal.nlp;

import io.quadcut.function.Power;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.nlp.Operation.Form;
import io.quadcut.internal.nlp.Operation.Leaf;
import io.quadcut.stop.Watch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns the nodes below some roots into {@link Operation}s. What only fixed variables enter becomes
 * a number, and nested sums become one.
 */
final class TapeCompiler {
  /** The operations, each after its arguments. */
  final List<Operation> operations = new ArrayList<>();

  private final Graph graph;
  private final Leaf[] leaves;
  private final @Nullable Operation[] images;

  private record Summand(int node, double weight) {}

  /** Takes a leaf for each variable of the graph. */
  TapeCompiler(Graph graph, int[] roots, Leaf[] leaves) {
    this.graph = graph;
    this.leaves = leaves;
    images = new Operation[graph.size()];
    BitSet needed = new BitSet();
    BitSet own = new BitSet();
    for (int root : roots) {
      needed.set(root);
      own.set(root);
    }
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      for (int k = 0; k < node.arity(); k++) {
        int argument = graph.argument(i, k);
        if (needed.get(argument) || node.kind() != Kind.SUM) {
          own.set(argument);
        }
        needed.set(argument);
      }
    }
    for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
      Kind kind = graph.node(i).kind();
      if (own.get(i) || (kind != Kind.SUM && kind != Kind.TERMS)) {
        images[i] = compile(i);
      }
    }
  }

  /** Returns the operation of a root. */
  Operation of(int node) {
    return Objects.requireNonNull(images[node]);
  }

  private Operation compile(int i) {
    Node node = graph.node(i);
    Watch.step(1 + node.arity());
    if (node.kind() == Kind.SUM || node.kind() == Kind.TERMS) {
      return sum(i);
    }
    Operation[] all = new Operation[node.arity()];
    for (int k = 0; k < all.length; k++) {
      all[k] = of(graph.argument(i, k));
    }
    return switch (node.kind()) {
      case PRODUCT -> product(all);
      case QUOTIENT -> product(all[0], add(new Operation.Reciprocal(all[1])));
      case POWER -> power(all[0], node.number(0));
      case FUNCTION -> add(new Operation.Function(node.function(), all[0]));
      case POINTS, SLOPES -> add(new Operation.Line(node, all[0]));
      default ->
          node.kind() == Kind.IF && all[0].isConstant()
              ? all[all[0].value == 0 ? 2 : 1]
              : add(new Operation.Choice(node.kind(), all));
    };
  }

  private Operation power(Operation base, double exponent) {
    if (exponent == 0 || exponent == 2) {
      return exponent == 0 ? Leaf.number(1) : product(base, base);
    }
    return add(
        exponent == -1
            ? new Operation.Reciprocal(base)
            : new Operation.Function(new Power(exponent), base));
  }

  private Operation product(Operation... factors) {
    Operation product = factors[0];
    for (int k = 1; k < factors.length; k++) {
      Terms terms = new Terms();
      terms.add(1, product, factors[k]);
      product = terms.build();
    }
    return product;
  }

  private Operation sum(int root) {
    Terms sum = new Terms();
    Deque<Summand> open = new ArrayDeque<>(2);
    open.push(new Summand(root, 1));
    while (!open.isEmpty()) {
      Summand next = open.pop();
      Node node = graph.node(next.node);
      Operation known = images[next.node];
      if (known != null) {
        sum.add(next.weight, known);
      } else if (node.kind() == Kind.SUM) {
        for (int k = 0; k < node.arity(); k++) {
          open.push(new Summand(graph.argument(next.node, k), next.weight * node.number(k)));
        }
      } else {
        Quadratic terms = node.terms();
        Watch.step(terms.size());
        sum.constant += next.weight * terms.constant();
        for (int k = 0; k < terms.size(); k++) {
          double weight = next.weight * terms.coefficient(k);
          if (terms.right(k) == Quadratic.NONE) {
            sum.add(weight, leaves[terms.left(k)]);
          } else {
            sum.add(weight, leaves[terms.left(k)], leaves[terms.right(k)]);
          }
        }
      }
    }
    return sum.build();
  }

  /** Appends an operation and returns it, or returns its value if its arguments are numbers. */
  Operation add(Operation operation) {
    for (Operation argument : operation.arguments) {
      if (!argument.isConstant()) {
        operations.add(operation);
        return operation;
      }
    }
    operation.evaluate();
    return Leaf.number(operation.value);
  }

  /** Collects a {@link Form}. */
  private final class Terms {
    private final List<Operation> linear = new ArrayList<>();
    private final List<Operation> factors = new ArrayList<>();
    private double[] coefficients = new double[2];
    private double[] weights = new double[2];
    private double constant;

    void add(double coefficient, Operation term) {
      if (term.isConstant()) {
        constant += coefficient * term.value;
      } else if (coefficient != 0) {
        coefficients = with(coefficients, linear.size(), coefficient);
        linear.add(term);
      }
    }

    void add(double weight, Operation left, Operation right) {
      if (left.isConstant()) {
        add(weight * left.value, right);
      } else if (right.isConstant()) {
        add(weight * right.value, left);
      } else if (weight != 0) {
        weights = with(weights, factors.size() / 2, weight);
        factors.add(left);
        factors.add(right);
      }
    }

    Operation build() {
      if (constant == 0 && factors.isEmpty() && linear.size() == 1 && coefficients[0] == 1) {
        return linear.get(0);
      }
      double[] first = Arrays.copyOf(coefficients, linear.size());
      double[] second = Arrays.copyOf(weights, factors.size() / 2);
      linear.addAll(factors);
      return TapeCompiler.this.add(
          new Form(constant, first, second, linear.toArray(new Operation[0])));
    }

    private static double[] with(double[] array, int place, double value) {
      double[] room = place < array.length ? array : Arrays.copyOf(array, 2 * place);
      room[place] = value;
      return room;
    }
  }
}
