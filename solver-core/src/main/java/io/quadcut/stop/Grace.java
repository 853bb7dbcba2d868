package io.quadcut.stop;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * A deadline that is over a moment after another was first seen to be. It is for work that rounds
 * off a stopped solve, which is worth a short wait but no long one. Not for users.
 *
 * @hidden
 */
public final class Grace implements BooleanSupplier {
  /** It leaves most of the half second within which a solve is to end. */
  private static final long NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final BooleanSupplier isOver;
  private boolean hasBegun;
  private long start;

  /** Follows a deadline. */
  public Grace(BooleanSupplier isOver) {
    this.isOver = isOver;
    look();
  }

  @Override
  public boolean getAsBoolean() {
    return look();
  }

  private synchronized boolean look() {
    if (isOver.getAsBoolean() && !hasBegun) {
      hasBegun = true;
      start = System.nanoTime();
    }
    return hasBegun && System.nanoTime() - start >= NANOS;
  }
}
