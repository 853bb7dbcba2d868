package io.quadcut.internal.relax.interval;

import io.quadcut.function.Range;
import io.quadcut.internal.calculus.Formula;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.PositiveSum;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.internal.nonlinear.Cost;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A smooth model in few variables, bounded over boxes of those variables alone. */
public final class ReducedSpace {
  /** The boxes near an optimum multiply with each variable. */
  private static final int MOST_VARIABLES = 5;

  /**
   * From so many nonlinear operations for each variable on, lifting them all costs more than it
   * gives.
   */
  private static final int MANY_OPERATIONS = 4;

  /** A larger graph makes each box too slow. */
  private static final int LARGEST_GRAPH = 50_000;

  private static final int ROUNDS = 2;

  final Model user;
  final Cost cost;

  /** The variables that are not fixed. */
  final int[] free;

  private final Formula formula;
  private final int[] places;
  private final int operations;
  private final List<Part> squares = new ArrayList<>();
  private final List<Part> others = new ArrayList<>();

  private record Part(double weight, int node) {}

  /**
   * What holds on a box.
   *
   * @param bound on the cost; infinite if the box has no feasible point
   * @param point where the bound is about to be reached
   * @param influences how much each free variable moves the cost and the rows
   */
  record Estimate(double bound, double[] point, double[] influences) {}

  private ReducedSpace(Model user, Cost cost, int[] free, int operations) {
    this.user = user;
    this.cost = cost;
    this.free = free;
    this.operations = operations;
    formula = new Formula(AsWritten.of(user).graph());
    places = new int[user.variables().size()];
    Arrays.fill(places, -1);
    for (int k = 0; k < free.length; k++) {
      places[free[k]] = k;
    }
    findSquares();
  }

  /** Returns null if a model has many variables, is not smooth, or is quadratic. */
  public static @Nullable ReducedSpace of(Model user) {
    if (user.declaredVariables().size() > 4 * MOST_VARIABLES
        || !user.indicators().isEmpty()
        || !user.semiContinuous().isEmpty()
        || !user.specialOrderedSets().isEmpty()
        || !user.functionRows().isEmpty()) {
      return null;
    }
    Graph graph = AsWritten.of(user).graph();
    if (graph.size() > LARGEST_GRAPH) {
      return null;
    }
    int operations = 0;
    int[] degrees = new int[graph.size()];
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      if (!Formula.isSmooth(node)) {
        return null;
      }
      operations += node.isAdditive() ? 0 : 1;
      degrees[i] = degree(graph, i, degrees);
    }
    if (Arrays.stream(degrees).allMatch(degree -> degree <= 2)) {
      return null;
    }
    Cost cost = new Cost(user);
    int[] free =
        user.declaredVariables().stream()
            .filter(x -> x.lower() < x.upper() && x.index() != cost.carrier)
            .mapToInt(Variable::index)
            .toArray();
    return free.length == 0 || free.length > MOST_VARIABLES
        ? null
        : new ReducedSpace(user, cost, free, operations);
  }

  public int dimension() {
    return free.length;
  }

  /** Returns whether its variables occur in many terms each, as those of a curve fit do. */
  public boolean hasManyTerms() {
    return operations >= MANY_OPERATIONS * free.length;
  }

  /** Returns the problem whose boxes are searched: the user's variables, and nothing else. */
  public Problem problem() {
    Problem.Builder builder = Problem.builder(user.name());
    boolean[] isDeclared = new boolean[places.length];
    user.declaredVariables().forEach(x -> isDeclared[x.index()] = x.index() != cost.carrier);
    for (Variable x : user.variables()) {
      boolean counts = isDeclared[x.index()];
      builder.declare(
          x.name(), counts ? x.lower() : 0, counts ? x.upper() : 0, counts && x.isInteger());
    }
    return builder.build();
  }

  /** Returns the work of one box, in about nanoseconds. */
  long work() {
    return 20_000 + 3000L * formula.cost();
  }

  /** Narrows a box to the points at which the rows hold and the cost is at most a limit. */
  void narrow(Range[] box, double limit) {
    Enclosures ranges = new Enclosures(formula.graph(), box).forward();
    ranges.require(cost.node, cost.whereAtMost(limit));
    for (Root row : cost.rows) {
      ranges.require(row.node(), new Range(row.lower(), row.upper()));
    }
    for (int round = 1; round < (cost.rows.isEmpty() ? 1 : ROUNDS); round++) {
      ranges.backward().forward();
    }
    ranges.backward();
  }

  Estimate estimate(Range[] box) {
    AffineArithmetic arithmetic = new AffineArithmetic(box, places, free.length);
    List<AffineForm> forms = formula.values(arithmetic);
    AffineForm linear = arithmetic.number(RangeArithmetic.point(0));
    for (Part part : others) {
      linear = arithmetic.plus(linear, part.weight, forms.get(part.node));
    }
    ConvexModel model = new ConvexModel(linear);
    squares.forEach(square -> model.addSquare(square.weight, forms.get(square.node)));
    Range values =
        RangeArithmetic.times(RangeArithmetic.point(cost.sign), forms.get(cost.node).range());
    boolean isEmpty = arithmetic.isVoid;
    for (Root row : cost.rows) {
      Range sides = new Range(row.lower(), row.upper());
      isEmpty |= forms.get(row.node()).range().meet(sides).isEmpty();
      model.addRow(forms.get(row.node()), sides, values.upper() - values.lower());
    }
    double bound =
        isEmpty
            ? Double.POSITIVE_INFINITY
            : cost.atLeast(Math.max(values.lower(), model.minimise()));
    double[] point = new double[box.length];
    for (int j = 0; j < point.length; j++) {
      Range x = box[j];
      double half = x.upper() / 2 - x.lower() / 2;
      double value =
          Double.isFinite(half)
              ? AffineArithmetic.middle(x) + (places[j] < 0 ? 0 : half * model.point[places[j]])
              : 0;
      point[j] = x.clamp(user.variable(j).isInteger() ? Math.rint(value) : value);
    }
    return new Estimate(bound, point, model.influences());
  }

  /** Splits the cost into squares with positive weights, and the rest. */
  private void findSquares() {
    Graph graph = formula.graph();
    Deque<Part> open = new ArrayDeque<>(List.of(new Part(cost.sign, cost.node)));
    for (int visits = 0; !open.isEmpty(); visits++) {
      Part part = open.pop();
      Node node = graph.node(part.node);
      boolean unfolds =
          node.kind() == Kind.SUM
              && visits + open.size() < graph.size()
              && Arrays.stream(node.numbers())
                  .allMatch(weight -> Exact.isProduct(weight, part.weight));
      boolean isSquare =
          PositiveSum.exponent(node) == 2
              || (node.kind() == Kind.PRODUCT
                  && node.arity() == 2
                  && graph.argument(part.node, 0) == graph.argument(part.node, 1));
      for (int k = 0; unfolds && k < node.arity(); k++) {
        open.push(new Part(part.weight * node.number(k), graph.argument(part.node, k)));
      }
      if (isSquare && part.weight > 0) {
        squares.add(new Part(part.weight, graph.argument(part.node, 0)));
      } else if (!unfolds) {
        others.add(part);
      }
    }
  }

  /** Returns a node's degree, where 3 stands for all above and for what is no polynomial. */
  private static int degree(Graph graph, int i, int[] degrees) {
    Node node = graph.node(i);
    if (node.isConstant() || node.kind() == Kind.TERMS) {
      return node.isConstant() ? 0 : node.terms().isLinear() ? 1 : 2;
    }
    int most = 0;
    int sum = 0;
    for (int k = 0; k < node.arity(); k++) {
      most = Math.max(most, degrees[graph.argument(i, k)]);
      sum += degrees[graph.argument(i, k)];
    }
    return Math.min(
        3,
        node.isAdditive()
            ? most
            : node.kind() == Kind.PRODUCT ? sum : PositiveSum.exponent(node) == 2 ? 2 * sum : 3);
  }
}
