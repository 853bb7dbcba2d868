package io.quadcut.internal.expression;

import io.quadcut.kernel.Rational;
import io.quadcut.numerics.Exact;
import io.quadcut.stop.Watch;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What the doubles of a model stand for in its file, where 0.1 is a tenth.
 *
 * <p>It is recorded while the file is read once more. Readers and builders fold two numbers only
 * where that is exact in doubles, and ask this class whether it is, so the results are recorded
 * too. A double that stands for two numbers, or that has come about in another way, has no meaning.
 */
public final class Literals {
  /** Knows no double. */
  public static final Literals UNKNOWN = new Literals(false);

  private static final int LONGEST = 400;
  private static final AtomicInteger RECORDINGS = new AtomicInteger();
  private static final ThreadLocal<@Nullable Literals> CURRENT = new ThreadLocal<>();

  /** By magnitude. Whole numbers stand for themselves, or else nothing is known. */
  private final Map<Double, Optional<Rational>> meanings = new HashMap<>();

  private boolean isKnown;

  private Literals(boolean isKnown) {
    this.isKnown = isKnown;
  }

  /** Records a reading on this thread. */
  public static Literals of(Runnable reading) {
    Literals literals = new Literals(true);
    CURRENT.set(literals);
    RECORDINGS.incrementAndGet();
    try {
      reading.run();
    } finally {
      RECORDINGS.decrementAndGet();
      CURRENT.remove();
    }
    return literals;
  }

  /** Returns the number that a finite double stands for, if that is known. */
  public Optional<Rational> meaning(double value) {
    double size = Math.abs(value);
    Optional<Rational> known = meanings.get(size);
    if (known == null) {
      boolean isPlain = Exact.isWhole(size) || size == Math.scalb(1.0, Math.getExponent(size));
      known = isPlain ? Optional.of(Rational.of(size)) : Optional.empty();
    }
    return !isKnown ? Optional.empty() : value < 0 ? known.map(Rational::negate) : known;
  }

  /** Notes that a double was read from a decimal without a sign. */
  public static void noteDecimal(double value, String text, int from, int to) {
    Literals literals = current();
    if (literals != null && Double.isFinite(value)) {
      literals.record(value, decimal(value, text.substring(from, to)));
    }
  }

  /** Notes that a double was read as such. */
  public static void noteBinary(double value) {
    Literals literals = current();
    if (literals != null && Double.isFinite(value)) {
      literals.record(value, Optional.of(Rational.of(value)));
    }
  }

  /** Returns whether a + b is a double, which may then take their place. */
  public static boolean isSum(double a, double b) {
    boolean isExact = Exact.isSum(a, b);
    if (isExact) {
      plus(a, b);
    }
    return isExact;
  }

  /** Returns whether a b is a double, likewise. */
  public static boolean isProduct(double a, double b) {
    boolean isExact = Exact.isProduct(a, b);
    if (isExact) {
      times(a, b);
    }
    return isExact;
  }

  /** Returns whether a / b is a double, likewise. */
  public static boolean isQuotient(double a, double b) {
    boolean isExact = Exact.areEqualProducts(a / b, b, a, 1);
    Literals literals = current();
    if (literals != null && isExact && b != 1) {
      literals.record(a / b, literals.use(a).flatMap(x -> literals.use(b).map(x::over)));
    }
    return isExact;
  }

  /** Returns the rounded a + b, which is to stand for the exact one. */
  public static double plus(double a, double b) {
    Literals literals = current();
    if (literals != null && a != 0 && b != 0 && Double.isFinite(a + b)) {
      literals.record(a + b, literals.use(a).flatMap(x -> literals.use(b).map(x::plus)));
    }
    return a + b;
  }

  /** Returns the rounded a b, likewise. */
  public static double times(double a, double b) {
    Literals literals = current();
    if (literals != null && !isTrivial(a) && !isTrivial(b) && Double.isFinite(a * b)) {
      literals.record(a * b, literals.use(a).flatMap(x -> literals.use(b).map(x::times)));
    }
    return a * b;
  }

  private static boolean isTrivial(double factor) {
    return factor == 0 || Math.abs(factor) == 1;
  }

  private static @Nullable Literals current() {
    return RECORDINGS.get() == 0 ? null : CURRENT.get();
  }

  /** A number that underflows may have any exponent, so only its digits are looked at. */
  private static Optional<Rational> decimal(double value, String text) {
    if (value == 0) {
      boolean isZero = text.chars().takeWhile(c -> c <= '9').allMatch(c -> c <= '0');
      return isZero ? Optional.of(Rational.ZERO) : Optional.empty();
    }
    return text.length() > LONGEST
        ? Optional.empty()
        : Optional.of(Rational.of(new BigDecimal(text.replace('D', 'e').replace('d', 'e'))));
  }

  /** Returns an operand's meaning, which must then stay. */
  private Optional<Rational> use(double operand) {
    Optional<Rational> meaning = meaning(operand);
    if (meaning.isPresent()) {
      record(operand, meaning);
    }
    return meaning;
  }

  private void record(double value, Optional<Rational> meaning) {
    Watch.step(2);
    double size = Math.abs(value);
    Optional<Rational> signed = value < 0 ? meaning.map(Rational::negate) : meaning;
    if (Exact.isWhole(size)) {
      isKnown &= agree(signed, Optional.of(Rational.of(size)));
    } else {
      meanings.merge(size, signed, (old, next) -> agree(old, next) ? old : Optional.empty());
    }
  }

  private static boolean agree(Optional<Rational> a, Optional<Rational> b) {
    return a.isPresent() && b.isPresent() && a.get().compare(b.get()) == 0;
  }
}
