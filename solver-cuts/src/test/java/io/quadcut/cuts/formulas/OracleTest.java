package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The oracle against published digits, identities and series. */
class OracleTest {
  private static final Formula X = Formula.variable(0);

  @Test
  void constantsHaveSixtyDigits() {
    assertDigits("2.71828182845904523536028747135266249775724709369995957496696762772", X.exp(), 1);
    assertDigits("0.69314718055994530941723212145817656807550013436025525412068000949", X.log(), 2);
    assertDigits(
        "1.41421356237309504880168872420969807856967187537694807317667973799", X.sqrt(), 2);
  }

  @Test
  void identitiesHoldAtEveryScale() {
    for (double x : new double[] {1e-200, 0.3, 7, 900, 1e7}) {
      assertDigits("1", X.sin().squared().plus(X.cos().squared()), x);
      assertDigits("1", X.tan().times(X.cos()).over(X.sin()), x);
      assertDigits("1", X.exp().log().over(X), x);
      assertDigits("1", X.power(0.25).power(4).over(X.sqrt().squared()), x);
      assertDigits("1", X.power(of(-3)).times(X.power(3)), x);
    }
  }

  @Test
  void aFarArgumentKeepsItsPhase() {
    assertEquals(-0.8522008497671888, value(X.sin(), 1e22), 1e-16);
  }

  @Test
  void cancellationRaisesThePrecision() {
    for (double x : new double[] {1e-70, 1e-300, Double.MIN_VALUE}) {
      assertDigits("1", X.plus(1).log().over(X), x);
      assertDigits("1", X.tanh().over(X), x);
      assertDigits("0.5", X.exp().minus(1).minus(X).over(X.squared()), x);
      assertDigits("0.5", of(1).minus(X.cos()).over(X.squared()), x);
      assertDigits("0.5", X.plus(1).sqrt().minus(1).over(X), x);
      assertDigits("12", of(1).minus(X.plus(1).power(-12)).over(X), x);
    }
  }

  @Test
  void aWholePowerTakesANegativeBaseAndNoOtherDoes() {
    assertDigits("-0.125", X.power(-3), -2);
    assertThrows(OutsideDomain.class, () -> value(X.power(1.0 / 3), -8));
    assertThrows(OutsideDomain.class, () -> value(X.power(of(2)), -8));
  }

  @Test
  void aPoleHasNoValue() {
    for (Formula pole :
        List.of(X.log(), X.over(X), X.power(-2), X.power(-0.5), X.over(X.exp().minus(1)))) {
      assertThrows(OutsideDomain.class, () -> value(pole, 0));
    }
  }

  @Test
  void whatIsNotEvaluatedRequiresNothing() {
    Formula small = X.log().defined().isAtMost(1);
    assertEquals(-3, value(X.isAbove(0).and(small).choose(X.sqrt(), X), -3));
    assertEquals(7, value(X.isAtMost(0).or(small).choose(of(7), X.sqrt()), -3));
    assertThrows(OutsideDomain.class, () -> value(small.and(X.isAbove(0)), -3));
  }

  private static double value(Formula formula, double x) {
    return Oracle.value(formula, Oracle.exact(x)).doubleValue();
  }

  private static void assertDigits(String expected, Formula formula, double x) {
    BigDecimal error = Oracle.value(formula, Oracle.exact(x)).subtract(new BigDecimal(expected));
    assertEquals(0, error.doubleValue(), 1e-59, formula + " at " + x);
  }
}
