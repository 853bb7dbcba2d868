package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.point;

import io.quadcut.function.Range;
import io.quadcut.function.Tan;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.RangeArithmetic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Taylor coefficients f^(k)(x) / k! in one variable, each enclosed for all x of a range at which f
 * has a value. Unless the formula {@link #isSmooth is smooth} there, only the 0th means anything.
 *
 * <p>If a numerator and its denominator both vanish to the order s at a point c, each is divided by
 * (x - c)^s first. The kth coefficient of that is a mean of the (k + s)th between x and c, so on a
 * range that has c the series only shifts.
 */
final class Series implements Algebra<Range[]> {
  private static final Range ZERO = point(0);

  private final Range x;
  private final int count;
  private final List<Integer> shifts;
  private final boolean findsShifts;
  private int quotients;

  /** Whether no argument may leave its domain, or pass through a pole. */
  boolean isSmooth = true;

  /** Whether an argument may reach a pole or the end of its domain, where there may be a kink. */
  boolean isAtEdge;

  /** Whether it may reach a pole. Zero times that is zero here, which need not be the limit. */
  boolean isAtPole;

  /** Whether some argument lies wholly outside its domain. */
  boolean isVoid;

  private Series(Range x, int count, List<Integer> shifts, boolean findsShifts) {
    this.x = x;
    this.count = count;
    this.shifts = shifts;
    this.findsShifts = findsShifts;
  }

  static Series on(Range x, int count) {
    return new Series(x, count, List.of(), false);
  }

  /** Returns the series at a point, which cancels what vanishes there. */
  static Series cancelling(double point, int count) {
    return new Series(point(point), count, new ArrayList<>(), true);
  }

  /** Returns the series that cancels the same, on a range that has that point. */
  Series around(Range range) {
    return new Series(range, count, shifts, false);
  }

  boolean hasCancelled() {
    return shifts.stream().anyMatch(shift -> shift > 0);
  }

  static boolean isZero(Range a) {
    return a.lower() == 0 && a.upper() == 0;
  }

  @Override
  public Range[] number(Range value) {
    Range[] c = new Range[count];
    Arrays.fill(c, ZERO);
    c[0] = value;
    return c;
  }

  @Override
  public Range[] variable(int index) {
    Range[] c = number(x);
    if (count > 1) {
      c[1] = point(1);
    }
    return c;
  }

  @Override
  public Range[] plus(Range[] a, double weight, Range[] b) {
    Range[] c = new Range[Math.min(a.length, b.length)];
    Range factor = point(weight);
    for (int k = 0; k < c.length; k++) {
      c[k] = addProduct(a[k], factor, b[k]);
    }
    return c;
  }

  @Override
  public Range[] times(Range[] a, Range[] b) {
    Range[] c = product(a, b);
    for (int k = 0; a == b && k < c.length; k += 2) {
      c[k] = RangeArithmetic.square(a[k / 2]);
      for (int i = 0; i < k / 2; i++) {
        c[k] = addProduct(c[k], RangeArithmetic.plus(a[i], a[i]), a[k - i]);
      }
    }
    return c;
  }

  @Override
  public Range[] over(Range[] a, Range[] b) {
    int length = Math.min(a.length, b.length);
    if (findsShifts) {
      int zeros = 0;
      while (zeros < length - 1 && isZero(a[zeros]) && isZero(b[zeros])) {
        zeros++;
      }
      shifts.add(zeros);
    }
    int shift = shifts.isEmpty() ? 0 : shifts.get(quotients++);
    isSmooth &= !(b[shift].lower() < 0 && b[shift].upper() > 0) && !isZero(b[shift]);
    isAtPole |= b[shift].clamp(0) == 0;
    noteEdge(b[shift].clamp(0) == 0, b, shift + 1);
    Range inverse = RangeArithmetic.reciprocal(b[shift]);
    Range[] c = new Range[length - shift];
    for (int k = 0; k < c.length; k++) {
      Range rest = a[k + shift];
      for (int i = 0; i < k; i++) {
        rest = addProduct(rest, RangeArithmetic.negate(c[i]), b[k - i + shift]);
      }
      c[k] = RangeArithmetic.times(rest, inverse);
    }
    return c;
  }

  @Override
  public Range[] apply(UnivariateFunction f, Range[] a) {
    Range u = a[0].meet(f.domain());
    if (u.isEmpty()) {
      isVoid = true;
      isSmooth = false;
      return number(Range.ALL);
    }
    Range[] outer = Expansions.of(f, u, a.length);
    isAtPole |= u.clamp(0) == 0 && Double.isInfinite(f.value(0));
    boolean hasPole = u.lower() < 0 && u.upper() > 0 && Double.isInfinite(f.value(0));
    isSmooth &= u.lower() == a[0].lower() && u.upper() == a[0].upper();
    isSmooth &= !hasPole && !(f instanceof Tan && f.breaks(u) == null);
    noteEdge(
        (u.clamp(0) == 0 && Double.isInfinite(f.value(0)))
            || (Double.isFinite(u.lower()) && u.lower() == f.domain().lower())
            || (Double.isFinite(u.upper()) && u.upper() == f.domain().upper()),
        a,
        1);
    return compose(outer, a);
  }

  /** A monotone argument can reach an edge only at an end of the range. */
  private void noteEdge(boolean isReached, Range[] argument, int slope) {
    isAtEdge |= isReached;
    isSmooth &=
        !isReached
            || slope >= argument.length
            || argument[slope].lower() >= 0
            || argument[slope].upper() <= 0;
  }

  /** Returns the series of g(u), from that of g at the value of u. */
  static Range[] compose(Range[] outer, Range[] u) {
    Range[] c = new Range[u.length];
    Arrays.fill(c, ZERO);
    c[0] = outer[0];
    Range[] change = u.clone();
    change[0] = ZERO;
    Range[] power = change;
    for (int k = 1; k < c.length; k++) {
      power[k] = Expansions.power(change[1], k);
      for (int i = k; i < c.length; i++) {
        c[i] = addProduct(c[i], outer[k], power[i]);
      }
      power = k + 1 < c.length ? product(power, change) : power;
    }
    return c;
  }

  private static Range[] product(Range[] a, Range[] b) {
    Range[] c = new Range[Math.min(a.length, b.length)];
    Arrays.fill(c, ZERO);
    for (int i = 0; i < c.length; i++) {
      for (int k = i; !isZero(a[i]) && k < c.length; k++) {
        c[k] = addProduct(c[k], a[i], b[k - i]);
      }
    }
    return c;
  }

  private static Range addProduct(Range sum, Range a, Range b) {
    return isZero(a) || isZero(b) ? sum : RangeArithmetic.plus(sum, RangeArithmetic.times(a, b));
  }
}
