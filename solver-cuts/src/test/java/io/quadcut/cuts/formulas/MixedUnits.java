package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Consumer;

/**
 * Engineering formulas in SI units, whose variables and coefficients lie many powers of ten apart.
 */
final class MixedUnits {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          MixedUnits::orderQuantity,
          MixedUnits::arrhenius,
          MixedUnits::gasPipe,
          MixedUnits::acidity,
          MixedUnits::production,
          MixedUnits::economyOfScale,
          MixedUnits::radiation);

  private MixedUnits() {}

  private static void orderQuantity(Sketch s) {
    double unit = s.size(-6, 8);
    double holding = s.number(0.5, 9) / unit;
    double setup = s.number(0.5, 9) * unit;
    Formula x = s.continuous(unit / 100, unit * 100);
    s.minimize(of(setup).over(x).plus(x.times(holding)));
    s.candidate(of(setup).over(holding).sqrt());
  }

  /** The least temperature at which a reaction is fast enough. */
  private static void arrhenius(Sketch s) {
    double activation = s.number(5e3, 2e4);
    double rate = s.size(0, 2);
    double factor = rate * StrictMath.exp(activation / s.number(320, 700));
    Formula kelvin = s.continuous(273.15, 900);
    s.atLeast(of(-activation).over(kelvin).exp().times(factor), rate);
    s.minimize(kelvin.times(s.size(-2, 0)));
    s.candidate(of(activation).over(of(factor).over(rate).log()));
  }

  /** Squared pressures of 1e13 differ by a multiple of the squared flow. */
  private static void gasPipe(Sketch s) {
    double delivery = s.size(6, 6);
    double demand = s.number(5, 60);
    double friction = s.size(8, 9);
    Formula inlet = s.continuous(1e5, 2e7);
    Formula outlet = s.continuous(delivery, 2e7);
    Formula flow = s.continuous(demand, 200);
    s.equal(inlet.squared().minus(outlet.squared()).minus(flow.squared().times(friction)), 0);
    s.minimize(inlet.times(s.size(-6, -5)));
    s.candidate(
        of(delivery).squared().plus(of(demand).squared().times(friction)).sqrt(),
        of(delivery),
        of(demand));
  }

  /** The least concentration with a given acidity. */
  private static void acidity(Sketch s) {
    double level = s.number(5, 25);
    Formula molar = s.continuous(s.draw().oneOf(0, 1e-14), 1);
    s.atMost(molar.log().negate(), level);
    s.minimize(molar.times(s.number(1, 9) * StrictMath.exp(level)));
    s.candidate(of(-level).exp());
  }

  /** A product of powers spends the budget in the proportion of its exponents. */
  private static void production(Sketch s) {
    double alpha = s.number(0.1, 0.5);
    double beta = s.number(0.1, 0.5);
    double p = s.size(-6, -1);
    double q = s.size(1, 5);
    double budget = s.size(0, 3);
    Formula x = s.continuous(0, 2 * budget / p);
    Formula y = s.continuous(0, 2 * budget / q);
    s.atMost(x.times(p).plus(y.times(q)), budget);
    s.minimize(x.power(alpha).times(y.power(beta)).negate());
    Formula share = of(budget).over(of(alpha).plus(beta));
    s.candidate(share.times(alpha).over(p), share.times(beta).over(q));
  }

  /** Concave costs are least where one plant makes everything. */
  private static void economyOfScale(Sketch s) {
    double demand = s.size(0, 3);
    double small = s.size(-6, -2);
    double large = s.size(1, 3);
    double exponent = s.number(0.5, 0.8);
    Formula x = s.continuous(0, s.draw().oneOf(2 * demand / small, POSITIVE_INFINITY));
    Formula y = s.continuous(0, 2 * demand / large);
    s.equal(x.times(small).plus(y.times(large)), demand);
    Formula first = x.power(exponent).times(s.number(1, 9) * StrictMath.pow(small, exponent));
    s.minimize(
        first.plus(y.power(exponent).times(s.number(1, 9) * StrictMath.pow(large, exponent))));
    s.candidate(of(demand).over(small), of(0));
    s.candidate(of(0), of(demand).over(large));
  }

  /** The highest temperature at which a surface radiates no more than it may. */
  private static void radiation(Sketch s) {
    double emission = 5.67e-8 * s.number(0.1, 1);
    double ambient = s.number(250, 310);
    double watts = s.size(2, 5);
    Formula kelvin = s.continuous(ambient, 6000);
    double background = ambient * ambient * ambient * ambient;
    s.atMost(kelvin.power(4).minus(background).times(emission), watts);
    s.minimize(kelvin.negate());
    s.candidate(of(watts).over(emission).plus(background).sqrt().sqrt());
  }
}
