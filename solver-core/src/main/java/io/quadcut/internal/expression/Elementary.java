package io.quadcut.internal.expression;

import io.quadcut.function.Cos;
import io.quadcut.function.Exp;
import io.quadcut.function.Log;
import io.quadcut.function.Logistic;
import io.quadcut.function.Power;
import io.quadcut.function.Range;
import io.quadcut.function.SignedPower;
import io.quadcut.function.Sin;
import io.quadcut.function.Tan;
import io.quadcut.function.Tanh;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.function.XLogX;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Exact;
import io.quadcut.stop.Watch;

/**
 * Functions of a {@link Ball}: any to the accuracy that it promises, and some to about 28 digits.
 */
final class Elementary {
  /** What {@link UnivariateFunction} promises of values and of derivatives. */
  private static final double VALUE_ERROR = 1e-14;

  private static final double SLOPE_ERROR = 1e-12;

  /** A tangent serves within this share of the distance at which a function may turn. */
  private static final double NEAR = 1e-4;

  private static final Ball LOG_TWO = new Ball(0.6931471805599453, 2.3190468138462996e-17, 1e-33);
  private static final Ball HALF_PI = new Ball(1.5707963267948966, 6.123233995736766e-17, 2e-33);

  /** For arguments up to 1, the series of exp, sin and cos have converged after so many terms. */
  private static final int TERMS = 30;

  /** Beyond this an exponential nears the ends of the doubles. */
  private static final double LARGEST_EXPONENT = 600;

  private static final double LARGEST_ANGLE = 0x1p50;

  private Elementary() {}

  /** Returns f(x), for an x whose value lies in the domain. */
  static Ball apply(UnivariateFunction f, Ball x, boolean isPrecise) {
    Ball plain = byTangent(f, x);
    Ball precise = isPrecise && plain.exists() ? precisely(f, x) : Ball.NONE;
    return precise.error() < plain.error() ? precise : plain;
  }

  private static Ball byTangent(UnivariateFunction f, Ball x) {
    double at = x.value();
    double value = f.value(at);
    double radius = x.radius();
    double own = VALUE_ERROR * Math.abs(value) + (at == 0 ? 0 : Double.MIN_VALUE);
    if (radius == 0 && f instanceof Power root && root.exponent() == 0.5 && isRoot(value, at)) {
      return Ball.of(value);
    }
    if (radius == 0 || !Double.isFinite(value)) {
      return Ball.of(value).widened(own);
    }
    double room =
        Math.min(
            Math.min(1, Math.abs(at)), Math.min(at - f.domain().lower(), f.domain().upper() - at));
    if (radius <= NEAR * room) {
      double slope = f.derivative(at);
      double bend =
          radius
              * Math.max(
                  Math.abs(f.secondDerivative(x.range().lower())),
                  Math.abs(f.secondDerivative(x.range().upper())));
      double error = Math.abs(slope) * (x.error() + SLOPE_ERROR * radius) + bend * radius + own;
      if (bend <= NEAR * (Math.abs(slope) + Math.abs(value)) && Double.isFinite(error)) {
        return Ball.of(new AccurateSum().add(value).add(slope, x.remainder()), error);
      }
    }
    Range image = f.image(x.range());
    return Ball.of(value).widened(Math.max(image.upper() - value, value - image.lower()) + own);
  }

  private static boolean isRoot(double root, double square) {
    return root * root == square && Exact.isProduct(root, root);
  }

  private static Ball precisely(UnivariateFunction f, Ball x) {
    Watch.step(100);
    if (f instanceof Exp) {
      return exp(x);
    } else if (f instanceof Log) {
      return log(x);
    } else if (f instanceof Sin || f instanceof Cos) {
      return sine(x, f instanceof Sin ? 0 : 1);
    } else if (f instanceof Tan) {
      return sine(x, 0).over(sine(x, 1));
    } else if (f instanceof Tanh) {
      Ball square = exp(x.times(2));
      return square.plus(-1).over(square.plus(1));
    } else if (f instanceof Logistic) {
      return Ball.of(1).over(exp(x.negate()).plus(1));
    } else if (f instanceof XLogX) {
      return x.times(log(x));
    } else if (f instanceof Power power) {
      return exp(log(x).times(power.exponent()));
    } else if (f instanceof SignedPower power) {
      double sign = Math.signum(x.value());
      return exp(log(x.times(sign)).times(power.exponent())).times(sign);
    }
    return Ball.NONE;
  }

  /** With x = k log 2 + r, exp x is 2^k exp r. */
  private static Ball exp(Ball x) {
    if (!(Math.abs(x.value()) <= LARGEST_EXPONENT && x.radius() <= NEAR)) {
      return Ball.NONE;
    }
    int k = (int) Math.rint(x.value() / LOG_TWO.value());
    Ball r = x.minus(LOG_TWO.times(k));
    Ball term = Ball.of(1);
    Ball sum = term;
    for (int n = 1; n <= TERMS; n++) {
      term = term.times(r).over(Ball.of(n));
      sum = sum.plus(term);
    }
    return sum.widened(Math.abs(term.value()) + term.radius()).times(Math.scalb(1.0, k));
  }

  /** With y near log x and u = x exp(-y) - 1, log x is y + u - u^2 / 2, but for less than |u|^3. */
  private static Ball log(Ball x) {
    double y = Math.log(x.value());
    Ball u = x.times(exp(Ball.of(-y))).plus(-1);
    double size = Math.abs(u.value()) + u.radius();
    return size <= NEAR
        ? u.minus(u.times(u).times(0.5)).plus(y).widened(size * size * size)
        : Ball.NONE;
  }

  /** Returns the sine of x plus some quarter turns, from the series at the nearest quarter. */
  private static Ball sine(Ball x, int quarters) {
    if (!(Math.abs(x.value()) <= LARGEST_ANGLE && x.error() <= NEAR)) {
      return Ball.NONE;
    }
    long k = Math.round(x.value() / HALF_PI.value());
    Ball r = x.minus(HALF_PI.times((double) k));
    int quarter = Math.floorMod(k + quarters, 4);
    Ball term = quarter % 2 == 0 ? r : Ball.of(1);
    Ball sum = term;
    for (int n = quarter % 2 == 0 ? 3 : 2; n <= TERMS + 2; n += 2) {
      term = term.times(r).times(r).over(Ball.of(-n * (n - 1.0)));
      sum = sum.plus(term);
    }
    return sum.widened(Math.abs(term.value()) + term.radius()).times(quarter < 2 ? 1 : -1);
  }
}
