package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;

import java.util.List;
import java.util.function.Consumer;

/** Quotients that are 0 / 0 at a point of their range, near which doubles lose every digit. */
final class RemovableSingularities {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          RemovableSingularities::awayFromTheHole,
          RemovableSingularities::intoTheHole,
          RemovableSingularities::rowThatExcludesTheHole,
          RemovableSingularities::holeInsideTheRange,
          RemovableSingularities::logarithmicMean,
          RemovableSingularities::cancelledFactor);

  private RemovableSingularities() {}

  /**
   * A quotient that is monotone for 0 < t <= 3.
   *
   * @param limit its limit at 0
   * @param direction 1 if it rises, and -1 if it falls
   */
  private record Quotient(Formula formula, double limit, int direction) {}

  /** The optimum is at the end that lies away from the singularity. */
  private static void awayFromTheHole(Sketch s) {
    double c = hole(s);
    double end = c + s.number(0.1, 2.9);
    Quotient q = quotient(s, s.continuous(c, end).minus(c));
    s.minimize(q.formula().times(-q.direction() * s.number(0.5, 20)));
    s.candidate(end);
  }

  /** The infimum is the limit, which no point attains. */
  private static void intoTheHole(Sketch s) {
    double c = hole(s);
    Quotient q = quotient(s, s.continuous(c, c + s.number(0.1, 2.9)).minus(c));
    s.minimize(q.formula().times(q.direction()));
    s.witness(c + 1e-3);
    s.infimum(q.direction() * q.limit());
  }

  /** The row forbids the neighbourhood of the singularity, where the objective is best. */
  private static void rowThatExcludesTheHole(Sketch s) {
    double c = hole(s);
    Formula t = s.continuous(c, c + 2.9).minus(c);
    Quotient q = quotient(s, t);
    double level = Estimate.of(q.formula(), c + s.number(0.3, 2));
    if (q.direction() > 0) {
      s.atLeast(q.formula(), level);
    } else {
      s.atMost(q.formula(), level);
    }
    s.minimize(t);
    s.scan(c + 0.1, c + 2.9);
  }

  private static void holeInsideTheRange(Sketch s) {
    double c = hole(s);
    double lower = c - s.number(0.1, 0.6);
    double upper = c + s.number(0.5, 2.9);
    Formula t = s.continuous(lower, upper).minus(c);
    Formula pull = t.minus(s.number(-0.5, 2)).squared().times(s.number(0.5, 5));
    s.minimize(quotient(s, t).formula().times(s.draw().sign()).plus(pull));
    s.scan(lower, upper);
  }

  /** The logarithmic mean rises with both arguments, and is 0 / 0 where they are equal. */
  private static void logarithmicMean(Sketch s) {
    double unit = s.draw().oneOf(1, 10, 300);
    double least = unit * s.number(1, 1.2);
    double best = least * s.number(1.05, 1.5);
    Formula a = s.continuous(0.9 * unit, 2 * unit);
    Formula b = s.continuous(least, 2 * unit);
    Formula mean = b.minus(a).over(b.over(a).log());
    s.atMost(mean, Estimate.of(mean, best, least) * (1 + 1e-12));
    s.minimize(a.times(-1 / unit));
    s.witness(best, least);
  }

  /** A difference of squares over the difference is x + c, but for x = c. */
  private static void cancelledFactor(Sketch s) {
    double c = s.draw().whole(1, 4000) / 4.0;
    double end = c + s.number(0.5, 9);
    Formula x = s.continuous(c, end);
    s.minimize(x.squared().minus(c * c).over(x.minus(c)).negate());
    s.candidate(end);
  }

  private static double hole(Sketch s) {
    return s.draw().chance(0.6) ? 0 : s.origin(4);
  }

  private static Quotient quotient(Sketch s, Formula t) {
    int years = s.draw().whole(2, 30);
    return switch (s.draw().whole(0, 9)) {
      case 0 -> new Quotient(t.plus(1).log().over(t), 1, -1);
      case 1 -> new Quotient(t.exp().minus(1).over(t), 1, 1);
      case 2 -> new Quotient(t.sin().over(t), 1, -1);
      case 3 -> new Quotient(of(1).minus(t.cos()).over(t.squared()), 0.5, -1);
      case 4 -> new Quotient(of(1).minus(t.plus(1).power(-years)).over(t), years, -1);
      case 5 -> new Quotient(t.plus(1).sqrt().minus(1).over(t), 0.5, -1);
      case 6 -> new Quotient(t.exp().minus(1).minus(t).over(t.squared()), 0.5, 1);
      case 7 -> new Quotient(t.over(t.exp().minus(1)), 1, -1);
      case 8 -> new Quotient(t.tanh().over(t), 1, -1);
      default -> new Quotient(t.plus(1).power(3).minus(1).over(t), 3, 1);
    };
  }
}
