package io.quadcut.cuts.formulas;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * Evaluates a formula to 60 digits. Sums, products and small powers of exact values stay exact.
 * Every other value counts the digits that it has lost, and the evaluation starts again in a higher
 * precision if too few are left. So (exp(x) - 1) / x is right at x = 1e-300 too.
 */
final class Oracle {
  private static final int DIGITS = 60;

  /** The first precision has room for the losses of an ordinary formula. */
  private static final int FIRST_PRECISION = 72;

  /** The cube of the least double is still seen beside 1. What cancels here is taken as zero. */
  private static final int LAST_PRECISION = 16 * FIRST_PRECISION;

  /** The loss of an exact value, which no cancellation makes positive. */
  private static final long EXACT = Long.MIN_VALUE / 4;

  private static final int LARGEST_EXACT_POWER = 8;

  /** Exponents are cut off here, beyond every double and within a BigDecimal's range. */
  private static final BigDecimal LARGEST_EXPONENT = BigDecimal.valueOf(100_000_000);

  private final BigDecimal[] point;
  private final MathContext context;
  private boolean tooCoarse;

  /** A number, and how many of the working precision's digits are in doubt. */
  private record Value(BigDecimal number, long lost) {
    boolean isExact() {
      return lost == EXACT;
    }

    int sign() {
      return number.signum();
    }

    /** Returns the decimal exponent of the error, plus the working precision. */
    long error() {
      return isExact() ? EXACT : magnitude(number) + lost;
    }
  }

  private Oracle(BigDecimal[] point, int precision) {
    this.point = point;
    context = new MathContext(precision);
  }

  static BigDecimal[] exact(double... point) {
    return Arrays.stream(point).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  /** Returns the value at a point, or throws {@link OutsideDomain}. */
  static BigDecimal value(Formula formula, BigDecimal... point) {
    for (int precision = FIRST_PRECISION; ; precision *= 2) {
      Oracle oracle = new Oracle(point, precision);
      try {
        BigDecimal value = oracle.of(formula).number();
        if (oracle.isFinal()) {
          return value;
        }
      } catch (OutsideDomain e) {
        if (oracle.isFinal()) {
          throw e;
        }
      }
    }
  }

  private boolean isFinal() {
    return !tooCoarse || context.getPrecision() >= LAST_PRECISION;
  }

  private Value of(Formula f) {
    return switch (f.operator()) {
      case CONSTANT -> new Value(new BigDecimal(f.number()), EXACT);
      case VARIABLE -> new Value(point[f.index()], EXACT);
      case DEFINED -> of(f.operand(0));
      case PLUS -> sum(of(f.operand(0)), of(f.operand(1)));
      case MINUS -> difference(f);
      case TIMES -> product(of(f.operand(0)), of(f.operand(1)));
      case OVER -> quotient(f, of(f.operand(0)), of(f.operand(1)));
      case POWER -> power(f, of(f.operand(0)));
      case VARIABLE_POWER -> exp(product(log(f, of(f.operand(0))), of(f.operand(1))));
      case NEGATE -> negative(of(f.operand(0)));
      case SQRT -> root(f, of(f.operand(0)));
      case EXP -> exp(of(f.operand(0)));
      case LOG -> log(f, of(f.operand(0)));
      case SIN -> wave(of(f.operand(0)), true);
      case COS -> wave(of(f.operand(0)), false);
      case TAN -> tan(f, of(f.operand(0)));
      case TANH -> tanh(f, of(f.operand(0)));
      case AT_MOST -> truth(difference(f).sign() <= 0);
      case AT_LEAST -> truth(difference(f).sign() >= 0);
      case ABOVE -> truth(difference(f).sign() > 0);
      case AND -> truth(holds(f.operand(0)) && holds(f.operand(1)));
      case OR -> truth(holds(f.operand(0)) || holds(f.operand(1)));
      case IF -> of(f.operand(holds(f.operand(0)) ? 1 : 2));
    };
  }

  private boolean holds(Formula condition) {
    return of(condition).sign() != 0;
  }

  private Value difference(Formula f) {
    return sum(of(f.operand(0)), negative(of(f.operand(1))));
  }

  private Value sum(Value a, Value b) {
    if (a.isExact() && b.isExact()) {
      return new Value(a.number().add(b.number()), EXACT);
    }
    return withError(a.number().add(b.number(), context), Math.max(a.error(), b.error()));
  }

  private Value product(Value a, Value b) {
    if (a.isExact() && (b.isExact() || a.sign() == 0) || b.isExact() && b.sign() == 0) {
      return new Value(a.number().multiply(b.number()), EXACT);
    }
    return rounded(a.number().multiply(b.number(), context), Math.max(a.lost(), b.lost()));
  }

  private Value quotient(Formula f, Value a, Value b) {
    require(b.sign() != 0, f, b);
    BigDecimal ratio = a.number().divide(b.number(), context);
    boolean exact =
        a.isExact() && b.isExact() && ratio.multiply(b.number()).compareTo(a.number()) == 0;
    return exact ? new Value(ratio, EXACT) : rounded(ratio, Math.max(a.lost(), b.lost()));
  }

  private Value power(Formula f, Value base) {
    double p = f.number();
    if (p != Math.rint(p)) {
      return p > 0 && base.sign() == 0
          ? base
          : exp(product(log(f, base), new Value(new BigDecimal(p), EXACT)));
    }
    int n = (int) Math.abs(p);
    Value power =
        base.isExact() && n <= LARGEST_EXACT_POWER
            ? new Value(base.number().pow(n), EXACT)
            : rounded(base.number().pow(n, context), base.lost() + (long) Math.log10(n));
    return p < 0 ? quotient(f, truth(true), power) : power;
  }

  private Value root(Formula f, Value a) {
    require(a.sign() >= 0, f, a);
    if (a.sign() == 0) {
      return a;
    }
    // The library starts from a double, so the argument is scaled into their range.
    int half = (int) (magnitude(a.number()) / 2);
    BigDecimal scaled = a.number().round(context).scaleByPowerOfTen(-2 * half);
    BigDecimal root = BigDecimalMath.sqrt(scaled, context).scaleByPowerOfTen(half);
    boolean exact = a.isExact() && root.multiply(root).compareTo(a.number()) == 0;
    return exact ? new Value(root, EXACT) : rounded(root, a.lost());
  }

  private Value exp(Value a) {
    if (a.isExact() && a.sign() == 0) {
      return truth(true);
    }
    BigDecimal x = a.number().min(LARGEST_EXPONENT).max(LARGEST_EXPONENT.negate());
    return rounded(
        BigDecimalMath.exp(x.round(context), context), Math.max(a.error(), magnitude(x)));
  }

  private Value log(Formula f, Value a) {
    require(a.sign() > 0, f, a);
    if (a.isExact() && a.number().compareTo(ONE) == 0) {
      return truth(false);
    }
    return withError(BigDecimalMath.log(a.number().round(context), context), Math.max(0, a.lost()));
  }

  private Value wave(Value a, boolean sine) {
    if (a.isExact() && a.sign() == 0) {
      return truth(!sine);
    }
    // Whole periods are removed with as many more digits as they take up.
    MathContext wide =
        new MathContext(context.getPrecision() + (int) Math.max(0, magnitude(a.number())) + 2);
    BigDecimal period = BigDecimalMath.pi(wide).multiply(BigDecimal.valueOf(2));
    BigDecimal turns = a.number().divide(period, wide).setScale(0, RoundingMode.HALF_EVEN);
    BigDecimal x = a.number().subtract(turns.multiply(period), context);
    return withError(
        sine ? BigDecimalMath.sin(x, context) : BigDecimalMath.cos(x, context),
        Math.max(0, a.error()));
  }

  private Value tan(Formula f, Value a) {
    return quotient(f, wave(a, true), wave(a, false));
  }

  private Value tanh(Formula f, Value a) {
    Value growth = exp(sum(a, a));
    return quotient(f, sum(growth, negative(truth(true))), sum(growth, truth(true)));
  }

  /** Returns a result whose error is absolute, so that it loses the more the smaller it is. */
  private Value withError(BigDecimal number, long error) {
    return rounded(
        number, number.signum() == 0 ? context.getPrecision() : error - magnitude(number));
  }

  private Value rounded(BigDecimal number, long lost) {
    tooCoarse |= lost > context.getPrecision() - DIGITS;
    return new Value(number, Math.max(0, lost));
  }

  private static Value negative(Value a) {
    return new Value(a.number().negate(), a.lost());
  }

  private static Value truth(boolean holds) {
    return new Value(holds ? ONE : ZERO, EXACT);
  }

  private static void require(boolean inside, Formula f, Value argument) {
    if (!inside) {
      throw new OutsideDomain(f, argument.number().doubleValue());
    }
  }

  private static long magnitude(BigDecimal number) {
    return number.signum() == 0 ? 0 : (long) number.precision() - number.scale();
  }
}
