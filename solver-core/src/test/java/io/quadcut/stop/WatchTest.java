package io.quadcut.stop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WatchTest {
  private static void work() {
    for (int k = 0; k < 1000; k++) {
      Watch.step(1000);
    }
  }

  @Test
  void abandonsALongTaskAtTheFirstLookThatFindsTheDeadlineOver() {
    AtomicInteger looks = new AtomicInteger();
    assertFalse(Watch.run(() -> looks.incrementAndGet() >= 3, WatchTest::work));
    assertEquals(3, looks.get());
  }

  @Test
  void letsASmallTaskEnd() {
    assertTrue(Watch.run(() -> true, () -> Watch.step(100)));
  }

  @Test
  void unwindsToTheInnermostRunOnly() {
    assertTrue(
        Watch.run(
            () -> false,
            () -> {
              assertFalse(Watch.run(() -> true, WatchTest::work));
              work();
            }));
    work();
  }
}
