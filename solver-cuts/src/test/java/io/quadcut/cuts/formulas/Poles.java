package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.function.Consumer;

/** Functions whose pole, or the edge of whose domain, lies on a bound or within the bounds. */
final class Poles {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          Poles::reciprocalPower,
          Poles::logarithmicBarrier,
          Poles::poleAtEachEnd,
          Poles::tangentUpToARightAngle,
          Poles::rowThatKeepsOffThePole,
          Poles::objectiveThatFallsIntoThePole,
          Poles::farSideOfAPole,
          Poles::integerThatMayNotBeZero,
          Poles::edgeOfARoot);

  private Poles() {}

  /** The slope of a / t^p + b t vanishes where t^(p + 1) = a p / b. */
  private static void reciprocalPower(Sketch s) {
    double c = pole(s);
    double a = s.number(0.5, 9);
    double b = s.number(0.5, 9);
    double p = s.draw().oneOf(0.5, 1, 2, 3);
    Formula t = s.continuous(c, c + s.size(2, 3)).minus(c);
    Formula barrier =
        s.draw().chance(0.5) ? t.power(-p).times(a) : of(a).over(p == 1 ? t : t.power(p));
    s.minimize(barrier.plus(t.times(b)));
    s.candidate(of(a).times(p).over(b).power(of(1).over(p + 1)).plus(c));
  }

  private static void logarithmicBarrier(Sketch s) {
    double c = pole(s);
    double a = s.size(-4, 0);
    double b = s.number(0.5, 9);
    Formula t = s.continuous(c - s.size(2, 3), c).negate().plus(c);
    s.minimize(t.times(b).minus(t.log().times(a)));
    s.candidate(of(c).minus(of(a).over(b)));
  }

  private static void poleAtEachEnd(Sketch s) {
    double c = pole(s);
    double d = c + s.number(0.2, 9);
    Formula x = s.continuous(c, d);
    s.minimize(of(s.size(-2, 0)).over(x.minus(c)).plus(of(s.size(-2, 0)).over(of(d).minus(x))));
    s.scan(c, d);
  }

  /** The double nearest to a right angle lies just below it. */
  private static void tangentUpToARightAngle(Sketch s) {
    Formula x = s.continuous(0, Math.PI / 2);
    s.minimize(x.tan().minus(x.times(s.size(0, 3))));
    s.scan(0, Math.PI / 2);
  }

  private static void rowThatKeepsOffThePole(Sketch s) {
    double c = pole(s);
    double a = s.number(0.5, 9);
    double most = s.size(0, 3);
    Formula t = s.continuous(c, c + s.number(10, 90)).minus(c);
    s.atMost(of(a).over(t), most);
    s.minimize(t.times(s.number(1, 9)));
    s.candidate(of(a).over(most).plus(c));
  }

  private static void objectiveThatFallsIntoThePole(Sketch s) {
    double c = pole(s);
    Formula t = s.continuous(c, c + s.number(1, 9)).minus(c);
    s.minimize((s.draw().chance(0.5) ? t.log() : of(-s.size(-3, 0)).over(t)).plus(t));
    s.witness(c + 0.5);
    s.infimum(NEGATIVE_INFINITY);
  }

  /** Only a short stretch to the left of the pole is feasible. */
  private static void farSideOfAPole(Sketch s) {
    double c = pole(s);
    double a = s.number(0.5, 9);
    double level = s.size(0, 2);
    Formula t = s.continuous(c - s.number(10, 30), c + s.number(0, 30)).minus(c);
    s.atMost(of(a).over(t), -level);
    s.minimize(t);
    s.candidate(of(c).minus(of(a).over(level)));
  }

  private static void integerThatMayNotBeZero(Sketch s) {
    int lower = -s.draw().whole(0, 6);
    int upper = s.draw().whole(3, 40);
    Formula n = s.integer(lower, upper);
    s.minimize(of(s.size(-1, 2)).over(n).plus(n.times(s.number(0.1, 3))));
    s.scan(lower, upper);
  }

  /** The bounds allow negative arguments, and the optimum is where the root's slope is infinite. */
  private static void edgeOfARoot(Sketch s) {
    double c = pole(s);
    Formula t = s.continuous(c - s.number(0, 9), c + s.number(1, 9)).minus(c);
    s.minimize(t.sqrt().times(s.number(0.5, 9)).plus(t).plus(s.number(1, 9)));
    s.candidate(c);
  }

  private static double pole(Sketch s) {
    return s.draw().chance(0.5) ? 0 : s.origin(5);
  }
}
