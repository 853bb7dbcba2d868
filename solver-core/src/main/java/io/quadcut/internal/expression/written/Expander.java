package io.quadcut.internal.expression.written;

import io.quadcut.internal.expression.Ball;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Definition;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Model;
import io.quadcut.numerics.Outward;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out the nodes of a graph, with a bound on the error of each coefficient. A polynomial
 * maps the sorted variables of each monomial to its coefficient. What is no polynomial, or takes
 * too much work, is null.
 */
final class Expander {
  static final List<Integer> CONSTANT = List.of();

  /** The variables in all monomials that are made beyond the model's own: about a second's work. */
  private static final long BUDGET = 8_000_000;

  /** The clock is read once in this much work. */
  private static final int STRETCH = 1 << 14;

  private final Model model;
  private final Evaluation constants;
  private final Graph graph;
  private final BooleanSupplier isOver;
  private final List<@Nullable Map<List<Integer>, Ball>> polynomials = new ArrayList<>();
  private final Map<Integer, Definition> definitions = new HashMap<>();
  private final Map<Integer, Map<List<Integer>, Ball>> meanings = new HashMap<>();
  private final Map<Map<List<Integer>, Ball>, Integer> sums = new HashMap<>();
  private final Map<Integer, Double> reaches = new HashMap<>();
  private long room = BUDGET;
  private long unwatched;
  private double largestShift;

  /**
   * Expands all nodes of a graph in a model's variables, auxiliary ones included.
   *
   * @param keepsSums whether a factor stays whole if an auxiliary variable stands for exactly it
   */
  Expander(Model model, Evaluation constants, boolean keepsSums, BooleanSupplier isOver) {
    this.model = model;
    this.constants = constants;
    this.isOver = isOver;
    graph = constants.graph();
    model.definitions().forEach(definition -> define(definition, keepsSums));
    for (int i = 0; i < graph.size(); i++) {
      polynomials.add(room < 0 ? null : expand(i));
    }
  }

  @Nullable Map<List<Integer>, Ball> of(int node) {
    return polynomials.get(node);
  }

  /** Returns the largest constant that a product of sums has given. */
  double largestShift() {
    return largestShift;
  }

  /** Returns a bound on the size of a monomial. */
  double reach(List<Integer> monomial) {
    double reach = 1;
    for (int j : monomial) {
      double own =
          Math.max(Math.abs(model.variable(j).lower()), Math.abs(model.variable(j).upper()));
      reach = Outward.productUp(reach, reaches.getOrDefault(j, own));
    }
    return reach;
  }

  private void define(Definition definition, boolean keepsSums) {
    int index = definition.variable().index();
    boolean isSum = definition.operation() == Operation.IDENTITY;
    Map<List<Integer>, Ball> value =
        isSum || definition.operation() == Operation.PRODUCT ? number(Ball.of(1)) : null;
    for (int k = 0; k < definition.arguments().size(); k++) {
      value = times(value, terms(AsWritten.node(definition.arguments().get(k)).terms()));
    }
    definitions.put(index, definition);
    if (value != null && isSum && keepsSums) {
      double reach = 0;
      for (Map.Entry<List<Integer>, Ball> term : value.entrySet()) {
        reach += Outward.productUp(Math.abs(term.getValue().value()), reach(term.getKey()));
      }
      reaches.put(index, reach);
      sums.put(value, index);
      value = Map.of(List.of(index), Ball.of(1));
    }
    if (value != null) {
      meanings.put(index, value);
    }
  }

  private @Nullable Map<List<Integer>, Ball> expand(int i) {
    Node node = graph.node(i);
    if (node.isConstant()) {
      return number(constants.value(i));
    }
    int last = node.arity() == 0 ? i : graph.argument(i, node.arity() - 1);
    return switch (node.kind()) {
      case TERMS -> terms(node.terms());
      case SUM -> sum(i);
      case PRODUCT -> product(i, node.arity());
      case POWER ->
          node.number(0) >= 0 && node.number(0) == (int) node.number(0)
              ? product(i, (int) node.number(0))
              : null;
      case QUOTIENT ->
          node.isAdditive()
              ? times(of(graph.argument(i, 0)), number(Ball.of(1).over(constants.value(last))))
              : null;
      case IF ->
          node.argument(0).isConstant() && constants.value(graph.argument(i, 0)).radius() == 0
              ? of(constants.value(graph.argument(i, 0)).value() == 0 ? last : graph.argument(i, 1))
              : null;
      default -> null;
    };
  }

  private @Nullable Map<List<Integer>, Ball> terms(Quadratic terms) {
    Map<List<Integer>, Ball> sum = new HashMap<>();
    add(sum, CONSTANT, Ball.of(terms.constant()));
    for (int k = 0; k < terms.size(); k++) {
      room += 8; // Reading the model, and copying it once or twice, is free.
      Map<List<Integer>, Ball> term = variable(terms.left(k));
      term = terms.right(k) == Quadratic.NONE ? term : times(term, variable(terms.right(k)));
      if (!add(sum, terms.coefficient(k), term)) {
        return null;
      }
    }
    return sum;
  }

  private @Nullable Map<List<Integer>, Ball> variable(int index) {
    return definitions.containsKey(index)
        ? meanings.get(index)
        : Map.of(List.of(index), Ball.of(1));
  }

  private @Nullable Map<List<Integer>, Ball> sum(int i) {
    Map<List<Integer>, Ball> sum = new HashMap<>();
    for (int k = 0; k < graph.node(i).arity(); k++) {
      if (!add(sum, graph.node(i).number(k), of(graph.argument(i, k)))) {
        return null;
      }
    }
    return sum;
  }

  /** Multiplies some factors, of which a power repeats its one. */
  private @Nullable Map<List<Integer>, Ball> product(int i, int factors) {
    Map<List<Integer>, Ball> product = number(Ball.of(1));
    for (int k = 0; k < factors && product != null; k++) {
      Map<List<Integer>, Ball> factor = of(graph.argument(i, k % graph.node(i).arity()));
      Integer whole = sums.isEmpty() || graph.node(i).isAdditive() ? null : sums.get(factor);
      product = spend(1) ? times(product, whole == null ? factor : variable(whole)) : null;
    }
    if (product != null && !graph.node(i).isAdditive()) {
      largestShift =
          Math.max(largestShift, Math.abs(product.getOrDefault(CONSTANT, Ball.of(0)).value()));
    }
    return product;
  }

  private @Nullable Map<List<Integer>, Ball> times(
      @Nullable Map<List<Integer>, Ball> left, @Nullable Map<List<Integer>, Ball> right) {
    if (left == null || right == null) {
      return null;
    }
    Map<List<Integer>, Ball> product = new HashMap<>();
    for (Map.Entry<List<Integer>, Ball> a : left.entrySet()) {
      for (Map.Entry<List<Integer>, Ball> b : right.entrySet()) {
        List<Integer> monomial = new ArrayList<>(a.getKey());
        monomial.addAll(b.getKey());
        if (!spend(1 + monomial.size())) {
          return null;
        }
        Collections.sort(monomial);
        add(product, List.copyOf(monomial), a.getValue().times(b.getValue()));
      }
    }
    return product;
  }

  private boolean add(
      Map<List<Integer>, Ball> sum, double factor, @Nullable Map<List<Integer>, Ball> term) {
    if (term == null || !spend(2L * term.size())) {
      return false;
    }
    term.forEach((monomial, value) -> add(sum, monomial, value.times(factor)));
    return true;
  }

  private static void add(Map<List<Integer>, Ball> sum, List<Integer> monomial, Ball value) {
    Ball total = sum.getOrDefault(monomial, Ball.of(0)).plus(value);
    if (total.value() == 0 && total.radius() == 0) {
      sum.remove(monomial);
    } else {
      sum.put(monomial, total);
    }
  }

  private static Map<List<Integer>, Ball> number(Ball value) {
    return Map.of(CONSTANT, value);
  }

  private boolean spend(long work) {
    room -= work;
    unwatched += work;
    if (unwatched > STRETCH) {
      unwatched = 0;
      room = isOver.getAsBoolean() ? Long.MIN_VALUE / 2 : room;
    }
    return room >= 0;
  }
}
