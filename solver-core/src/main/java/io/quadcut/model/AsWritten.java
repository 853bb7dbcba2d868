package io.quadcut.model;

import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model as it was written: one graph in its declared variables, with the nodes of its objective
 * and rows. Not for users: this is the solver's one door between the API and the graph.
 *
 * @hidden
 */
public final class AsWritten {
  private final Map<Integer, Definition> definitions = new HashMap<>();
  private final Map<Integer, Node> meanings = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> members = new TreeMap<>();
  private final Graph graph = newGraph();
  private final int objective;
  private final List<Root> constraints;
  private final List<Root> indicators;
  private final int[] required;
  private volatile @Nullable Evaluation last;

  /** The constraint lower &le; node &le; upper, with the node's number in the graph. */
  public record Root(int node, double lower, double upper) {}

  private AsWritten(Model model) {
    model.definitions().forEach(each -> definitions.put(each.variable().index(), each));
    objective = graph.add(model.objective().node());
    constraints = model.constraints().stream().map(row -> root(graph, row)).toList();
    indicators = model.indicators().stream().map(row -> root(graph, row.constraint())).toList();
    model.specialOrderedSets().stream()
        .flatMap(set -> set.members().stream())
        .filter(x -> definitions.containsKey(x.index()))
        .forEach(x -> members.put(x.index(), graph.add(x.node())));
    required =
        IntStream.concat(
                model.required.stream().mapToInt(graph::add),
                members.values().stream().mapToInt(i -> i))
            .distinct()
            .toArray();
  }

  private AsWritten(AsWritten given, IntFunction<Node> image, IntPredicate isStillRequired) {
    definitions.putAll(given.definitions);
    UnaryOperator<Root> copy =
        row -> new Root(graph.add(image.apply(row.node)), row.lower, row.upper);
    objective = graph.add(image.apply(given.objective));
    constraints = given.constraints.stream().map(copy).toList();
    indicators = given.indicators.stream().map(copy).toList();
    given.members.forEach((x, node) -> members.put(x, graph.add(image.apply(node))));
    required =
        Arrays.stream(given.required)
            .filter(node -> isStillRequired.test(node) || given.members.containsValue(node))
            .map(node -> graph.add(image.apply(node)))
            .toArray();
  }

  /** Returns the same model in a graph of other nodes, which have the same values. */
  public AsWritten with(IntFunction<Node> image, IntPredicate isStillRequired) {
    return new AsWritten(this, image, isStillRequired);
  }

  /** Returns a model's graph, which is made once. */
  public static AsWritten of(Model model) {
    AsWritten known = model.graph;
    if (known == null) {
      known = new AsWritten(model);
      model.graph = known;
    }
    return known;
  }

  /** Notes how to find the decimals of a model that has just been read. */
  public static Model withLiterals(Model model, Supplier<Literals> literals) {
    model.owner.literals = literals;
    return model;
  }

  /** Returns what a model's doubles stand for, unless they stand for themselves. */
  public static Optional<Literals> literals(Model model) {
    return Optional.ofNullable(model.owner.literals).map(Supplier::get);
  }

  /** Returns an empty sum with room for some products. */
  public static Sum sumFor(int products) {
    return new Sum().expecting(products);
  }

  /** Returns whether a model's terms and definitions are exactly what was written. */
  public static boolean isLiteral(Model model) {
    return model.objective().written == null
        && model.constraints().stream().allMatch(Origin::isLiteral)
        && model.indicators().stream().map(Indicator::constraint).allMatch(Origin::isLiteral)
        && model.required.stream().allMatch(node -> node.kind() == Node.Kind.TERMS);
  }

  /** Returns whether an expression's terms are exactly what was written. */
  public static boolean isLiteral(Expression expression) {
    return expression.written == null;
  }

  /** Returns whether a constraint's terms and sides are exactly what was written. */
  public static boolean isLiteral(Constraint constraint) {
    return Origin.isLiteral(constraint);
  }

  /** Returns an expression as it was written, in which auxiliary variables may occur. */
  public static Node node(Expression expression) {
    return expression.node();
  }

  /** Returns a constraint as it was written, likewise. */
  public static Row row(Constraint constraint) {
    return Origin.row(constraint);
  }

  /** Returns an expression's multiplied-out terms as a node. */
  public static Node terms(Expression expression) {
    return expression.terms().node();
  }

  /** Returns a constraint's body with the constant that has moved to its sides. */
  public static Expression body(Constraint constraint) {
    Origin origin = constraint.body().origin;
    return origin != null
            && origin.lower() - origin.body().constant == constraint.lower()
            && origin.upper() - origin.body().constant == constraint.upper()
        ? origin.body()
        : constraint.body();
  }

  /** Returns the functions whose domains a model requires even if no constraint has them. */
  public static List<Node> required(Model model) {
    return model.required;
  }

  /** Starts a model whose expressions are their terms and no more, as the solver derives them. */
  public static Model.Builder derivedBuilder(String name) {
    return new Model.Builder(name, new Owner(false));
  }

  /** Starts a derived model with the variables, functions and objective of another. */
  public static Model.Builder extension(Model plain) {
    Model.Builder builder = Replay.of(plain, true, List.of(), Map.of());
    builder.owner.keepsForms = false;
    return builder;
  }

  /** Runs a step of a reader that only finds terms: it keeps no form, and requires no domain. */
  public static <T> T termsOnly(Model.Builder builder, Supplier<T> step) {
    boolean before = builder.owner.keepsForms;
    builder.owner.keepsForms = false;
    try {
      return step.get();
    } finally {
      builder.owner.keepsForms = before;
    }
  }

  /** Returns an expression of a builder that has some terms, and was written as a node. */
  public static Expression withForm(Model.Builder builder, Expression terms, Node form) {
    return isSame(form, terms) ? terms.terms() : restore(builder, terms, form);
  }

  /** Returns the copy of an expression that is not literal, from its terms and its node. */
  public static Expression restore(Model.Builder builder, Expression terms, Node form) {
    return terms.copy(builder.owner, terms.constant, form, null);
  }

  /** Requires of every solution that a node has a value. */
  public static void require(Model.Builder builder, Node node) {
    builder.formulas.required.add(node);
  }

  /** Returns the graph, to which nothing may be added. */
  public Graph graph() {
    return graph;
  }

  /** Returns an empty graph that replaces this model's auxiliary variables by the same nodes. */
  public Graph newGraph() {
    return new Graph(this::meaning);
  }

  /** Evaluates the graph. A solution is judged in several ways, so the last point is remembered. */
  public Evaluation at(double[] point) {
    Evaluation known = last;
    if (known == null || !Arrays.equals(known.point(), point)) {
      known = Evaluation.at(graph, point.clone());
      last = known;
    }
    return known;
  }

  /** Returns the objective's node. */
  public int objective() {
    return objective;
  }

  /** Returns the constraints, in the model's order. */
  public List<Root> constraints() {
    return constraints;
  }

  /** Returns the rows of the indicators, in the model's order. */
  public List<Root> indicators() {
    return indicators;
  }

  /** Returns the nodes that must have a value even if no constraint has them. */
  public int[] required() {
    return required.clone();
  }

  /** Returns the node of an auxiliary variable that is a member of a special ordered set. */
  public int member(Variable variable) {
    return Objects.requireNonNull(members.get(variable.index()));
  }

  static Root root(Graph graph, Constraint constraint) {
    Row row = Origin.row(constraint);
    return new Root(graph.add(row.body()), row.lower(), row.upper());
  }

  /** Returns the value at a point whose auxiliary variables are computed, or NaN for none. */
  static double value(Model model, Expression expression, double[] point) {
    if (expression.written == null
        && (model.definitions().isEmpty() || !of(model).hasAuxiliary(expression))) {
      return expression.valueAt(point);
    }
    if (expression.equals(model.objective())) {
      return of(model).at(point).digits(of(model).objective);
    }
    Graph graph = of(model).newGraph();
    int root = graph.add(expression.node());
    return Evaluation.at(graph, point).digits(root);
  }

  /** Returns whether a node is terms that are as many as their merged ones, and so the same. */
  private static boolean isSame(Node form, Expression terms) {
    Quadratic own = form.kind() == Node.Kind.TERMS ? form.terms() : null;
    return own != null
        && own.constant() == terms.constant
        && own.size() == terms.linearCount() + terms.productCount();
  }

  private boolean hasAuxiliary(Expression expression) {
    return expression instanceof Variable variable
        ? definitions.containsKey(variable.index())
        : Expressions.variables(expression).stream().anyMatch(definitions::containsKey);
  }

  private @Nullable Node meaning(int index) {
    Definition definition = definitions.isEmpty() ? null : definitions.get(index);
    return definition == null
        ? null
        : meanings.computeIfAbsent(
            index,
            key ->
                Definition.node(
                    definition.operation(), definition.function(), definition.arguments()));
  }
}
