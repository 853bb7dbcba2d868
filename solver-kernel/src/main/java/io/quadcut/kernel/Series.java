package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Range;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Encloses exp, log, sine and cosine by their series, in fixed point. The series of exp and log
 * have positive terms, so rounding each operation one way gives a bound.
 */
final class Series {
  private static final int BITS = 176;

  /** Beyond this size of an argument, only its sign or the function's range is used. */
  private static final Rational FAR = Rational.of(1000, 0);

  /** The work of one series. */
  private static final int WORK = 200;

  private static final int MOST_KNOWN = 50_000;
  private static final BigInteger LN2_BELOW =
      twiceAtanh(Rational.ONE.over(Rational.of(3, 0)), false);
  private static final BigInteger LN2_ABOVE =
      twiceAtanh(Rational.ONE.over(Rational.of(3, 0)), true);

  private final Meter meter;

  /** A proof comes back to the same tangents and ends. */
  private final Map<List<Object>, Rational> known = new HashMap<>();

  Series(Meter meter) {
    this.meter = meter;
  }

  /** Returns a number that exp x is at most, or else at least. */
  Rational exp(Rational x, boolean isUp) {
    if (x.abs().compare(FAR) > 0) {
      return isUp == (x.signum() > 0)
          ? isUp ? Rational.INFINITY : Rational.ZERO
          : x.isInfinite() ? isUp ? Rational.ZERO : x : exp(isUp ? FAR.negate() : FAR, isUp);
    }
    return x.signum() == 0
        ? Rational.ONE
        : remembered(isUp ? "exp+" : "exp-", x, () -> expOfNear(x, isUp));
  }

  /** Does the same for the logarithm of a number that is not negative. */
  Rational log(Rational x, boolean isUp) {
    if (x.signum() == 0 || x.isInfinite()) {
      return x.isInfinite() ? x : Rational.MINUS_INFINITY;
    }
    return x.compare(Rational.ONE) == 0
        ? Rational.ZERO
        : remembered(isUp ? "log+" : "log-", x, () -> logOfPositive(x, isUp));
  }

  /** Encloses the sine, or else the cosine. */
  Range wave(Rational x, boolean isSine) {
    if (x.abs().compare(FAR) > 0) {
      return new Range(Rational.ONE.negate(), Rational.ONE);
    }
    Rational middle = remembered(isSine ? "sin" : "cos", x, () -> waveOfNear(x, isSine));
    Rational error = x.signum() == 0 ? Rational.ZERO : Rational.of(1, -BITS);
    return new Range(middle.minus(error), middle.plus(error));
  }

  private Rational remembered(String name, Rational x, Supplier<Rational> series) {
    List<Object> key = List.of(name, meter.count(x).parts());
    Rational value = known.get(key);
    if (value == null) {
      meter.charge(WORK);
      value = series.get();
      if (known.size() == MOST_KNOWN) {
        known.clear();
      }
      known.put(key, value);
    }
    return value;
  }

  /** Halves |x| until it is below 1/32, and squares the sum of the series as often. */
  private static Rational expOfNear(Rational x, boolean isUp) {
    boolean isSumUp = isUp == (x.signum() > 0);
    BigInteger slack = isSumUp ? BigInteger.ONE : BigInteger.ZERO;
    int halvings = Math.max(0, x.magnitude() + 6);
    BigInteger y = x.abs().scale(BITS - halvings).wholePart().add(slack);
    BigInteger sum = BigInteger.ONE.shiftLeft(BITS);
    BigInteger term = sum;
    for (long n = 1; term.bitLength() > 1; n++) {
      term = term.multiply(y).shiftRight(BITS).divide(BigInteger.valueOf(n)).add(slack);
      sum = sum.add(term);
    }
    sum = sum.add(slack); // The terms that are left add up to less than the last.
    int exponent = -BITS;
    for (int k = 0; k < halvings; k++) {
      sum = sum.multiply(sum);
      int dropped = sum.bitLength() - BITS;
      sum = sum.shiftRight(dropped).add(slack);
      exponent = 2 * exponent + dropped;
    }
    if (x.signum() > 0) {
      return Rational.of(sum, exponent);
    }
    BigInteger inverse = BigInteger.ONE.shiftLeft(2 * BITS).divide(sum);
    return Rational.of(isUp ? inverse.add(BigInteger.ONE) : inverse, -2 * BITS - exponent);
  }

  /** With x = m 2^e and m in [1, 2), it is e log 2 + 2 atanh((m - 1) / (m + 1)). */
  private static Rational logOfPositive(Rational x, boolean isUp) {
    int twos = x.magnitude();
    Rational m = x.scale(-twos);
    BigInteger ln2 = isUp == (twos > 0) ? LN2_ABOVE : LN2_BELOW;
    BigInteger one = BigInteger.ONE.shiftLeft(BITS);
    BigInteger fixed = m.scale(BITS).wholePart().add(isUp ? BigInteger.ONE : BigInteger.ZERO);
    BigInteger ratio = fixed.subtract(one).shiftLeft(BITS).divide(fixed.add(one));
    return Rational.of(
        twiceAtanh(Rational.of(ratio, -BITS), isUp).add(ln2.multiply(BigInteger.valueOf(twos))),
        -BITS);
  }

  /** Takes a number in [0, 1/3], which upward may have been rounded down by less than a unit. */
  private static BigInteger twiceAtanh(Rational z, boolean isUp) {
    BigInteger slack = isUp ? BigInteger.ONE : BigInteger.ZERO;
    BigInteger power = z.scale(BITS).wholePart().add(slack);
    BigInteger square = power.multiply(power).shiftRight(BITS).add(slack);
    BigInteger sum = BigInteger.ZERO;
    for (long n = 1; power.bitLength() > 1; n += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(n))).add(slack);
      power = power.multiply(square).shiftRight(BITS).add(slack);
    }
    return sum.add(slack.shiftLeft(1)).shiftLeft(1); // What is left is less than two units.
  }

  /**
   * Each of the fewer than 2^13 terms loses less than two units, which the later ones magnify by at
   * most exp |x|. The further bits cover that.
   */
  private Rational waveOfNear(Rational x, boolean isSine) {
    int size = x.abs().wholePart().intValueExact() + 1;
    meter.charge((long) size * size / 16 + 4L * size);
    int bits = BITS + 2 * size + 16;
    BigInteger y = x.abs().scale(bits).wholePart();
    BigInteger term = BigInteger.ONE.shiftLeft(bits);
    BigInteger sum = BigInteger.ZERO;
    for (long n = 0; term.signum() != 0; n++) {
      if ((n % 2 == 1) == isSine) {
        sum = n % 4 < 2 ? sum.add(term) : sum.subtract(term);
      }
      term = term.multiply(y).shiftRight(bits).divide(BigInteger.valueOf(n + 1));
    }
    BigInteger kept = sum.shiftRight(bits - BITS - 1);
    return Rational.of(isSine && x.signum() < 0 ? kept.negate() : kept, -BITS - 1);
  }
}
