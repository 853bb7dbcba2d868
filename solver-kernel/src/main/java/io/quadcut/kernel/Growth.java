package io.quadcut.kernel;

import java.util.Map;
import java.util.Set;

/**
 * Bounds a polynomial in terms of m, the greatest of some signed variables, for m &gt; 0.
 *
 * <p>Rounded multipliers never cancel an unbounded variable exactly, so no such variable can be
 * bounded ahead of the others. But the greatest of them outgrows what is left of the others.
 */
final class Growth {
  private final Box box;

  /** The signed variables: x, or -x. */
  private final Set<Integer> sides;

  /** An end of a range: the coefficient times m to the degree. */
  private record End(Rational coefficient, int degree) {}

  Growth(Box box, Set<Integer> sides) {
    this.box = box;
    this.sides = sides;
  }

  /**
   * Returns whether a polynomial is positive wherever one side is the greatest, and at least a
   * limit.
   */
  boolean isPositive(Polynomial polynomial, int greatest, Rational limit) {
    box.meter.charge(polynomial.terms().size());
    Rational[] sum = {Rational.ZERO, Rational.ZERO, Rational.ZERO};
    for (Map.Entry<Polynomial.Pair, Rational> term : polynomial.terms().entrySet()) {
      int x = term.getKey().left();
      int y = term.getKey().right();
      if (x == y && x != 0 && x != Math.abs(greatest) && term.getValue().signum() > 0) {
        continue; // The square is at least 0.
      }
      // The term is least at a corner. Each power of m gets its least coefficient of any corner.
      Rational[] least = {Rational.INFINITY, Rational.INFINITY, Rational.INFINITY};
      for (int corner = 0; corner < 4; corner++) {
        End a = end(corner < 2 ? 1 : -1, x, greatest);
        End b = end(corner % 2 == 0 ? 1 : -1, y, greatest);
        Rational value = term.getValue().times(a.coefficient).times(b.coefficient);
        for (int degree = 0; degree < least.length; degree++) {
          least[degree] = least[degree].min(degree == a.degree + b.degree ? value : Rational.ZERO);
        }
      }
      for (int degree = 0; degree < sum.length; degree++) {
        if (least[degree].isInfinite()) {
          return false;
        }
        sum[degree] = box.meter.count(sum[degree].plus(least[degree]));
      }
    }
    return new Parabola(sum[2], sum[1], sum[0]).isPositive(limit, Rational.INFINITY, true);
  }

  /** Returns the upper end of x for the sign 1, and the lower for -1. */
  private End end(int sign, int x, int greatest) {
    if (x == Math.abs(greatest)) {
      return new End(Rational.of(Integer.signum(greatest), 0), 1);
    }
    return sides.contains(sign * x)
        ? new End(Rational.of(sign, 0), 1)
        : new End(sign > 0 ? box.upper(x) : box.lower(x), 0);
  }
}
