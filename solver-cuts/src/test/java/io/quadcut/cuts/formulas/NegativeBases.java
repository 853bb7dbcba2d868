package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Consumer;

/** Powers and logarithms at negative values, where the rules for positive numbers fail. */
final class NegativeBases {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          NegativeBases::oddPower,
          NegativeBases::negativeExponent,
          NegativeBases::fractionalPower,
          NegativeBases::oddRoot,
          NegativeBases::monomial,
          NegativeBases::variableExponent,
          NegativeBases::powerOfASquare,
          NegativeBases::functionOfAProduct,
          NegativeBases::negativeInteger);

  private NegativeBases() {}

  private static void oddPower(Sketch s) {
    double lower = -s.number(0.5, 3);
    double upper = s.number(-0.4, 3);
    Formula x = s.continuous(lower, upper);
    s.minimize(
        x.power(s.draw().oneOf(3, 5, 7)).times(s.draw().sign()).plus(x.times(s.number(-9, 9))));
    s.scan(lower, upper);
  }

  /** The sign makes the power positive, so that the pole repels. */
  private static void negativeExponent(Sketch s) {
    int p = s.draw().whole(1, 4);
    double lower = -s.number(3, 40);
    double upper = -s.draw().oneOf(0, s.number(0.01, 1));
    Formula x = s.continuous(lower, upper);
    s.minimize(x.power(-p).times((p % 2 == 0 ? 1 : -1) * s.number(0.5, 9)).minus(x));
    s.scan(lower, upper);
  }

  /** A fractional power forbids the negative part of the range, even if it is a cube root. */
  private static void fractionalPower(Sketch s) {
    Formula x = s.continuous(-s.number(1, 90), s.number(1, 9));
    double p = s.draw().oneOf(1.0 / 3, 0.2, 0.6, 1.5, 2.5, Math.nextUp(3.0));
    s.minimize(x.power(p).plus(s.number(1, 5)).plus(x));
    s.candidate(0);
  }

  private static void oddRoot(Sketch s) {
    int p = 2 * s.draw().whole(1, 4) + 1;
    double k = s.size(0, 3);
    Formula x = s.continuous(-s.draw().oneOf(30, 1e3, POSITIVE_INFINITY), s.number(0, 30));
    if (s.draw().chance(0.5)) {
      s.equal(x.power(p), -k);
    } else {
      s.atLeast(x.power(p), -k);
    }
    s.minimize(x);
    s.candidate(of(k).power(of(1).over(p)).negate());
  }

  /** An even power times an odd one is least where the odd one is, and the even one largest. */
  private static void monomial(Sketch s) {
    double left = -s.number(0.5, 4);
    double right = s.number(0.5, 4);
    double bottom = -s.number(0.5, 3);
    Formula x = s.continuous(left, right);
    Formula y = s.continuous(bottom, s.number(-0.4, 3));
    s.minimize(x.power(s.draw().oneOf(2, 4)).times(y.power(s.draw().oneOf(3, 5))));
    s.candidate(left, bottom);
    s.candidate(right, bottom);
  }

  /** A variable exponent requires a positive base, even where it is whole. */
  private static void variableExponent(Sketch s) {
    double k = s.number(1.5, 30);
    Formula x = s.continuous(-s.number(6, 30), s.number(6, 30));
    s.atLeast(x.power(s.continuous(1, 2)), k);
    s.minimize(x);
    s.candidate(of(k).sqrt(), of(2));
  }

  /** The power of a square is that of |x|, and not that of x. */
  private static void powerOfASquare(Sketch s) {
    double lower = -s.number(2, 9);
    double upper = s.number(-1, 5);
    Formula x = s.continuous(lower, upper);
    Formula power =
        s.draw().chance(0.3)
            ? x.squared().sqrt()
            : x.squared().power(s.draw().oneOf(0.5, 0.75, 1.5));
    s.minimize(power.plus(x.times(s.number(1.1, 4))));
    s.scan(lower, upper);
  }

  /** Both factors are negative, so the function does not split into one of each. */
  private static void functionOfAProduct(Sketch s) {
    double total = s.number(2, 9);
    double upper = s.draw().oneOf(-0.1, 0, 0.5);
    Formula x = s.continuous(-10, upper);
    Formula y = s.continuous(-10, upper);
    s.atLeast(x.plus(y), -total);
    s.minimize((s.draw().chance(0.5) ? x.times(y).log() : x.times(y).sqrt()).negate());
    s.candidate(-total / 2, -total / 2);
  }

  private static void negativeInteger(Sketch s) {
    int lower = -s.draw().whole(4, 60);
    int upper = s.draw().whole(-2, 9);
    Formula n = s.integer(lower, upper);
    s.minimize(n.power(4).times(s.size(-2, -1)).plus(n.power(3)));
    s.scan(lower, upper);
  }
}
