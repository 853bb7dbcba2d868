package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.FormatException;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the expressions on a tape into those of a model. Sums and products of any depth are
 * flattened in loops; only a function of a function, or a sum within a product, recurses.
 */
final class NlExpressions {
  /** Enough for Horner's form of the highest power, and safe on a stack of 256 kB. */
  private static final int MAX_NESTING = 400;

  /** A defined variable of at most this many terms is always copied to where it is used. */
  private static final int SMALL_COPY = 16;

  /** Larger ones are, until the copies total this many terms; then they become auxiliaries. */
  private static final long COPY_BUDGET = 2_000_000;

  private final Tape tape;
  private final Model.Builder builder;
  private final int variables;
  private final Map<Integer, Expression> defined = new HashMap<>();
  private final Map<Integer, Expression> shared = new HashMap<>();
  private long copied;
  private String owner = "";
  private int depth;

  /** A part of a sum that is still to be added. */
  private record Pending(int node, double factor) {}

  NlExpressions(Tape tape, Model.Builder builder, int variables) {
    this.tape = tape;
    this.builder = builder;
    this.variables = variables;
  }

  /** Says whom errors should name from now on. */
  void enter(String owner) {
    this.owner = owner;
  }

  void define(int index, NlFunction function) {
    defined.put(index, of(function));
  }

  Expression of(NlFunction function) {
    Sum sum = new Sum();
    for (int k = 0; k < function.indices.length; k++) {
      sum.add(function.coefficients[k], variable(function.indices[k], function.root));
    }
    return finish(sum, function.root);
  }

  Expression of(int node) {
    return switch (tape.operator(node)) {
      case NUMBER -> Expression.of(tape.value(node));
      case VARIABLE -> variable((int) tape.value(node), node);
      default -> finish(new Sum(), node);
    };
  }

  FormatException error(int node, String cause) {
    return tape.error(node, owner + ": " + cause);
  }

  private Expression finish(Sum sum, int root) {
    if (++depth > MAX_NESTING) {
      throw error(root, "functions and products are nested more than " + MAX_NESTING + " deep");
    }
    Deque<Pending> pending = new ArrayDeque<>();
    pending.push(new Pending(root, 1));
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      try {
        add(next.node(), next.factor(), sum, pending);
      } catch (IllegalArgumentException e) {
        throw error(next.node(), String.valueOf(e.getMessage()));
      }
    }
    depth--;
    Expression result = sum.build();
    if (!result.isFinite()) {
      throw error(root, "a number overflows or is undefined");
    }
    return result;
  }

  private void add(int node, double factor, Sum sum, Deque<Pending> pending) {
    switch (tape.operator(node)) {
      case NUMBER, VARIABLE -> sum.add(factor, of(node));
      case NEGATE -> pending.push(new Pending(node + 1, -factor));
      case MINUS -> {
        pending.push(new Pending(tape.second(node), -factor));
        pending.push(new Pending(node + 1, factor));
      }
      case PLUS, SUM -> {
        List<Integer> arguments = arguments(node);
        for (int k = arguments.size() - 1; k >= 0; k--) {
          pending.push(new Pending(arguments.get(k), factor));
        }
      }
      case TIMES -> addProduct(node, factor, sum, pending);
      case DIVIDE -> {
        Expression divisor = of(tape.second(node));
        if (divisor.isConstant() && divisor.constant() != 0) {
          pending.push(new Pending(node + 1, factor / divisor.constant()));
        } else {
          sum.add(factor, builder.quotient(of(node + 1), divisor));
        }
      }
      default -> sum.add(factor, function(node));
    }
  }

  private void addProduct(int root, double factor, Sum sum, Deque<Pending> pending) {
    double scale = factor;
    List<Integer> nodes = new ArrayList<>(2);
    for (int node = root; node < tape.end(root); ) {
      Operator operator = tape.operator(node);
      if (operator == Operator.NUMBER) {
        scale *= tape.value(node++);
      } else if (operator == Operator.TIMES || operator == Operator.NEGATE) {
        scale = operator == Operator.NEGATE ? -scale : scale;
        node++;
      } else {
        nodes.add(node);
        node = tape.end(node);
      }
    }
    if (nodes.size() == 1) {
      pending.push(new Pending(nodes.get(0), scale));
    } else if (nodes.size() == 2 && isVariable(nodes.get(0)) && isVariable(nodes.get(1))) {
      sum.add(
          scale,
          builder.variable((int) tape.value(nodes.get(0))),
          builder.variable((int) tape.value(nodes.get(1))));
    } else {
      sum.add(scale, builder.product(allOf(nodes)));
    }
  }

  private Expression function(int node) {
    Operator operator = tape.operator(node);
    return switch (operator) {
      case POWER, POWER_OF_CONSTANT_BASE, POWER_OF_CONSTANT_EXPONENT -> {
        Expression exponent = of(tape.second(node));
        if (!exponent.isConstant()) {
          throw error(node, "a power with a variable in its exponent is not supported");
        }
        yield builder.power(of(node + 1), exponent.constant());
      }
      case SQUARE -> builder.power(of(node + 1), 2);
      case SQRT -> builder.sqrt(of(node + 1));
      case ABS -> builder.abs(of(node + 1));
      case MIN -> builder.min(allOf(arguments(node)));
      case MAX -> builder.max(allOf(arguments(node)));
      case LESS -> builder.max(of(node + 1).minus(of(tape.second(node))), Expression.of(0));
      default -> {
        boolean ofNumber = operator.arity == 1 && tape.operator(node + 1) == Operator.NUMBER;
        double value = ofNumber ? operator.applyTo(tape.value(node + 1)) : Double.NaN;
        if (Double.isNaN(value)) {
          throw error(node, operator.refusal());
        }
        yield Expression.of(value);
      }
    };
  }

  private boolean isVariable(int node) {
    return tape.operator(node) == Operator.VARIABLE && tape.value(node) < variables;
  }

  private Expression variable(int index, int node) {
    if (index < variables) {
      return builder.variable(index);
    }
    Expression value = defined.get(index);
    if (value == null) {
      throw error(node, "v" + index + " is used before it is defined");
    }
    int terms = value.linearCount() + value.productCount();
    copied += terms > SMALL_COPY ? terms : 0;
    return terms <= SMALL_COPY || copied <= COPY_BUDGET
        ? value
        : shared.computeIfAbsent(index, key -> builder.auxiliary(value));
  }

  private List<Integer> arguments(int node) {
    List<Integer> arguments = new ArrayList<>();
    for (int argument = node + 1; argument < tape.end(node); argument = tape.end(argument)) {
      arguments.add(argument);
    }
    return arguments;
  }

  private Expression[] allOf(List<Integer> nodes) {
    Expression[] expressions = new Expression[nodes.size()];
    for (int k = 0; k < expressions.length; k++) {
      expressions[k] = of(nodes.get(k));
    }
    return expressions;
  }
}
