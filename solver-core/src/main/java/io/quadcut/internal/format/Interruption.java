package io.quadcut.internal.format;

import java.util.concurrent.CancellationException;

/** Ends the reading of a large file when its thread is interrupted, which frees what was read. */
public final class Interruption {
  /** A millisecond's worth of lines, tokens or rows. A smaller file is always read to its end. */
  private static final int SMALL = 4096;

  private Interruption() {}

  /** Takes the number of a loop's step, and throws if the thread is interrupted. */
  public static void check(int step) {
    if (step >= SMALL && Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
