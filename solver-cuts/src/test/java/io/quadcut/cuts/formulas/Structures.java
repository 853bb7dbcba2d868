package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Consumer;

/** The structures that the handlers recognise, and some that only look like them. */
final class Structures {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          Structures::logSumExp,
          Structures::logSumExpPushedUp,
          Structures::norm,
          Structures::fit,
          Structures::freeAngles,
          Structures::twoFrequencies,
          Structures::line,
          Structures::ray,
          Structures::rayThatTurnsBack,
          Structures::trilinear);

  private Structures() {}

  /** Under a fixed sum of the exponents, a sum of exponentials is least where all are equal. */
  private static void logSumExp(Sketch s) {
    double c = s.draw().chance(0.5) ? 0 : s.origin(3);
    double mean = s.draw().whole(-8, 8) / 4.0;
    Formula x = s.continuous(c - 9, c + 9).minus(c);
    Formula y = s.continuous(-s.size(1, 3), s.size(1, 3));
    Formula z = s.continuous(-9, POSITIVE_INFINITY);
    s.atLeast(x.plus(y).plus(z), 3 * mean);
    s.minimize(x.exp().plus(y.exp()).plus(z.exp()).times(s.number(0.5, 9)).log());
    s.candidate(of(c).plus(mean), of(mean), of(mean));
  }

  /** A convex function is greatest at a vertex. */
  private static void logSumExpPushedUp(Sketch s) {
    double total = s.number(1, 9);
    Formula x = s.continuous(0, total);
    Formula y = s.continuous(0, total);
    Formula z = s.continuous(0, total);
    s.equal(x.plus(y).plus(z), total);
    Formula sum =
        x.times(s.number(0.5, 2)).exp().plus(y.exp().times(s.number(0.5, 9))).plus(z.exp()).plus(1);
    s.minimize(sum.log().negate());
    s.candidate(total, 0, 0);
    s.candidate(0, total, 0);
    s.candidate(0, 0, total);
  }

  /** A norm is least on a simplex at its centre, and greatest at a vertex. */
  private static void norm(Sketch s) {
    double p = s.draw().oneOf(1.5, 3, 4);
    double mean = s.draw().whole(1, 400) / 8.0;
    Formula x = s.continuous(0, 3 * mean);
    Formula y = s.continuous(0, 3 * mean);
    Formula z = s.continuous(0, 3 * mean);
    s.equal(x.plus(y).plus(z), 3 * mean);
    s.minimize(x.power(p).plus(y.power(p)).plus(z.power(p)).power(1 / p).times(s.draw().sign()));
    s.candidate(mean, mean, mean);
    s.candidate(3 * mean, 0, 0);
  }

  /** Each point is measured twice, as far above the curve as below. */
  private static void fit(Sketch s) {
    double unit = s.draw().powerOfTen(-2, 4);
    double a = unit * s.number(1, 5);
    double k = s.number(0.2, 2);
    double noise = a * s.number(0.02, 0.1);
    boolean decays = s.draw().chance(0.5);
    Formula height = s.continuous(0, 9 * unit);
    Formula rate = s.continuous(0.05, 4);
    Formula squares = of(0);
    for (int n = 1; n <= 4; n++) {
      double t = 0.5 * n;
      Formula curve =
          decays ? height.times(rate.times(-t).exp()) : height.times(t).over(rate.plus(t));
      double value = Estimate.of(curve, a, k);
      squares =
          squares
              .plus(curve.minus(value + noise).squared())
              .plus(curve.minus(value - noise).squared());
    }
    s.minimize(squares);
    s.candidate(a, k);
  }

  /** The first two waves peak together where all angles are the phase, in any period. */
  private static void freeAngles(Sketch s) {
    double phase = s.number(-3, 3);
    Formula a = s.continuous(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    Formula b =
        s.continuous(
            s.draw().oneOf(NEGATIVE_INFINITY, -40.5), s.draw().oneOf(3, POSITIVE_INFINITY));
    s.minimize(
        a.minus(phase).cos().plus(a.minus(b).times(2).cos().times(s.number(0.5, 3))).negate());
    s.candidate(phase, phase);
  }

  /** With frequencies of 1 and 1.25 the best point lies beyond the first period. */
  private static void twoFrequencies(Sketch s) {
    Formula x = s.continuous(0, 30);
    s.minimize(x.plus(s.number(0, 6)).sin().plus(x.times(1.25).cos()));
    s.scan(0, 30);
  }

  /**
   * A line carries the most where both voltages are highest and the angle between them is right.
   */
  private static void line(Sketch s) {
    double most = s.number(1, 1.2);
    double limit = s.draw().oneOf(3, s.number(0.1, 1));
    Formula v = s.continuous(0.9, most);
    Formula w = s.continuous(0.9, most);
    Formula a = s.continuous(-4, 4);
    Formula b = s.continuous(-4, 4);
    s.equal(b, 0.25);
    s.atMost(a.minus(b), limit);
    s.atLeast(a.minus(b), -limit);
    s.minimize(v.times(w).times(a.minus(b).sin()).times(-s.number(1, 20)));
    s.candidate(of(most), of(most), of(Math.min(limit, Math.PI / 2)).plus(0.25), of(0.25));
  }

  private static void ray(Sketch s) {
    Formula x = s.continuous(0, POSITIVE_INFINITY);
    Formula y = s.continuous(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    s.atLeast(x.plus(y), s.number(0, 2));
    Formula fall =
        s.draw().chance(0.5) ? x.power(3) : s.draw().chance(0.5) ? x.exp() : x.plus(1).log();
    s.minimize(y.squared().minus(fall.times(s.number(0.1, 9))));
    s.witness(2, 0);
    s.infimum(NEGATIVE_INFINITY);
  }

  /** The cube leads up to 1 / e, and e x^4 - x^3 is least at 3 / (4 e). */
  private static void rayThatTurnsBack(Sketch s) {
    double e = s.size(-6, -1);
    Formula x = s.continuous(0, POSITIVE_INFINITY);
    s.minimize(x.power(4).times(e).minus(x.power(3)));
    s.candidate(of(0.75).over(e));
  }

  /** A multilinear function is least at a corner. */
  private static void trilinear(Sketch s) {
    double[] lower = {s.number(-3, 2), s.number(-3, 2), s.number(-3, 2)};
    double[] upper = {s.number(2.5, 9), s.number(2.5, 9), s.number(2.5, 9)};
    Formula x = s.continuous(lower[0], upper[0]);
    Formula y = s.continuous(lower[1], upper[1]);
    Formula z = s.continuous(lower[2], upper[2]);
    Formula linear =
        x.times(s.number(-30, 30))
            .plus(y.times(s.number(-30, 30)))
            .plus(z.times(s.number(-30, 30)));
    s.minimize(x.times(y).times(z).times(s.draw().sign()).plus(linear));
    for (int corner = 0; corner < 8; corner++) {
      s.candidate(
          (corner % 2 == 0 ? lower : upper)[0],
          (corner / 2 % 2 == 0 ? lower : upper)[1],
          (corner < 4 ? lower : upper)[2]);
    }
  }
}
