package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Status;
import io.quadcut.cuts.families.Draw;
import io.quadcut.cuts.families.Verdict;
import io.quadcut.model.Sense;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Forged answers, each of which is false in one way, and true ones that only look false. */
class JudgeTest {
  private final Sketch sketch = new Sketch(new Draw(0), Sense.MINIMIZE);

  @Test
  void aTrueOptimumIsRightInEitherSense() {
    assertEquals(Verdict.RIGHT, verdict(disc(sketch), Status.OPTIMAL, 4, 3.9999, 1004));
    Instance maximum = disc(new Sketch(new Draw(0), Sense.MAXIMIZE));
    assertEquals(Verdict.RIGHT, verdict(maximum, Status.OPTIMAL, -4, -3.9999, 1004));
    assertWrong("has a false bound", verdict(maximum, Status.NODE_LIMIT, -5, -4.1, 1005));
  }

  @Test
  void aLimitIsOpenUnlessItsBoundIsFalse() {
    Instance disc = disc(sketch);
    assertEquals(Verdict.Grade.OPEN, verdict(disc, Status.NODE_LIMIT, 5, 1, 1005).grade());
    assertEquals(Verdict.Grade.OPEN, bare(disc, Status.UNRESOLVED).grade());
    assertWrong("has a false bound", verdict(disc, Status.NODE_LIMIT, 5, 4 + 1e-7, 1005));
  }

  @Test
  void anOptimumMustCloseItsGapWithATrueBound() {
    Instance disc = disc(sketch);
    assertWrong("leaves the gap open", verdict(disc, Status.OPTIMAL, 4.5, 4, 1004.5));
    assertWrong("has a false bound", verdict(disc, Status.OPTIMAL, 4.5, 4.5, 1004.5));
    assertWrong("leaves the gap open", bare(disc, Status.OPTIMAL));
  }

  @Test
  void aRowIsRelativeToItsSideAsWritten() {
    Instance disc = disc(sketch);
    assertEquals(Verdict.RIGHT, verdict(disc, Status.OPTIMAL, 4, 4, 1004 - 4e-7));
    assertWrong("misses a row", verdict(disc, Status.OPTIMAL, 4, 4, 1004 - 2e-6));
  }

  @Test
  void theValueMustBeThatOfAFinitePoint() {
    Instance disc = disc(sketch);
    assertWrong("misreports the value", verdict(disc, Status.NODE_LIMIT, 4.99999, 1, 1005));
    assertWrong("is not finite", verdict(disc, Status.NODE_LIMIT, 5, 1, Double.NaN));
  }

  @Test
  void aStatusMustFitWhatIsKnown() {
    Instance disc = disc(sketch);
    assertWrong("calls it infeasible", bare(disc, Status.INFEASIBLE));
    assertWrong("calls it unbounded", bare(disc, Status.UNBOUNDED));
    Instance empty =
        new Instance(disc.problem(), Optional.empty(), OptionalDouble.of(Double.POSITIVE_INFINITY));
    assertEquals(Verdict.RIGHT, bare(empty, Status.INFEASIBLE));
  }

  @Test
  void aCostWithoutAnInfimumHasNoBound() {
    sketch.minimize(sketch.continuous(0, 1).log());
    sketch.witness(1);
    sketch.infimum(Double.NEGATIVE_INFINITY);
    Instance pole = sketch.instance();
    assertEquals(Verdict.RIGHT, bare(pole, Status.UNBOUNDED));
    assertWrong("has a false bound", verdict(pole, Status.NODE_LIMIT, 0, -800, 1));
  }

  @Test
  void boundsDomainsAndIntegralityBind() {
    sketch.minimize(sketch.continuous(-1, 4).sqrt().plus(sketch.integer(0, 3)));
    sketch.witness(0, 0);
    Instance root = sketch.instance();
    assertWrong("leaves a domain", verdict(root, Status.OPTIMAL, 0, 0, -1e-12, 0));
    assertWrong("misses a bound", verdict(root, Status.NODE_LIMIT, 3, 0, 9, 0));
    assertWrong("misses a whole number", verdict(root, Status.NODE_LIMIT, 1, 0, 1, 0.01));
    assertWrong("has a false bound", verdict(root, Status.OPTIMAL, 1, 1, 1, 0));
  }

  @Test
  void aRowHoldsWhereNoNeighbouringDoubleDoesBetter() {
    Formula x = sketch.continuous(0, 1e8);
    sketch.equal(x.squared().minus(2e14), 0);
    sketch.minimize(x);
    sketch.candidate(of(2e14).sqrt());
    double root = Math.sqrt(2e14);
    assertEquals(Verdict.RIGHT, verdict(sketch.instance(), Status.OPTIMAL, root, root, root));
    assertWrong(
        "misses a row",
        verdict(sketch.instance(), Status.OPTIMAL, root, root, root + 3 * Math.ulp(root)));
  }

  @Test
  void anOptimumMayNotGainMuchFromTheTolerance() {
    Formula x = sketch.continuous(0, 9);
    sketch.atLeast(x.times(1e-7), 5e-7);
    sketch.minimize(x);
    sketch.infimum(5);
    sketch.witness(6);
    assertWrong("beats the infimum", verdict(sketch.instance(), Status.OPTIMAL, 0, 0, 0));
  }

  @Test
  void aMeasureOfViolationIsFaultedOnlyAtClearPoints() {
    Problem disc = disc(sketch).problem();
    assertTrue(Probes.fault(disc, new double[] {1003.9}, point -> 0).isPresent());
    assertTrue(Probes.fault(disc, new double[] {1005}, point -> 1).isPresent());
    assertEquals(Optional.empty(), Probes.fault(disc, new double[] {1003.9}, point -> 1));
    assertEquals(Optional.empty(), Probes.fault(disc, new double[] {1005}, point -> 0));
    for (double violation : new double[] {0, 1}) {
      assertEquals(
          Optional.empty(), Probes.fault(disc, new double[] {1004 - 1e-6}, point -> violation));
    }
  }

  @Test
  void aPointThatOverflowsDoublesMayBeRefused() {
    sketch.minimize(sketch.continuous(0, 900).exp().log());
    sketch.candidate(0);
    assertEquals(
        Optional.empty(),
        Probes.fault(sketch.instance().problem(), new double[] {800}, point -> 1));
  }

  /** The least x - 1000 with (x - 1006)^2 <= 4 is 4. */
  private static Instance disc(Sketch sketch) {
    Formula x = sketch.continuous(0, 2000);
    sketch.atMost(x.minus(1006).squared(), 4);
    sketch.minimize(x.minus(1000));
    sketch.candidate(1004);
    return sketch.instance();
  }

  private static Verdict verdict(
      Instance instance, Status status, double objective, double bound, double... point) {
    return Judge.verdict(
        instance,
        new Answer(status, OptionalDouble.of(objective), OptionalDouble.of(bound), point));
  }

  private static Verdict bare(Instance instance, Status status) {
    return Judge.verdict(
        instance,
        new Answer(status, OptionalDouble.empty(), OptionalDouble.empty(), new double[0]));
  }

  private static void assertWrong(String kind, Verdict verdict) {
    assertEquals(Verdict.Grade.WRONG, verdict.grade());
    assertTrue(verdict.reason().startsWith(kind + ":"), verdict.reason());
  }
}
