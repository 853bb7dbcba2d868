package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.plus;
import static io.quadcut.internal.expression.RangeArithmetic.point;
import static io.quadcut.internal.expression.RangeArithmetic.times;

import io.quadcut.function.Range;
import io.quadcut.internal.calculus.Cells.Cell;
import io.quadcut.numerics.Outward;
import java.util.function.DoubleFunction;

/** Proves numbers that g(x) = sign (f(x) - slope x) is at least, on parts of cells. */
record Minima(Cells cells, DoubleFunction<Jet> jets, int sign, double slope) {
  /** A minimiser is enclosed to about this share of itself, which costs its square in the bound. */
  private static final double BRACKET = 1e-8;

  private static final int MOST_STEPS = 200;

  /** Returns a bound on a part of a cell, which is infinite if f has no value there. */
  double on(Cell cell, Range x) {
    double bound = of(cell.f().values(), x);
    if (cell.isTail()) {
      return Math.max(bound, times(point(sign), cells.beyond(x.clamp(0), slope)).lower());
    }
    double best;
    if (cell.f().isConvex(sign)) {
      best = convex(x);
    } else {
      // A function lies at most g'' w^2 / 8 below its chord.
      double width = Outward.sumUp(x.upper(), -x.lower());
      double bend = Math.max(0, times(point(sign), cell.f().bends()).upper());
      double sag = Outward.productUp(bend / 8, Outward.productUp(width, width));
      Range rise = rise(cell.f().slopes());
      sag = rise.lower() >= 0 || rise.upper() <= 0 ? 0 : sag;
      best = Outward.sumDown(Math.min(at(x.lower(), 1), at(x.upper(), -1)), -sag);
    }
    if (!(best > Double.NEGATIVE_INFINITY) || (cell.bend() == 0 && x.lower() < x.upper())) {
      Range values = cells.values(x);
      bound = values.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(bound, of(values, x));
    }
    return best > bound ? best : bound;
  }

  /** Returns about where a convex g is least on a finite range. */
  double minimiser(Range x) {
    double a = x.lower();
    double b = x.upper();
    if (trend(a) >= 0 || trend(b) <= 0) {
      return trend(a) >= 0 ? a : b;
    }
    double at = Bisection.middle(a, b);
    for (int step = 0; step < MOST_STEPS && at > a && at < b; step++) {
      Jet jet = jets.apply(at);
      double move = (slope - jet.slope()) / jet.bend();
      double rise = sign * (jet.slope() - slope);
      if (rise == 0
          || (Math.abs(move) <= BRACKET * BRACKET * Math.abs(at) && Double.isFinite(jet.bend()))) {
        break;
      }
      boolean isLeft = Double.isNaN(rise) ? at < 0 : rise < 0;
      a = isLeft ? at : a;
      b = isLeft ? b : at;
      at = step % 3 != 2 && at + move > a && at + move < b ? at + move : Bisection.middle(a, b);
    }
    return x.clamp(at);
  }

  /** A tangent bounds g between two points beyond which g surely grows. */
  private double convex(Range x) {
    double at = minimiser(x);
    Enclosure f = cells.at(at);
    Range rise = rise(f.slopes());
    double from = rise.upper() <= 0 ? at : beyond(at, x.lower(), -1);
    double to = rise.lower() >= 0 ? at : beyond(at, x.upper(), 1);
    Range change = times(rise, plus(new Range(from, to), point(-at)));
    return Outward.sumDown(of(f.values(), point(at)), change.lower());
  }

  private double beyond(double x, double end, int direction) {
    for (double step = BRACKET * Math.max(Math.abs(x), BRACKET);
        step < direction * (end - x);
        step *= 64) {
      double next = x + direction * step;
      if (times(point(direction), rise(cells.at(next).slopes())).lower() >= 0) {
        return next;
      }
    }
    return end;
  }

  private double trend(double x) {
    return sign * (jets.apply(x).slope() - slope);
  }

  private double at(double x, int side) {
    return of(cells.valueOrLimit(x, side), point(x));
  }

  private Range rise(Range slopes) {
    return times(point(sign), plus(slopes, point(-slope)));
  }

  private double of(Range values, Range x) {
    return times(point(sign), plus(values, times(point(-slope), x))).lower();
  }
}
