package io.quadcut.internal.nonlinear;

import io.quadcut.function.Exp;
import io.quadcut.function.Range;
import io.quadcut.internal.expression.Ball;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Polyline;
import io.quadcut.internal.expression.PositiveSum;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.internal.nonlinear.handlers.Structure;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the nodes of a graph expressions in a derived model, from the leaves up. A function gets an
 * auxiliary variable, and outside the branch that evaluates it a safe argument.
 */
final class GraphLowering {
  private final Structure structure;
  private final Graph graph;
  private final Evaluation constants;
  private final Enclosures ranges;
  private final Guards guards;
  private final ExactArithmetic arithmetic;
  private final Model.Builder builder;
  private final GraphSums sums;

  /** The expressions of the nodes that sums do not flatten. */
  private final @Nullable Expression[] atoms;

  /** The nodes that are 0 or 1, wherever they are evaluated and wherever not. */
  private final BitSet truths = new BitSet();

  GraphLowering(
      Structure structure,
      Evaluation constants,
      Enclosures ranges,
      Guards guards,
      ExactArithmetic arithmetic) {
    this.structure = structure;
    graph = constants.graph();
    this.constants = constants;
    this.ranges = ranges;
    this.guards = guards;
    this.arithmetic = arithmetic;
    builder = arithmetic.builder;
    atoms = new Expression[graph.size()];
    sums = new GraphSums(constants, arithmetic, i -> atoms[i], this::size);
  }

  /**
   * Lowers all functions that some roots need, and those that restrict the model where they are
   * evaluated.
   *
   * @param isAll whether to lower every function that is evaluated
   */
  void lowerFunctions(List<Integer> roots, boolean isAll) {
    int[] uses = new int[graph.size()];
    roots.forEach(root -> uses[root]++);
    for (int i = graph.size() - 1; i >= 0; i--) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      boolean isWanted = uses[i] > 0 || structure.restricts(i) || (isAll && !node.isAdditive());
      uses[i] = guards.of(i) != Guards.NEVER && isWanted ? Math.max(1, uses[i]) : 0;
      Structure.Mean mean = structure.mean(i);
      if (uses[i] > 0 && mean != null) {
        mean.terms().stream()
            .filter(term -> !term.isConstant())
            .forEach(term -> uses[term.argument()]++);
      }
      for (int k = 0; uses[i] > 0 && mean == null && !node.isConstant() && k < node.arity(); k++) {
        uses[graph.argument(i, k)]++;
      }
    }
    int[] lengths = new int[graph.size()];
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      truths.set(i, isTruth(i));
      long length = node.kind() == Kind.TERMS ? node.terms().size() : 1;
      for (int k = 0; k < node.arity(); k++) {
        length += lengths[graph.argument(i, k)];
      }
      if (uses[i] > 0 && !node.isConstant()) {
        boolean isShared = uses[i] > 1 && length > 2 * GraphSums.SMALL_COPY;
        atoms[i] = !node.isAdditive() ? function(i) : isShared ? exact(i) : null;
      }
      lengths[i] = node.isConstant() || atoms[i] != null ? 1 : (int) Math.min(length, 1 << 30);
    }
  }

  /** Returns the guards under which a number without a value would be evaluated. */
  List<Integer> impossibleGuards() {
    List<Integer> impossible = new ArrayList<>();
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      boolean fails =
          node.isConstant()
              ? !constants.value(i).exists()
              : node.kind() == Kind.QUOTIENT
                  && node.isAdditive()
                  && constants.value(graph.argument(i, 1)).value() == 0;
      if (fails && guards.of(i) != Guards.NEVER) {
        impossible.add(guards.of(i));
      }
    }
    return impossible;
  }

  ExactSum sum(int node, Allowance allowance) {
    return sums.of(node, allowance);
  }

  Expression exact(int node) {
    Expression known = atoms[node];
    return known != null ? known : sums.of(node, Allowance.ofEquation()).buildExact();
  }

  /** Returns the expression of a node that has one of its own, or null. */
  @Nullable Expression atom(int node) {
    return atoms[node];
  }

  private Expression function(int i) {
    Node node = graph.node(i);
    Structure.Mean mean = structure.mean(i);
    Expression value =
        mean != null
            ? mean(mean)
            : switch (node.kind()) {
              case PRODUCT -> arithmetic.product(arguments(i));
              case QUOTIENT -> arithmetic.quotient(argument(i, 0), guarded(i, 1));
              case POWER -> arithmetic.power(guarded(i, 0), node.number(0));
              case FUNCTION ->
                  builder.define(Operation.FUNCTION, node.function(), List.of(guarded(i, 0)));
              case ABS -> builder.define(Operation.ABS, null, arguments(i));
              case MIN -> builder.define(Operation.MIN, null, arguments(i));
              case MAX -> builder.define(Operation.MAX, null, arguments(i));
              case FLOOR, STEP ->
                  builder.define(
                      node.kind() == Kind.FLOOR ? Operation.FLOOR : Operation.STEP,
                      null,
                      List.of(sums.of(graph.argument(i, 0), Allowance.ofJump()).build()));
              case POINTS, SLOPES -> polyline(node, argument(i, 0));
              case IF -> choice(i);
              case TERMS, SUM -> exact(i);
            };
    if (guards.of(i) == Guards.ALWAYS || truths.get(i)) {
      arithmetic.limit(value, () -> size(i));
    }
    return value;
  }

  /** A constant term is the function at the argument that gives 1. */
  private Expression mean(Structure.Mean mean) {
    Expression neutral = Expression.of(mean.function() instanceof Exp ? 0 : 1);
    List<Expression> arguments = new ArrayList<>();
    for (PositiveSum.Term term : mean.terms()) {
      arguments.add(term.isConstant() ? neutral : exact(term.argument()));
      arguments.add(Expression.of(term.weight()));
    }
    return builder.define(Operation.MEAN, mean.function(), arguments);
  }

  /** Returns an argument where its function is evaluated, and elsewhere a point of the domain. */
  private Expression guarded(int i, int k) {
    Node node = graph.node(i);
    if (guards.of(i) == Guards.ALWAYS || !node.isPartial()) {
      return argument(i, k);
    }
    Range domain = node.domain();
    double middle = domain.lower() / 2 + domain.upper() / 2;
    double safe = Double.isFinite(middle) && !node.hasPole() ? middle : domain.clamp(1);
    LinearForm on = guards.indicator(guards.of(i), arithmetic::binary);
    return either(on, argument(i, k), Expression.of(safe));
  }

  private Expression choice(int i) {
    int test = graph.argument(i, 0);
    if (graph.node(test).isConstant()) {
      return argument(i, constants.value(test).value() != 0 ? 1 : 2);
    }
    Expression holds = argument(i, 0);
    Expression then = argument(i, 1);
    Expression otherwise = argument(i, 2);
    if (truths.get(i)
        && !then.isConstant()
        && otherwise.isConstant()
        && otherwise.constant() == 0) {
      return builder.min(holds, then);
    }
    if (truths.get(i) && !otherwise.isConstant() && then.isConstant() && then.constant() == 1) {
      return builder.max(holds, otherwise);
    }
    return either(holds, then, otherwise);
  }

  private Expression either(Expression holds, Expression then, Expression otherwise) {
    return arithmetic.plus(
        arithmetic.product(List.of(holds, then)),
        arithmetic.product(List.of(holds.negate().plus(1), otherwise)));
  }

  /** Slopes become points: at the breakpoints, at 0, and one beyond each end. */
  private Expression polyline(Node node, Expression x) {
    double[] numbers = node.numbers();
    Polyline line = new Polyline(node);
    double[] xs = new double[numbers.length / 2];
    Arrays.setAll(xs, k -> numbers[2 * k + (node.kind() == Kind.POINTS ? 0 : 1)]);
    if (node.kind() == Kind.SLOPES) {
      double first = -2 * Math.abs(xs[0]) - 1;
      double last = 2 * Math.abs(xs[xs.length - 1]) + 1;
      xs =
          DoubleStream.concat(Arrays.stream(xs), DoubleStream.of(first, 0, last))
              .map(at -> at + 0.0)
              .sorted()
              .distinct()
              .toArray();
    }
    double[] ys = new double[xs.length];
    for (int k = 0; k < xs.length; k++) {
      Watch.step(xs.length);
      ys[k] = node.kind() == Kind.POINTS ? numbers[2 * k + 1] : line.at(Ball.of(xs[k])).value();
    }
    return builder.piecewiseLinear(x, xs, ys);
  }

  private boolean isTruth(int i) {
    Node node = graph.node(i);
    return node.kind() == Kind.STEP
        || (node.isNumber() && (node.terms().constant() == 0 || node.terms().constant() == 1))
        || (node.kind() == Kind.IF
            && truths.get(graph.argument(i, 1))
            && truths.get(graph.argument(i, 2)));
  }

  private Expression argument(int i, int k) {
    return exact(graph.argument(i, k));
  }

  /** Equal arguments are one expression, so that a square is seen to be one. */
  private List<Expression> arguments(int i) {
    List<Expression> arguments = new ArrayList<>();
    for (int k = 0; k < graph.node(i).arity(); k++) {
      boolean repeats = k > 0 && graph.argument(i, k) == graph.argument(i, k - 1);
      arguments.add(repeats ? arguments.get(k - 1) : argument(i, k));
    }
    return arguments;
  }

  private double size(int node) {
    return RangeArithmetic.abs(ranges.ofNode(node)).upper();
  }
}
