package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Range;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A function of one variable. At an end of its domain, a value or a slope is the limit from the
 * right of 0, or from within.
 *
 * @param kind which function it is
 * @param exponent that of a power, which is neither 0 nor 1
 */
public record Curve(Kind kind, Rational exponent) {
  /** A sine's range is halved at most so often. */
  private static final int DEEPEST = 60;

  /** A whole exponent up to this size is computed exactly. */
  private static final Rational SMALL_POWER = Rational.of(16, 0);

  static final Curve RECIPROCAL = new Curve(Kind.POWER, Rational.ONE.negate());

  /** The functions. */
  public enum Kind {
    EXP,
    LOG,
    POWER,
    SIN,
    COS
  }

  private record Piece(Rational from, Rational to, int depth) {}

  static Curve of(Kind kind) {
    return new Curve(kind, Rational.ZERO);
  }

  public boolean isPeriodic() {
    return kind == Kind.SIN || kind == Kind.COS;
  }

  /** Returns whether it has no value at negative arguments. */
  boolean needsSign() {
    return kind == Kind.LOG || (kind == Kind.POWER && !exponent.isWhole());
  }

  boolean hasPole() {
    return kind == Kind.LOG || exponent.signum() < 0;
  }

  /** Returns whether it has a value everywhere between two finite numbers. */
  boolean isDefined(Rational from, Rational to) {
    return !(needsSign() && from.signum() < 0)
        && !(hasPole() && from.signum() <= 0 && to.signum() >= 0);
  }

  /** Returns the inverse of one that is not periodic, for the arguments that are not negative. */
  Curve inverse() {
    return kind == Kind.POWER
        ? new Curve(kind, Rational.ONE.over(exponent))
        : of(kind == Kind.EXP ? Kind.LOG : Kind.EXP);
  }

  Range value(Rational x, Meter meter) {
    Series series = meter.series();
    return switch (kind) {
      case EXP -> new Range(series.exp(x, false), series.exp(x, true));
      case LOG -> new Range(series.log(x, false), series.log(x, true));
      case POWER -> power(x, exponent, meter);
      case SIN, COS -> series.wave(x, kind == Kind.SIN);
    };
  }

  Range slope(Rational x, Meter meter) {
    return switch (kind) {
      case EXP -> value(x, meter);
      case LOG -> RECIPROCAL.value(x, meter);
      case POWER -> power(x, exponent.minus(Rational.ONE), meter).times(exponent);
      case SIN -> meter.series().wave(x, false);
      case COS -> meter.series().wave(x, true).times(Rational.ONE.negate());
    };
  }

  /**
   * Returns whether sign f(x) - slope x is shown to be at least a level, wherever x has a value.
   */
  public boolean isAbove(int sign, Rational slope, Rational level, Range x, Meter meter) {
    Line line = new Line(Rational.of(sign, 0), slope, level, meter);
    if (isPeriodic()) {
      return isAboveWave(line, x);
    }
    if (kind == Kind.EXP) {
      return isAboveArc(line, x.lower(), x.upper());
    }
    Rational parity = Rational.of(exponent.scale(-1).isWhole() ? sign : -sign, 0);
    return isAboveArc(line, x.lower().max(Rational.ZERO), x.upper())
        && (needsSign()
            || isAboveArc(
                new Line(parity, slope.negate(), level, meter),
                x.upper().negate().max(Rational.ZERO),
                x.lower().negate()));
  }

  private record Line(Rational sign, Rational slope, Rational level, Meter meter) {}

  /** On this range the function is convex or concave, and so the least value is at few places. */
  private boolean isAboveArc(Line line, Rational from, Rational to) {
    if (from.compare(to) > 0 || (hasPole() && to.signum() == 0)) {
      return true;
    }
    int bend =
        kind == Kind.POWER
            ? exponent.times(exponent.minus(Rational.ONE)).signum()
            : kind == Kind.EXP ? 1 : -1;
    if (bend != line.sign.signum()) {
      return (from.isInfinite() ? isFalling(line, from) : reaches(line, from))
          && (to.isInfinite() ? isRising(line, to) : reaches(line, to));
    }
    if (isRising(line, from) || isFalling(line, to)) {
      return reaches(line, isRising(line, from) ? from : to);
    }
    Rational steepness = line.slope.times(line.sign);
    return (kind == Kind.POWER ? steepness.times(exponent) : steepness).signum() > 0
        && intercept(steepness, line.meter).times(line.sign).lower().compare(line.level) >= 0;
  }

  /** Encloses the intercept of the tangent that has some slope. */
  private Range intercept(Rational slope, Meter meter) {
    if (kind == Kind.POWER) {
      Rational less = exponent.minus(Rational.ONE);
      return power(slope.over(exponent), exponent.over(less), meter).times(less.negate());
    }
    Range negated = of(Kind.LOG).value(slope, meter).times(Rational.ONE.negate());
    return kind == Kind.EXP
        ? negated.plus(Rational.ONE).times(slope)
        : negated.plus(Rational.ONE.negate());
  }

  /** Its second derivative is at most 1, so it dips below a chord by at most width^2 / 8. */
  private boolean isAboveWave(Line line, Range x) {
    Deque<Piece> open = new ArrayDeque<>(List.of(new Piece(x.lower(), x.upper(), 0)));
    while (!open.isEmpty()) {
      Piece piece = open.pop();
      Rational most = line.slope.times(piece.from).max(line.slope.times(piece.to));
      if (line.meter.count(most.plus(Rational.ONE).negate()).compare(line.level) >= 0) {
        continue;
      }
      if (piece.from.isInfinite() || piece.to.isInfinite() || piece.depth == DEEPEST) {
        return false;
      }
      Rational room = least(line, piece.from).min(least(line, piece.to)).minus(line.level);
      Rational width = piece.to.minus(piece.from);
      if (room.signum() < 0) {
        return false;
      }
      if (width.times(width).scale(-3).compare(room) > 0) {
        Rational middle = piece.from.plus(piece.to).scale(-1);
        open.push(new Piece(piece.from, middle, piece.depth + 1));
        open.push(new Piece(middle, piece.to, piece.depth + 1));
      }
    }
    return true;
  }

  private boolean reaches(Line line, Rational x) {
    return least(line, x).compare(line.level) >= 0;
  }

  private Rational least(Line line, Rational x) {
    Rational own = value(x, line.meter).times(line.sign).lower();
    Rational other = line.slope.times(x).negate();
    return own.isInfinite() && other.isInfinite()
        ? own.min(other)
        : line.meter.count(own.plus(other));
  }

  private boolean isRising(Line line, Rational x) {
    return slope(x, line.meter).times(line.sign).lower().compare(line.slope) >= 0;
  }

  private boolean isFalling(Line line, Rational x) {
    return slope(x, line.meter).times(line.sign).upper().compare(line.slope) <= 0;
  }

  /** The base may be negative only under a whole exponent. */
  private static Range power(Rational x, Rational p, Meter meter) {
    if (x.signum() == 0 || x.isInfinite()) {
      Rational limit = x.isInfinite() == (p.signum() > 0) ? Rational.INFINITY : Rational.ZERO;
      return new Range(limit, limit);
    }
    if (p.isWhole() && p.abs().compare(SMALL_POWER) <= 0) {
      Rational base = p.signum() > 0 ? x : Rational.ONE.over(x);
      Rational exact = Rational.ONE;
      for (int k = p.abs().wholePart().intValueExact(); k > 0; k--) {
        exact = meter.count(exact.times(base));
      }
      return new Range(exact, exact);
    }
    Range log = of(Kind.LOG).value(x.abs(), meter).times(p);
    Range size =
        new Range(meter.series().exp(log.lower(), false), meter.series().exp(log.upper(), true));
    return x.signum() > 0 || p.scale(-1).isWhole() ? size : size.times(Rational.ONE.negate());
  }
}
