package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Well-scaled models, rewritten with pressures of 1e5 to 1e7 beside concentrations of 1e-9 to 1e-3,
 * and with rows multiplied by 1e-9 to 1e9. The oracles work on the rescaled, rounded numbers.
 */
final class MixedUnits {
  private MixedUnits() {}

  static Instance draw(Draw draw) {
    return switch (draw.whole(0, 2)) {
      case 0 -> polytope(draw);
      case 1 -> partialPressures(draw);
      default -> reaction(draw);
    };
  }

  /** A linear cost over a cover, or a convex profit over a packing, is best at a vertex. */
  private static Instance polytope(Draw draw) {
    Model.Builder builder = Model.builder("blend");
    boolean packing = draw.chance(0.6);
    LinearForm[] scaled = new LinearForm[draw.whole(2, 3)];
    Sum objective = new Sum();
    for (int j = 0; j < scaled.length; j++) {
      double unit = j == 0 || draw.chance(0.2) ? pressure(draw) : trace(draw);
      double upper = draw.oneOf(10 * unit, Math.max(1, 100 * unit), POSITIVE_INFINITY);
      scaled[j] = builder.continuous("x" + j, 0, upper).times(1 / unit);
      objective.add(draw.decimal(1, 9), scaled[j]);
      if (packing && draw.chance(0.3)) {
        objective.add(draw.decimal(0.1, 2), scaled[j].squared());
      }
    }
    for (int rows = draw.whole(1, 3); rows > 0; rows--) {
      double scale = rowScale(draw);
      Sum body = new Sum();
      for (LinearForm x : scaled) {
        body.add(scale * draw.decimal(1, 9), x);
      }
      double side = scale * draw.decimal(5, 15);
      builder.require(packing ? body.build().atMost(side) : body.build().atLeast(side));
    }
    Model model =
        builder.optimize(packing ? Sense.MAXIMIZE : Sense.MINIMIZE, objective.build()).build();
    Vertices vertices = new Vertices(model);
    for (Constraint row : model.constraints()) {
      vertices.add(row.body(), Expression.of(packing ? row.upper() : row.lower()));
    }
    return vertices.best();
  }

  /**
   * Rows p c_j >= k_j, and a limit on the sum of the c_j. With c_j = k_j / p the cost is a p + b /
   * p, which is least at the root of b / a, or at the least p that the limit allows. The root is
   * rounded to a double, which errs in the cost by its square, about 1e-32.
   */
  private static Instance partialPressures(Draw draw) {
    Model.Builder builder = Model.builder("partial-pressures");
    double bar = pressure(draw);
    Variable p = builder.continuous("p", 0.1 * bar, draw.oneOf(20 * bar, 1e9, POSITIVE_INFINITY));
    double a = draw.decimal(1, 9) / bar;
    Sum cost = new Sum().add(a, p);
    Sum total = new Sum();
    BigFraction[] k = new BigFraction[draw.whole(1, 3)];
    BigFraction b = BigFraction.ZERO;
    BigFraction sum = BigFraction.ZERO;
    double limit = 0;
    for (int j = 0; j < k.length; j++) {
      double unit = trace(draw);
      Variable c = builder.continuous("c" + j, 0, draw.oneOf(100 * unit, 1, POSITIVE_INFINITY));
      double scale = rowScale(draw);
      double side = scale * draw.decimal(1, 9) * bar * unit;
      Expression partial = p.times(c).times(scale);
      builder.require(
          "partial" + j, draw.chance(0.3) ? partial.equalTo(side) : partial.atLeast(side));
      double price = draw.decimal(1, 9) / unit;
      cost.add(price, c);
      total.add(c);
      k[j] = exact(side).divide(exact(scale));
      b = b.add(k[j].multiply(exact(price)));
      sum = sum.add(k[j]);
      limit += unit * draw.decimal(1, 5);
    }
    BigFraction best = exact(Math.sqrt(Exact.rounded(b) / a));
    if (draw.chance(0.6)) {
      double scale = rowScale(draw);
      builder.require("purity", total.build().times(scale).atMost(scale * limit));
      best = Exact.max(best, sum.multiply(exact(scale)).divide(exact(scale * limit)));
    }
    BigFraction[] point = new BigFraction[k.length + 1];
    point[0] = best;
    for (int j = 0; j < k.length; j++) {
      point[j + 1] = k[j].divide(best);
    }
    return Instance.optimal(builder.minimize(cost.build()).build(), point);
  }

  /** A yield z = k x y under a budget for x and y is greatest where each takes half of it. */
  private static Instance reaction(Draw draw) {
    Model.Builder builder = Model.builder("reaction");
    double[] unit = {draw.chance(0.6) ? pressure(draw) : trace(draw), trace(draw), trace(draw)};
    Variable[] x = new Variable[unit.length];
    for (int j = 0; j < x.length; j++) {
      double upper = draw.oneOf(100 * unit[j], Math.max(1, 100 * unit[j]), POSITIVE_INFINITY);
      x[j] = builder.continuous("x" + j, draw.oneOf(0, 0.01 * unit[j]), upper);
    }
    double scale = rowScale(draw);
    double first = scale * draw.decimal(1, 5) / unit[0];
    double second = scale * draw.decimal(1, 5) / unit[1];
    double budget = scale * draw.decimal(4, 10);
    builder.require("budget", x[0].times(first).plus(x[1].times(second)).atMost(budget));
    double outflow = rowScale(draw);
    double rate = outflow * draw.decimal(0.5, 3) * unit[2] / (unit[0] * unit[1]);
    Expression surplus = x[0].times(x[1]).times(rate).minus(x[2].times(outflow));
    builder.require("yield", draw.chance(0.5) ? surplus.equalTo(0) : surplus.atLeast(0));
    builder.maximize(x[2].times(draw.decimal(1, 9) / unit[2]));
    BigFraction left = exact(budget).divide(exact(2 * first));
    BigFraction right = exact(budget).divide(exact(2 * second));
    BigFraction product = left.multiply(right).multiply(exact(rate)).divide(exact(outflow));
    return Instance.optimal(builder.build(), new BigFraction[] {left, right, product});
  }

  private static double pressure(Draw draw) {
    return draw.oneOf(1e5, 101_325, 1e6, 2.5e6, 1e7);
  }

  private static double trace(Draw draw) {
    return draw.powerOfTen(-9, -3);
  }

  private static double rowScale(Draw draw) {
    return draw.chance(0.4) ? 1 : draw.powerOfTen(-9, 9);
  }
}
