package io.quadcut.internal.nonlinear;

import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.stream.IntStream;

/**
 * States a piecewise-linear function: by its lines where they suffice, and else by filling its
 * pieces in turn.
 */
final class Piecewise {
  private Piecewise() {}

  /** Returns the range of the function, given that of its argument. */
  static Interval range(Definition f, Interval x) {
    double least = Math.min(f.interpolate(x.lower()), f.interpolate(x.upper()));
    double most = Math.max(f.interpolate(x.lower()), f.interpolate(x.upper()));
    double size = 0;
    for (int k = 0; k <= f.pieces(); k++) {
      size = Math.max(size, Math.abs(f.height(k)));
      if (f.knot(k) >= x.lower() && f.knot(k) <= x.upper()) {
        least = Math.min(least, f.height(k));
        most = Math.max(most, f.height(k));
      }
    }
    return new Interval(
        least - Tolerances.ROUNDING * (size + Math.abs(least)),
        most + Tolerances.ROUNDING * (size + Math.abs(most)));
  }

  /** States t = f(x), or only t &ge; f(x) for the side 1, or t &le; f(x) for -1. */
  static void state(PlainModel plain, Definition f, Expression x, Interval range, int side) {
    Variable t = plain.builder.variable(f.variable().index());
    if (side != 0
        && IntStream.range(1, f.pieces())
            .allMatch(k -> side * (f.slope(k) - f.slope(k - 1)) >= 0)) {
      for (int k = 0; k < f.pieces(); k++) {
        Expression line = x.minus(f.knot(k)).times(f.slope(k)).plus(f.height(k));
        plain.builder.require(t.name(), t.minus(line).times(side).atLeast(0));
      }
      return;
    }
    Sum argument = new Sum().add(f.knot(0));
    Sum value = new Sum().add(f.height(0));
    Variable earlier = null;
    Interval earlierSpan = Intervals.ALL;
    for (int k = 0; k < f.pieces(); k++) {
      double knot = f.knot(k);
      Interval span =
          new Interval(
              k == 0 ? Math.min(0, Outward.sumDown(range.lower(), -knot)) : 0,
              k + 1 < f.pieces()
                  ? f.knot(k + 1) - knot
                  : Math.max(0, Outward.sumUp(range.upper(), -knot)));
      Variable part =
          plain.extra(span, false, point -> Intervals.toRange(span).clamp(x.valueAt(point) - knot));
      if (earlier != null) {
        Variable reached = plain.binary(point -> x.valueAt(point) >= knot);
        plain.implies(
            t.name(),
            reached,
            earlier.negate().plus(earlierSpan.upper()),
            Outward.sumUp(earlierSpan.upper(), -earlierSpan.lower()));
        plain.implies(t.name(), reached.negate().plus(1), part, span.upper());
      }
      argument.add(part);
      value.add(f.slope(k), part);
      earlier = part;
      earlierSpan = span;
    }
    plain.builder.require(t.name(), argument.build().equalTo(x));
    plain.builder.require(t.name(), value.build().equalTo(t));
  }
}
