package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.point;

import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.Tan;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.function.XLogX;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The {@link Growth} of formulas along the points x + s d, for all t from a start on. On a ray s is
 * t, and on the way into a point s is 1 / t. Polynomials in s are exact, so their terms cancel.
 */
public final class Path implements Algebra<Growth> {
  /** From here on, log t is at least 1. */
  public static final double LEAST_START = 3;

  private static final int HIGHEST_DEGREE = 16;

  private final double[] origin;
  private final double[] direction;
  private final int sense;
  private final double start;
  private boolean isDefined = true;

  private Path(double[] origin, double[] direction, int sense, double start) {
    this.origin = origin;
    this.direction = direction;
    this.sense = sense;
    this.start = Math.max(LEAST_START, start);
  }

  /** Returns the points x + t d. */
  public static Path ray(double[] x, double[] d, double start) {
    return new Path(x, d, 1, start);
  }

  /** Returns the points x + d / t. */
  public static Path into(double[] x, double[] d, double start) {
    return new Path(x, d, -1, start);
  }

  /** Returns whether all that has been evaluated has a value at each point. */
  public boolean isDefined() {
    return isDefined;
  }

  /** Returns a range that holds a quantity all along the path. */
  public Range range(Growth a) {
    Range scale =
        a.order() == 0
            ? point(1)
            : a.order() < 0
                ? new Range(0, peak(a.rate(), a.power(), a.logs()))
                : RangeArithmetic.reciprocal(new Range(0, peak(-a.rate(), -a.power(), -a.logs())));
    Range range = RangeArithmetic.times(a.factor(), scale);
    BigFraction[] c = a.exact();
    if (c == null || c.length == 1 || c[0].signum() == 0) {
      return range;
    }
    BigFraction[] rest = c.clone();
    rest[0] = BigFraction.ZERO;
    return range.meet(RangeArithmetic.plus(enclose(c[0]), range(polynomial(rest))));
  }

  @Override
  public Growth number(Range value) {
    return value.lower() == value.upper() && Double.isFinite(value.lower())
        ? new Growth(value, 0, 0, 0, new BigFraction[] {BigFraction.from(value.lower())})
        : Growth.within(value);
  }

  @Override
  public Growth variable(int index) {
    return direction[index] == 0
        ? number(point(origin[index]))
        : polynomial(BigFraction.from(origin[index]), BigFraction.from(direction[index]));
  }

  @Override
  public Growth plus(Growth a, double weight, Growth b) {
    BigFraction[] p = a.exact();
    BigFraction[] q = b.exact();
    if (p == null || q == null) {
      Range factor = RangeArithmetic.times(point(weight), b.factor());
      return sum(a, Growth.of(factor, b.rate(), b.power(), b.logs()));
    }
    BigFraction[] c = zeros(Math.max(p.length, q.length));
    System.arraycopy(p, 0, c, 0, p.length);
    for (int k = 0; k < q.length; k++) {
      c[k] = c[k].add(q[k].multiply(BigFraction.from(weight)));
    }
    return polynomial(c);
  }

  @Override
  public Growth times(Growth a, Growth b) {
    BigFraction[] p = a.exact();
    BigFraction[] q = b.exact();
    if (p != null && q != null && p.length + q.length - 2 <= HIGHEST_DEGREE) {
      BigFraction[] c = zeros(p.length + q.length - 1);
      for (int i = 0; i < p.length; i++) {
        for (int k = 0; k < q.length; k++) {
          c[i + k] = c[i + k].add(p[i].multiply(q[k]));
        }
      }
      return polynomial(c);
    }
    boolean isExact =
        Exact.isSum(a.rate(), b.rate())
            && Exact.isSum(a.power(), b.power())
            && Exact.isSum(a.logs(), b.logs());
    return isExact
        ? Growth.of(
            RangeArithmetic.times(a.factor(), b.factor()),
            a.rate() + b.rate(),
            a.power() + b.power(),
            a.logs() + b.logs())
        : Growth.within(RangeArithmetic.times(range(a), range(b)));
  }

  @Override
  public Growth over(Growth a, Growth b) {
    BigFraction[] q = b.exact();
    return q != null && q.length == 1 && q[0].signum() != 0
        ? times(a, polynomial(q[0].reciprocal()))
        : times(a, power(b, -1));
  }

  @Override
  public Growth apply(UnivariateFunction f, Growth a) {
    if (f instanceof Power power) {
      return power(a, power.exponent());
    }
    if (f instanceof Exp) {
      return exp(a);
    }
    if ((f instanceof Log || f instanceof XLogX) && a.factor().lower() > 0) {
      return f instanceof Log ? log(a) : times(a, log(a));
    }
    if (f instanceof Softplus && a.factor().lower() >= 0) {
      return sum(a, Growth.within(new Range(0, 1)));
    }
    Range all = range(a);
    Range u = all.meet(f.domain());
    isDefined &= u.lower() == all.lower() && u.upper() == all.upper() && !(f instanceof Log);
    isDefined &= !(f instanceof Tan) || f.breaks(all) != null;
    return Growth.within(u.isEmpty() ? Range.ALL : Expansions.image(f, u));
  }

  private Growth power(Growth a, double p) {
    if (p >= 2 && p <= HIGHEST_DEGREE && p == Math.rint(p) && a.exact() != null) {
      return times(a, p == 2 ? a : power(a, p - 1));
    }
    Range base = p == Math.rint(p) ? a.factor() : a.factor().meet(Range.NONNEGATIVE);
    isDefined &= base.lower() == a.factor().lower() && (p > 0 || base.clamp(0) != 0);
    if (base.isEmpty()) {
      return Growth.within(Range.ALL);
    }
    return Exact.isProduct(a.rate(), p)
            && Exact.isProduct(a.power(), p)
            && Exact.isProduct(a.logs(), p)
        ? Growth.of(Expansions.power(base, p), a.rate() * p, a.power() * p, a.logs() * p)
        : Growth.within(Expansions.power(range(Growth.of(base, a.rate(), a.power(), a.logs())), p));
  }

  /** Where u / t stays below a negative r, exp u lies in [0, 1] exp(r t); and likewise above. */
  private Growth exp(Growth a) {
    BigFraction[] c = a.exact();
    if (c != null && c.length == 2 && sense > 0 && enclose(c[1]).lower() == enclose(c[1]).upper()) {
      return Growth.of(Expansions.image(new Exp(), enclose(c[0])), c[1].doubleValue(), 0, 0);
    }
    Range rate = range(times(a, Growth.of(point(1), 0, -1, 0)));
    if (rate.upper() < 0) {
      return Growth.of(new Range(0, 1), Math.max(rate.upper(), -start), 0, 0);
    }
    return rate.lower() > 0
        ? Growth.of(new Range(1, Double.POSITIVE_INFINITY), Math.min(rate.lower(), start), 0, 0)
        : Growth.within(Expansions.image(new Exp(), range(a)));
  }

  /** The logarithm is a sum of four, and log log t lies between 0 and the root of log t. */
  private Growth log(Growth a) {
    Growth value = Growth.within(Expansions.image(new Log(), a.factor()));
    value =
        sum(value, Growth.of(new Range(Math.min(0, a.logs()), Math.max(0, a.logs())), 0, 0, 0.5));
    value = sum(value, Growth.of(point(a.power()), 0, 0, 1));
    return sum(value, Growth.of(point(a.rate()), 0, 1, 0));
  }

  /** The larger scale takes the smaller into its factor. */
  private Growth sum(Growth a, Growth b) {
    if (Series.isZero(a.factor()) || Series.isZero(b.factor())) {
      Growth other = Series.isZero(a.factor()) ? b : a;
      return Growth.of(other.factor(), other.rate(), other.power(), other.logs());
    }
    Growth ratio =
        Growth.of(
            b.factor(),
            Outward.sumUp(b.rate(), -a.rate()),
            Outward.sumUp(b.power(), -a.power()),
            Outward.sumUp(b.logs(), -a.logs()));
    return ratio.order() > 0
        ? sum(b, a)
        : Growth.of(RangeArithmetic.plus(a.factor(), range(ratio)), a.rate(), a.power(), a.logs());
  }

  /** Returns the most that a vanishing scale is: its value at the start, if it falls from there. */
  private double peak(double rate, double power, double logs) {
    Range log = Expansions.image(new Log(), point(start));
    Range exponent = RangeArithmetic.times(point(rate), point(start));
    double trend =
        Outward.sumUp(
            Outward.sumUp(exponent.upper(), power),
            Outward.quotientUp(Math.max(0, logs), log.lower()));
    exponent = RangeArithmetic.plus(exponent, RangeArithmetic.times(point(power), log));
    exponent =
        RangeArithmetic.plus(
            exponent, RangeArithmetic.times(point(logs), Expansions.image(new Log(), log)));
    return trend <= 0 ? Expansions.image(new Exp(), exponent).upper() : Double.POSITIVE_INFINITY;
  }

  private Growth polynomial(BigFraction... c) {
    int length = c.length;
    while (length > 1 && c[length - 1].signum() == 0) {
      length--;
    }
    Growth value = Growth.within(enclose(c[0]));
    for (int n = 0; n < length; n++) {
      int k = sense > 0 ? length - 1 - n : n;
      Growth term = Growth.of(enclose(c[k]), 0, sense * k, 0);
      value = n == 0 ? term : sum(value, term);
    }
    return new Growth(value.factor(), 0, value.power(), 0, Arrays.copyOf(c, length));
  }

  private static Range enclose(BigFraction value) {
    double near = value.doubleValue();
    if (Double.isFinite(near) && BigFraction.from(near).subtract(value).signum() == 0) {
      return point(near + 0.0);
    }
    return new Range(Math.nextDown(near), Math.nextUp(near));
  }

  private static BigFraction[] zeros(int count) {
    BigFraction[] c = new BigFraction[count];
    Arrays.fill(c, BigFraction.ZERO);
    return c;
  }
}
