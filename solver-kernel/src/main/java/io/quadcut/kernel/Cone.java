package io.quadcut.kernel;

import java.util.List;

/**
 * The fact that p and q are at least 0, and that the squares of some forms u sum to at most p q.
 * Where q is 0, so is every u.
 */
record Cone(Polynomial p, Polynomial q, List<Polynomial> sides) {
  /**
   * Subtracts 2 a u - a^2 q from a form. That is at most u^2 / q, since (u - a q)^2 is not
   * negative, so p stays at least 0 when this is done once for each side.
   */
  void subtractTangent(Polynomial form, Polynomial side, Rational a) {
    form.add(a.scale(1).negate(), side).add(a.times(a), q);
  }

  /** Gives each side a new variable, which is u^2 / q, or 0 where q is. They sum to at most p. */
  void takeApart(Facts facts) {
    Meter meter = facts.box.meter;
    Rational minus = Rational.ONE.negate();
    Polynomial room = new Polynomial(meter).add(Rational.ONE, p);
    for (Polynomial side : sides) {
      int s = facts.box.addFree();
      facts.box.narrow(1, s, Rational.ZERO);
      room.add(minus, 0, s);
      Polynomial row = new Polynomial(meter).add(Rational.ONE, Polynomial.variable(meter, s), q);
      facts.add(row.add(minus, side, side), false);
      facts.checkSize();
    }
    facts.add(room, false);
  }
}
