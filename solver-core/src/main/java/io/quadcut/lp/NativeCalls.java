package io.quadcut.lp;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends the calls to one native solver when their time is up. They cannot look at the deadline, and
 * cutting them into shorter ones would change their pivots.
 *
 * <p>So another thread looks, and raises the solver's interrupt flag, which it reads at each pivot.
 * A large program also takes long to load, to factor and to free, and no flag is read then. Its
 * calls run on another thread, where they can be left behind to end by themselves.
 */
final class NativeCalls {
  /** With fewer rows, columns and nonzeros, a whole solve takes some hundredths of a second. */
  private static final long INTERRUPTED_FROM = 4_000;

  /** With so many, loading takes about a tenth of a second, and a change of threads is no cost. */
  private static final long DETACHED_FROM = 100_000;

  private static final long PERIOD_MILLIS = 20;

  private final Effort effort;
  private final Runnable interrupt;
  private final Runnable free;
  private boolean isLarge;
  private boolean isInCall;
  private @Nullable CompletableFuture<?> leftBehind;

  /** Takes what raises the solver's flag, from any thread, and what frees the solver. */
  NativeCalls(Effort effort, Runnable interrupt, Runnable free) {
    this.effort = effort;
    this.interrupt = interrupt;
    this.free = free;
  }

  /**
   * Returns the result of a call, or another value if it was left behind. The solver may then only
   * be closed.
   *
   * @param entries the program's rows, columns and nonzeros
   */
  <T> T call(long entries, Supplier<T> call, T otherwise) {
    isLarge = entries >= DETACHED_FROM;
    if (isLarge) {
      return detached(call, otherwise);
    }
    return entries >= INTERRUPTED_FROM ? interruptible(call) : call.get();
  }

  /** Returns whether a call was left behind. */
  boolean isLost() {
    return leftBehind != null;
  }

  /** Frees the solver, as soon as no call is in it. */
  void close() {
    if (leftBehind != null) {
      CompletableFuture<?> ended = leftBehind.handle((result, failure) -> true);
      Threads.CALLERS.execute(
          () -> {
            ended.join();
            free.run();
          });
    } else if (isLarge && effort.isStopped()) {
      Threads.CALLERS.execute(free);
    } else {
      free.run();
    }
  }

  private <T> T detached(Supplier<T> call, T otherwise) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(() -> interruptible(call), Threads.CALLERS);
    while (true) {
      try {
        return result.get(PERIOD_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (effort.remainingSeconds() <= 0) {
          break;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw new IllegalStateException(e.getCause());
      }
    }
    leftBehind = result;
    return otherwise;
  }

  private <T> T interruptible(Supplier<T> call) {
    Future<?> looks =
        Threads.TIMER.scheduleWithFixedDelay(
            this::look, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    setInCall(true);
    try {
      return call.get();
    } finally {
      setInCall(false);
      looks.cancel(false);
    }
  }

  private synchronized void setInCall(boolean value) {
    isInCall = value;
  }

  /** The lock keeps the flag of a solver that has been freed from being raised. */
  private synchronized void look() {
    if (isInCall && effort.isStopped()) {
      interrupt.run();
    }
  }

  /** A class of its own, so that a small model never loads them. They end when they are idle. */
  private static final class Threads {
    private static final long IDLE_SECONDS = 1;

    static final Executor CALLERS =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Threads::daemon);

    static final ScheduledExecutorService TIMER = timer();

    private static ScheduledExecutorService timer() {
      ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Threads::daemon);
      timer.setRemoveOnCancelPolicy(true);
      timer.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
      timer.allowCoreThreadTimeOut(true);
      return timer;
    }

    private static Thread daemon(Runnable task) {
      Thread thread = new Thread(task, "quadcut-lp");
      thread.setDaemon(true);
      return thread;
    }
  }
}
