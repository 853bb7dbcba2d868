package io.quadcut.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.cut.CutGenerator;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.verify.Counterexample;
import io.quadcut.verify.CutVerifier;
import io.quadcut.verify.Verdict;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CutVerifierTest {
  private final Model fence = CustomCut.model();
  private final Variable front = fence.variable("front");
  private final Variable side = fence.variable("side");

  private static Constraint secant(LinearForm t, Interval range) {
    return t.minus(range.lower()).times(t.negate().plus(range.upper())).atLeast(0);
  }

  private static Counterexample refute(Model model, CutGenerator generator) {
    Verdict verdict = CutVerifier.verify(model, () -> generator, 20);
    assertThrows(AssertionError.class, verdict::assertValid);
    Counterexample found = verdict.counterexample().orElseThrow();
    assertTrue(found.point().model().violationAt(found.point().toArray()) <= 1e-6);
    assertTrue(found.cut().violationAt(found.point().toArray()) > 1e-6);
    return found;
  }

  @Test
  void findsThePointThatASlightlyTooDeepCutRemoves() {
    Counterexample found = refute(fence, new CustomCut.HyperbolaCuts(front, side, 101));
    assertSame(fence, found.point().model());
    assertTrue(found.point().value(front.times(side)) < 101);
    assertTrue(
        found.toString().matches("the global cut 2.0 <= .* front \\+ .* side, .*"), "" + found);
  }

  @Test
  void tellsAGeneratorThatItsBudgetIsSpent() {
    Set<Boolean> answers = new HashSet<>();
    CutGenerator spendthrift =
        (node, cuts) -> {
          cuts.charge(1_000_000_000_000L);
          answers.add(cuts.hasBudget());
        };
    CutVerifier.verify(fence, () -> spendthrift);
    assertEquals(Set.of(false), answers);
  }

  @Test
  void findsALocalCutThatIsCalledGlobal() {
    Counterexample found =
        refute(fence, (node, cuts) -> cuts.addGlobal(secant(front, node.bounds(front))));
    assertTrue(found.isGlobal());
  }

  @Test
  void acceptsLocalCutsFromBoundsAndFromRangesOverTheLp() {
    LinearForm sum = front.plus(side);
    CutGenerator secants =
        (node, cuts) -> {
          cuts.addLocal(secant(front, node.bounds(front)));
          cuts.addLocal(secant(sum, node.range(sum)));
        };
    Verdict verdict = CutVerifier.verify(fence, () -> secants, 20);
    verdict.assertValid();
    assertTrue(verdict.proved() > 0, verdict.toString());
  }

  @Test
  void checksCutsInThePresolvedVariables() {
    Counterexample found =
        refute(
            CirclePacking.model(3),
            (node, cuts) -> {
              for (Variable x : node.model().variables()) {
                cuts.addLocal(x.atMost(node.bounds(x).lower()));
              }
            });
    assertFalse(found.isGlobal());
  }

  @Test
  void aGeneratorThatOffersNothingDoesNotPass() {
    Verdict verdict = CutVerifier.verify(fence, () -> (node, cuts) -> {});
    assertEquals(0, verdict.offered());
    assertThrows(AssertionError.class, verdict::assertValid);
  }
}
