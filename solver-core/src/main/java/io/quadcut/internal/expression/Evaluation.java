package io.quadcut.internal.expression;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Range;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a graph's nodes at one point, each with a bound on its error. Arithmetic is in
 * twice the precision. Functions are too, for those who ask for a {@link #value(int, double) small
 * error}. An argument outside its domain counts as the nearest end, and as {@link #outside}.
 */
public final class Evaluation {
  /**
   * An argument this near to a jump, relatively, is on it: 49 times the double for 1 / 49 is below
   * 1.
   */
  public static final double ON_JUMP = 1e-13;

  /** A value has its digits if its error is below this share of it, or of 1. */
  private static final double DIGITS = Tolerances.FEASIBILITY / 100;

  /** A value is computed in twice the precision if its error is above this share of it. */
  private static final double SHARP = 1e-11;

  /** A higher whole power is not worth its multiplications. */
  private static final int LONGEST_PRODUCT = 1 << 12;

  private final Graph graph;
  private final double[] point;
  private final boolean isPrecise;

  /** The value, the remainder and the error of each node in turn. */
  private final double[] values;

  private final double[] outside;
  private volatile @Nullable Evaluation precise;

  private Evaluation(Graph graph, double[] point, boolean isPrecise) {
    this.graph = graph;
    this.point = point;
    this.isPrecise = isPrecise;
    values = new double[3 * graph.size()];
    outside = new double[graph.size()];
  }

  /** Evaluates all nodes. The point is not copied. */
  public static Evaluation at(Graph graph, double[] point) {
    return new Evaluation(graph, point, false).all();
  }

  /** Evaluates precisely the nodes that have no variable. */
  public static Evaluation ofConstants(Graph graph) {
    Evaluation constants = onDemand(graph, new double[0]);
    for (int i = 0; i < graph.size(); i++) {
      if (graph.node(i).isConstant()) {
        constants.compute(i);
      }
    }
    return constants;
  }

  /** Returns a precise evaluation in which only what is {@link #update}d has a value. */
  static Evaluation onDemand(Graph graph, double[] point) {
    return new Evaluation(graph, point, true);
  }

  public Graph graph() {
    return graph;
  }

  public double[] point() {
    return point;
  }

  public Ball value(int node) {
    return new Ball(values[3 * node], values[3 * node + 1], values[3 * node + 2]);
  }

  /** Returns a value, with its functions in twice the precision if the error passes a limit. */
  public Ball value(int node, double limit) {
    if (value(node).error() <= limit || isPrecise) {
      return value(node);
    }
    Evaluation known = precise;
    if (known == null) {
      known = onDemand(graph, point).all();
      precise = known;
    }
    return known.value(node);
  }

  /** Returns a value as a double, or NaN if there is none or cancellation has taken its digits. */
  public double digits(int node) {
    Ball value = value(node, SHARP * Math.abs(value(node).value()));
    return value.error() <= DIGITS * Math.max(1, Math.abs(value.value()))
        ? value.value()
        : Double.NaN;
  }

  /**
   * Returns the farthest that an argument which a node evaluates lies outside its domain, relative
   * to max(1, |end|).
   */
  public double outside(int node) {
    return outside[node];
  }

  /** Returns how far a node's own argument lies outside its domain, likewise. */
  public double ownOutside(int node) {
    Node operation = graph.node(node);
    if (!operation.hasFunction()) {
      return 0;
    }
    double x = argument(node, 0).value();
    double end = operation.domain().clamp(x);
    return x == end || Double.isNaN(x) ? 0 : Math.abs(x - end) / Math.max(1, Math.abs(end));
  }

  /**
   * Returns whether a node is a floor or a step that only {@link #ON_JUMP} has put on its jump,
   * from farther below than one rounding would.
   */
  public boolean leansOnJump(int node) {
    Kind kind = graph.node(node).kind();
    if (kind != Kind.FLOOR && (kind != Kind.STEP || value(node).value() == 0)) {
      return false;
    }
    double jump = kind == Kind.FLOOR ? value(node).value() : 0;
    double below = -argument(node, 0).plus(-jump).range().upper();
    return below > 0 && below >= Math.ulp(Math.abs(jump) + shift(graph.argument(node, 0))) / 2;
  }

  /** Returns the nodes that some roots evaluate: all below them but in branches not taken. */
  public BitSet reached(int... roots) {
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    for (int root : roots) {
      open.push(root);
    }
    while (!open.isEmpty()) {
      int node = open.pop();
      for (int k = 0; !reached.get(node) && k < graph.node(node).arity(); k++) {
        if (evaluates(node, k)) {
          open.push(graph.argument(node, k));
        }
      }
      reached.set(node);
    }
    return reached;
  }

  /** Computes some nodes again, in their order, after the point has changed. */
  void update(int[] nodes) {
    for (int node : nodes) {
      compute(node);
    }
  }

  Ball argument(int node, int k) {
    return value(graph.argument(node, k));
  }

  boolean evaluates(int node, int k) {
    return k == 0
        || graph.node(node).kind() != Kind.IF
        || k == (argument(node, 0).value() == 0 ? 2 : 1);
  }

  private Evaluation all() {
    for (int node = 0; node < outside.length; node++) {
      compute(node);
    }
    return this;
  }

  private void compute(int i) {
    Watch.step(1 + graph.node(i).arity());
    Node node = graph.node(i);
    Ball x = node.arity() == 0 ? Ball.NONE : argument(i, 0);
    Ball value =
        switch (node.kind()) {
          case TERMS -> terms(node.terms());
          case SUM -> sum(i);
          case PRODUCT, MIN, MAX -> fold(i);
          case QUOTIENT -> x.over(argument(i, 1));
          case POWER, FUNCTION ->
              x.value() > Outward.TINY || !(node.detail() instanceof Log)
                  ? function(node, x)
                  : extremeLogarithm(i, x);
          case ABS -> x.max(x.negate());
          case FLOOR, STEP -> jump(i, x);
          case POINTS, SLOPES -> new Polyline(node).at(x);
          case IF -> x.error() > 0 ? Ball.NONE : argument(i, x.value() == 0 ? 2 : 1);
        };
    values[3 * i] = value.value();
    values[3 * i + 1] = value.remainder();
    values[3 * i + 2] = value.error();
    outside[i] = ownOutside(i);
    for (int k = 0; k < node.arity(); k++) {
      outside[i] =
          evaluates(i, k) ? Math.max(outside[i], outside[graph.argument(i, k)]) : outside[i];
    }
  }

  private Ball terms(Quadratic terms) {
    Watch.step(terms.size());
    AccurateSum sum = new AccurateSum().add(terms.constant());
    double lost = 0;
    for (int k = 0; k < terms.size(); k++) {
      double a = terms.coefficient(k);
      double x = point[terms.left(k)];
      if (terms.right(k) == Quadratic.NONE) {
        sum.add(a, x);
        lost += Ball.underflow(a, x);
      } else {
        double y = point[terms.right(k)];
        sum.add(a, x, y);
        lost += Ball.underflow(a, x) * Math.abs(y) + Ball.underflow(a * x, y);
      }
    }
    return Ball.of(sum, lost);
  }

  private Ball sum(int i) {
    Node node = graph.node(i);
    AccurateSum sum = new AccurateSum();
    double error = 0;
    for (int k = 0; k < node.arity(); k++) {
      Ball term = argument(i, k);
      term.addTo(sum, node.number(k));
      error += Outward.productUp(Math.abs(node.number(k)), term.error());
      error += Ball.underflow(node.number(k), term.value());
    }
    return Ball.of(sum, error);
  }

  private Ball fold(int i) {
    Node node = graph.node(i);
    Ball value = argument(i, 0);
    for (int k = 1; k < node.arity(); k++) {
      Ball next = argument(i, k);
      value =
          node.kind() == Kind.PRODUCT
              ? value.times(next)
              : node.kind() == Kind.MAX
                  ? value.max(next)
                  : value.negate().max(next.negate()).negate();
    }
    return value;
  }

  private Ball function(Node node, Ball x) {
    double p = node.kind() == Kind.POWER ? node.number(0) : Double.NaN;
    if (p == Math.rint(p) && Math.abs(p) <= LONGEST_PRODUCT) {
      return x.power((int) p);
    }
    if (!x.exists()) {
      return x;
    }
    double inside = node.domain().clamp(x.value());
    double error = Math.max(0, x.radius() - Math.abs(inside - x.value()));
    return Elementary.apply(
        node.function(), inside == x.value() ? x : new Ball(inside, 0, error), isPrecise);
  }

  /** Where a sum of exponentials leaves the doubles, its largest exponent is taken out. */
  private Ball extremeLogarithm(int i, Ball x) {
    List<PositiveSum.Term> terms = PositiveSum.underLogarithm(graph, i);
    if (terms.isEmpty()) {
      return function(graph.node(i), x);
    }
    List<Ball> exponents =
        terms.stream()
            .map(term -> term.isConstant() ? Ball.of(0) : value(term.argument()))
            .toList();
    double shift = exponents.stream().mapToDouble(Ball::value).max().orElseThrow();
    Ball sum = Ball.of(0);
    for (int k = 0; k < terms.size() && Double.isFinite(shift); k++) {
      Ball power = Elementary.apply(new Exp(), exponents.get(k).plus(-shift), isPrecise);
      sum = sum.plus(power.times(terms.get(k).weight()));
    }
    return sum.value() > 0 ? function(graph.node(i), sum).plus(shift) : Ball.NONE;
  }

  /** An error too small for any row to notice counts like {@link #ON_JUMP}. */
  private Ball jump(int i, Ball x) {
    if (!x.exists()) {
      return x;
    }
    boolean isFloor = graph.node(i).kind() == Kind.FLOOR;
    double v = x.value();
    double size = Math.abs(v) + shift(graph.argument(i, 0));
    double near = ON_JUMP * size + x.error();
    double value = isFloor ? Math.min(Math.ceil(v), Math.floor(v + near)) : v + near >= 0 ? 1 : 0;
    if (x.error() <= Math.max(ON_JUMP * size, Tolerances.DATA_ERROR)) {
      return Ball.of(value);
    }
    Range range = x.range();
    double least = isFloor ? Math.floor(range.lower()) : range.lower() >= 0 ? 1 : 0;
    double most = isFloor ? Math.floor(range.upper()) : range.upper() >= 0 ? 1 : 0;
    return Ball.of(value).widened(Math.max(value - least, most - value));
  }

  /** Returns the size of the constant in a sum, as far as its own terms and theirs show it. */
  private double shift(int root) {
    Node node = graph.node(root);
    double shift = constantOf(root);
    for (int k = 0; node.kind() == Kind.SUM && k < node.arity(); k++) {
      int term = graph.argument(root, k);
      double inner = constantOf(term);
      for (int m = 0; graph.node(term).kind() == Kind.SUM && m < graph.node(term).arity(); m++) {
        inner += graph.node(term).number(m) * constantOf(graph.argument(term, m));
      }
      shift += node.number(k) * inner;
    }
    return Math.abs(shift);
  }

  private double constantOf(int node) {
    return graph.node(node).kind() == Kind.TERMS ? graph.node(node).terms().constant() : 0;
  }
}
