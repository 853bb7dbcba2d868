package io.quadcut.internal.calculus;

import static io.quadcut.internal.expression.RangeArithmetic.negate;
import static io.quadcut.internal.expression.RangeArithmetic.plus;
import static io.quadcut.internal.expression.RangeArithmetic.point;
import static io.quadcut.internal.expression.RangeArithmetic.reciprocal;
import static io.quadcut.internal.expression.RangeArithmetic.square;
import static io.quadcut.internal.expression.RangeArithmetic.times;

import io.quadcut.function.Asin;
import io.quadcut.function.Atan;
import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Logistic;
import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.Tanh;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.function.XLogX;
import io.quadcut.numerics.Exact;
import java.util.Arrays;
import java.util.Set;

/**
 * Enclosures of the Taylor coefficients f^(k)(u) / k! of the built-in functions, for u in a range.
 */
public final class Expansions {
  private static final Set<Class<?>> KNOWN =
      Set.of(
          Exp.class,
          Log.class,
          Power.class,
          Sin.class,
          Cos.class,
          Tan.class,
          Tanh.class,
          Logistic.class,
          Softplus.class,
          XLogX.class,
          Atan.class,
          Asin.class);

  /** Up to here a whole power is a product, which is exact where it can be. */
  private static final int LONGEST_PRODUCT = 32;

  private Expansions() {}

  static boolean knows(UnivariateFunction f) {
    return KNOWN.contains(f.getClass());
  }

  /** Returns the first coefficients, for a range that is not empty and lies within the domain. */
  public static Range[] of(UnivariateFunction f, Range u, int count) {
    Range[] c = new Range[count];
    c[0] = image(f, u);
    if (count == 1) {
      return c;
    }
    if (f instanceof Exp) {
      for (int k = 1; k < count; k++) {
        c[k] = over(c[k - 1], k);
      }
    } else if (f instanceof Sin || f instanceof Cos) {
      c[1] = f instanceof Sin ? image(new Cos(), u) : negate(image(new Sin(), u));
      for (int k = 2; k < count; k++) {
        c[k] = over(c[k - 2], -k * (k - 1));
      }
    } else if (f instanceof Power power) {
      Range binomial = point(1);
      for (int k = 1; k < count; k++) {
        binomial = over(times(binomial, plus(point(power.exponent()), point(1 - k))), k);
        c[k] = Series.isZero(binomial) ? binomial : times(binomial, lowered(power, u, k));
      }
    } else if (f instanceof Tan || f instanceof Tanh || f instanceof Logistic) {
      solveRiccati(f, u, c);
    } else {
      Range[] slope = ofDerivative(f, u, count - 1);
      for (int k = 1; k < count; k++) {
        c[k] = over(slope[k - 1], k);
      }
    }
    return c;
  }

  /** Returns the values, which are exact where a function has a whole one by its definition. */
  static Range image(UnivariateFunction f, Range u) {
    if (f instanceof Power power) {
      return power(u, power.exponent());
    }
    double special = f instanceof Log || f instanceof XLogX ? 1 : 0;
    if (u.lower() == special && u.upper() == special && !(f instanceof Softplus)) {
      return point(f.value(special) + 0.0);
    }
    Range image = f.image(u);
    if (f instanceof Exp && (u.lower() == 0 || u.upper() == 0)) {
      return u.lower() == 0 ? new Range(1, image.upper()) : new Range(image.lower(), 1);
    }
    return image.isEmpty() ? Range.ALL : image;
  }

  static Range power(Range u, double p) {
    if (p == 0 || p == 1 || (u.lower() == 1 && u.upper() == 1)) {
      return p == 1 ? u : point(1);
    }
    if (p != Math.rint(p) || Math.abs(p) > LONGEST_PRODUCT) {
      Range image = new Power(p).image(u);
      return image.isEmpty() ? Range.ALL : image;
    }
    if (p < 0) {
      return reciprocal(power(u, -p));
    }
    if (p % 2 == 0) {
      return square(power(u, p / 2));
    }
    return new Range(oddPower(u.lower(), p).lower(), oddPower(u.upper(), p).upper());
  }

  static Range over(Range a, double divisor) {
    return times(a, reciprocal(point(divisor)));
  }

  private static Range oddPower(double u, double p) {
    return Double.isInfinite(u) ? point(u) : times(point(u), power(point(u), p - 1));
  }

  /** Returns u^(p - k), whose exponent need not be a double. */
  private static Range lowered(Power f, Range u, int k) {
    return Exact.isSum(f.exponent(), -k)
        ? power(u, f.exponent() - k)
        : times(power(u, f.exponent()), power(u, -k));
  }

  /** These three solve y' = a + b y + c y^2, which gives each coefficient from the earlier ones. */
  private static void solveRiccati(UnivariateFunction f, Range u, Range[] y) {
    double c = f instanceof Tan ? 1 : -1;
    if (f instanceof Tan) {
      y[1] = plus(point(1), square(y[0]));
    } else {
      Range v = f instanceof Tanh ? times(point(2), u) : u;
      y[1] = times(image(new Logistic(), v), image(new Logistic(), negate(v)));
      y[1] = times(point(f instanceof Tanh ? 4 : 1), y[1].meet(new Range(0, 0.25)));
    }
    Range growth = plus(point(f instanceof Logistic ? 1 : 0), times(point(2 * c), y[0]));
    for (int k = 1; k + 1 < y.length; k++) {
      Range sum = times(growth, y[k]);
      for (int i = 1; i < k; i++) {
        sum = plus(sum, times(point(c), times(y[i], y[k - i])));
      }
      y[k + 1] = over(sum, k + 1);
    }
  }

  private static Range[] ofDerivative(UnivariateFunction f, Range u, int count) {
    if (f instanceof Log || f instanceof Softplus) {
      return of(f instanceof Log ? new Power(-1) : new Logistic(), u, count);
    }
    if (f instanceof XLogX) {
      Range[] c = of(new Log(), u, count);
      c[0] = plus(c[0], point(1));
      return c;
    }
    // The derivative of atan is (1 + u^2)^-1, and that of asin is (1 - u^2)^-0.5.
    Range sign = point(f instanceof Atan ? 1 : -1);
    Range[] base = new Range[Math.max(3, count)];
    Arrays.fill(base, point(0));
    base[0] = plus(point(1), times(sign, square(u))).meet(Range.NONNEGATIVE);
    base[1] = times(sign, times(point(2), u));
    base[2] = sign;
    return Series.compose(
        of(new Power(f instanceof Atan ? -1 : -0.5), base[0], count), Arrays.copyOf(base, count));
  }
}
