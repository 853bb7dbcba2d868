package io.quadcut.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial of degree at most two, with exact coefficients. Variable 0 is the constant 1, so
 * every term is a product of two variables.
 */
public final class Polynomial {
  /** Bounds the memory that one step can ask for. */
  private static final int MOST_TERMS = 5_000_000;

  private final Meter meter;
  private final Map<Pair, Rational> terms = new LinkedHashMap<>();

  /** The product of two variables, the smaller first. */
  public record Pair(int left, int right) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pair pair && left == pair.left && right == pair.right;
    }

    /** A record's own hash collides for most pairs of a dense matrix. */
    @Override
    public int hashCode() {
      return left * 0x9E3779B1 + right;
    }
  }

  Polynomial(Meter meter) {
    this.meter = meter;
  }

  static Polynomial variable(Meter meter, int x) {
    return new Polynomial(meter).add(Rational.ONE, 0, x);
  }

  /** Returns the terms, none of which is zero. */
  public Map<Pair, Rational> terms() {
    return terms;
  }

  Rational coefficient(int left, int right) {
    return terms.getOrDefault(new Pair(left, right), Rational.ZERO);
  }

  /** Adds weight x y, in place. */
  Polynomial add(Rational weight, int x, int y) {
    Rational sum =
        weight.signum() == 0
            ? weight
            : terms.merge(
                new Pair(Math.min(x, y), Math.max(x, y)), weight, Polynomial::sumOrNothing);
    meter.count(sum == null ? weight : sum);
    if (terms.size() > MOST_TERMS) {
      throw new Unreadable("a polynomial has more than " + MOST_TERMS + " terms");
    }
    return this;
  }

  /** Adds a multiple of another polynomial, in place. */
  Polynomial add(Rational weight, Polynomial other) {
    for (Map.Entry<Pair, Rational> term : other.terms.entrySet()) {
      add(weight.times(term.getValue()), term.getKey().left, term.getKey().right);
    }
    return this;
  }

  /** Adds a multiple of the product of two linear forms, in place. */
  Polynomial add(Rational weight, Polynomial first, Polynomial second) {
    Rejected.unless(first.isLinear() && second.isLinear(), "a factor is not linear");
    meter.foresee((long) first.terms.size() * second.terms.size());
    for (Map.Entry<Pair, Rational> a : first.terms.entrySet()) {
      Rational scaled = weight.times(a.getValue());
      for (Map.Entry<Pair, Rational> b : second.terms.entrySet()) {
        add(scaled.times(b.getValue()), a.getKey().right, b.getKey().right);
      }
    }
    return this;
  }

  /** Returns a new polynomial, sign (this - value). */
  Polynomial beyond(int sign, Rational value) {
    Rational weight = Rational.of(sign, 0);
    return new Polynomial(meter).add(weight, this).add(weight.times(value).negate(), 0, 0);
  }

  boolean isLinear() {
    meter.charge(terms.size());
    for (Pair pair : terms.keySet()) {
      if (pair.left != 0) {
        return false;
      }
    }
    return true;
  }

  boolean isSameAs(Polynomial other) {
    boolean isSame = terms.size() == other.terms.size();
    for (Map.Entry<Pair, Rational> term : terms.entrySet()) {
      isSame &=
          term.getValue().compare(other.terms.getOrDefault(term.getKey(), Rational.ZERO)) == 0;
    }
    return isSame;
  }

  private static @Nullable Rational sumOrNothing(Rational a, Rational b) {
    Rational sum = a.plus(b);
    return sum.signum() == 0 ? null : sum;
  }
}
