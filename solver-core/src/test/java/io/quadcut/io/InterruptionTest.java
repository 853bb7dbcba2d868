package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InterruptionTest {
  @AfterEach
  void theThreadStaysInterrupted() {
    assertTrue(Thread.interrupted());
  }

  @Test
  void aLongFileIsGivenUpInEveryFormat() {
    Thread.currentThread().interrupt();
    for (Format format : Format.values()) {
      boolean tokens = format == Format.LP || format == Format.PIP;
      String text = tokens ? "min x" + " + x".repeat(10_000) + "\nend" : "\n".repeat(10_000);
      Samples.assertRefused(format, text, 0, "reading was interrupted");
    }
  }

  @Test
  void aShortFileIsReadToItsEnd() throws IOException {
    Thread.currentThread().interrupt();
    assertEquals(1, Samples.read(Format.LP, "min x\nend").variables().size());
  }
}
