package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Sums of abs, min and max of linear forms, in large and small units, with convex and nonconvex
 * signs. Between the kinks the model is a linear program, so an optimum lies where kinks, bounds
 * and the sides of the row meet.
 */
final class Kinks {
  private final Draw draw;
  private final Model.Builder builder = Model.builder("kinks");
  private final List<LinearForm> scaled = new ArrayList<>();
  private final List<Kink> kinks = new ArrayList<>();

  private Kinks(Draw draw) {
    this.draw = draw;
  }

  static Instance draw(Draw draw) {
    return new Kinks(draw).instance();
  }

  private Instance instance() {
    int n = (int) draw.oneOf(1, 2, 2, 2, 2, 3);
    // Without bounds the cost is a sum of distances, and so never negative.
    boolean free = draw.chance(0.25);
    double size = draw.powerOfTen(-2, 6);
    Sum cost = new Sum();
    for (int j = 0; j < n; j++) {
      double unit = draw.powerOfTen(-5, 7);
      double reach = free ? POSITIVE_INFINITY : unit * draw.oneOf(10, 10, 1e3, 1e5);
      Variable x = builder.continuous("x" + j, draw.chance(0.3) ? 0 : -reach, reach);
      scaled.add(x.times(1 / unit));
    }
    for (int j = 0; free && j < n; j++) {
      double unit = 1 / scaled.get(j).linearCoefficient(0);
      LinearForm offset = builder.variable(j).minus(unit * draw.decimal(-9, 9));
      cost.add(size * draw.decimal(1, 5) / unit, abs(offset));
    }
    boolean convex = free || draw.chance(0.3);
    for (int terms = draw.whole(free ? 1 : 2, n == 3 ? 2 : 4); terms > 0; terms--) {
      double inner = draw.powerOfTen(-4, 6);
      int kind = free ? 0 : draw.whole(0, 2);
      int sign = convex ? (kind == 2 ? -1 : 1) : draw.sign();
      LinearForm term = kind == 0 ? abs(form(inner)) : extreme(kind == 1, form(inner), form(inner));
      cost.add(sign * size * draw.decimal(1, 5) / inner, term);
    }
    if (draw.chance(0.4)) {
      addRow();
    }
    Sense sense = draw.sense();
    Vertices vertices =
        new Vertices(builder.optimize(sense, cost.build().times(sense.sign())).build());
    kinks.forEach(kink -> vertices.add(kink.left(), kink.right()));
    return vertices.best();
  }

  /** Keeps a form near to or away from zero. A point inside the bounds satisfies it with room. */
  private void addRow() {
    LinearForm form = form(draw.powerOfTen(-4, 6));
    double[] inside =
        scaled.stream().mapToDouble(x -> draw.real(1, 9) / x.linearCoefficient(0)).toArray();
    double distance = Math.abs(Exact.rounded(Exact.value(form, exact(inside))));
    boolean away = draw.chance(0.6);
    double side = distance * (away ? 0.9 : 1.1);
    builder.require(
        "distance", away ? builder.abs(form).atLeast(side) : builder.abs(form).atMost(side));
    kinks.add(new Kink(form, Expression.of(side)));
    kinks.add(new Kink(form, Expression.of(-side)));
  }

  private LinearForm form(double size) {
    Sum sum = new Sum().add(size * draw.decimal(-20, 20));
    scaled.forEach(x -> sum.add(size * draw.sign() * draw.decimal(0.5, 5), x));
    return sum.buildLinear();
  }

  private LinearForm abs(LinearForm form) {
    kinks.add(new Kink(form, Expression.of(0)));
    return builder.abs(form);
  }

  private LinearForm extreme(boolean greatest, LinearForm left, LinearForm right) {
    kinks.add(new Kink(left, right));
    return greatest ? builder.max(left, right) : builder.min(left, right);
  }

  /** The hyperplane on which two forms are equal. */
  private record Kink(LinearForm left, LinearForm right) {}
}
