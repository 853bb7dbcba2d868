package io.quadcut.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The one rule by which a solve and a check judge a point. */
class ViolationsTest {
  private final Model.Builder builder = Model.builder("rule");
  private final Variable x = builder.continuous("x");
  private final Variable k = builder.integer("k", 0, 1e7);

  @Test
  void aMissIsRelativeToALargeSide() {
    assertEquals(1e-7, violation(x.atMost(1e7), 1e7 + 1, 0), 1e-20);
  }

  @Test
  void aBigMBuysNoSlack() {
    assertEquals(1, violation(x.plus(k.times(1e8)).atMost(1e8 - 3), 0, 1), 0);
  }

  @Test
  void aNearlyWholeIntegerCannotLeak() {
    assertEquals(50, violation(x.atMost(k.times(1e8)), 50, 5e-7), 0);
  }

  @Test
  void anEquationInWholeNumbersMustHoldExactly() {
    assertEquals(1, violation(k.squared().equalTo(1e14 + 1), 0, 1e7), 0);
  }

  @Test
  void cancellationHidesNoMiss() {
    // This is (x - 1e8)^2, and summed in doubles its quarter is lost.
    Constraint ball = x.squared().minus(x.times(2e8)).plus(k.times(1e16)).atMost(0);
    assertEquals(0.25, violation(ball, 1e8 + 0.5, 1), 0);
  }

  private double violation(Constraint row, double... point) {
    Model model = builder.require(row).build();
    assertArrayEquals(
        new double[] {model.violationAt(point)}, model.violationsAt(model.constraints(), point));
    return model.violationAt(point);
  }
}
