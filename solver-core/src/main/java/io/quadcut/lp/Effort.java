package io.quadcut.lp;

import io.quadcut.stop.Watch;
import java.util.function.BooleanSupplier;

/** The work of one program's solves, and the time that is left to the present one. */
final class Effort {

  private final BooleanSupplier stop;
  private volatile BooleanSupplier watch = () -> false;
  private long deadline;
  private long work;

  Effort(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Starts a solve that has some seconds, which may be infinite. */
  void begin(double seconds) {
    watch = Watch.condition();
    deadline = System.nanoTime() + (long) (Math.min(seconds, 1e9) * 1e9);
  }

  /** Returns whether the program's owner, or the run that began the solve, has been stopped. */
  boolean isStopped() {
    return stop.getAsBoolean() || watch.getAsBoolean();
  }

  double remainingSeconds() {
    return isStopped() ? 0 : (deadline - System.nanoTime()) * 1e-9;
  }

  void add(long amount) {
    work += amount;
  }

  long work() {
    return work;
  }
}
