package io.quadcut.cuts.families;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Spreads consecutive seeds over the cores. */
public final class Seeds {
  private Seeds() {}

  /** Each thread takes one seed at a time, since a few models cost a thousand times the median. */
  public static void onAllCores(long count, long first, LongConsumer task) {
    AtomicLong next = new AtomicLong(first);
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            thread -> {
              for (long seed = next.getAndIncrement();
                  seed < first + count;
                  seed = next.getAndIncrement()) {
                task.accept(seed);
              }
            });
  }
}
