package io.quadcut.stop;

/** Unwinds a thread from {@link Watch#step} to {@link Watch#run}. It is no fault of any code. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Stopped() {
    super("the solve was stopped", null, false, false);
  }
}
