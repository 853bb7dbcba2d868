package io.quadcut.kernel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A polynomial bounded from below over a box that is not empty.
 *
 * <p>Fixed variables are put in, and the square of a two-valued one becomes its secant. What is
 * left is a parabola in each variable and products of two different ones. Each of those is bounded
 * by itself.
 */
final class Residual {
  private final Box box;
  private final Map<Integer, Part> parts = new LinkedHashMap<>();

  /** The sum of the bounds that are finite, and the number of those that are not. */
  private Rational finite = Rational.ZERO;

  private int unbounded;

  /** The terms of one variable. */
  private static final class Part {
    Rational square = Rational.ZERO;
    Rational linear = Rational.ZERO;
    Rational least = Rational.ZERO;
    final List<Product> products = new ArrayList<>();
  }

  private record Product(Rational weight, int other, Rational least) {}

  Residual(Polynomial polynomial, Box box) {
    this.box = box;
    for (Map.Entry<Polynomial.Pair, Rational> term : polynomial.terms().entrySet()) {
      addTerm(term.getValue(), term.getKey().left(), term.getKey().right());
    }
    for (Map.Entry<Integer, Part> entry : parts.entrySet()) {
      Part part = entry.getValue();
      part.least =
          new Parabola(part.square, part.linear, Rational.ZERO)
              .least(box.lower(entry.getKey()), box.upper(entry.getKey()));
      count(part.least);
    }
  }

  /** Returns a number that the polynomial is at least. */
  Rational least() {
    return unbounded > 0 ? Rational.MINUS_INFINITY : finite;
  }

  /** Returns whether the polynomial is positive wherever y = sign x is below a value. */
  boolean isPositiveBelow(int sign, int x, Rational value) {
    Part part = parts.getOrDefault(x, new Part());
    Rational rest = box.meter.count(leastWithout(part));
    Rational factor = Rational.of(sign, 0);
    Rational leastSlope = factor.times(part.linear);
    Rational mostSlope = leastSlope;
    for (Product product : part.products) {
      Rational low = factor.times(product.weight).times(box.lower(product.other));
      Rational high = factor.times(product.weight).times(box.upper(product.other));
      leastSlope = box.meter.count(leastSlope.plus(low.min(high)));
      mostSlope = box.meter.count(mostSlope.plus(low.max(high)));
    }
    box.meter.count(part.square.plus(leastSlope));
    Rational from = box.least(sign, x);
    Rational most = box.least(-sign, x).negate();
    Rational to = (box.isInteger(x) ? value.ceil().minus(Rational.ONE) : value).min(most);
    boolean isIncluded = box.isInteger(x) || value.compare(most) > 0;
    return new Parabola(part.square, mostSlope, rest)
            .isPositive(from, to.min(Rational.ZERO), isIncluded && to.signum() < 0)
        && new Parabola(part.square, leastSlope, rest)
            .isPositive(from.max(Rational.ZERO), to, isIncluded);
  }

  private Rational leastWithout(Part part) {
    List<Rational> own = new ArrayList<>(List.of(part.least));
    for (Product product : part.products) {
      own.add(product.least);
    }
    Rational rest = finite;
    int others = unbounded;
    for (Rational least : own) {
      others -= least.isInfinite() ? 1 : 0;
      rest = least.isInfinite() ? rest : rest.minus(least);
    }
    return others > 0 ? Rational.MINUS_INFINITY : rest;
  }

  private void addTerm(Rational weight, int x, int y) {
    if (box.isFixed(x)) {
      addLinear(x == 0 ? weight : weight.times(box.lower(x)), y);
    } else if (box.isFixed(y)) {
      addLinear(weight.times(box.lower(y)), x);
    } else if (x == y && box.isTwoValued(x)) {
      addLinear(weight.times(box.lower(x).plus(box.upper(x))), x);
      count(weight.times(box.lower(x)).times(box.upper(x)).negate());
    } else if (x == y) {
      part(x).square = weight;
    } else {
      Rational least =
          leastMultiple(weight.times(box.lower(x)), y)
              .min(leastMultiple(weight.times(box.upper(x)), y));
      count(least);
      part(x).products.add(new Product(weight, y, least));
      part(y).products.add(new Product(weight, x, least));
    }
  }

  private Rational leastMultiple(Rational weight, int x) {
    return weight.times(weight.signum() > 0 ? box.lower(x) : box.upper(x));
  }

  private void addLinear(Rational weight, int x) {
    if (box.isFixed(x)) {
      count(weight.times(box.lower(x)));
    } else {
      Part part = part(x);
      part.linear = box.meter.count(part.linear.plus(weight));
    }
  }

  private Part part(int x) {
    return parts.computeIfAbsent(x, unused -> new Part());
  }

  private void count(Rational least) {
    if (least.isInfinite()) {
      unbounded++;
    } else {
      finite = box.meter.count(finite.plus(least));
    }
  }
}
