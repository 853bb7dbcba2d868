package io.quadcut;

/** Lets any thread stop a solve, which then returns {@link Status#INTERRUPTED}. */
public final class Cancellation {
  private volatile boolean cancelled;

  /** Makes a cancellation that has not been asked for. */
  public Cancellation() {}

  /** Asks the solves that hold this to stop soon, with their best solution and a valid bound. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns whether {@link #cancel()} was called. */
  public boolean isCancelled() {
    return cancelled;
  }
}
