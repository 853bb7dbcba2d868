package io.quadcut.kernel;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/**
 * An exact number m 2^e / d with an odd d, or an infinity. Zero times infinity is zero, as it is
 * for the ends of intervals. Sums and products are not reduced, so those of doubles and decimals
 * need no greatest common divisor.
 */
public final class Rational {
  public static final Rational ZERO = of(0, 0);
  public static final Rational ONE = of(1, 0);
  public static final Rational INFINITY = new Rational(BigInteger.ONE, 0, BigInteger.ONE, true);
  public static final Rational MINUS_INFINITY = INFINITY.negate();

  /** The bits of a quotient, beyond which it is rounded in the safe direction. */
  private static final int QUOTIENT_BITS = 128;

  private static final int DOUBLE_BITS = 53;
  private static final int LEAST_EXPONENT = -1074;

  /** A number with no more binary places is as short in decimals. */
  private static final int FEW_PLACES = 10;

  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private final BigInteger mantissa;
  private final int exponent;
  private final BigInteger odd;
  private final boolean infinite;

  private Rational(BigInteger mantissa, int exponent, BigInteger odd, boolean infinite) {
    this.mantissa = mantissa;
    this.exponent = exponent;
    this.odd = odd;
    this.infinite = infinite;
  }

  /** Returns mantissa 2^exponent. */
  public static Rational of(long mantissa, int exponent) {
    return of(BigInteger.valueOf(mantissa), exponent);
  }

  static Rational of(BigInteger mantissa, int exponent) {
    return new Rational(mantissa, exponent, BigInteger.ONE, false);
  }

  /** Returns the very number that a double is. It must not be NaN. */
  public static Rational of(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? INFINITY : MINUS_INFINITY;
    }
    int exponent = Math.getExponent(value) - 52;
    long mantissa = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    return mantissa == 0 ? ZERO : of(mantissa >> zeros, exponent + zeros);
  }

  /** Returns the very number that a decimal is. */
  public static Rational of(BigDecimal value) {
    int places = value.scale();
    BigInteger digits = value.unscaledValue();
    if (places <= 0) {
      return of(digits.multiply(FIVE.pow(-places)), -places);
    }
    int fives = places;
    for (; fives > 0 && digits.remainder(FIVE).signum() == 0; fives--) {
      digits = digits.divide(FIVE);
    }
    return new Rational(digits, -places, FIVE.pow(fives), false);
  }

  public int signum() {
    return mantissa.signum();
  }

  public boolean isInfinite() {
    return infinite;
  }

  public boolean isWhole() {
    return !infinite
        && (signum() == 0
            || (exponent + mantissa.getLowestSetBit() >= 0
                && (isDyadic() || mantissa.remainder(odd).signum() == 0)));
  }

  public Rational negate() {
    return new Rational(mantissa.negate(), exponent, odd, infinite);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational plus(Rational other) {
    if (infinite && other.infinite && signum() != other.signum()) {
      throw new ArithmeticException("infinity minus infinity");
    }
    if (infinite || other.signum() == 0) {
      return this;
    }
    if (other.infinite || signum() == 0) {
      return other;
    }
    int common = Math.min(exponent, other.exponent);
    if (odd.equals(other.odd)) {
      return new Rational(scaledTo(common).add(other.scaledTo(common)), common, odd, false);
    }
    return odd.compareTo(other.odd) > 0
        ? plusCoarser(other, common)
        : other.plusCoarser(this, common);
  }

  /** Among decimals, the smaller denominator divides the larger. */
  private Rational plusCoarser(Rational other, int common) {
    BigInteger[] parts =
        other.isDyadic()
            ? new BigInteger[] {odd, BigInteger.ZERO}
            : odd.divideAndRemainder(other.odd);
    if (parts[1].signum() == 0) {
      return new Rational(
          scaledTo(common).add(other.scaledTo(common).multiply(parts[0])), common, odd, false);
    }
    BigInteger shared = other.odd.gcd(parts[1]);
    BigInteger missing = other.odd.divide(shared);
    return new Rational(
        scaledTo(common).multiply(missing).add(other.scaledTo(common).multiply(odd.divide(shared))),
        common,
        odd.multiply(missing),
        false);
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return ZERO;
    }
    if (infinite || other.infinite) {
      return signum() == other.signum() ? INFINITY : MINUS_INFINITY;
    }
    return new Rational(
        mantissa.multiply(other.mantissa),
        Math.addExact(exponent, other.exponent),
        isDyadic() ? other.odd : other.isDyadic() ? odd : odd.multiply(other.odd),
        false);
  }

  /** Returns the reduced quotient of two finite numbers, of which the second is not zero. */
  public Rational over(Rational divisor) {
    int twos = divisor.mantissa.getLowestSetBit();
    Rational inverse =
        new Rational(
            divisor.signum() < 0 ? divisor.odd.negate() : divisor.odd,
            -divisor.exponent - twos,
            divisor.mantissa.abs().shiftRight(twos),
            false);
    return times(inverse).reduced();
  }

  /** Returns the same number in its lowest terms. */
  public Rational reduced() {
    if (signum() == 0) {
      return ZERO;
    }
    int twos = mantissa.getLowestSetBit();
    BigInteger shared = isDyadic() ? odd : mantissa.gcd(odd);
    return new Rational(
        mantissa.shiftRight(twos).divide(shared), exponent + twos, odd.divide(shared), infinite);
  }

  /** Returns this times 2^power. */
  public Rational scale(int power) {
    return new Rational(mantissa, Math.addExact(exponent, power), odd, infinite);
  }

  /** Returns a number that the quotient of two positive finite numbers does not exceed. */
  Rational divideUp(Rational divisor) {
    BigInteger below = divisor.mantissa.multiply(odd);
    int shift = QUOTIENT_BITS + below.bitLength();
    BigInteger[] parts = mantissa.multiply(divisor.odd).shiftLeft(shift).divideAndRemainder(below);
    return of(
        parts[0].add(BigInteger.valueOf(parts[1].signum())), exponent - shift - divisor.exponent);
  }

  public Rational floor() {
    if (infinite || (exponent >= 0 && isDyadic())) {
      return this;
    }
    BigInteger whole = mantissa.shiftLeft(exponent);
    return of(isDyadic() ? whole : whole.subtract(whole.mod(odd)).divide(odd), 0);
  }

  /** Returns the floor of a finite number. */
  BigInteger wholePart() {
    Rational whole = floor();
    return whole.mantissa.shiftLeft(whole.exponent);
  }

  /** Returns the e for which its size, which is finite and not 0, lies in [2^e, 2^(e + 1)). */
  int magnitude() {
    int guess = mantissa.abs().bitLength() - odd.bitLength() + exponent;
    return abs().compare(of(1, guess)) >= 0 ? guess : guess - 1;
  }

  /** Returns a key that is equal only for equal numbers. */
  List<Object> parts() {
    return List.of(mantissa, exponent, odd, infinite);
  }

  public Rational ceil() {
    return negate().floor().negate();
  }

  /** Returns the sign of this minus another. */
  public int compare(Rational other) {
    if (infinite || other.infinite) {
      return Integer.compare(infinite ? signum() : 0, other.infinite ? other.signum() : 0);
    }
    if (signum() != other.signum()) {
      return Integer.compare(signum(), other.signum());
    }
    int common = Math.min(exponent, other.exponent);
    return odd.equals(other.odd)
        ? scaledTo(common).compareTo(other.scaledTo(common))
        : scaledTo(common).multiply(other.odd).compareTo(other.scaledTo(common).multiply(odd));
  }

  public Rational min(Rational other) {
    return compare(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compare(other) >= 0 ? this : other;
  }

  /** Returns the greatest double that is not above it. */
  public double doubleBelow() {
    double nearest = toDouble();
    return of(nearest).compare(this) > 0 ? Math.nextDown(nearest) : nearest;
  }

  /** Returns the least double that is not below it. */
  public double doubleAbove() {
    return 0 - negate().doubleBelow();
  }

  /** Returns the nearest double. */
  public double toDouble() {
    if (infinite || signum() == 0) {
      return infinite ? signum() * Double.POSITIVE_INFINITY : 0;
    }
    int shift = Math.max(0, DOUBLE_BITS + 3 + odd.bitLength() - mantissa.bitLength());
    BigInteger[] parts = mantissa.abs().shiftLeft(shift).divideAndRemainder(odd);
    int dropped = Math.max(parts[0].bitLength() - DOUBLE_BITS, LEAST_EXPONENT - exponent + shift);
    long kept = parts[0].shiftRight(dropped).longValue();
    boolean isTie = parts[1].signum() == 0 && parts[0].getLowestSetBit() == dropped - 1;
    kept += parts[0].testBit(dropped - 1) && (!isTie || kept % 2 == 1) ? 1 : 0;
    return signum() * Math.scalb((double) kept, exponent - shift + dropped) + 0.0;
  }

  /** Returns the bits of its numerator and denominator, the power of two aside. */
  public int bits() {
    return mantissa.bitLength() + odd.bitLength();
  }

  int oddBits() {
    return odd.bitLength();
  }

  /** Returns the size of its power of two. */
  public int places() {
    return Math.abs(exponent);
  }

  private boolean isDyadic() {
    return odd.bitLength() == 1;
  }

  private BigInteger scaledTo(int lesserExponent) {
    return mantissa.shiftLeft(exponent - lesserExponent);
  }

  /** Spells it exactly, as a certificate does. */
  @Override
  public String toString() {
    if (infinite) {
      return signum() > 0 ? "inf" : "-inf";
    }
    Rational lowest = reduced();
    if (lowest.isDyadic() && (lowest.exponent < -FEW_PLACES || lowest.exponent > DOUBLE_BITS)) {
      return lowest.mantissa + "p" + lowest.exponent;
    }
    BigInteger above = lowest.mantissa.shiftLeft(Math.max(0, lowest.exponent));
    BigInteger below = lowest.odd.shiftLeft(Math.max(0, -lowest.exponent));
    int fives = (int) Math.ceil((lowest.oddBits() - 1) * Math.log(2) / Math.log(5));
    if (!FIVE.pow(fives).equals(lowest.odd)) {
      return above + "/" + below;
    }
    int places = Math.max(fives, -lowest.exponent);
    BigInteger digits = above.multiply(BigInteger.TEN.pow(places)).divide(below);
    return new BigDecimal(digits, places).toString().replace('E', 'e');
  }
}
