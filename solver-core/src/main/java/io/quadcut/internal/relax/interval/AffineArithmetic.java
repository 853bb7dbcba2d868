package io.quadcut.internal.relax.interval;

import static io.quadcut.internal.expression.RangeArithmetic.abs;
import static io.quadcut.internal.expression.RangeArithmetic.point;

import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.Tan;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.calculus.Algebra;
import io.quadcut.internal.calculus.Expansions;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.numerics.Outward;

/** {@link AffineForm}s over a box. They hold at each of its points at which they have a value. */
final class AffineArithmetic implements Algebra<AffineForm> {
  /** The roundings of one operation are below this share of the sizes that went into it. */
  private static final double ROUNDING = 4e-15;

  private static final Power RECIPROCAL = new Power(-1);

  private final Range[] box;
  private final int[] places;
  private final double[] level;

  /** Whether some argument lies wholly outside its domain. */
  boolean isVoid;

  /** Takes the place among the slopes of each variable, or -1 for one that is fixed. */
  AffineArithmetic(Range[] box, int[] places, int count) {
    this.box = box;
    this.places = places;
    level = new double[count];
  }

  static double middle(Range x) {
    return x.lower() / 2 + x.upper() / 2;
  }

  @Override
  public AffineForm number(Range value) {
    double centre = middle(value);
    return Double.isFinite(centre)
        ? new AffineForm(centre, level, reach(value, centre), value)
        : new AffineForm(0, level, Double.POSITIVE_INFINITY, value);
  }

  @Override
  public AffineForm variable(int index) {
    AffineForm flat = number(box[index]);
    if (places[index] < 0 || Double.isInfinite(flat.error())) {
      return flat;
    }
    double[] slopes = level.clone();
    slopes[places[index]] = flat.error();
    return new AffineForm(flat.centre(), slopes, 0, flat.range());
  }

  @Override
  public AffineForm plus(AffineForm a, double weight, AffineForm b) {
    return form(
        a.centre() + weight * b.centre(),
        combination(1, a, weight, b),
        a.error() + Math.abs(weight) * b.error(),
        size(a) + Math.abs(weight) * size(b),
        RangeArithmetic.plus(a.range(), RangeArithmetic.times(point(weight), b.range())));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Equal forms may stand for different quantities.
  public AffineForm times(AffineForm a, AffineForm b) {
    boolean isSquare = a == b;
    double second = a.radius() * b.radius() / (isSquare ? 2 : 1);
    return form(
        a.centre() * b.centre() + (isSquare ? second : 0),
        combination(b.centre(), a, a.centre(), b),
        Math.abs(a.centre()) * b.error() + Math.abs(b.centre()) * a.error() + second,
        size(a) * size(b),
        isSquare ? RangeArithmetic.square(a.range()) : RangeArithmetic.times(a.range(), b.range()));
  }

  @Override
  public AffineForm over(AffineForm a, AffineForm b) {
    return times(a, apply(RECIPROCAL, b));
  }

  /** By Taylor's theorem at a point m, f(u) is f(m) + f'(m) (u - m) + f''(v) (u - m)^2 / 2. */
  @Override
  public AffineForm apply(UnivariateFunction f, AffineForm a) {
    Range u = a.range().meet(f.domain());
    boolean hasPole = u.clamp(0) == 0 && Double.isInfinite(f.value(0));
    if (u.isEmpty() || (hasPole && u.lower() == u.upper())) {
      isVoid = true;
      return number(Range.ALL);
    }
    Range[] wide = Expansions.of(f, u, 3);
    double m = middle(u);
    if (hasPole || !Double.isFinite(m) || (f instanceof Tan && f.breaks(u) == null)) {
      return number(wide[0]);
    }
    Range[] atMiddle = Expansions.of(f, point(m), 2);
    double slope = middle(atMiddle[1]);
    Range offsets = RangeArithmetic.plus(u, point(-m));
    Range rest =
        RangeArithmetic.plus(
            atMiddle[0], RangeArithmetic.times(wide[2], RangeArithmetic.square(offsets)));
    rest =
        RangeArithmetic.plus(
            rest, RangeArithmetic.times(RangeArithmetic.plus(atMiddle[1], point(-slope)), offsets));
    AffineForm constant = number(rest);
    return form(
        constant.centre() + slope * (a.centre() - m),
        combination(slope, a, 0, constant),
        constant.error() + Math.abs(slope) * a.error(),
        size(constant) + Math.abs(slope) * (Math.abs(a.centre() - m) + a.radius()),
        wide[0]);
  }

  /** Returns a form, or its range alone where that says more. */
  private AffineForm form(double centre, double[] slopes, double error, double size, Range range) {
    AffineForm form =
        new AffineForm(centre, slopes, error + ROUNDING * size + Double.MIN_NORMAL, range);
    double radius = form.radius() * (1 + ROUNDING);
    if (!Double.isFinite(centre + radius)) {
      return number(range);
    }
    Range both =
        range.meet(new Range(Outward.sumDown(centre, -radius), Outward.sumUp(centre, radius)));
    isVoid |= both.isEmpty();
    return form.error() < (both.upper() - both.lower()) / 2
        ? new AffineForm(centre, slopes, form.error(), both)
        : number(both.isEmpty() ? range : both);
  }

  private static double[] combination(double s, AffineForm a, double t, AffineForm b) {
    double[] slopes = new double[a.slopes().length];
    for (int j = 0; j < slopes.length; j++) {
      slopes[j] = s * a.slopes()[j] + t * b.slopes()[j];
    }
    return slopes;
  }

  private static double size(AffineForm a) {
    return Math.abs(a.centre()) + a.radius();
  }

  private static double reach(Range x, double centre) {
    return abs(RangeArithmetic.plus(x, point(-centre))).upper();
  }
}
