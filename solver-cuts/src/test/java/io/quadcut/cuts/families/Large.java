package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Sparse nonconvex programs, many of which outlast the first search, and so meet the restart, bound
 * tightening by optimisation and the semidefinite trial.
 *
 * <p>The cost is a constant plus terms that are never negative and vanish at a planted point, which
 * is therefore optimal: squares, f (f - 1) for whole f, and (x - lower)(upper - x). Multiplying out
 * hides this, and is exact, since the data are small whole numbers times powers of two.
 */
final class Large {
  private final Draw draw;
  private final Model.Builder builder = Model.builder("large");
  private final Sum cost = new Sum();
  private final List<BigFraction> point = new ArrayList<>();

  /** Each variable's distance from the planted point, in its own unit. The integers come first. */
  private final List<LinearForm> y = new ArrayList<>();

  private Large(Draw draw) {
    this.draw = draw;
  }

  static Instance draw(Draw draw) {
    return new Large(draw).instance();
  }

  private Instance instance() {
    // A mostly linear model gets no semidefinite trial, so the restarted LP must finish it.
    boolean mostlyLinear = draw.chance(0.4);
    int n = mostlyLinear ? draw.whole(14, 17) : draw.whole(21, 24);
    int integers = n / 2;
    cost.add(draw.sign() * draw.whole(100, 900));
    for (int j = 0; j < n; j++) {
      addBounded(j < integers);
    }
    if (!mostlyLinear) {
      addFreePair();
    }
    for (int k = 0; k < 0.7 * n; k++) {
      cost.add(form(y.size(), mostlyLinear ? 3 : 4).squared());
    }
    for (int k = 0; k < integers; k++) {
      LinearForm whole = form(integers, 3);
      cost.add(draw.whole(1, 4), whole, whole.minus(1));
    }
    for (int k = 0; k < 3; k++) {
      Expression product = y.get(draw.whole(0, n - 1)).times(y.get(draw.whole(0, n - 1)));
      builder.require(product.plus(form(n, 3)).atMost(draw.whole(1, 6)));
    }
    Variable z = planted(builder.binary("z"), 0);
    builder.require("switch", form(n, 4).minus(z.times(draw.powerOfTen(3, 9))).atMost(2));
    cost.add(draw.whole(5, 50), z);
    for (int k = 0; mostlyLinear && k < 3 * n; k++) {
      Variable excess = planted(builder.continuous("excess" + k, 0, 1e9), 0);
      builder.require(form(n, 3).minus(excess).atMost(draw.whole(4, 14)));
      cost.add(draw.decimal(0.1, 1), excess);
    }
    return Instance.optimal(
        builder.minimize(cost.build()).build(), point.toArray(BigFraction[]::new));
  }

  private void addBounded(boolean whole) {
    String name = "x" + y.size();
    double unit = whole ? 1 : Math.scalb(1.0, draw.whole(-12, 14));
    int width = draw.whole(3, 6);
    double lower = unit * draw.oneOf(0, 0, -3, 1000);
    double upper = lower + unit * width;
    boolean atBound = draw.chance(0.8);
    int steps = atBound ? width * draw.whole(0, 1) : draw.whole(1, width - 1);
    Variable x =
        whole ? builder.integer(name, lower, upper) : builder.continuous(name, lower, upper);
    LinearForm fromLower = planted(x, lower + unit * steps).minus(lower).times(1 / unit);
    if (atBound) {
      cost.add(draw.whole(1, 4), fromLower, fromLower.negate().plus(width));
    }
    y.add(fromLower.minus(steps));
  }

  /** Adds two variables of a product that no single row bounds, so that only an LP can. */
  private void addFreePair() {
    Variable u = planted(builder.continuous("u"), 0);
    Variable v = planted(builder.continuous("v"), 0);
    builder.require(u.plus(v).plus(form(y.size(), 1)).between(-draw.whole(1, 4), draw.whole(1, 4)));
    builder.require(
        u.minus(v).plus(form(y.size(), 1)).between(-draw.whole(1, 4), draw.whole(1, 4)));
    builder.require(u.times(v).plus(form(y.size(), 3)).atMost(draw.whole(1, 6)));
    y.addAll(List.of(u, v));
  }

  private Variable planted(Variable variable, double value) {
    point.add(exact(value));
    return variable;
  }

  /** Returns a sum of whole multiples of some of the first few distances. */
  private LinearForm form(int few, int terms) {
    Sum sum = new Sum();
    for (int k = 0; k < terms; k++) {
      sum.add(draw.nonzero(3), y.get(draw.whole(0, few - 1)));
    }
    return sum.buildLinear();
  }
}
