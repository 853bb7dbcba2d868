package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;

import java.util.List;
import java.util.function.Consumer;

/** Quotients whose variables are tied by equations, so that a small miss can be worth much. */
final class Ratios {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          Ratios::shareOfAFlow,
          Ratios::blend,
          Ratios::fixedRatio,
          Ratios::gears,
          Ratios::fractionOnASimplex,
          Ratios::saturation,
          Ratios::shareAboveOne);

  private Ratios() {}

  /** A part is at most its whole, however small the whole is. */
  private static void shareOfAFlow(Sketch s) {
    double least = s.draw().chance(0.3) ? 0 : s.size(-2, -1);
    double most = s.size(0, 3);
    double worth = s.number(0.5, 9);
    Formula whole = s.continuous(least, most);
    Formula part = s.continuous(0, most);
    Formula rest = s.continuous(0, most);
    s.equal(part.plus(rest).minus(whole), 0);
    s.minimize(part.over(whole).times(-worth).plus(whole.times(s.number(0.1, 3))));
    if (least > 0) {
      s.candidate(least, least, 0);
    } else {
      s.witness(1e-4, 1e-4, 0);
      s.infimum(-worth);
    }
  }

  /** The quality fixes the proportion of two streams, and the demand their sum. */
  private static void blend(Sketch s) {
    double low = s.number(0.5, 2);
    double high = s.number(4, 9);
    double quality = s.number(2.5, 3.5);
    double demand = s.size(0, 4);
    Formula x = s.continuous(0, 3 * demand);
    Formula y = s.continuous(0, 3 * demand);
    s.equal(x.times(low).plus(y.times(high)).over(x.plus(y)), quality);
    s.atLeast(x.plus(y), demand);
    s.minimize(x.times(s.number(1, 9)).plus(y.times(s.number(1, 9))));
    Formula rich = of(quality).minus(low).over(of(high).minus(low)).times(demand);
    s.candidate(of(demand).minus(rich), rich);
  }

  /** With x = r y the cost is a r y + b / y. */
  private static void fixedRatio(Sketch s) {
    double r = s.size(-2, 2);
    double a = s.number(0.5, 9);
    double b = s.number(0.5, 9);
    Formula x = s.continuous(0, 1e3);
    Formula y = s.continuous(0, 1e3);
    s.equal(x.over(y), r);
    s.minimize(of(b).over(y).plus(x.times(a)));
    Formula best = of(b).over(of(a).times(r)).sqrt();
    s.candidate(best.times(r), best);
  }

  /** Two slacks pay for the distance between a ratio of teeth and its target. */
  private static void gears(Sketch s) {
    double scale = s.draw().powerOfTen(2, 6);
    double target = scale * s.draw().real(0.6, 1.6);
    int fewest = s.draw().whole(9, 30);
    int most = fewest + s.draw().whole(3, 9);
    Formula over = s.continuous(0, 100 * scale);
    Formula under = s.continuous(0, 100 * scale);
    Formula ratio = s.integer(fewest, most).times(scale).over(s.integer(fewest, most));
    s.equal(ratio.minus(over).plus(under), target);
    s.minimize(over.plus(under));
    int bestM = fewest;
    int bestN = fewest;
    for (int m = fewest; m <= most; m++) {
      for (int n = fewest; n <= most; n++) {
        if (Math.abs(scale * m / n - target) < Math.abs(scale * bestM / bestN - target)) {
          bestM = m;
          bestN = n;
        }
      }
    }
    Formula excess = of(scale * bestM).over(bestN).minus(target);
    boolean above = Oracle.value(excess).signum() > 0;
    s.candidate(above ? excess : of(0), above ? of(0) : excess.negate(), of(bestM), of(bestN));
  }

  /** A linear fraction is least at a vertex of the simplex. */
  private static void fractionOnASimplex(Sketch s) {
    double total = s.size(-1, 5);
    Formula x = s.continuous(0, total);
    Formula y = s.continuous(0, total);
    Formula z = s.continuous(0, total);
    s.equal(x.plus(y).plus(z), total);
    Formula top =
        x.times(s.number(-9, -1)).plus(y.times(s.number(1, 9))).minus(z.times(s.number(1, 9)));
    s.minimize(
        top.over(
            x.times(s.number(1, 9)).plus(y.times(s.number(1, 9))).plus(z.times(s.number(1, 9)))));
    s.candidate(total, 0, 0);
    s.candidate(0, total, 0);
    s.candidate(0, 0, total);
  }

  /** The rate v x / (k + x) has the slope of the price at x = sqrt(v k / price) - k. */
  private static void saturation(Sketch s) {
    double k = s.size(-3, 3);
    double v = s.number(2, 50);
    double price = v / k / s.number(2, 30);
    Formula x = s.continuous(0, 100 * k);
    Formula rate = s.continuous(0, v);
    s.equal(x.times(v).over(x.plus(k)).minus(rate), 0);
    s.minimize(x.times(price).minus(rate));
    Formula best = of(v).times(k).over(price).sqrt().minus(k);
    s.candidate(best, best.times(v).over(best.plus(k)));
  }

  private static void shareAboveOne(Sketch s) {
    Formula x = s.continuous(s.size(-2, -1), s.size(1, 3));
    Formula y = s.continuous(0, s.size(0, 3));
    s.equal(x.over(x.plus(y)), s.number(1.05, 2));
    s.minimize(x.plus(y));
    s.infeasible();
  }
}
