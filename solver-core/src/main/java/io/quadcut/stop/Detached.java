package io.quadcut.stop;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Runs a library's factorisation, which cannot look at the deadline. A large one gets a thread of
 * its own, and is left to end there if the solve is stopped.
 */
public final class Detached {
  /** Fewer multiplications take some hundredths of a second. */
  private static final long LARGE = 30_000_000;

  /** About so many multiplications are one unit of a {@link Watch#step}. */
  private static final int PER_STEP = 100;

  private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private Detached() {}

  /**
   * Returns the result of a computation that changes only objects of its own.
   *
   * @throws Stopped if the deadline is over first
   */
  public static boolean compute(long multiplications, BooleanSupplier computation) {
    Watch.step(multiplications / PER_STEP);
    if (multiplications < LARGE) {
      return computation.getAsBoolean();
    }
    CompletableFuture<Boolean> result =
        CompletableFuture.supplyAsync(computation::getAsBoolean, Detached::start);
    while (!result.isDone()) {
      LockSupport.parkNanos(PERIOD_NANOS);
      Watch.step(LARGE);
    }
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e;
    }
  }

  private static void start(Runnable task) {
    Thread caller = Thread.currentThread();
    Runnable waking =
        () -> {
          task.run();
          LockSupport.unpark(caller);
        };
    Thread thread = new Thread(waking, "quadcut-factorisation");
    thread.setDaemon(true);
    thread.start();
  }
}
