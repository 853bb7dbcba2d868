package io.quadcut.internal.nonlinear;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Interval;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The rows of a log-sum-exp or a p-norm t, one for each of its terms. With weights w, t is at least
 * the log-sum-exp of u where the sum of w exp(u - t) is at most 1, and at least the norm where the
 * sum of w t (u / t)^p is at most t. Both sums are convex term by term.
 */
record MeanRows(PlainModel plain, Ranges ranges, Uses uses, UnaryOperator<Expression> translation) {
  /** Returns the range of the mean, from that of each argument. */
  static Interval range(Definition mean, Function<Expression, Interval> ranges) {
    UnivariateFunction f = mean.applied();
    Range total = RangeArithmetic.point(0);
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < mean.arguments().size(); k += 2) {
      Range u = Intervals.toRange(ranges.apply(mean.arguments().get(k)));
      Range weight = RangeArithmetic.point(mean.arguments().get(k + 1).constant());
      total = RangeArithmetic.plus(total, RangeArithmetic.times(weight, f.image(u)));
      Range alone = RangeArithmetic.plus(u, new Log().image(weight));
      least = Math.max(least, alone.lower());
      most = Math.max(most, alone.upper());
    }
    if (f instanceof Power power) {
      Range root = new Power(1 / power.exponent()).image(total);
      return Intervals.of(
          RangeArithmetic.times(root, new Range(1 - Tolerances.ROUNDING, 1 + Tolerances.ROUNDING)));
    }
    Range byLargest =
        RangeArithmetic.plus(
            new Range(least, most), new Range(0, Math.log(mean.arguments().size())));
    return Intervals.of(new Log().image(total).meet(byLargest));
  }

  void state(Variable t, Definition mean) {
    UnivariateFunction f = mean.applied();
    int side = uses.side(t);
    boolean isShifted = f instanceof Exp;
    boolean isScaled = !isShifted && side > 0;
    Sum excess = new Sum();
    for (int k = 0; k < mean.arguments().size(); k += 2) {
      Expression u = mean.arguments().get(k);
      double weight = mean.arguments().get(k + 1).constant();
      Interval range = ranges.of(u);
      Expression argument = translation.apply(u);
      if (isShifted) {
        // At the mean's true value no term passes the whole sum.
        range = Intervals.plus(range, Intervals.times(Intervals.point(-1), ranges.of(t.index())));
        double top = -new Log().image(RangeArithmetic.point(weight)).lower();
        range = Intervals.meet(range, new Interval(Double.NEGATIVE_INFINITY, top));
        argument = argument.minus(t);
      }
      Variable x = plain.argument(argument, range, side * uses.trend(mean, k), false);
      excess.add(weight, result(f, x, isScaled ? t.index() : -1, side));
    }
    excess.add(-1, isShifted ? Expression.of(1) : isScaled ? t : result(f, t, -1, -side));
    plain.require(t.name(), excess.build(), -side);
  }

  private Variable result(UnivariateFunction f, Variable x, int scale, int side) {
    Variable y =
        plain.extra(
            Intervals.of(Range.NONNEGATIVE),
            false,
            point -> FunctionRow.value(f, point[x.index()], scale < 0 ? 1 : point[scale]));
    plain.builder.requireFunction(new FunctionRow(f, y.index(), x.index(), scale, side));
    return y;
  }
}
