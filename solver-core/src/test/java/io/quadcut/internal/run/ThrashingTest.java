package io.quadcut.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.Status;
import org.junit.jupiter.api.Test;

class ThrashingTest {
  private boolean filled = true;
  private long collections;
  private double collecting;
  private double now;
  private final Thrashing thrashing =
      new Thrashing(() -> filled ? new Thrashing.Totals(collections, collecting) : null);

  /** Works and collects by turns, and returns whether thrashing was seen. */
  private boolean run(int turns, double work, double pause) {
    boolean seen = false;
    for (int turn = 0; turn < turns; turn++) {
      collections++;
      collecting += pause;
      now += work + pause;
      seen |= thrashing.isDetected(now);
    }
    return seen;
  }

  @Test
  void collectionsBackToBackAreSeenAfterTwoSecondsHoweverLongAllWasWell() {
    assertFalse(run(1000, 1, 0.25));
    assertFalse(run(7, 0.01, 0.25));
    assertTrue(run(1, 0.01, 0.25));
  }

  @Test
  void aFilledHeapThatLeavesTimeForWorkIsNoReasonToStop() {
    assertFalse(run(1000, 0.25, 0.25));
  }

  @Test
  void twoLongCollectionsOfALargeHeapAreNoReasonToStop() {
    assertFalse(run(1, 1, 0));
    assertFalse(run(2, 0.1, 20));
    assertTrue(run(1, 0.1, 20));
  }

  @Test
  void aCollectionThatMakesRoomStartsTheCountAnew() {
    assertFalse(run(7, 0.01, 0.25));
    filled = false;
    assertFalse(run(1, 0.01, 0.25));
    filled = true;
    assertFalse(run(7, 0.01, 0.25));
  }

  @Test
  void thrashingEndsASolveAndItsSubSearchesWithTheMemoryLimit() {
    assertTrue(run(10, 0.01, 0.25));
    Deadline deadline = new Deadline(Solver.builder().build().options(), thrashing);
    assertTrue(deadline.child().isOver());
    assertEquals(Status.MEMORY_LIMIT, deadline.reason());
  }
}
