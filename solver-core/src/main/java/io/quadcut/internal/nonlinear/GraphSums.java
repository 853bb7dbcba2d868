package io.quadcut.internal.nonlinear;

import io.quadcut.internal.expression.Ball;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Flattens the nested sums of a graph, to any depth. A factor is multiplied into a sum where that
 * is exact or paid for. Elsewhere the sum becomes a variable.
 */
final class GraphSums {
  /** An expression of at most this many terms is always copied to where it is used. */
  static final int SMALL_COPY = 16;

  /** Larger ones are, until the copies total this many terms; then they become variables. */
  private static final long COPY_BUDGET = 2_000_000;

  /** Below so many sums that have become variables, an error variable is the lesser evil. */
  private static final int DEEPEST = 8;

  private final Graph graph;
  private final Evaluation constants;
  private final ExactArithmetic arithmetic;
  private final IntFunction<@Nullable Expression> atoms;
  private final IntToDoubleFunction sizes;
  private long copied;

  /** A multiple of a node that is still to be added. */
  private record Pending(int node, double factor) {}

  /** A sum under construction, which another takes times a factor and over a divisor. */
  private record Frame(
      ExactSum sum,
      Deque<Pending> pending,
      ExactSum outer,
      double factor,
      double divisor,
      int depth) {}

  /**
   * Takes the expressions of the nodes that are not to be flattened, and bounds on the nodes'
   * sizes.
   */
  GraphSums(
      Evaluation constants,
      ExactArithmetic arithmetic,
      IntFunction<@Nullable Expression> atoms,
      IntToDoubleFunction sizes) {
    graph = constants.graph();
    this.constants = constants;
    this.arithmetic = arithmetic;
    this.atoms = atoms;
    this.sizes = sizes;
  }

  ExactSum of(int root, Allowance allowance) {
    ExactSum result = new ExactSum(arithmetic, allowance);
    Deque<Frame> frames = new ArrayDeque<>();
    frames.push(
        new Frame(result, new ArrayDeque<>(List.of(new Pending(root, 1))), result, 1, 1, 0));
    while (frames.size() > 1 || !frames.getFirst().pending.isEmpty()) {
      Watch.step(1);
      Frame frame = frames.getFirst();
      if (!frame.pending.isEmpty()) {
        add(frame.pending.remove(), frames);
        continue;
      }
      Expression value = frames.pop().sum.buildExact();
      frame.outer.add(
          frame.factor,
          frame.divisor == 1 ? value : arithmetic.quotient(value, Expression.of(frame.divisor)));
    }
    return result;
  }

  private void add(Pending next, Deque<Frame> frames) {
    Frame frame = frames.getFirst();
    int i = next.node;
    Node node = graph.node(i);
    Expression atom = node.isConstant() ? null : atoms.apply(i);
    if (node.isConstant()) {
      Ball value = constants.value(i).exists() ? constants.value(i) : Ball.of(0);
      frame.sum.allowance.charge(Outward.productUp(Math.abs(next.factor), value.radius()));
      frame.sum.add(next.factor, Expression.of(value.value()));
    } else if (atom != null) {
      int terms = atom.linearCount() + atom.productCount();
      copied += terms > SMALL_COPY ? terms : 0;
      frame.sum.add(
          next.factor,
          terms <= SMALL_COPY || copied <= COPY_BUDGET ? atom : arithmetic.variable(atom));
    } else if (node.kind() == Kind.TERMS) {
      addTerms(node.terms(), next.factor, frame.sum);
    } else if (node.kind() == Kind.SUM) {
      for (int k = 0; k < node.arity(); k++) {
        scale(frame, frames, next.factor, Ball.of(node.number(k)), false, graph.argument(i, k));
      }
    } else {
      boolean divides = node.kind() == Kind.QUOTIENT;
      Ball number = constants.value(graph.argument(i, divides ? 1 : 0));
      scale(frame, frames, next.factor, number, divides, graph.argument(i, divides ? 0 : 1));
    }
  }

  /** Has a frame add a node times a factor, and times or over a number. */
  private void scale(
      Frame frame, Deque<Frame> frames, double factor, Ball number, boolean divides, int node) {
    Ball both = divides ? Ball.of(factor).over(number) : number.times(factor);
    if (!number.exists() || (divides && number.value() == 0) || factor == 0) {
      return; // Without a value, the node is evaluated at no feasible point.
    }
    double error =
        both.radius() == 0 ? 0 : Outward.productUp(both.radius(), sizes.applyAsDouble(node));
    if (both.exists() && number.radius() > 0) {
      frame.sum.allowance.charge(error);
    } else if (!both.exists() || (error > 0 && !mayRound(frame, error))) {
      Pending inner = new Pending(node, divides ? 1 : number.value());
      frames.push(
          new Frame(
              arithmetic.sum(),
              new ArrayDeque<>(List.of(inner)),
              frame.sum,
              factor,
              divides ? number.value() : 1,
              frame.depth + 1));
      return;
    }
    frame.pending.add(new Pending(node, both.value()));
  }

  private static boolean mayRound(Frame frame, double error) {
    return frame.sum.allowance.covers(error)
        || (frame.depth >= DEEPEST && frame.sum.allowance.pays(error));
  }

  private void addTerms(Quadratic terms, double factor, ExactSum sum) {
    boolean isExact = Exact.isProduct(factor, terms.constant());
    for (int k = 0; k < terms.size() && isExact; k++) {
      isExact = Exact.isProduct(factor, terms.coefficient(k));
    }
    ExactSum own = isExact ? sum : arithmetic.sum();
    double scale = isExact ? factor : 1;
    own.add(scale * terms.constant(), Quadratic.NONE, Quadratic.NONE);
    for (int k = 0; k < terms.size(); k++) {
      Watch.step(1);
      own.add(scale * terms.coefficient(k), terms.left(k), terms.right(k));
    }
    if (!isExact) {
      sum.add(factor, own.buildExact());
    }
  }
}
