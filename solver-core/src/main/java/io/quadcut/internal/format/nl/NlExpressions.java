package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.FormatException;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Turns the expressions on a tape into those of a model, which {@link NlForms} gives their written
 * forms. Their terms are multiplied out here, in an order that stored certificates and checkpoints
 * rely on. Sums and products of any depth are flattened in loops; only a function of a function, or
 * a sum within a product, recurses.
 */
final class NlExpressions {
  /** Enough for Horner's form of the highest power, and safe on a stack of 256 kB. */
  private static final int MAX_NESTING = 400;

  /** A defined variable of at most this many terms is always copied to where it is used. */
  private static final int SMALL_COPY = 16;

  /** Larger ones are, until the copies total this many terms; then they become auxiliaries. */
  private static final long COPY_BUDGET = 2_000_000;

  private final Tape tape;
  private final NlForms forms;
  private final Model.Builder builder;
  private final int variables;
  private final Map<Integer, Expression> defined = new HashMap<>();
  private final Map<Integer, Expression> shared = new HashMap<>();
  private long copied;
  private String owner = "";
  private int depth;

  /** 1 where the branches that enclose the present node are taken, and else 0. */
  private Expression taken = Expression.of(1);

  /** A part of a sum that is still to be added. */
  private record Pending(int node, double factor) {}

  NlExpressions(Tape tape, Model.Builder builder, int variables) {
    this.tape = tape;
    forms = new NlForms(tape, variables);
    this.builder = builder;
    this.variables = variables;
  }

  /** Says whom errors should name from now on. */
  void enter(String owner) {
    this.owner = owner;
  }

  void define(int index, NlFunction function) {
    defined.put(index, AsWritten.termsOnly(builder, () -> of(function)));
    try {
      forms.define(index, function);
    } catch (IllegalArgumentException e) {
      throw error(function.root, String.valueOf(e.getMessage()));
    }
  }

  /** Returns a constraint's body or an objective, whose functions must have values. */
  Expression required(NlFunction function) {
    Expression expression = written(function);
    if (!AsWritten.isLiteral(expression)) {
      AsWritten.require(builder, AsWritten.node(expression));
    }
    return expression;
  }

  /** Returns a part of a logical constraint. */
  Expression written(int node) {
    NlFunction function = new NlFunction();
    function.root = node;
    return written(function);
  }

  /** Returns what is 1 where a logical constraint holds, and else 0. */
  Expression holds(int node) {
    try {
      Expression terms = AsWritten.termsOnly(builder, () -> truth(node));
      return AsWritten.withForm(builder, terms, forms.condition(node));
    } catch (IllegalArgumentException e) {
      throw error(node, String.valueOf(e.getMessage()));
    }
  }

  private Expression written(NlFunction function) {
    Expression terms = AsWritten.termsOnly(builder, () -> of(function));
    // With as many terms as were written, none has been merged with another.
    try {
      return forms.plainTerms(function) == terms.linearCount() + terms.productCount()
          ? terms
          : AsWritten.withForm(builder, terms, forms.of(function));
    } catch (IllegalArgumentException e) {
      throw error(function.root, String.valueOf(e.getMessage()));
    }
  }

  private Expression of(NlFunction function) {
    Sum sum = new Sum();
    for (int k = 0; k < function.indices.length; k++) {
      sum.add(function.coefficients[k], variable(function.indices[k], function.root));
    }
    return finish(sum, function.root);
  }

  private Expression of(int node) {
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
    enterNested(root);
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
        List<Integer> arguments = tape.arguments(node);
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
          sum.add(factor, builder.quotient(of(node + 1), guarded(divisor, 1)));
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
      case POWER, POWER_OF_CONSTANT_BASE, POWER_OF_CONSTANT_EXPONENT ->
          power(of(node + 1), of(tape.second(node)));
      case IF -> choice(node);
      case PIECEWISE_LINEAR -> piecewise(node);
      case MIN -> builder.min(allOf(tape.arguments(node)));
      case MAX -> builder.max(allOf(tape.arguments(node)));
      case LESS -> builder.max(of(node + 1).minus(of(tape.second(node))), Expression.of(0));
      case MOD -> builder.mod(of(node + 1), guarded(of(tape.second(node)), 1));
      case DIV -> builder.div(of(node + 1), guarded(of(tape.second(node)), 1));
      case ROUND -> builder.round(of(node + 1), (int) parameter(node));
      case TRUNC -> builder.trunc(of(node + 1), (int) parameter(node));
      case ATAN2 -> builder.atan2(of(node + 1), of(tape.second(node)));
      case SIGNED_POWER -> builder.signedPower(of(node + 1), parameter(node));
      case COUNT -> {
        Sum count = new Sum();
        tape.arguments(node).forEach(argument -> count.add(truth(argument)));
        yield count.build();
      }
      default -> {
        Expression value =
            operator.arity == 1
                ? NlFunctions.apply(
                    builder, operator, guarded(of(node + 1), NlFunctions.safeArgument(operator)))
                : null;
        if (value == null) {
          throw error(node, operator.refusal());
        }
        yield value;
      }
    };
  }

  /** Returns a second argument that must be a number. */
  private double parameter(int node) {
    if (tape.operator(tape.second(node)) != Operator.NUMBER) {
      throw error(node, tape.operator(node).refusal() + " unless its second argument is a number");
    }
    return tape.value(tape.second(node));
  }

  private Expression power(Expression base, Expression exponent) {
    if (!exponent.isConstant()) {
      return builder.exponential(guarded(base, 1), exponent);
    }
    double p = exponent.constant();
    return builder.power(p >= 0 && p == Math.rint(p) ? base : guarded(base, 1), p);
  }

  /**
   * A function in a branch that is not taken must not restrict the model, so there it gets a safe
   * argument.
   */
  private Expression guarded(Expression argument, double safe) {
    boolean isNeeded = !taken.isConstant() && !argument.isConstant() && !Double.isNaN(safe);
    return isNeeded
        ? builder.product(taken, argument).plus(taken.negate().plus(1).times(safe))
        : argument;
  }

  private Expression choice(int node) {
    Expression outer = taken;
    Expression holds = truth(node + 1);
    Sum sum = new Sum();
    int branch = tape.second(node);
    for (Expression chosen : List.of(holds, holds.negate().plus(1))) {
      if (!chosen.isConstant() || chosen.constant() != 0) {
        taken = outer.isConstant() ? chosen : builder.min(outer, chosen);
        sum.add(builder.product(chosen, of(branch)));
      }
      branch = tape.end(branch);
    }
    taken = outer;
    return sum.build();
  }

  /** Returns 1 where a condition holds, and else 0. A number holds if it is not 0. */
  private Expression truth(int node) {
    enterNested(node);
    Operator operator = tape.operator(node);
    Expression truth =
        switch (operator) {
          case AND, FORALL ->
              builder.min(
                  tape.arguments(node).stream().map(this::truth).toArray(Expression[]::new));
          case OR, EXISTS ->
              builder.max(
                  tape.arguments(node).stream().map(this::truth).toArray(Expression[]::new));
          case NOT -> not(truth(node + 1));
          case IFF -> not(builder.abs(truth(node + 1).minus(truth(tape.second(node)))));
          case IMPLIES -> {
            Expression test = truth(node + 1);
            yield builder.min(
                builder.max(not(test), truth(tape.second(node))),
                builder.max(test, truth(tape.end(tape.second(node)))));
          }
          case AT_MOST -> builder.holds(difference(node).atMost(0));
          case AT_LEAST -> builder.holds(difference(node).atLeast(0));
          case EQUAL_TO -> builder.holds(difference(node).equalTo(0));
          case GREATER_THAN -> not(builder.holds(difference(node).atMost(0)));
          case LESS_THAN -> not(builder.holds(difference(node).atLeast(0)));
          case NOT_EQUAL_TO -> not(builder.holds(difference(node).equalTo(0)));
          default -> not(builder.holds(of(node).equalTo(0)));
        };
    depth--;
    return truth;
  }

  private static Expression not(Expression truth) {
    return truth.negate().plus(1);
  }

  private Expression difference(int node) {
    return of(node + 1).minus(of(tape.second(node)));
  }

  /** Slopes alternate with breakpoints, and the value at 0 is 0. */
  private Expression piecewise(int node) {
    List<Integer> arguments = tape.arguments(node);
    int pieces = arguments.size() / 2;
    if (pieces < 2
        || arguments.stream()
            .limit(2L * pieces - 1)
            .anyMatch(k -> tape.operator(k) != Operator.NUMBER)) {
      throw error(
          node, "a piecewise-linear term needs two or more slopes, and breakpoints between them");
    }
    TreeMap<Double, Double> slopes =
        new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, tape.value(node + 1)));
    for (int k = 1; k < pieces; k++) {
      if (tape.value(node + 2 * k) < slopes.lastKey()) {
        throw error(node, "the breakpoints of a piecewise-linear term must ascend");
      }
      slopes.put(tape.value(node + 2 * k) + 0.0, tape.value(node + 2 * k + 1));
    }
    TreeSet<Double> knots = new TreeSet<>(slopes.tailMap(Double.NEGATIVE_INFINITY, false).keySet());
    knots.add(-2 * Math.abs(knots.first()) - 1);
    knots.add(2 * Math.abs(knots.last()) + 1);
    knots.add(0.0);
    double[] xs = knots.stream().mapToDouble(x -> x).toArray();
    double[] ys = new double[xs.length];
    int origin = Arrays.binarySearch(xs, 0.0);
    for (int k = origin + 1; k < xs.length; k++) {
      ys[k] = ys[k - 1] + slopes.floorEntry(xs[k - 1]).getValue() * (xs[k] - xs[k - 1]);
    }
    for (int k = origin - 1; k >= 0; k--) {
      ys[k] = ys[k + 1] - slopes.floorEntry(xs[k]).getValue() * (xs[k + 1] - xs[k]);
    }
    return builder.piecewiseLinear(of(arguments.get(2 * pieces - 1)), xs, ys);
  }

  private void enterNested(int node) {
    if (++depth > MAX_NESTING) {
      throw error(node, "functions and products are nested more than " + MAX_NESTING + " deep");
    }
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

  private Expression[] allOf(List<Integer> nodes) {
    Expression[] expressions = new Expression[nodes.size()];
    for (int k = 0; k < expressions.length; k++) {
      expressions[k] = of(nodes.get(k));
    }
    return expressions;
  }
}
