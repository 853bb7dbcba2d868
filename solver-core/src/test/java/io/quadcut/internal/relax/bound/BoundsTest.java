package io.quadcut.internal.relax.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BoundResult;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The relaxation that core offers by itself, and each way in which a relaxation can end. */
class BoundsTest {
  private final Solver solver = Solver.builder().build();
  private final Model.Builder builder = Model.builder("test");
  private final Variable x = builder.continuous("x", 0, Double.POSITIVE_INFINITY);
  private final Variable y = builder.continuous("y", 0, Double.POSITIVE_INFINITY);

  /** The row bounds both by 2, so X &le; 2x and X &le; 2y, and X - xx' is [0 1; 1 0] at (1, 1). */
  @Test
  void startsFromTheRangesOverTheLinearRows() {
    builder.require(x.plus(y).atMost(2)).maximize(x.times(y));
    BoundResult result = solver.bound(builder.build(), "lifted");
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(2, result.bound().orElseThrow(), 1e-9);
    assertEquals(3, result.variables());
    assertEquals(1, result.rounds().get(0).positiveEigenvalues(), 1e-9);
    assertEquals(-1, result.rounds().get(0).negativeEigenvalues(), 1e-9);
  }

  @Test
  void anObjectiveVariableChangesNothing() {
    Variable t = builder.continuous("t");
    builder.require(x.plus(y).atMost(2)).require(x.times(y).plus(t.times(2)).equalTo(6));
    builder.minimize(t.plus(1));
    assertEquals(3, solver.bound(builder.build(), "lifted").bound().orElseThrow(), 1e-9);
  }

  @Test
  void reportsLinearRowsThatContradictEachOther() {
    builder.require(x.plus(y).atMost(-1)).minimize(x.times(y));
    assertEndsWithoutBound(Status.INFEASIBLE);
  }

  @Test
  void reportsEnvelopesThatContradictARow() {
    builder.require(x.plus(y).atMost(2)).require(x.times(y).atLeast(3));
    assertEndsWithoutBound(Status.INFEASIBLE);
  }

  @Test
  void reportsAnUnboundedRelaxation() {
    builder.maximize(x.times(y));
    assertEndsWithoutBound(Status.UNBOUNDED);
  }

  @Test
  void withoutTimeTheBoundIsThatOfTheBox() {
    Variable z = builder.continuous("z", 1, 3);
    Model model = builder.require(z.plus(x).atMost(2)).maximize(z.squared()).build();
    BoundResult result = Solver.builder().timeLimit(Duration.ZERO).build().bound(model, "lifted");
    assertEquals(Status.TIME_LIMIT, result.status());
    assertEquals(9, result.bound().orElseThrow(), 1e-9);
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    Model model = builder.build();
    var error = assertThrows(IllegalArgumentException.class, () -> solver.bound(model, "lifts"));
    assertTrue(error.getMessage().startsWith("no relaxation is named lifts; there are lifted"));
  }

  private void assertEndsWithoutBound(Status status) {
    BoundResult result = solver.bound(builder.build(), "lifted");
    assertEquals(status, result.status());
    assertTrue(result.bound().isEmpty());
  }
}
