package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Small quadratic models in y = x - origin, multiplied out in x, with origins up to 1e7. All data
 * are whole and below 2^53, so the expansion is exact. The sides of rows stay below 4e14, where the
 * tolerance is still less than one.
 */
final class FarOrigins {
  /** Whole vectors of whole length, which comes last. */
  private static final int[][] DIRECTIONS = {{3, 4, 5}, {12, 5, 13}, {1, 2, 2, 3}, {6, 2, 3, 7}};

  private final Draw draw;
  private final Model.Builder builder = Model.builder("far-origin");
  private final double distance;
  private final List<LinearForm> y = new ArrayList<>();

  private FarOrigins(Draw draw) {
    this.draw = draw;
    distance = draw.powerOfTen(3, 7);
  }

  static Instance draw(Draw draw) {
    FarOrigins far = new FarOrigins(draw);
    return switch (draw.whole(0, 5)) {
      case 0 -> far.ball();
      case 1 -> far.bowl();
      case 2 -> far.saddle();
      default -> far.integers();
    };
  }

  /** Any quadratic cost over the whole points of a ball or a box, which the oracle enumerates. */
  private Instance integers() {
    int n = draw.chance(0.7) ? 2 : 3;
    int radius = n == 2 ? draw.whole(2, 5) : 2;
    boolean ball = draw.chance(0.7);
    declare(n, 1, ball ? reach(radius) : radius);
    if (ball) {
      builder.require("ball", squaredNorm().atMost(radius * radius + draw.whole(0, radius)));
    }
    double[] inside = at(IntStream.range(0, n).mapToDouble(j -> draw.whole(-1, 1)).toArray());
    for (int rows = draw.whole(0, 2); rows > 0; rows--) {
      Expression body = linear(5);
      if (draw.chance(0.5)) {
        body = body.plus(y.get(0).times(y.get(draw.whole(0, n - 1))).times(draw.nonzero(3)));
      }
      double side = Exact.value(body, exact(inside)).doubleValue();
      side += draw.chance(0.15) ? draw.nonzero(3) : 0;
      builder.require(draw.chance(0.4) ? body.equalTo(side) : body.atMost(side + draw.whole(0, 4)));
    }
    Sum cost = new Sum().add(linear(9));
    if (draw.chance(0.75)) {
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          cost.add(draw.whole(-5, 5), y.get(i), y.get(j));
        }
      }
    }
    return new Candidates(builder.optimize(draw.sense(), cost.build()).build())
        .offerWholePoints(at(filled(-radius)), at(filled(radius)))
        .best();
  }

  /** By Cauchy-Schwarz, d y is least over the ball of radius k |d| at y = -k d. */
  private Instance ball() {
    int[] direction = DIRECTIONS[draw.whole(0, DIRECTIONS.length - 1)];
    int n = direction.length - 1;
    double k = draw.oneOf(1, 2, 10, 100);
    double radius = k * direction[n];
    declare(n, 0, reach(radius));
    builder.require("ball", squaredNorm().atMost(radius * radius));
    Sum cost = new Sum().add(draw.oneOf(0, 0, 1000, distance));
    double[] best = new double[n];
    for (int j = 0; j < n; j++) {
      int d = draw.sign() * direction[j];
      cost.add(d, y.get(j));
      best[j] = -k * d;
    }
    return Instance.optimal(builder.minimize(cost.build()).build(), exact(at(best)));
  }

  /** Squares, perhaps plus a form g y that a row keeps from being negative: least at y = 0. */
  private Instance bowl() {
    int n = draw.whole(2, 3);
    declare(n, 0.25, reach(draw.whole(2, 50)));
    Sum cost = new Sum().add(draw.oneOf(0, 1, -12, 350, 10_000));
    for (int j = 0; j < n; j++) {
      cost.add(draw.whole(1, 4), y.get(j).squared());
    }
    cost.add(draw.whole(0, 3), y.get(0).minus(y.get(1).times(draw.nonzero(2))).squared());
    if (draw.chance(0.6)) {
      LinearForm slope = linear(4);
      builder.require("side", draw.chance(0.3) ? slope.equalTo(0) : slope.atLeast(0));
      cost.add(slope);
    }
    return Instance.optimal(builder.minimize(cost.build()).build(), exact(at(filled(0))));
  }

  /** A cost that is concave along each axis is least at a corner of the box. */
  private Instance saddle() {
    int n = draw.whole(2, 3);
    double radius = draw.oneOf(1, 5, 20, 300);
    declare(n, 0, radius);
    Sum cost = new Sum().add(linear(9));
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        cost.add(i == j ? -draw.whole(0, 3) : draw.nonzero(5), y.get(i), y.get(j));
      }
    }
    Candidates candidates = new Candidates(builder.minimize(cost.build()).build());
    for (int corner = 0; corner < 1 << n; corner++) {
      double[] offsets = new double[n];
      for (int j = 0; j < n; j++) {
        offsets[j] = (corner >> j & 1) == 1 ? radius : -radius;
      }
      candidates.offer(exact(at(offsets)));
    }
    return candidates.best();
  }

  /** Returns how far the bounds lie from the origin: they are tight, wide or absent. */
  private double reach(double radius) {
    return draw.oneOf(radius, Math.max(radius, distance), POSITIVE_INFINITY);
  }

  private void declare(int n, double integerShare, double reach) {
    for (int j = 0; j < n; j++) {
      double origin = Math.rint(distance * draw.oneOf(1, 0.5, -0.5, draw.real(0.1, 1)));
      Variable x =
          draw.chance(integerShare)
              ? builder.integer("x" + j, origin - reach, origin + reach)
              : builder.continuous("x" + j, origin - reach, origin + reach);
      y.add(x.minus(origin));
    }
  }

  private LinearForm linear(int most) {
    Sum sum = new Sum();
    y.forEach(offset -> sum.add(draw.nonzero(most), offset));
    return sum.buildLinear();
  }

  private Expression squaredNorm() {
    Sum sum = new Sum();
    y.forEach(offset -> sum.add(offset.squared()));
    return sum.build();
  }

  private double[] filled(double offset) {
    return y.stream().mapToDouble(unused -> offset).toArray();
  }

  /** Returns the x that belongs to a y. */
  private double[] at(double[] offsets) {
    return IntStream.range(0, y.size())
        .mapToDouble(j -> offsets[j] - y.get(j).constant())
        .toArray();
  }
}
