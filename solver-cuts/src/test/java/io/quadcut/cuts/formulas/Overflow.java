package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Consumer;

/** Formulas whose parts leave the range of doubles within the bounds, or at the optimum. */
final class Overflow {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          Overflow::exponentialAgainstALine,
          Overflow::softplus,
          Overflow::logisticAsAQuotient,
          Overflow::optimumBeyondOverflow,
          Overflow::hugeTimesTiny,
          Overflow::highPower,
          Overflow::towerOfExponentials,
          Overflow::peakBeforeUnderflow,
          Overflow::narrowBell,
          Overflow::logarithmOfAnUnderflow);

  private Overflow() {}

  private static void exponentialAgainstALine(Sketch s) {
    double k = s.number(0.5, 30);
    double b = s.size(-1, 3);
    Formula x = s.continuous(-wide(s), s.draw().oneOf(wide(s), POSITIVE_INFINITY));
    s.minimize(x.times(k).exp().minus(x.times(b)));
    s.candidate(of(b).over(k).log().over(k));
  }

  /** The slope of log(1 + exp(x)) is p at the logarithm of the odds p / (1 - p). */
  private static void softplus(Sketch s) {
    double p = s.number(0.05, 0.95);
    Formula x = s.continuous(-wide(s), wide(s));
    s.minimize(x.exp().plus(1).log().minus(x.times(p)));
    s.candidate(of(p).over(of(1).minus(p)).log());
  }

  private static void logisticAsAQuotient(Sketch s) {
    Formula x = s.continuous(0, wide(s));
    s.minimize(x.times(s.size(-3, -2)).minus(x.exp().over(x.exp().plus(1))));
    s.scan(0, 20);
  }

  /** The optimum has a modest value, though its exponential is beyond every double. */
  private static void optimumBeyondOverflow(Sketch s) {
    double upper = s.number(600, 2000);
    Formula x = s.continuous(0, upper);
    s.minimize(x.times(s.number(0.1, 0.9)).minus(x.exp().plus(1).log()));
    s.candidate(upper);
  }

  private static void hugeTimesTiny(Sketch s) {
    double c = s.number(20, 900);
    double distance = s.number(-1, 2);
    Formula x = s.continuous(c - 5, c + 5);
    Formula y = s.continuous(c, c + 2);
    s.atLeast(x.minus(y), distance);
    s.minimize(s.draw().chance(0.5) ? x.exp().times(y.negate().exp()) : x.exp().over(y.exp()));
    s.candidate(of(c).plus(distance), of(c));
  }

  private static void highPower(Sketch s) {
    int p = s.draw().whole(20, 400);
    double most = s.size(0, 8);
    Formula x = s.continuous(0, wide(s));
    s.atMost(x.power(p), most);
    s.minimize(x.negate());
    s.candidate(of(most).power(of(1).over(p)));
  }

  private static void towerOfExponentials(Sketch s) {
    double most = s.size(1, 8);
    Formula x = s.continuous(-s.number(1, 900), s.number(7, 16));
    s.atMost(x.exp().exp(), most);
    s.minimize(x.negate());
    s.candidate(of(most).log().log());
  }

  /** Nearly all of the range underflows, and x exp(-k x) peaks at 1 / k. */
  private static void peakBeforeUnderflow(Sketch s) {
    double k = s.number(0.2, 9);
    Formula x = s.continuous(0, wide(s));
    s.minimize(x.times(x.times(-k).exp()).times(-s.number(1, 30)));
    s.candidate(of(1).over(k));
  }

  private static void narrowBell(Sketch s) {
    double c = s.number(-300, 300);
    Formula x = s.continuous(-s.number(400, 900), s.number(400, 900));
    s.minimize(x.minus(c).squared().times(-s.number(0.1, 9)).exp().times(-s.number(1, 30)));
    s.candidate(c);
  }

  /** The logarithm's argument is positive everywhere, though its double is zero at the optimum. */
  private static void logarithmOfAnUnderflow(Sketch s) {
    double upper = s.number(20, 1500);
    Formula x = s.continuous(0, upper);
    s.minimize(x.negate().exp().plus(x.times(-2).exp()).log());
    s.candidate(upper);
  }

  private static double wide(Sketch s) {
    return 700 + s.size(2, 4);
  }
}
