package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.plus;
import static io.quadcut.internal.expression.RangeArithmetic.point;
import static io.quadcut.internal.expression.RangeArithmetic.times;

import io.quadcut.function.Range;

/**
 * Ranges that hold a function's values and its first two derivatives on some range of arguments.
 */
record Enclosure(Range values, Range slopes, Range bends) {
  static final Enclosure UNKNOWN = new Enclosure(Range.ALL, Range.ALL, Range.ALL);

  /** Returns what plain interval arithmetic gives. */
  static Enclosure of(Range[] c, boolean isSmooth) {
    return isSmooth
        ? new Enclosure(c[0], c[1], c.length > 2 ? times(point(2), c[2]) : Range.ALL)
        : new Enclosure(c[0], Range.ALL, Range.ALL);
  }

  /**
   * Returns what Taylor's theorem gives, from the series at a centre and the remainder.
   *
   * @param last encloses the series' last coefficient between the centre and the arguments
   * @param offsets the arguments less the centre
   */
  static Enclosure byTaylor(Range[] atCentre, Range last, Range offsets) {
    Range[] sums = {point(0), point(0), point(0)};
    for (int k = 0; k < atCentre.length; k++) {
      Range c = k + 1 < atCentre.length ? atCentre[k] : last;
      for (int order = 0; order <= Math.min(2, k); order++) {
        sums[order] = plus(sums[order], times(c, Expansions.power(offsets, k - order)));
        c = times(point(k - order), c);
      }
    }
    return new Enclosure(sums[0], sums[1], sums[2]);
  }

  Enclosure meet(Enclosure other) {
    return new Enclosure(
        values.meet(other.values), slopes.meet(other.slopes), bends.meet(other.bends));
  }

  /** Returns whether a sign times the function is convex. */
  boolean isConvex(int sign) {
    return sign > 0 ? bends.lower() >= 0 : bends.upper() <= 0;
  }
}
