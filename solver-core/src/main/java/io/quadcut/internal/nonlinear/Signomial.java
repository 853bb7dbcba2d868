package io.quadcut.internal.nonlinear;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A coefficient times a product of powers with any real exponents other than 0. */
record Signomial(double coefficient, SortedMap<Base, Double> exponents) {
  static Signomial of(double value) {
    return new Signomial(value, new TreeMap<>());
  }

  static Signomial of(Base base) {
    return new Signomial(1, new TreeMap<>(Map.of(base, 1.0)));
  }

  Signomial times(double factor) {
    return new Signomial(coefficient * factor, exponents);
  }

  Signomial times(Signomial other) {
    SortedMap<Base, Double> merged = new TreeMap<>(exponents);
    other.exponents.forEach((base, exponent) -> merged.merge(base, exponent, Double::sum));
    merged.values().removeIf(exponent -> exponent == 0);
    return new Signomial(coefficient * other.coefficient, merged);
  }

  /** Returns a power, which must be whole unless {@link #isNonnegative}. */
  Signomial power(double p) {
    SortedMap<Base, Double> raised = new TreeMap<>(exponents);
    raised.replaceAll((base, exponent) -> exponent * p);
    return new Signomial(Math.pow(coefficient, p), raised);
  }

  /** Returns the product of the powers that pass a test, without the coefficient. */
  Signomial only(BiPredicate<Base, Double> test) {
    SortedMap<Base, Double> kept = new TreeMap<>(exponents);
    kept.entrySet().removeIf(power -> !test.test(power.getKey(), power.getValue()));
    return new Signomial(1, kept);
  }

  Signomial unit() {
    return new Signomial(1, exponents);
  }

  int size() {
    return exponents.size();
  }

  Base first() {
    return exponents.firstKey();
  }

  double exponent(Base base) {
    return exponents.getOrDefault(base, 0.0);
  }

  double degree() {
    return exponents.values().stream().mapToDouble(exponent -> exponent).sum();
  }

  /** Returns whether neither the coefficient nor a base can be negative. */
  boolean isNonnegative() {
    return coefficient > 0 && exponents.keySet().stream().allMatch(Base::isNonnegative);
  }

  /** Returns whether it is a multiple of one base. */
  boolean isBase() {
    return size() == 1 && degree() == 1;
  }

  boolean isPolynomial() {
    return exponents.values().stream()
        .allMatch(exponent -> exponent > 0 && exponent == Math.rint(exponent));
  }

  // The methods that Java would generate take 20 ms to link, a tenth of a small solve.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Signomial that
        && Double.compare(coefficient, that.coefficient) == 0
        && exponents.equals(that.exponents);
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(coefficient) + exponents.hashCode();
  }
}
