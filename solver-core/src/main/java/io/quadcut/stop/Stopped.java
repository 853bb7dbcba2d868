package io.quadcut.stop;

/**
 * Unwinds a thread from {@link Watch#step} to the solver. It is no fault of any code, and a plug-in
 * lets it pass.
 */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes the exception, which has no stack trace. */
  public Stopped() {
    super("the solve was stopped", null, false, false);
  }
}
