package io.quadcut.internal.proof;

import static io.quadcut.numerics.Outward.productDown;
import static io.quadcut.numerics.Outward.sumDown;
import static io.quadcut.numerics.Outward.sumUp;

import io.quadcut.internal.domain.Parabolas;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.List;

/**
 * Bounds one polynomial at a time over the ranges. It groups the terms as the checker does, and
 * rounds down, so the checker confirms whatever it finds.
 */
final class Remainder {
  private final Ranges ranges;
  private final AccurateSum total = new AccurateSum();
  private final List<Part> byVariable = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private int unbounded;

  /**
   * The terms of one variable x: square x^2 + (own + other) x, where the two slopes are intervals.
   */
  private static final class Part {
    final int variable;
    boolean isListed;
    double square;
    double ownLow;
    double ownHigh;
    double otherLow;
    double otherHigh;

    /** What these terms have added to the total, and how many of them have no bound. */
    double share;

    int unbounded;

    Part(int variable) {
      this.variable = variable;
    }

    void count(double least) {
      if (Double.isFinite(least)) {
        share = sumUp(share, least);
      } else {
        unbounded++;
      }
    }
  }

  Remainder(Ranges ranges) {
    this.ranges = ranges;
  }

  /** Takes sign times a polynomial, and returns a number that this is at least. */
  double load(int sign, Enclosure p) {
    for (Part part : parts) {
      part.isListed = false;
    }
    parts.clear();
    total.clear();
    unbounded = 0;
    for (int k = 0; k < p.size(); k++) {
      Watch.step(1);
      if (!Double.isFinite(p.value[k] + p.error[k])) {
        unbounded = Integer.MAX_VALUE;
        return Double.NEGATIVE_INFINITY;
      }
      addTerm(
          sumDown(sign * p.value[k], -p.error[k]),
          sumUp(sign * p.value[k], p.error[k]),
          p.left[k],
          p.right[k]);
    }
    for (Part part : parts) {
      double least =
          Parabolas.minimum(
              part.square,
              part.ownLow,
              part.ownHigh,
              ranges.lower[part.variable],
              ranges.upper[part.variable]);
      part.count(least);
      count(least);
    }
    return unbounded > 0 ? Double.NEGATIVE_INFINITY : total.lower();
  }

  /** Returns how many variables of the polynomial are not fixed. */
  int size() {
    return parts.size();
  }

  int variable(int k) {
    return parts.get(k).variable;
  }

  /** Returns a value of sign times the k-th variable, below which the polynomial is positive. */
  double leastValue(int sign, int k) {
    Part part = parts.get(k);
    double from = ranges.least(sign, part.variable);
    double room = -total.lowerPlus(-part.share);
    double low = sumDown(part.ownLow, part.otherLow);
    double high = sumUp(part.ownHigh, part.otherHigh);
    if (unbounded > part.unbounded
        || !Double.isFinite(room)
        || Double.isNaN(low)
        || Double.isNaN(high)) {
      return from;
    }
    if (part.square == 0 && (low > 0 || high < 0) && Double.isFinite(low + high)) {
      return sign * low < 0
          ? Math.min(
              Outward.quotientDown(room, sign * low), Outward.quotientDown(room, sign * high))
          : from;
    }
    return Parabolas.leastRoot(
        part.square,
        sign > 0 ? low : -high,
        sign > 0 ? high : -low,
        Double.NEGATIVE_INFINITY,
        room,
        from,
        -ranges.least(-sign, part.variable));
  }

  private void addTerm(double low, double high, int x, int y) {
    if (ranges.isFixed(x)) {
      addLinear(least(low, high, x), most(low, high, x), y);
    } else if (ranges.isFixed(y)) {
      addLinear(least(low, high, y), most(low, high, y), x);
    } else if (x == y && ranges.isTwoValued(x)) {
      double l = ranges.lower[x];
      double u = ranges.upper[x];
      addLinear(
          least(low, high, sumDown(l, u), sumUp(l, u)),
          -least(-high, -low, sumDown(l, u), sumUp(l, u)),
          x);
      count(least(-high, -low, productDown(l, u), Outward.productUp(l, u)));
    } else if (x == y) {
      part(x).square = low;
    } else {
      double least = least(least(low, high, x), most(low, high, x), y);
      count(least);
      addProduct(part(x), low, high, y, least);
      addProduct(part(y), low, high, x, least);
    }
  }

  private void addProduct(Part part, double low, double high, int other, double least) {
    part.otherLow = sumDown(part.otherLow, least(low, high, other));
    part.otherHigh = sumUp(part.otherHigh, most(low, high, other));
    part.count(least);
  }

  private void addLinear(double low, double high, int x) {
    if (ranges.isFixed(x)) {
      count(least(low, high, x));
    } else {
      Part part = part(x);
      part.ownLow = sumDown(part.ownLow, low);
      part.ownHigh = sumUp(part.ownHigh, high);
    }
  }

  private double least(double low, double high, int x) {
    return x == 0 ? low : least(low, high, ranges.lower[x], ranges.upper[x]);
  }

  private double most(double low, double high, int x) {
    return -least(-high, -low, x);
  }

  private static double least(double a, double b, double c, double d) {
    double least = Math.min(productDown(a, c), productDown(a, d));
    return a == b ? least : Math.min(least, Math.min(productDown(b, c), productDown(b, d)));
  }

  private Part part(int x) {
    while (byVariable.size() <= x) {
      byVariable.add(new Part(byVariable.size()));
    }
    Part part = byVariable.get(x);
    if (!part.isListed) {
      part.isListed = true;
      part.square = 0;
      part.ownLow = 0;
      part.ownHigh = 0;
      part.otherLow = 0;
      part.otherHigh = 0;
      part.share = 0;
      part.unbounded = 0;
      parts.add(part);
    }
    return part;
  }

  private void count(double least) {
    if (Double.isFinite(least)) {
      total.add(least);
    } else {
      unbounded++;
    }
  }
}
