package io.quadcut.lp;

import java.util.function.BooleanSupplier;

/** The work of one program's solves, and the time that is left to the present one. */
final class Effort {

  private final BooleanSupplier stop;
  private long deadline;
  private long work;

  Effort(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Starts a solve that has some seconds, which may be infinite. */
  void begin(double seconds) {
    deadline = System.nanoTime() + (long) (Math.min(seconds, 1e9) * 1e9);
  }

  double remainingSeconds() {
    return stop.getAsBoolean() ? 0 : (deadline - System.nanoTime()) * 1e-9;
  }

  void add(long amount) {
    work += amount;
  }

  long work() {
    return work;
  }
}
