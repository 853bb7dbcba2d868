package io.quadcut.internal.nonlinear;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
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
              ? new Range(x.lower(), x.upper())
              : new Range(x.index() == reference ? 0 : -most, most);
      copies.put(x.index(), builder.continuous("x" + x.index(), bounds.lower(), bounds.upper()));
    }
    polar.magnitudes.forEach(
        (angle, magnitude) -> {
          double most = angle == reference ? 0 : ranges.ofVariable(magnitude).upper();
          Variable f = builder.continuous("f" + angle, 0 - most, most);
          imaginary.put(angle, f);
          builder.require(
              copy(angle).squared().plus(f.squared()).minus(copy(magnitude).squared()).equalTo(0));
        });
    Expression[] images = images();
    AsWritten written = AsWritten.of(user);
    for (Root row : written.constraints()) {
      if (!polar.isOnAngles(row.node())) {
        builder.require(images[row.node()].between(row.lower(), row.upper()));
      }
    }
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

  private Expression[] images() {
    Graph graph = AsWritten.of(user).graph();
    Expression[] images = new Expression[graph.size()];
    BitSet needed = polar.outer;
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
                case POWER -> builder.power(all[0], node.number(0));
                default -> sum(node, all);
              };
    }
    return images;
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
        sum.add(terms.coefficient(k), copy(terms.left(k)));
      } else {
        sum.add(terms.coefficient(k), copy(terms.left(k)), copy(terms.right(k)));
      }
    }
    return sum.build();
  }

  private Variable copy(int index) {
    return Objects.requireNonNull(copies.get(index));
  }

  private Variable imaginary(int angle) {
    return Objects.requireNonNull(imaginary.get(angle));
  }
}
