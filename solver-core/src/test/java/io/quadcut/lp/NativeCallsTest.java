package io.quadcut.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The timeout only ends a test that would otherwise hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NativeCallsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Test
  void leavesALargeCallBehindAndFreesItsSolverOnceItHasEnded() {
    CompletableFuture<String> end = new CompletableFuture<>();
    CompletableFuture<Boolean> freedAfterEnd = new CompletableFuture<>();
    NativeCalls calls =
        new NativeCalls(
            new Effort(() -> true), () -> {}, () -> freedAfterEnd.complete(end.isDone()));
    assertEquals("left", calls.call(1_000_000, end::join, "left"));
    assertTrue(calls.isLost());
    calls.close();
    end.complete("ended");
    assertTrue(freedAfterEnd.join());
  }

  @Test
  void interruptsSoplexWithinItsFirstSlice() {
    LpData data = longProgram();
    Effort effort = stoppedForOtherThreads();
    assertTrue(Lpi.load());
    try (SoplexRoute route = new SoplexRoute(data, begun(data), effort)) {
      assertEquals(LpStatus.FAILED, route.solve(INF, Long.MAX_VALUE));
      assertFalse(route.hasStalled());
    }
  }

  @Test
  void interruptsGlop() {
    LpData data = longProgram();
    try (GlopRoute route = new GlopRoute(data, begun(data), stoppedForOtherThreads(), false)) {
      assertEquals(LpStatus.FAILED, route.solve());
    }
  }

  /** The solve's own looks, between its native calls, do not see this stop. */
  private static Effort stoppedForOtherThreads() {
    Thread own = Thread.currentThread();
    Effort effort = new Effort(() -> !Thread.currentThread().equals(own));
    effort.begin(INF);
    return effort;
  }

  private static Answer begun(LpData data) {
    Answer answer = new Answer(data);
    answer.begin();
    return answer;
  }

  /** Returns a covering program that takes thousands of pivots. */
  private static LpData longProgram() {
    Random random = new Random(1);
    LinearProgram lp = new LinearProgram();
    for (int j = 0; j < 3000; j++) {
      lp.addColumn(0, 10, 0.1 + random.nextDouble());
    }
    for (int i = 0; i < 2000; i++) {
      int[] columns = random.ints(0, 3000).distinct().limit(20).toArray();
      lp.addRow(columns, random.doubles(20, 0.1, 1).toArray(), 1, INF);
    }
    return lp.data();
  }
}
