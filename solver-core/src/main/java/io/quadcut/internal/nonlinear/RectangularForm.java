package io.quadcut.internal.nonlinear;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.internal.nonlinear.PolarTerms.Term;
import io.quadcut.internal.nonlinear.handlers.Structure;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic twin of a model in polar coordinates, such as a power flow. With e = v cos a and f
 * = v sin a at each bus, v w cos(a - b) is e e' + f f', and v w sin(a - b) is f e' - e f'. The
 * linear rows on the angles are dropped, so the twin is a relaxation. Turning all angles together
 * changes no term, so one bus has f = 0.
 */
public final class RectangularForm {
  private final Model user;
  private final PolarTerms polar;
  private final Model.Builder builder;
  private final Map<Integer, Variable> copies = new HashMap<>();

  /** The imaginary part of each angle's bus. The real part takes the angle's own place. */
  private final Map<Integer, Variable> imaginary = new HashMap<>();

  /** The square of each magnitude, and the magnitudes that some row needs themselves. */
  private final Map<Integer, Expression> squares = new HashMap<>();

  private final BitSet linked = new BitSet();

  private final int reference;
  private final double referenceAngle;
  private final Model model;

  private RectangularForm(Model user, PolarTerms polar, Enclosures ranges) {
    this.user = user;
    this.polar = polar;
    builder = Model.builder(user.name());
    reference =
        polar.magnitudes.keySet().stream()
            .filter(a -> ranges.ofVariable(a).lower() == ranges.ofVariable(a).upper())
            .findFirst()
            .orElseGet(polar.magnitudes::firstKey);
    referenceAngle = ranges.ofVariable(reference).clamp(0);
    for (Variable x : user.declaredVariables()) {
      Integer magnitude = polar.magnitudes.get(x.index());
      double most = magnitude == null ? 0 : ranges.ofVariable(magnitude).upper();
      Range bounds =
          magnitude == null
              ? polar.magnitudes.containsValue(x.index())
                  ? ranges.ofVariable(x.index())
                  : new Range(x.lower(), x.upper())
              : new Range(x.index() == reference ? 0 : -most, most);
      copies.put(x.index(), builder.continuous("x" + x.index(), bounds.lower(), bounds.upper()));
    }
    polar.magnitudes.forEach(
        (angle, magnitude) -> {
          Range size = ranges.ofVariable(magnitude);
          double most = angle == reference ? 0 : size.upper();
          Variable f = builder.continuous("f" + angle, 0 - most, most);
          imaginary.put(angle, f);
          squares.put(magnitude, copy(angle).squared().plus(f.squared()));
          Range allowed = RangeArithmetic.square(size);
          builder.require(square(magnitude).between(allowed.lower(), allowed.upper()));
        });
    AsWritten written = AsWritten.of(user);
    List<Root> rows =
        written.constraints().stream()
            .filter(row -> !polar.isOnAngles(row.node()) && !boundsMagnitude(row))
            .toList();
    Expression[] images = images(rows);
    rows.forEach(row -> builder.require(images[row.node()].between(row.lower(), row.upper())));
    linked.stream().forEach(v -> builder.require(square(v).minus(copy(v).squared()).equalTo(0)));
    model = builder.optimize(user.sense(), images[written.objective()]).build();
  }

  /** Returns null unless a continuous model is quadratic but for such terms. */
  public static @Nullable RectangularForm of(Model user) {
    PolarTerms polar = PolarTerms.of(user);
    if (polar == null) {
      return null;
    }
    Enclosures ranges = Structure.asWritten(user).ranges();
    return polar.magnitudes.values().stream()
            .map(ranges::ofVariable)
            .allMatch(range -> range.lower() >= 0 && Double.isFinite(range.upper()))
        ? new RectangularForm(user, polar, ranges)
        : null;
  }

  public Model model() {
    return model;
  }

  /** Returns the number of its buses. */
  public int size() {
    return imaginary.size();
  }

  /** Returns the user's point for one of the twin. It may miss the rows on the angles. */
  public double[] toUser(double[] point) {
    double[] own = new double[user.variables().size()];
    copies.forEach((j, x) -> own[j] = point[x.index()]);
    polar.magnitudes.forEach(
        (angle, v) -> own[v] = Math.hypot(own[angle], point[imaginary(angle).index()]));
    imaginary.forEach(
        (angle, f) -> own[angle] = referenceAngle + Math.atan2(point[f.index()], own[angle]));
    return own;
  }

  /** Returns the twin's point for one of the user's. */
  public double[] fromUser(double[] userPoint) {
    double[] point = new double[model.variables().size()];
    copies.forEach((j, x) -> point[x.index()] = userPoint[j]);
    polar.magnitudes.forEach(
        (angle, magnitude) -> {
          double turned = userPoint[angle] - userPoint[reference];
          point[copy(angle).index()] = userPoint[magnitude] * Math.cos(turned);
          point[imaginary(angle).index()] = userPoint[magnitude] * Math.sin(turned);
        });
    return point;
  }

  /** Returns whether a row only bounds a magnitude, as the bounds of its square then do. */
  private boolean boundsMagnitude(Root row) {
    Node body = AsWritten.of(user).graph().node(row.node());
    return body.kind() == Node.Kind.TERMS
        && body.terms().isVariable()
        && squares.containsKey(body.terms().left(0));
  }

  private Expression[] images(List<Root> rows) {
    Graph graph = AsWritten.of(user).graph();
    Expression[] images = new Expression[graph.size()];
    BitSet needed = new BitSet();
    needed.set(AsWritten.of(user).objective());
    rows.forEach(row -> needed.set(row.node()));
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      boolean isWhole = polar.terms.containsKey(i) || squaredMagnitude(graph, i) >= 0;
      for (int k = 0; !isWhole && k < graph.node(i).arity(); k++) {
        needed.set(graph.argument(i, k));
      }
    }
    for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      Term term = polar.terms.get(i);
      Expression[] all = new Expression[term == null ? node.arity() : 0];
      int number = i;
      Arrays.setAll(all, k -> images[graph.argument(number, k)]);
      images[i] =
          term != null
              ? product(term)
              : switch (node.kind()) {
                case TERMS -> terms(node.terms());
                case PRODUCT -> builder.product(all);
                case POWER ->
                    squaredMagnitude(graph, i) >= 0
                        ? square(squaredMagnitude(graph, i))
                        : builder.power(all[0], node.number(0));
                default -> sum(node, all);
              };
    }
    return images;
  }

  /** Returns the magnitude whose square a node is, or -1. */
  private int squaredMagnitude(Graph graph, int i) {
    Node base =
        graph.node(i).kind() == Node.Kind.POWER ? graph.node(graph.argument(i, 0)) : Node.ZERO;
    return base.kind() == Node.Kind.TERMS
            && base.terms().isVariable()
            && squares.containsKey(base.terms().left(0))
        ? base.terms().left(0)
        : -1;
  }

  private Expression product(Term term) {
    Variable e = copy(term.from());
    Variable f = imaginary(term.from());
    Variable otherE = copy(term.to());
    Variable otherF = imaginary(term.to());
    Expression value =
        term.isSine()
            ? f.times(otherE).minus(e.times(otherF))
            : e.times(otherE).plus(f.times(otherF));
    for (double factor : term.factors()) {
      value = value.times(factor);
    }
    return value;
  }

  private static Expression sum(Node node, Expression[] terms) {
    Sum sum = new Sum();
    for (int k = 0; k < terms.length; k++) {
      sum.add(node.number(k), terms[k]);
    }
    return sum.build();
  }

  private Expression terms(Quadratic terms) {
    Sum sum = new Sum().add(terms.constant());
    for (int k = 0; k < terms.size(); k++) {
      if (terms.right(k) == Quadratic.NONE) {
        sum.add(terms.coefficient(k), use(terms.left(k)));
      } else if (terms.right(k) == terms.left(k) && squares.containsKey(terms.left(k))) {
        sum.add(terms.coefficient(k), square(terms.left(k)));
      } else {
        sum.add(terms.coefficient(k), use(terms.left(k)), use(terms.right(k)));
      }
    }
    return sum.build();
  }

  private Variable use(int index) {
    linked.set(index, squares.containsKey(index));
    return copy(index);
  }

  private Expression square(int magnitude) {
    return Objects.requireNonNull(squares.get(magnitude));
  }

  private Variable copy(int index) {
    return Objects.requireNonNull(copies.get(index));
  }

  private Variable imaginary(int angle) {
    return Objects.requireNonNull(imaginary.get(angle));
  }
}
