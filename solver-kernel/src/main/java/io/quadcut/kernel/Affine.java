package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Product;
import io.quadcut.kernel.Statement.Range;
import io.quadcut.kernel.Statement.Sum;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Encloses a function of unknowns t in [-1, 1]: it is the centre, plus each slope times its
 * unknown, give or take the error. That is infinite where a function may have no value.
 */
public final class Affine {
  final Meter meter;

  private final Map<Integer, Rational> slopes = new HashMap<>();
  private Rational centre;
  private Rational error = Rational.ZERO;

  private Affine(Meter meter, Rational centre) {
    this.meter = meter;
    this.centre = centre;
  }

  /**
   * Returns the values of all variables of a model.
   *
   * @param centres a value for each declared variable, at its number
   * @param radii the declared variables that move, each by so much times an unknown of its number
   */
  public static Affine[] point(
      Statement model, Rational[] centres, Map<Integer, Rational> radii, Meter meter) {
    Affine[] point = new Affine[model.variables().size()];
    point[0] = new Affine(meter, Rational.ONE);
    for (int x = 1; x < point.length; x++) {
      Statement.Variable variable = model.variables().get(x);
      if (variable instanceof Sum sum) {
        point[x] = of(sum.value(), point);
      } else if (variable instanceof Product product) {
        point[x] = product(product.factors(), point);
      } else if (variable instanceof Statement.Applied applied) {
        point[x] = point[applied.argument()].through(applied.curve());
      } else if (variable instanceof Statement.Quotient quotient) {
        Affine reciprocal = point[quotient.denominator()].through(Curve.RECIPROCAL);
        point[x] = new Affine(meter, Rational.ZERO);
        point[x].add(Rational.ONE, point[quotient.numerator()], reciprocal);
        point[x].error = reciprocal.error.isInfinite() ? reciprocal.error : point[x].error;
      } else if (variable instanceof Statement.Maximum maximum) {
        point[x] = greater(point[maximum.first()], point[maximum.second()]);
      } else {
        point[x] = new Affine(meter, meter.count(centres[x]));
        if (radii.containsKey(x)) {
          point[x].slopes.put(x, radii.get(x));
        }
      }
    }
    return point;
  }

  /** Returns the value of a polynomial at a point. */
  public static Affine of(Polynomial polynomial, Affine[] point) {
    Affine sum = new Affine(point[0].meter, Rational.ZERO);
    for (Map.Entry<Polynomial.Pair, Rational> term : polynomial.terms().entrySet()) {
      sum.add(term.getValue(), point[term.getKey().left()], point[term.getKey().right()]);
    }
    return sum;
  }

  public Rational centre() {
    return centre;
  }

  /**
   * Returns the slopes by the numbers of their unknowns. They are the derivatives at the centre.
   */
  public Map<Integer, Rational> slopes() {
    return slopes;
  }

  public Rational error() {
    return error;
  }

  /** Returns the most by which it differs from its centre. */
  Rational radius() {
    Rational sum = error;
    for (Rational slope : slopes.values()) {
      sum = meter.count(sum.plus(slope.abs()));
    }
    return sum;
  }

  boolean isWithin(Range range) {
    Rational radius = radius();
    return range.contains(centre.minus(radius), centre.plus(radius));
  }

  boolean isZero() {
    return centre.signum() == 0 && radius().signum() == 0;
  }

  /** By the mean value theorem, the error is what the slope can differ from the centre's. */
  private Affine through(Curve curve) {
    Rational at = curve.needsSign() ? centre.max(Rational.ZERO) : centre;
    Range value = curve.value(at, meter);
    Affine result = new Affine(meter, middle(value));
    Rational radius = radius();
    result.error = distance(value, result.centre);
    if (radius.signum() > 0) {
      Range own = curve.slope(at, meter);
      Rational slope = middle(own);
      result.addMultiple(slope, this);
      if (!radius.isInfinite() && curve.isDefined(centre.minus(radius), centre.plus(radius))) {
        result.error = result.error.plus(radius.times(swing(curve, own, slope, radius)));
      }
    }
    if (radius.isInfinite() || !curve.isDefined(centre.minus(radius), centre.plus(radius))) {
      result.error = Rational.INFINITY;
    }
    return result;
  }

  /** A slope is monotone on each side of 0, or else changes no faster than its argument. */
  private Rational swing(Curve curve, Range own, Rational slope, Rational radius) {
    if (curve.isPeriodic()) {
      return distance(own, slope).plus(radius);
    }
    Rational from = centre.minus(radius);
    Rational to = centre.plus(radius);
    Rational ends =
        distance(curve.slope(from, meter), slope).max(distance(curve.slope(to, meter), slope));
    return from.signum() < 0 && to.signum() > 0
        ? ends.max(distance(curve.slope(Rational.ZERO, meter), slope))
        : ends;
  }

  private static Rational middle(Range range) {
    return range.lower().isInfinite() || range.upper().isInfinite()
        ? Rational.ZERO
        : range.lower().plus(range.upper()).scale(-1);
  }

  private static Rational distance(Range range, Rational from) {
    return range.lower().minus(from).abs().max(range.upper().minus(from).abs());
  }

  /** It is the one with the greater centre, and at most what the other can pass that by. */
  private static Affine greater(Affine first, Affine second) {
    Affine most = first.centre.compare(second.centre) >= 0 ? first : second;
    Affine result = new Affine(most.meter, most.centre);
    result.addMultiple(Rational.ONE, most);
    Rational overlap =
        first.radius().plus(second.radius()).minus(first.centre.minus(second.centre).abs());
    result.error = most.meter.count(result.error.plus(overlap.max(Rational.ZERO)));
    return result;
  }

  private static Affine product(List<Integer> factors, Affine[] point) {
    Affine result = point[0];
    for (int x : factors) {
      Affine next = new Affine(result.meter, Rational.ZERO);
      next.add(Rational.ONE, result, point[x]);
      result = next;
    }
    return result;
  }

  private void add(Rational weight, Affine a, Affine b) {
    centre = meter.count(centre.plus(meter.count(weight.times(a.centre).times(b.centre))));
    if (!a.isFixed() || !b.isFixed()) {
      addMultiple(weight.times(a.centre), b);
      addMultiple(weight.times(b.centre), a);
      error = meter.count(error.plus(weight.abs().times(a.radius()).times(b.radius())));
    }
  }

  /** Adds a multiple of all but the centre. */
  private void addMultiple(Rational weight, Affine other) {
    for (Map.Entry<Integer, Rational> slope : other.slopes.entrySet()) {
      meter.count(slopes.merge(slope.getKey(), weight.times(slope.getValue()), Rational::plus));
    }
    error = error.plus(weight.abs().times(other.error));
  }

  private boolean isFixed() {
    return slopes.isEmpty() && error.signum() == 0;
  }
}
