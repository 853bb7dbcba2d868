package io.quadcut.internal.run;

import io.quadcut.Options;
import io.quadcut.Status;
import io.quadcut.stop.Watch;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The clock of one solve, and the first reason to stop it. Any thread may use it. */
public final class Deadline {
  private final long start;
  private final Thread caller;
  private final @Nullable Deadline parent;
  private final Options options;
  private final double limit;
  private final Thrashing thrashing;
  private volatile @Nullable Status reason;

  /** Starts the clock, on the thread whose interruption is to stop the solve. */
  public Deadline(Options options) {
    this(options, 1);
  }

  /** Starts the clock of a share of the time limit. */
  public Deadline(Options options, double share) {
    this(options, new Thrashing(), share);
  }

  Deadline(Options options, Thrashing thrashing) {
    this(options, thrashing, 1);
  }

  private Deadline(Options options, Thrashing thrashing, double share) {
    this.thrashing = thrashing;
    start = System.nanoTime();
    caller = Thread.currentThread();
    parent = null;
    this.options = options;
    Duration duration = options.timeLimit().orElse(null);
    limit =
        duration == null
            ? Double.POSITIVE_INFINITY
            : share * (duration.toSeconds() + duration.toNanosPart() * 1e-9);
  }

  private Deadline(Deadline parent) {
    this.parent = parent;
    start = parent.start;
    caller = parent.caller;
    options = parent.options;
    limit = parent.limit;
    thrashing = parent.thrashing;
  }

  /** Returns a deadline that is over when this one is, and can also be stopped on its own. */
  public Deadline child() {
    return new Deadline(this);
  }

  /** Returns whether all work should stop now. It is cheap enough for an inner loop. */
  public boolean isOver() {
    if (parent != null) {
      return reason != null || parent.isOver();
    }
    if (reason == null) {
      double now = seconds();
      if (options.cancellation().isCancelled() || caller.isInterrupted()) {
        stop(Status.INTERRUPTED);
      } else if (now >= limit) {
        stop(Status.TIME_LIMIT);
      } else if (thrashing.isDetected(now)) {
        stop(Status.MEMORY_LIMIT);
      }
    }
    return reason != null;
  }

  /** Runs a task whose {@link Watch#step}s look here, and returns false if it was abandoned. */
  public boolean watch(Runnable task) {
    return Watch.run(this::isOver, task);
  }

  /** Stops all work, unless it has been stopped for another reason. */
  public synchronized void stop(Status why) {
    if (reason == null) {
      reason = why;
    }
  }

  /** Returns why work was stopped, or null if it was not. */
  public @Nullable Status reason() {
    return reason;
  }

  /** Returns the seconds left, which may be infinite. */
  public double remainingSeconds() {
    return isOver() ? 0 : Math.max(0, limit - seconds());
  }

  /** Returns the time left, of at most some decades. */
  public Duration remaining() {
    return Duration.ofNanos((long) (Math.min(remainingSeconds(), 1e9) * 1e9));
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }
}
