package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Consumer;

/** Powers and discs around origins of up to 1e10, which do not survive being multiplied out. */
final class ShiftedPowers {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          ShiftedPowers::evenPower,
          ShiftedPowers::disc,
          ShiftedPowers::twoSquares,
          ShiftedPowers::outsideAnInterval,
          ShiftedPowers::nearestInteger,
          ShiftedPowers::cubic,
          ShiftedPowers::hyperbola,
          ShiftedPowers::distanceToABox,
          ShiftedPowers::disjointDiscs);

  /** Origins reach ten to this power. */
  private static final int FARTHEST = 10;

  private ShiftedPowers() {}

  private static void evenPower(Sketch s) {
    double c = s.origin(FARTHEST);
    Formula power = around(s, c, 1).power(s.draw().oneOf(2, 2, 4, 6));
    s.minimize(power.times(s.number(0.1, 9)).plus(s.draw().oneOf(0, s.number(-5, 5))));
    s.candidate(c);
  }

  /** A linear function is least where the disc's normal opposes its gradient. */
  private static void disc(Sketch s) {
    double cx = s.origin(FARTHEST);
    double cy = s.origin(FARTHEST);
    double area = s.number(0.5, 30);
    double a = s.draw().sign() * s.number(0.5, 4);
    double b = s.draw().sign() * s.number(0.5, 4);
    Formula u = around(s, cx, 6);
    Formula v = around(s, cy, 6);
    s.atMost(u.squared().plus(v.squared()), area);
    s.minimize(u.times(a).plus(v.times(b)));
    Formula step = of(area).over(of(a).squared().plus(of(b).squared())).sqrt();
    s.candidate(of(cx).minus(step.times(a)), of(cy).minus(step.times(b)));
  }

  /** Two weighted squares are least at the weighted mean of their centres. */
  private static void twoSquares(Sketch s) {
    double c = s.origin(FARTHEST);
    double d = c + s.number(0.5, 5);
    double weight = s.number(0.2, 6);
    Formula x = s.continuous(c - s.number(1, 90), d + s.number(1, 90));
    s.minimize(x.minus(c).squared().plus(x.minus(d).squared().times(weight)));
    s.candidate(of(d).times(weight).plus(c).over(of(weight).plus(1)));
  }

  private static void outsideAnInterval(Sketch s) {
    double c = s.origin(FARTHEST);
    double area = s.number(1, 30);
    Formula t = s.continuous(c - s.number(0, 0.9), c + s.number(6, 50)).minus(c);
    s.atLeast(t.squared(), area);
    s.minimize(t);
    s.candidate(of(area).sqrt().plus(c));
  }

  private static void nearestInteger(Sketch s) {
    double c = s.origin(FARTHEST);
    double whole = Math.floor(c);
    Formula n = s.integer(whole - s.draw().whole(0, 50), whole + s.draw().whole(1, 50));
    s.minimize(n.minus(c).power(s.draw().oneOf(2, 4)).times(s.number(1, 40)));
    s.candidate(whole);
    s.candidate(whole + 1);
  }

  /** The cubic t^3 - k t has its local minimum at sqrt(k / 3). */
  private static void cubic(Sketch s) {
    double c = s.origin(FARTHEST);
    double k = s.number(1, 20);
    double lower = c - s.number(0, 5);
    Formula t = s.continuous(lower, c + s.number(3, 9)).minus(c);
    s.minimize(t.power(3).minus(t.times(k)));
    s.candidate(of(k).over(3).sqrt().plus(c));
    s.candidate(lower);
  }

  private static void hyperbola(Sketch s) {
    double cx = s.origin(FARTHEST);
    double cy = s.origin(FARTHEST);
    double k = s.number(0.5, 20);
    Formula u = s.continuous(cx, cx + s.number(5, 40)).minus(cx);
    Formula v = s.continuous(cy, cy + s.number(5, 40)).minus(cy);
    s.atLeast(u.times(v), k);
    s.minimize(u.plus(v));
    s.candidate(of(k).sqrt().plus(cx), of(k).sqrt().plus(cy));
  }

  private static void distanceToABox(Sketch s) {
    double cx = s.origin(FARTHEST);
    double cy = s.origin(FARTHEST);
    double edge = cx + s.number(0.5, 9);
    Formula u = s.continuous(edge, edge + s.number(1, 50)).minus(cx);
    s.minimize(u.squared().plus(around(s, cy, 1).squared()).sqrt());
    s.candidate(edge, cy);
  }

  private static void disjointDiscs(Sketch s) {
    double cx = s.origin(FARTHEST);
    double radius = s.number(1, 4);
    Formula x = s.continuous(cx - 30, cx + 30);
    Formula height = around(s, s.origin(FARTHEST), 6).squared();
    s.atMost(x.minus(cx).squared().plus(height), radius * radius);
    s.atMost(x.minus(cx + radius * s.number(2.1, 3)).squared().plus(height), radius * radius);
    s.minimize(x.minus(cx));
    s.infeasible();
  }

  /** Returns x - c, for a new variable whose range is narrow, reaches to zero, or has no end. */
  private static Formula around(Sketch s, double c, double margin) {
    double reach = s.draw().oneOf(0, 0, 0, Math.abs(c), POSITIVE_INFINITY);
    return s.continuous(c - margin - reach - s.number(0, 9), c + margin + reach + s.number(0, 9))
        .minus(c);
  }
}
